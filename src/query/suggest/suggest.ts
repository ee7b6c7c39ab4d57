import { halfTyped } from '../../indexers/custom';
import { findIndexer } from '../../indexers/registry';
import { threegram } from '../../indexers/threegram/threegram';
import { swapsOf } from '../../indexers/threegram/typos';
import { unfinishedTypos } from '../../indexers/threegram/unfinished-typos';
import type { Probe } from '../../types/indexer';
import { TopHeap } from '../collect/top-heap';
import type { SearchContext } from '../context/search-context';
import type { Clause } from '../match/clause';
import { isInvisible, isUnspaced, type QueryToken, readTokens } from '../phrase/tokens';
import type { SuggestRequest } from '../request/request';
import { runOf } from '../parse/token-probes';
import { IndexLookup } from '../plan/index-lookup';
import type { PlanSettings } from '../plan/plan';
import { type EarlierWords, readEarlierWords } from './earlier-words';
import { nextLetters } from './next-letters';
import { nextWords } from './next-words';
import {
  commonestFirst,
  commonestSpelling,
  countWords,
  wholeFirst,
  type WordCount,
} from './word-counts';

/** One way to find what the last word may become. */
type Attempt = () => Promise<string[]>;

async function commonest(prefix: string, limit: number, context: SearchContext): Promise<string[]> {
  const top = new TopHeap<WordCount>(limit, (a, b) => wholeFirst(a, b) || commonestFirst(a, b));
  await countWords(context.segments, { prefix, stopWords: true }, top);
  return top.takeLast().map(commonestSpelling);
}

/** From the closest reading of the phrase to the loosest. */
function attemptsFor(
  last: QueryToken,
  { strict, loose }: EarlierWords,
  { fullword, indexers, limit }: PlanSettings & { limit: number },
  lookup: IndexLookup,
): Attempt[] {
  const { context } = lookup;
  const { token } = last;
  const clauseOf = (...probes: Probe[]): Clause =>
    lookup.clause(
      token,
      probes.map((probe) => ({ indexer: fullword, kind: 'completion', probe })),
    );
  if (isUnspaced(last)) {
    const run = runOf(last, false);
    const clause = clauseOf(run, ...halfTyped(run));
    return [strict, loose].map((earlier) => () => nextLetters(earlier, clause, context));
  }

  const after =
    (earlier: Clause[], next: Clause): Attempt =>
    async () =>
      (await nextWords(earlier, next, context)).slice(0, limit).map(commonestSpelling);
  const completions = clauseOf({ prefix: token });
  const asTyped =
    strict.length > 0
      ? [after(strict, completions), after(loose, completions)]
      : [() => commonest(token, limit, context)];
  if (!findIndexer(indexers, threegram)) return asTyped;
  const typos = Array.from(unfinishedTypos(token, false), ({ probe }) => probe);
  const swaps = strict.length > 0 ? swapsOf(token).map(({ word }) => ({ prefix: word })) : [];
  return [
    ...asTyped,
    ...typos.map((probe) => after(loose, clauseOf(probe))),
    ...swaps.map((probe) => after(strict, clauseOf(probe))),
  ];
}

/** The phrase with its last word completed; `docs/searching.md` has the rules. */
export async function suggest(
  { phrase, limit }: SuggestRequest,
  settings: PlanSettings,
  context: SearchContext,
): Promise<string[]> {
  const last = readTokens(phrase, settings.language).tokens.at(-1);
  if (!last || !/[\p{L}\p{N}]/u.test(last.token)) return [];
  // A space or a sign after the last word shows that it is finished.
  if (!isInvisible(phrase.slice(last.end))) return [];
  const lookup = new IndexLookup(context);
  const earlier = await readEarlierWords(phrase.slice(0, last.pos), settings, lookup);
  for (const attempt of attemptsFor(last, earlier, { ...settings, limit }, lookup)) {
    const endings = await attempt();
    if (endings.length > 0) return endings.slice(0, limit).map((ending) => earlier.text + ending);
  }
  return [];
}
