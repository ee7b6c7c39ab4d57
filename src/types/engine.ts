import type { CommonTerm, ResultOf, SearchAnswer } from './answer';
import type { AttachOptions, Attachment, SourceCollection } from './attach';
import type { SourceDocument } from './documents';
import type { Indexer } from './indexer';
import type { Learning } from './learning';
import type { Limits } from './limits';
import type { EngineOptions } from './options';
import type { SearchOptions, SuggestOptions } from './search-options';
import type { RecordName, SimilarOptions } from './semantic';
import type { CheckReport, Status } from './status';
import type { Selector } from './values';
import type {
  AddedSpec,
  DocumentSelector,
  ProgressOptions,
  RemovedDocument,
  Replaced,
  Spec,
} from './writing';

/**
 * The engine as one user sees it. Records outside the restriction show in nothing that it gives:
 * not in results, totals, facets, corrections or suggestions, and not in scores either.
 */
export interface Restricted extends Pick<Engine, 'search' | 'similar'> {
  /** Two restrictions with the same key see the same records. */
  readonly key: string;
  suggest(prefix: string, options?: SuggestOptions): Promise<string[]>;
  commonTerms(count?: number): Promise<CommonTerm[]>;
  /** Like the engine's `remove`, but it leaves the records outside the restriction alone. */
  remove(selector: DocumentSelector): Promise<RemovedDocument[]>;
}

export interface ReindexOptions extends ProgressOptions {
  /** Give up the records whose stored texts are damaged, instead of failing. */
  dropUnreadable?: boolean;
}

/**
 * A search engine. When a write resolves it is durable, and the next search on any server sees it.
 * A refused write changes nothing.
 */
export interface Engine extends Learning {
  /** The limits in force. Under `memoryBytes`, those of memory are the shares that it gave them. */
  readonly limits: Readonly<Limits>;

  /**
   * Adds a document. If its type, base and path exist, it becomes their next version beside the others.
   *
   * @example await engine.add({ base: 'x7', type: 'post', path: 'title', text: 'Rye bread' });
   */
  add(spec: Spec): Promise<AddedSpec>;

  /**
   * Adds many documents, fast and in bounded memory. Resolves to their number.
   *
   * @example await engine.addMany(posts.map((post) => ({ base: post._id, text: post.title })));
   */
  addMany(specs: Iterable<Spec> | AsyncIterable<Spec>, options?: ProgressOptions): Promise<number>;

  /**
   * Adds a document and removes that version of it (default: the highest), as one step.
   *
   * @example await engine.replace({ base: 'x7', type: 'post', path: 'title', text: 'Spelt bread' });
   */
  replace(spec: Spec, version?: number): Promise<Replaced>;

  /**
   * Removes the documents that match all that the selector names.
   *
   * @example await engine.remove({ type: 'post', base: 'x7' });
   */
  remove(selector: DocumentSelector): Promise<RemovedDocument[]>;

  /** Empties the index. Attached collections are then indexed again. */
  reset(): Promise<void>;

  /** Rebuilds all postings from the stored texts while searches and writes go on. */
  reindex(options?: ReindexOptions): Promise<{ dropped: number }>;

  /** Compares the postings with the stored texts. It takes as long as `reindex`. */
  check(): Promise<CheckReport>;

  /**
   * Finds records, best first.
   *
   * @example const { results, total } = await engine.search('rye bred -wheat', { facets: ['tags'] });
   */
  search<Doc = SourceDocument>(
    phrase: string,
    options?: SearchOptions,
  ): Promise<SearchAnswer<ResultOf<Doc>>>;

  /**
   * Finds the records that are nearest in meaning to one. It needs the option `semantic`.
   *
   * @example await engine.similar({ type: 'post', base: 'x7' }, { limit: 5 });
   */
  similar<Doc = SourceDocument>(
    record: RecordName,
    options?: SimilarOptions,
  ): Promise<SearchAnswer<ResultOf<Doc>>>;

  /**
   * Resolves when every write that was made before it has its vectors, also a write to an attached
   * collection. It needs the option `semantic`.
   *
   * @example await engine.embedded({ onProgress: ({ done, total }) => console.log(done, total) });
   */
  embedded(options?: ProgressOptions): Promise<void>;

  /**
   * The phrase with its last word completed, as records have it with the words before, most frequent first.
   *
   * @example await engine.suggest('rye br'); // ['rye bread', 'rye bran']
   */
  suggest(prefix: string, options?: SuggestOptions): Promise<string[]>;

  /** The most frequent words that are not stop words. Default: 1,000 of them. */
  commonTerms(count?: number): Promise<CommonTerm[]>;

  /**
   * The engine for a user who may see only the records whose attributes match, or (`false`) none.
   *
   * @example await engine.restrict({ ownerId: user.id }).search('plan');
   */
  restrict(selector: Selector | false): Restricted;

  /** Calls `listener` after writes on any server. Returns a function that stops the calls. */
  onChange(listener: () => void): () => void;

  /**
   * Keeps a collection searchable. Resolves at once; indexing runs in the background.
   *
   * @example await engine.attach(db.collection('posts'), { fields: { title: 10, body: 1 } });
   */
  attach<Doc = SourceDocument, Path extends string = string>(
    collection: SourceCollection<Doc>,
    options: AttachOptions<Doc, Doc, Path>,
  ): Promise<Attachment>;
  /** With a `transform`, the paths are those of what it gives. */
  attach<Doc = SourceDocument, Indexed = SourceDocument, Path extends string = string>(
    collection: SourceCollection<Doc>,
    options: AttachOptions<Doc, Indexed, Path> & { transform: unknown },
  ): Promise<Attachment>;

  /** Resolves once every change made before this call is searchable, in all attached collections. */
  settled(): Promise<void>;

  /** Changes this process's weights, synonyms or operators. It needs no reindexing. */
  configure(options: Pick<EngineOptions, 'weights' | 'synonyms' | 'operators'>): void;

  /** Adds an indexer to this process, and builds its postings from the stored texts. */
  registerIndexer(indexer: Indexer): Promise<void>;

  /** Turns an indexer off for searching and indexing, on every server, across restarts. */
  disableIndexer(name: string): Promise<void>;

  /** Turns an indexer on, once it has caught up. */
  enableIndexer(name: string): Promise<void>;

  /** Counts, sizes, the indexers and each attachment's progress or error. */
  status(): Promise<Status>;

  /** Stops the attachments and waits for the calls under way. The `db` stays open. */
  close(): Promise<void>;
}
