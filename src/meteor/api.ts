// The types of `meteor/spomet`. No code runs from this file.
import type { Mongo } from 'meteor/mongo';
import type { SpometError as ErrorClass } from '../model/errors';
import type * as Api from '../types';
import type { PathOf } from '../types/documents';
import type { AllowRules, Restriction } from '../types/meteor-rules';
import type { PageSource } from '../ui/search/source';
import type { Href } from '../ui/widgets/parts/href';
import type { Words } from '../ui/words/english';

export type * from '../types';
export type * from '../types/meteor-rules';
export type { Href, Words };

export type Callback<T> = (result: T) => void;

/** On both sides. The callback gets the result alone, on success. With one, a refusal is logged too. */
export interface SpometWrites {
  add(spec: Api.Spec, callback?: Callback<Api.AddedSpec>): Promise<Api.AddedSpec>;
  replace(spec: Api.Spec, callback?: Callback<Api.Replaced>): Promise<Api.Replaced>;
  replace(
    spec: Api.Spec,
    version?: number,
    callback?: Callback<Api.Replaced>,
  ): Promise<Api.Replaced>;
  remove(
    selector: Api.DocumentSelector,
    callback?: Callback<Api.RemovedDocument[]>,
  ): Promise<Api.RemovedDocument[]>;
}

export interface SpometOptions extends Omit<Api.EngineOptions, 'db'> {
  /** The default page size. */
  resultsCount: number;
  /** The default order. */
  sort: Api.Sort;
  /** How many CommonTerms a client gets. */
  keywordsCount: number;
}

export interface MeteorAttachOptions<
  Doc = Api.SourceDocument,
  Indexed = Doc,
  Path extends string = string,
> extends Api.AttachOptions<Doc, Indexed, Path> {
  /** With each row, these fields of its document go to the client's own collection, and stay live. */
  publish?: { [Key in PathOf<Doc>]?: number | true };
  /** A rule for this type alone. A record must pass both it and that of `Spomet.restrict`. */
  restrict?: Restriction;
}

/** A `Mongo.Collection`. */
export interface MeteorCollection<Doc = Api.SourceDocument> {
  rawCollection(): unknown;
  /** It is never called, and only tells the type of the documents. */
  insertAsync?(document: Doc, ...others: never[]): unknown;
}

/** The index as one user sees it. */
export interface UserView extends Pick<Api.Engine, 'suggest' | 'similar'> {
  find: Api.Engine['search'];
}

type Trusted =
  | 'settled'
  | 'addMany'
  | 'suggest'
  | 'similar'
  | 'embedded'
  | 'countOpen'
  | 'reset'
  | 'reindex'
  | 'check'
  | 'status'
  | 'registerIndexer'
  | 'disableIndexer'
  | 'enableIndexer';

/** On both sides. A client needs the rule `configure`. */
type Configuring = Pick<Api.Engine, 'insights' | 'eraseInsights' | 'curation'>;

export interface SpometServer extends SpometWrites, Configuring, Pick<Api.Engine, Trusted> {
  readonly options: SpometOptions;
  /** The engine's search. It is trusted, so no restriction applies. */
  find: Api.Engine['search'];
  /**
   * The option `semantic` for a model that runs on this server.
   *
   * @example Spomet.options.semantic = Spomet.localModel();
   */
  localModel(options?: Api.LocalModelOptions): Api.SemanticOptions;
  /**
   * Keeps a collection searchable.
   *
   * @example Spomet.attach(Posts, { fields: { title: 10, body: 1 }, attributes: ['title'] });
   */
  attach<Doc = Api.SourceDocument, Path extends string = string>(
    collection: MeteorCollection<Doc>,
    options: MeteorAttachOptions<Doc, Doc, Path>,
  ): Api.Attachment;
  /** With a `transform`, the paths are those of what it gives. */
  attach<Doc = Api.SourceDocument, Indexed = Api.SourceDocument, Path extends string = string>(
    collection: MeteorCollection<Doc>,
    options: MeteorAttachOptions<Doc, Indexed, Path> & { transform: unknown },
  ): Api.Attachment;
  /**
   * Searches under the rules, as a user or as one who is logged out.
   *
   * @example const { results } = await Spomet.as(userId).find('budget from:ada');
   */
  as(userId: string | null): UserView;
  /**
   * Sets what each client may see. Without it, everything indexed is public.
   *
   * @example Spomet.restrict(({ userId }) => (userId ? { ownerId: userId } : false));
   */
  restrict(restriction: Restriction): void;
  /** Asks the rules again for all open searches, or one user's, after a change that they do not observe. */
  refreshAccess(): void;
  refreshAccess(options: { userId: string | null }): void;
  /** Lets clients write. Rules add up: one that says yes is enough. */
  allow(rules: AllowRules): void;
}

export interface ResultRow extends Api.SearchResult {
  _id: string;
  /** Its place on the page, from 0. */
  rank: number;
}

type RowOf<Doc> = Api.ResultOf<Doc> & Pick<ResultRow, '_id' | 'rank'>;

/** One live search. Its getters are reactive. */
export interface Search<Doc = Api.SourceDocument> extends PageSource {
  /** The page, in order. One cursor stays good across searches. */
  results(): Mongo.Cursor<RowOf<Doc>>;
  getCurrentPhrase(): string;
  /** The number of all matches. */
  count(): number;
  facets(): Api.Facets;
  corrections(): Api.Correction[];
  /** Those that the phrase has, with their problems. */
  operators(): Api.UsedOperator[];
  /** With the option `group`: the rows of `results()`, group by group. */
  groups(): Api.Group<RowOf<Doc>>[];
  isSearching(): boolean;
  /** A `Meteor.Error`, or `null`. */
  error(): { error: string | number; reason?: string; message: string } | null;

  setLimit(limit: number | undefined): void;
  getLimit(): number | undefined;
  setOffset(offset: number): void;
  getOffset(): number;
  setIndexNames(names: string[] | undefined): void;
  getIndexNames(): string[] | undefined;
  setFilter(filter: Api.Selector | undefined): void;
  getFilter(): Api.Selector | undefined;
  setExcludes(bases: Api.Base[] | undefined): void;
  getExcludes(): Api.Base[] | undefined;
  /** Replaces the last `setOptions`. What the other setters set stays, unless it is named here. */
  setOptions(options: Api.SearchOptions): void;
  getOptions(): Api.SearchOptions;

  /** Empties the search. Its options stay. */
  clearSearch(): void;
  fork(options: Api.SearchOptions): Search<Doc>;
}

export interface SpometClient extends SpometWrites, Configuring {
  /** Makes `defaultSearch` search. */
  find(phrase: string): void;
  /** The records that are nearest in meaning to one, among those that this user may see. */
  similar: Api.Engine['similar'];
  Search: new <Doc = Api.SourceDocument>(options?: Api.SearchOptions) => Search<Doc>;
  /** The search of the templates and elements that are given no other. */
  readonly defaultSearch: Search;
  /** Read-only. It is filled when it is first needed, and for as long as this client has a search. */
  readonly CommonTerms: Mongo.Collection<Api.CommonTerm>;
  /** The live document of a row, if its attachment publishes. It is reactive. */
  docOf<Doc = Api.SourceDocument>(result: Api.RecordName): Doc | undefined;
  /** A UUID for a filter or a write. The server gets it as the driver's `UUID`. */
  uuid(text: string): Api.BinaryLike;
  /** A snippet in pieces, for rendering its marks. */
  snippetParts(snippet: Api.Snippet): { text: string; marked: boolean }[];
  /** A result's marked title, as the default row shows it. */
  titleOf(result: Api.SearchResult): Api.Snippet;
  /** Its marked excerpt. */
  excerptOf(result: Api.SearchResult): Api.Snippet;
  /** Its link, if the pattern or the function gives a safe one. */
  hrefOf(result: Api.SearchResult, href: Href): string | undefined;
  /** Replaces some of the widgets' words in one language. */
  setWords(language: string, words: Partial<Words>): void;
}

/** Each side has its own half. */
export declare const Spomet: SpometServer & SpometClient;
export declare const SpometError: typeof ErrorClass;

declare global {
  const Spomet: SpometServer & SpometClient;
}
