import compact from 'lodash/compact';
import { languageOf } from '../../analysis/languages/languages';
import {
  booleanOf,
  type Fields,
  integerOf,
  nameOf,
  objectOf,
  optional,
  optionsOf,
  assertString,
} from '../../model/arguments';
import { timeZoneOf } from '../../model/calendar';
import { invalid, SpometError } from '../../model/errors';
import { assertLimit } from '../../model/limits';
import type { StoredName } from '../../model/record';
import { encodeBase } from '../../model/values/encode';
import type { Limits, Syntax } from '../../types';
import type { Language } from '../../types/language';
import { allOf } from '../filter/joins';
import type { Narrowing } from '../filter/narrowing';
import { compileFilter, type Filter } from '../filter/selector';
import type { ReadOperator } from '../operators/apply';
import type { Origin } from '../places/gaps';
import { type Boost, boostsOf } from './boosts';
import { type Collation, collationOf } from './collation';
import { type FacetRequest, facetsOf } from './facets';
import { filterWithin, nearOf } from './near';
import { attributeOf, boundedList, oneOf } from './option-values';
import { type Refinement, refinementsOf } from './refinements';
import { SCORE, type SortKey, sortOf } from './sort';

/** What a search and a suggestion share, with their arguments checked. */
export interface SuggestRequest extends Narrowing {
  phrase: string;
  limit: number;
  timeZone?: string;
  /** Once operators have been taken out of `phrase`: all that was typed, and what they ask for. */
  typed?: string;
  operators?: ReadOperator[];
}

export interface Grouping {
  by: string;
  limit: number;
}

export interface Request extends SuggestRequest {
  offset: number;
  sort: SortKey[];
  collation?: Collation;
  isMissingLast: boolean;
  project?: { keep: boolean; names: string[] };
  facets: FacetRequest[];
  ranges: string[];
  refine: Refinement[];
  /** Where distances are measured from. */
  origin?: Origin;
  /** The records that a rule of curation puts first. */
  pins?: StoredName[];
  distinct?: string;
  group?: Grouping;
  boost: Boost[];
  /** A path, or `true` to have one picked. */
  title?: string | true;
  excerpt?: string | true;
  match: (typeof MATCHES)[number];
  browse: boolean;
  exact: boolean;
  loose?: (typeof LOOSE)[number];
  syntax?: Syntax;
  language?: Language;
  indexNames?: string[];
  /** Meaning's share, if the caller has named one. `true` insists on the engine's. */
  semantic?: number | true;
  cache: boolean;
}

const DEFAULT_RESULTS = 20;
const DEFAULT_IN_GROUP = 3;
const DEFAULT_SUGGESTIONS = 10;

const MATCHES = ['any', 'most', 'all'] as const;
const LOOSE = ['always', 'fallback'] as const;
const SHARED_OPTIONS = ['limit', 'filter', 'types', 'paths', 'timeZone', 'signal'];
const SUGGEST_OPTIONS = [...SHARED_OPTIONS, 'context'];
const SIMILAR_OPTIONS = [
  ...SHARED_OPTIONS,
  'offset',
  'sort',
  'collation',
  'missing',
  'excludes',
  'project',
  'facets',
  'ranges',
  'refine',
  'near',
  'distinct',
  'group',
  'boost',
  'title',
  'excerpt',
  'cache',
];
const PHRASE_OPTIONS = [
  'match',
  'browse',
  'exact',
  'loose',
  'syntax',
  'language',
  'indexNames',
  'semantic',
  'context',
];
/** They change no answer, and so are no part of a request. */
const COUNTING_OPTIONS = ['count', 'visitor'];
const SEARCH_OPTIONS = [...SIMILAR_OPTIONS, ...PHRASE_OPTIONS, ...COUNTING_OPTIONS];

function projectOf(given: unknown, limits: Limits): Request['project'] {
  const entries = Object.entries(objectOf('project', given));
  assertLimit(limits, 'attributeCount', 'The number of keys in project', entries.length);
  for (const [name, value] of entries) {
    if (![0, 1, true, false].includes(value as number))
      throw invalid(`project.${name}`, '1 or 0', value);
  }
  const keep = Boolean(entries[0]?.[1]);
  if (entries.some(([, value]) => Boolean(value) !== keep)) {
    throw new SpometError(
      'invalid-argument',
      'project mixes 1 and 0; name what to keep or what to drop.',
    );
  }
  return { keep, names: entries.map(([name]) => attributeOf('a key of project', name)) };
}

function pathOrPick(name: string, value: unknown): string | true | undefined {
  if (typeof value === 'boolean') return value || undefined;
  if (typeof value === 'string' && value !== '') return value;
  throw invalid(name, 'a path, true or false', value);
}

function shareOf(name: string, value: unknown): number | true {
  if (typeof value === 'boolean') return value || 0;
  if (typeof value === 'number' && value >= 0 && value <= 1) return value;
  throw invalid(name, 'true, false or a number from 0 to 1', value);
}

function syntaxOf(name: string, given: unknown): Syntax {
  const { negation, boolean } = objectOf(name, given, ['negation', 'boolean']);
  return {
    negation: optional(`${name}.negation`, negation, booleanOf),
    boolean: optional(`${name}.boolean`, boolean, booleanOf),
  };
}

export function groupingOf(name: string, given: unknown): Grouping {
  const { by, limit = DEFAULT_IN_GROUP } = objectOf(name, given, ['by', 'limit']);
  return { by: attributeOf(`${name}.by`, by), limit: integerOf(`${name}.limit`, limit, 1) };
}

function rangesOf(options: Fields, limits: Limits): string[] {
  const names = [...new Set(boundedList(options, 'ranges', limits, attributeOf))];
  assertLimit(limits, 'facets', 'The number of ranges', names.length);
  return names;
}

/** The point that a user has chosen stands above the app's. */
function originOf(near: Origin | undefined, chosen: Origin[]): Origin | undefined {
  const origin = near
    ? (chosen.find(({ attribute }) => attribute === near.attribute) ?? near)
    : chosen[0];
  return origin && { attribute: origin.attribute, point: origin.point };
}

/** Checks the phrase, and the options that a search and a suggestion both take. */
function sharedOptionsOf(
  phrase: unknown,
  options: Fields,
  limits: Limits,
  defaultLimit: number,
): SuggestRequest {
  const text = assertString('phrase', phrase);
  assertLimit(limits, 'phraseLength', 'The length of the phrase', text.length);
  const limit = options.limit === undefined ? defaultLimit : integerOf('limit', options.limit, 0);
  assertLimit(limits, 'pageSize', 'limit', limit);
  return {
    phrase: text,
    limit,
    filter: optional('filter', options.filter, (name, value) => compileFilter(name, value, limits)),
    types: boundedList(options, 'types', limits, nameOf),
    paths: boundedList(options, 'paths', limits, nameOf),
    timeZone: optional('timeZone', options.timeZone, timeZoneOf),
  };
}

export function suggestRequestOf(prefix: unknown, given: unknown, limits: Limits): SuggestRequest {
  const options = optionsOf('the options of suggest', given, SUGGEST_OPTIONS);
  return sharedOptionsOf(prefix, options, limits, DEFAULT_SUGGESTIONS);
}

export function requestOf(phrase: unknown, given: unknown, limits: Limits): Request {
  const options = optionsOf('the options of search', given, SEARCH_OPTIONS);
  const offset = options.offset === undefined ? 0 : integerOf('offset', options.offset, 0);
  assertLimit(limits, 'offset', 'offset', offset);
  const match = oneOf('match', options.match, MATCHES);
  const loose = oneOf('loose', options.loose, LOOSE);
  const sort = options.sort === undefined ? [] : sortOf(options.sort, limits);
  if (options.missing !== undefined && options.missing !== 'last')
    throw invalid('missing', '"last"', options.missing);
  const shared = sharedOptionsOf(phrase, options, limits, DEFAULT_RESULTS);
  const group = optional('group', options.group, groupingOf);
  if (group) assertLimit(limits, 'pageSize', 'limit times group.limit', shared.limit * group.limit);
  const facets = facetsOf(options, limits);
  const { refine, circles } = refinementsOf(options.refine, facets, limits);
  const near = optional('near', options.near, nearOf);
  const filters = compact([shared.filter, near && filterWithin(near, limits)]);
  return {
    phrase: shared.phrase,
    limit: shared.limit,
    filter: filters.length > 0 ? allOf(filters) : undefined,
    types: shared.types,
    paths: shared.paths,
    timeZone: shared.timeZone,
    offset,
    // Records that tie on every key stand in order of relevance.
    sort: sort.some(([field]) => field === SCORE) ? sort : [...sort, [SCORE, -1]],
    collation: optional('collation', options.collation, collationOf),
    isMissingLast: options.missing === 'last',
    excludes: boundedList(options, 'excludes', limits, encodeBase),
    project: optional('project', options.project, (_, value) => projectOf(value, limits)),
    facets,
    ranges: rangesOf(options, limits),
    refine,
    origin: originOf(near, circles),
    distinct: optional('distinct', options.distinct, attributeOf),
    group,
    boost: optional('boost', options.boost, (_, value) => boostsOf(value, limits)) ?? [],
    title: optional('title', options.title, pathOrPick),
    excerpt: optional('excerpt', options.excerpt, pathOrPick),
    match,
    browse: optional('browse', options.browse, booleanOf) ?? false,
    exact: optional('exact', options.exact, booleanOf) ?? false,
    loose,
    syntax: optional('syntax', options.syntax, syntaxOf),
    language: optional('language', options.language, languageOf),
    indexNames: boundedList(options, 'indexNames', limits, nameOf),
    semantic: optional('semantic', options.semantic, shareOf),
    cache: optional('cache', options.cache, booleanOf) ?? true,
  };
}

export function similarRequestOf(given: unknown, limits: Limits): Request {
  return requestOf('', optionsOf('the options of similar', given, SIMILAR_OPTIONS), limits);
}

/** Equal for two requests only if they have the same answer. */
export function requestKey(request: Request | SuggestRequest): string {
  return JSON.stringify(request, (name, value: unknown) =>
    name === 'filter' ? (value as Filter | undefined)?.key : value,
  );
}
