// The stages of a search in a row: the phrase is read as a graph, its edges are resolved to the visible
// words, and those become the clauses of a query. `run-search.ts` then collects that query's matches.

import sortBy from 'lodash/sortBy';
import sumBy from 'lodash/sumBy';
import { withoutPercentEncoding } from '../analysis/overlays/percent-encoding';
import type { RegisteredIndexer } from '../indexers/registry';
import type { Correction, SemanticOutcome, UsedOperator } from '../types';
import type { Language } from '../types/language';
import type { SearchContext } from './context/search-context';
import type { Footprint } from './impact';
import { Lexicon } from './lexicon/lexicon';
import { correctionsOf, knownTokens, resolve, type Resolved } from './lexicon/resolve';
import { AllRecordsQuery } from './match/all-records-query';
import { hasLiterals, hasNoneOf, hasOneOf, isOfTypes, passesFilter } from './match/conditions';
import { MostWordsQuery } from './match/most-words-query';
import { type Condition, NarrowedQuery } from './match/narrowed-query';
import type { Query } from './match/query';
import { SumQuery } from './match/sum-query';
import type { Target } from './meaning/meaning';
import { MeaningQuery } from './meaning/meaning-query';
import { type PlannedWords, wordsSide } from './meaning/words-side';
import { edge } from './phrase/edges';
import { type Extra, extrasOf } from './phrase/extras';
import { negationsOf } from './phrase/negations';
import { isWord, Phrase, type ReadOptions, tokensOfParts, type TypedToken } from './phrase/phrase';
import type { Synonyms } from './phrase/synonyms';
import { formsOfPart, parsePhrase, type QueryPart } from './phrase/syntax';
import { scoreClauses } from './ranking/clauses';
import { SignalQuery } from './ranking/signals/signal-query';
import { MOST_WORDS } from './ranking/tuning';
import type { Request } from './request/request';

export interface Plan {
  query: Query;
  corrections: Correction[];
  operators?: UsedOperator[];
  /** Left out if the query can match a record that none of its span queries finds. */
  footprint?: Footprint;
  /** Set if the plan has tried to use meaning. */
  semantic?: SemanticOutcome;
}

export interface PlanSettings {
  /** Those of this search. `fullword` need not be among them. */
  indexers: RegisteredIndexer[];
  fullword: RegisteredIndexer;
  synonyms: Synonyms;
  /** For a request that names none. */
  language: Language;
  /** Set for a search by meaning too. */
  target?: Target;
}

/** One search, as each of its stages gets it. */
interface Search {
  request: Request;
  parts: QueryPart[];
  options: ReadOptions;
  lexicon: Lexicon;
}

/** What every result must meet. The costly ones go last. */
interface Conditions {
  ofOptions: Condition[];
  /** The negations and the literals. */
  ofPhrase: Condition[];
}

interface Read extends Resolved {
  extras: Extra[];
}

interface WordsPlan extends PlannedWords {
  /** The conditions that its quotations and its `AND`s make. */
  required: Condition[];
}

/** How a phrase is read, and where its words are looked up. */
export function beginReading(
  { exact, language, loose }: Pick<Request, 'exact' | 'language' | 'loose'>,
  settings: PlanSettings,
  context: SearchContext,
): Pick<Search, 'options' | 'lexicon'> {
  const { indexers, synonyms } = settings;
  const own = language ?? settings.language;
  // If the request names no language, a word is stemmed for each visible text in that text's own.
  const stemming = language || exact ? { any: own } : context.statistics.languages;
  return {
    options: {
      exact,
      isFallback: loose === 'fallback' && !exact,
      language: own,
      stemming,
      indexers,
      synonyms,
    },
    lexicon: new Lexicon(context, [...indexers, settings.fullword]),
  };
}

function decoded(part: QueryPart): QueryPart {
  if (part.quoted) return part;
  return { ...part, text: withoutPercentEncoding(part.text), forms: part.forms?.map(decoded) };
}

function conditionsOf({ request, parts, options, lexicon }: Search): Conditions {
  const negations = negationsOf(parts, options).map((probe) =>
    lexicon.query(edge('typed', 0, probe)),
  );
  const literals = parts
    .filter(({ quoted }) => quoted && options.exact)
    .map((part) => ({ texts: formsOfPart(part).map(({ text }) => text), negated: part.negated }));
  return {
    ofOptions: request.filter || request.excludes || request.hidden ? [passesFilter] : [],
    ofPhrase: [
      ...(negations.length > 0 ? [hasNoneOf(negations)] : []),
      ...(literals.length > 0 ? [hasLiterals(literals)] : []),
    ],
  };
}

async function read(tokens: TypedToken[], { parts, options, lexicon }: Search): Promise<Read> {
  const phrase = new Phrase(tokens, options);
  const resolved = await resolve(phrase, lexicon);
  const settled = resolved.readings.searched.flatMap((own) =>
    own.isSettled ? own.word.token : [],
  );
  // What an app's indexer finds for a word is a loose reading too.
  const isLoose = ({ role, covers = [] }: Extra): boolean =>
    role === 'finds' && covers.length > 0 && covers.every((token) => settled.includes(token));
  return { ...resolved, extras: extrasOf(phrase, parts).filter((extra) => !isLoose(extra)) };
}

/** A word that finds nothing in any form changes nothing, because the phrase is read again without it. */
async function withoutUnfound(first: Read, search: Search): Promise<Read> {
  const { searched, phrase } = first.readings;
  const covered = new Set(
    first.extras.flatMap(({ role, covers = [] }) => (role === 'ranks' ? [] : covers)),
  );
  const unfound: string[] = [];
  for (const own of sortBy(searched, 'at')) {
    const { token } = own.word;
    if (!(await own.presence()).best && !covered.has(token) && !own.isRequired) unfound.push(token);
  }
  // Without the last of them, an earlier one may be found as unfinished.
  const dropped = new Set(searched.length > MOST_WORDS.doubted ? unfound : unfound.slice(-1));
  if (dropped.size === 0 || dropped.size === searched.length) return first;
  const isKept = (token: TypedToken): boolean =>
    !isWord(token, search.options) || !dropped.has(token.token);
  return withoutUnfound(await read(phrase.tokens.filter(isKept), search), search);
}

async function planWords(
  { extras: wanted, ...resolved }: Read,
  conditions: Conditions,
  { request, options, lexicon }: Search,
): Promise<WordsPlan> {
  const { words, extras, awarded } = await scoreClauses(resolved, wanted, lexicon);
  // For each word, the clauses that count as having it: its own, and the extras that cover it.
  const answering = new Map(words.map(({ clause }) => [clause.label, [clause]]));
  const required: Condition[] = [];
  for (const [{ covers = [], role }, { clause }] of extras) {
    for (const token of covers) answering.get(token)?.push(clause);
    if (role === 'required') required.push(hasOneOf([clause]));
  }
  for (const { word, isRequired } of resolved.readings.searched)
    if (isRequired) required.push(hasOneOf(answering.get(word.token)!));
  const all = [...words, ...extras.values()];
  const sum = new SumQuery(all);
  const narrowed = new NarrowedQuery(
    awarded ? new SignalQuery(sum, awarded, sumBy(all, 'ceiling')) : sum,
    [
      ...required,
      ...(request.match === 'all' ? Array.from(answering.values(), hasOneOf) : []),
      ...conditions.ofOptions,
      ...conditions.ofPhrase,
    ],
  );
  const wantsMost = request.match === 'most' && answering.size > 1;
  const { phrase } = resolved.readings;
  return {
    query: wantsMost
      ? await MostWordsQuery.create(narrowed, [...answering.values()], lexicon.context)
      : narrowed,
    required,
    words,
    extras: [...extras.values()],
    together: resolved.together,
    smallWordCount: phrase.words.length - phrase.searchedCount,
    language: options.language,
  };
}

/** It is `undefined` for a name, which its words alone should find. */
async function withMeaning(
  all: Read,
  conditions: Conditions,
  target: Target,
  search: Search,
): Promise<Plan | undefined> {
  const { context } = search.lexicon;
  const { required, ...words } = await planWords(all, conditions, search);
  const wanted = [...required, ...conditions.ofOptions];
  const side = await wordsSide(search.request, words, wanted, target, context);
  if (!side) return undefined;
  const fused = await MeaningQuery.create(side, target, context);
  const { isPartial } = fused;
  return {
    // Negations apply after the nearest are picked, so that nothing far off takes a dropped record's place.
    query: new NarrowedQuery(fused, conditions.ofPhrase),
    corrections: await correctionsOf(all.readings),
    footprint: { kind: 'meaning', isPartial, vector: target.vector },
    semantic: isPartial ? 'partial' : 'used',
  };
}

async function byWordsAlone(all: Read, conditions: Conditions, search: Search): Promise<Plan> {
  const { request, lexicon } = search;
  const kept = request.match === 'all' || request.exact ? all : await withoutUnfound(all, search);
  const { query } = await planWords(kept, conditions, search);
  const { languages } = lexicon.context.statistics;
  return {
    query,
    corrections: await correctionsOf(kept.readings),
    footprint: { kind: 'words', queries: [...lexicon.queries], languages },
  };
}

/** Turns a phrase into the query that scores it. */
export async function planSearch(
  request: Request,
  settings: PlanSettings,
  context: SearchContext,
): Promise<Plan> {
  const { options, lexicon } = beginReading(request, settings, context);
  const parts = parsePhrase(request.phrase, request.exact, request.syntax).map((part) =>
    request.exact ? part : decoded(part),
  );
  const search = { request, parts, options, lexicon };
  const tokens = tokensOfParts(parts, options.language);
  const conditions = conditionsOf(search);
  if (request.browse && tokens.every(({ part }) => part.negated)) {
    const ofTypes = request.types ? [isOfTypes(request.types)] : [];
    const all = [...ofTypes, ...conditions.ofOptions, ...conditions.ofPhrase];
    return { query: new NarrowedQuery(new AllRecordsQuery(), all), corrections: [] };
  }
  // With no indexer enabled, no word can be found.
  const all =
    options.indexers.length > 0
      ? await read(await knownTokens(tokens, options, lexicon), search)
      : await read([], { ...search, parts: [] });
  const fused = settings.target && (await withMeaning(all, conditions, settings.target, search));
  return fused ?? byWordsAlone(all, conditions, search);
}
