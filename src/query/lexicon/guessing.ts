// When a word is guessed at. What it is taken for is up to the evidence.

import type { Clause } from '../match/clause';
import { Conjunction } from '../match/conjunction';
import type { Edge } from '../phrase/edges';
import { EVIDENCE, MOST_WORDS, SLIPS } from '../ranking/tuning';
import { choose, type Contest } from './evidence';
import type { Lexicon } from './lexicon';
import type { Readings, WordReadings } from './readings';

export const conjunctionOf = (words: WordReadings[]): Conjunction =>
  new Conjunction(words.map(({ clause }) => clause));

/** Whether a reading is likelier than any misspelling. */
const isLikely = ({ cost }: Edge): boolean => cost < SLIPS.swapped;

/** Guesses at each word that no visible text has, or only few. It looks further only if nothing is near. */
export async function guessAlone(readings: Readings, lexicon: Lexicon): Promise<void> {
  const { budget } = lexicon.context.workspace;
  const take = async (guesses: Edge[], contest?: Contest): Promise<boolean> => {
    if (guesses.length === 0) return false;
    const edges = (await budget.optional('guesses', () => choose(guesses, lexicon, contest))) ?? [];
    readings.add(edges);
    return edges.length > 0;
  };
  let unknownWords = 0;
  for (const word of readings.searched) {
    const { best, ownSupport: rare } = await word.presence();
    if (rare > 0) {
      if (rare <= EVIDENCE.rare && readings.searched.length <= MOST_WORDS.doubted)
        await take(word.guesses('rare'), { rare });
    } else if (!(best && isLikely(best)) && ++unknownWords <= MOST_WORDS.unknown) {
      if (!(await take(word.guesses('unknown'))) && !best) await take(word.guesses('unfound'));
    }
  }
}

/** For each word that no record has whole beside the others, the guesses that the records with those speak for. */
export async function guessTogether(
  { searched }: Readings,
  all: Conjunction,
  lexicon: Lexicon,
): Promise<Edge[]> {
  const { segments } = lexicon.context;
  const isApart = (await all.count(segments)) === 0;
  const clauses = new Map<WordReadings, Clause>();
  for (const word of searched) {
    if (!(await word.presence()).best) continue;
    // Where the words are apart, several may be abbreviated at once.
    const begun = isApart ? word.guesses('apart').filter(({ kind }) => kind === 'completion') : [];
    const isWider = begun.length > 0 && !word.edges.some(({ kind }) => kind === 'completion');
    clauses.set(word, isWider ? lexicon.clause('', [...word.edges, ...begun]) : word.clause);
  }
  const chosen = new Map<WordReadings, Edge[]>();
  for (const word of searched) {
    const others = [...clauses].flatMap(([other, clause]) => (other === word ? [] : clause));
    const among = new Conjunction(others);
    if (others.length === 0 || (isApart && (await among.count(segments)) === 0)) continue;
    const { best, support } = await word.presenceAmong(isApart ? among : all);
    if (best && !best.isPartial) continue;
    const rival = best && isLikely(best) ? { support, cost: best.cost } : undefined;
    const edges = await choose(word.guesses('apart'), lexicon, { among, rival });
    if (edges.length > 0) chosen.set(word, edges);
  }
  // With several ways to bring the words together, none of them is the one that was meant.
  if (isApart && chosen.size === 1)
    for (const [word, edges] of chosen) word.meant = edges[0].correction;
  return [...chosen.values()].flat();
}

/** The same for the small words, among the records that have all the others. */
export async function guessSmall(
  readings: Readings,
  among: Conjunction,
  lexicon: Lexicon,
): Promise<void> {
  for (const word of readings.small) {
    let isThere = false;
    for (const edge of word.edges) isThere ||= (await lexicon.supportOf(edge, among)).length > 0;
    if (!isThere) readings.add(await choose(word.guesses('apart'), lexicon, { among }));
  }
}
