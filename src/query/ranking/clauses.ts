// Turns a resolved phrase into the clauses that add up to a record's score.

import { guessSmall } from '../lexicon/guessing';
import type { Lexicon } from '../lexicon/lexicon';
import type { Readings, WordReadings } from '../lexicon/readings';
import type { Resolved } from '../lexicon/resolve';
import type { Alternative } from '../match/clause';
import { ClauseQuery } from '../match/clause-query';
import { Conjunction } from '../match/conjunction';
import { keyOf } from '../phrase/edges';
import type { Extra } from '../phrase/extras';
import { traitsOf } from './kinds';
import { awardSignals } from './signals/signal-plan';
import type { Awarded } from './signals/signal-query';
import { CLAUSES, MOST_RECORDS_FOR_SMALL, MOST_WORDS } from './tuning';

/** All that adds to the scores. */
export interface Scored {
  words: ClauseQuery[];
  extras: Map<Extra, ClauseQuery>;
  awarded?: Awarded;
}

/**
 * For a single word, each reading scores within a band of its own, above the next lower one. With more words,
 * the floor makes having one more of them count for more than repeating another.
 */
async function scoreWord(
  word: WordReadings,
  count: number,
  lexicon: Lexicon,
): Promise<ClauseQuery> {
  const { clause, repeats } = word;
  const { best } = await word.presence();
  const first = best && clause.alternatives[word.edges.indexOf(best)];
  const weight = first?.weight ?? CLAUSES.sameWord;
  const isLesser = first?.indexer.builtIn && weight < CLAUSES.sameWord;
  const floorOf = (own: Alternative): number =>
    count > 1
      ? 1 / count ** 2
      : (clause.alternatives.find((other) => other.weight < own.weight)?.weight ?? 0) / own.weight;
  const boost = isLesser ? (repeats * CLAUSES.lifted) / weight : repeats;
  const scoring = { boost, idfFrom: Math.min(weight, CLAUSES.sameWord), floorOf };
  lexicon.wordClauses.set(clause.label, clause);
  return ClauseQuery.create(clause, scoring, lexicon.context);
}

/** The distinct extras, each with how often the phrase has it. */
function counted(extras: Iterable<Extra>): Map<Extra, number> {
  const byKey = new Map<string, [Extra, number]>();
  for (const extra of extras) {
    const key = extra.label + extra.edges.map(keyOf).join();
    const [first, repeats] = byKey.get(key) ?? [extra, 0];
    byKey.set(key, [first, repeats + 1]);
  }
  return new Map(byKey.values());
}

/** A small word finds no record as itself, but its synonyms do. */
function* synonymsOfSmall({ small }: Readings): Iterable<Extra> {
  for (const own of small) {
    const edges = own.edges.filter(({ kind, width }) => kind === 'synonym' && width === 1);
    if (edges.length > 0) yield { label: own.word.token, edges, role: 'finds' };
  }
}

/** What decides the matches is read first. The signals, and then the pairs, get what the budget has left. */
export async function scoreClauses(
  resolved: Resolved,
  given: Extra[],
  lexicon: Lexicon,
): Promise<Scored> {
  const { readings, together } = resolved;
  const { phrase } = readings;
  const { context } = lexicon;
  const { budget } = context.workspace;
  // Pairs take the postings of their words' clauses, so the words go first.
  const words: ClauseQuery[] = [];
  for (const word of readings.searched)
    words.push(await scoreWord(word, phrase.searchedCount, lexicon));

  const wanted = counted([...given, ...synonymsOfSmall(readings)]);
  const score = ({ label, edges }: Extra, boost: number): Promise<ClauseQuery> => {
    const floor = traitsOf(edges[0].kind).isVerbatim ? CLAUSES.verbatimFloor : 0;
    const scoring = { boost, idfFrom: 0, floorOf: () => floor };
    return ClauseQuery.create(lexicon.clause(label, edges), scoring, context);
  };
  const needed = new Map<Extra, ClauseQuery>();
  let required = new Conjunction([]);
  for (const [extra, repeats] of wanted) {
    if (extra.role === 'finds') needed.set(extra, await score(extra, repeats));
    if (extra.role !== 'required') continue;
    const query = await budget.sparingly(() => score(extra, repeats));
    needed.set(extra, query);
    required = required.and(query.clause);
    // No record has all the quotations so far, so nothing that follows can count.
    if ((await required.count(context.segments)) === 0) return { words, extras: needed };
  }

  let withSmall = false;
  const giveSignals = async (): Promise<Awarded> => {
    withSmall =
      readings.small.length > 0 &&
      phrase.searchedCount <= MOST_WORDS.besideSmall &&
      (await together.count(context.segments)) <= MOST_RECORDS_FOR_SMALL;
    if (withSmall) await guessSmall(readings, together, lexicon);
    return awardSignals(resolved, words, withSmall, lexicon);
  };
  const maySignal =
    !phrase.options.exact && words.length > 0 && phrase.words.length <= MOST_WORDS.named;
  const awarded = maySignal ? await budget.optional('signals', giveSignals) : undefined;

  const extras = new Map<Extra, ClauseQuery>();
  for (const [extra, repeats] of wanted) {
    if (extra.role === 'small' && !withSmall) continue;
    const query =
      needed.get(extra) ?? (await budget.optional('pairs', () => score(extra, repeats)));
    if (query) extras.set(extra, query);
  }
  return { words, extras, awarded };
}
