// Turns a resolved phrase into the clauses that add up to a record's score.

import { Guesser } from '../lexicon/guessing';
import type { Lexicon } from '../lexicon/lexicon';
import type { Readings, WordReadings } from '../lexicon/readings';
import type { Resolved } from '../lexicon/resolve';
import type { Alternative } from '../match/clause';
import { ClauseQuery } from '../match/clause-query';
import { Conjunction } from '../match/conjunction';
import { type Extra, smallPairs } from '../phrase/extras';
import type { PhraseWord } from '../phrase/phrase';
import { type AnyProbe, probeKey } from '../spans/probes';
import { traitsOf } from './kinds';
import { awardSignals } from './signals/signal-plan';
import type { Awarded } from './signals/signal-query';
import { CLAUSES, MOST_RECORDS_FOR_SMALL, MOST_WORDS, weightFor } from './tuning';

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
    const key = extra.finds.map(({ indexer, probe }) => indexer.name + probeKey(probe)).join();
    const [first, repeats] = byKey.get(key) ?? [extra, 0];
    byKey.set(key, [first, repeats + 1]);
  }
  return new Map(byKey.values());
}

/** A small word finds no record as itself, but its synonyms do. */
function* synonymsOfSmall({ small, byPlace }: Readings): Iterable<Extra> {
  for (const { word, edges } of small) {
    const finds = edges.filter(
      ({ kind, from, width }) =>
        kind === 'synonym' && byPlace.slice(from, from + width).every(({ word }) => word.isSmall),
    );
    if (finds.length === 0) continue;
    yield { label: word.token, finds, weight: 1, floor: 0, role: 'finds', covers: [] };
  }
}

/** Whether the phrase has small words, and is short and selective enough to rank by them. */
async function ranksSmall({ readings, together }: Resolved, lexicon: Lexicon): Promise<boolean> {
  if (readings.small.length === 0) return false;
  if (readings.phrase.searchedCount > MOST_WORDS.besideSmall) return false;
  return (await together.count(lexicon.context.segments)) <= MOST_RECORDS_FOR_SMALL;
}

function placesOfSmall({ small }: Readings, { token }: PhraseWord): AnyProbe[] {
  const { edges } = small.find(({ word }) => word.token === token)!;
  const placed = edges.filter(({ kind, width }) => width === 1 && traitsOf(kind).isPlaced);
  // A sequence has one indexer, and cannot use the beginnings that another has indexed.
  return placed.map(({ probe }) => ('token' in probe ? { prefix: probe.token } : probe));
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
  const score = ({ label, finds, weight, floor }: Extra, boost: number): Promise<ClauseQuery> => {
    const clause = lexicon.clause(label, finds, ({ cost = 0 }) => weight * weightFor(cost));
    return ClauseQuery.create(clause, { boost, idfFrom: 0, floorOf: () => floor }, context);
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

  const giveSignals = async (): Promise<Awarded> => {
    const withSmall = await ranksSmall(resolved, lexicon);
    if (withSmall) {
      await new Guesser(readings, lexicon).small(together);
      const pairs = counted(smallPairs(phrase, (word) => placesOfSmall(readings, word)));
      for (const [extra, repeats] of pairs) wanted.set(extra, repeats);
    }
    return awardSignals(resolved, words, withSmall, lexicon);
  };
  const maySignal =
    !phrase.options.exact && words.length > 0 && phrase.words.length <= MOST_WORDS.named;
  const awarded = maySignal ? await budget.optional('signals', giveSignals) : undefined;

  const extras = new Map<Extra, ClauseQuery>();
  for (const [extra, repeats] of wanted) {
    const query =
      needed.get(extra) ?? (await budget.optional('pairs', () => score(extra, repeats)));
    if (query) extras.set(extra, query);
  }
  return { words, extras, awarded };
}
