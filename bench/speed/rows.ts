// The rows of the tables that have a column for each size.
import { MEILISEARCH } from '../peers/meilisearch';
import type { Figures } from './figures';
import { WRITES_PER_SECOND } from './live';
import { USERS } from './owners';
import { FUZZY, SPOMET, TEXT } from './systems';
import { TANTIVY } from './tantivy';

type Systems = Record<string, Figures>;
/** A row's name, and how to find its figure among the systems of one size. */
export type Measure = [name: string, find: (systems: Systems) => number | undefined];
type Read = (figures: Figures) => number | undefined;

/** Spomet's figure divided by a peer's. The peer may be Spomet itself, with another figure. */
function ratio(name: string, own: Read, peer: string, theirs = own): Measure {
  return [
    name,
    (systems) => {
      const above = systems[SPOMET] && own(systems[SPOMET]);
      const below = systems[peer] && theirs(systems[peer]);
      return above && below ? above / below : undefined;
    },
  ];
}

function figure(name: string, read: Read, system = SPOMET): Measure {
  return [name, (systems) => systems[system] && read(systems[system])];
}

export const RATIOS = [
  ratio('search, mean, to `$text`', (f) => f.search.mean, TEXT),
  ratio('search, p95, to `$text`', (f) => f.search.p95, TEXT),
  ratio('search, mean, to Meilisearch', (f) => f.search.mean, MEILISEARCH),
  ratio('beginnings, to Meilisearch', (f) => f.kinds.beginning?.mean, MEILISEARCH),
  ratio('typos, to Meilisearch', (f) => f.kinds.typo?.mean, MEILISEARCH),
  ratio('search, mean, to Tantivy', (f) => f.search.mean, TANTIVY),
  ratio('search, p95, to Tantivy', (f) => f.search.p95, TANTIVY),
  ratio('beginnings, to fuzzy MiniSearch', (f) => f.kinds.beginning?.mean, FUZZY),
  ratio('`suggest`, to fuzzy MiniSearch', (f) => f.suggest?.mean, FUZZY),
  ratio(
    'with a filter that keeps 1%, to without',
    (f) => f.options?.filter,
    SPOMET,
    (f) => f.options?.plain,
  ),
  ratio(
    'with one facet, to without',
    (f) => f.options?.facet,
    SPOMET,
    (f) => f.options?.plain,
  ),
  ratio(
    'a browse of a whole page, to a search of `$text`',
    (f) => f.page?.browse.mean,
    TEXT,
    (f) => f.search.mean,
  ),
  ratio(
    'a search of a whole page, to a plain one',
    (f) => f.page?.page.mean,
    SPOMET,
    (f) => f.page?.plain.mean,
  ),
  ratio('`addMany`, to building `$text`', (f) => f.buildSeconds, TEXT),
  ratio('`addMany`, to building Tantivy', (f) => f.buildSeconds, TANTIVY),
  ratio('`addMany`, to building Meilisearch', (f) => f.buildSeconds, MEILISEARCH),
  ratio('disk, to `$text`', (f) => f.diskBytes, TEXT),
  ratio('`replace`, to `updateOne`', (f) => f.replace?.mean, TEXT),
  ratio(
    'search after 10,000 writes, to before',
    (f) => f.afterWrites,
    SPOMET,
    (f) => f.options?.plain,
  ),
  ratio("a user's first search, to `$text` by owner", (f) => f.users?.firstSearch.mean, TEXT),
  ratio(
    "a user's search after a write, to `$text` by owner",
    (f) => f.users?.afterWrite.mean,
    TEXT,
  ),
  ratio(
    "a user's first suggestion, to a search of `$text` by owner",
    (f) => f.users?.firstSuggestion?.mean,
    TEXT,
    (f) => f.users?.firstSearch.mean,
  ),
  ratio(
    'search right after a write, to without',
    (f) => f.freshness?.afterWrite.mean,
    SPOMET,
    (f) => f.freshness?.withoutWrite.mean,
  ),
  ratio(
    "a new user's search of public and team records, to unrestricted",
    (f) => f.sharing?.restricted.mean,
    SPOMET,
    (f) => f.sharing?.unrestricted.mean,
  ),
];

export const MANY_USERS = [
  figure("a user's first search", (f) => f.users?.firstSearch.mean),
  figure("a user's first search, `$text` by owner", (f) => f.users?.firstSearch.mean, TEXT),
  figure("a user's search after a write", (f) => f.users?.afterWrite.mean),
  figure("a user's search after a write, `$text` by owner", (f) => f.users?.afterWrite.mean, TEXT),
  figure("a user's first suggestion", (f) => f.users?.firstSuggestion?.mean),
  figure("a user's `commonTerms`", (f) => f.users?.commonTerms?.mean),
  figure('an unrestricted search right after a write', (f) => f.freshness?.afterWrite.mean),
  figure('the same kinds of phrase without a write', (f) => f.freshness?.withoutWrite.mean),
  figure("a new user's search of public and team records", (f) => f.sharing?.restricted.mean),
  figure('the same kinds of phrase unrestricted', (f) => f.sharing?.unrestricted.mean),
];

const LIVE = `${USERS.toLocaleString('en')} users' open searches, ${WRITES_PER_SECOND} writes a second`;
export const SPOMET_ALONE = [
  figure('event-loop delay during `addMany`, p99, ms', (f) => f.buildLoopP99),
  figure('event-loop delay during writes and merges, p99, ms', (f) => f.writeLoopP99),
  figure('one `replace`, mean, ms', (f) => f.replace?.mean),
  figure('opening and first search, ms', (f) => f.cold?.millis),
  figure('share of the index read for that search, %', (f) => f.cold && f.cold.share * 100),
  figure(`${LIVE}: delay, mean, ms`, (f) => f.live?.delay.mean),
  figure(`${LIVE}: delay, p95, ms`, (f) => f.live?.delay.p95),
  figure(`${LIVE}: share of one core, %`, (f) => f.live && f.live.cpuShare * 100),
];
