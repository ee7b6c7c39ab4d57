// When a word is guessed at. What it is taken for is up to the evidence.

import type { Clause } from '../match/clause';
import { Conjunction } from '../match/conjunction';
import type { Edge, Guess, Occasion } from '../phrase/edges';
import { guessesFor } from '../phrase/graph';
import { EVIDENCE, MOST_WORDS, SLIPS } from '../ranking/tuning';
import { choose, chooseCommoner, type Contest } from './evidence';
import { ANYWHERE, type Lexicon } from './lexicon';
import type { Presence, Readings, WordReadings } from './readings';

export const conjunctionOf = (words: WordReadings[]): Conjunction =>
  new Conjunction(words.map(({ clause }) => clause));

/** Whether a reading is likelier than any misspelling. */
const isLikely = ({ cost }: Edge): boolean => cost < SLIPS.swapped;

/** Widens a phrase's readings by the guesses that the visible texts speak for. */
export class Guesser {
  private readonly readings: Readings;
  private readonly lexicon: Lexicon;
  private readonly anywhere: Contest;
  private unknownWords = 0;

  constructor(readings: Readings, lexicon: Lexicon) {
    this.readings = readings;
    this.lexicon = lexicon;
    this.anywhere = { among: ANYWHERE, queryOf: (guess) => lexicon.query(guess) };
  }

  /** Guesses at a word that no visible text has, or only few. It looks further only if nothing is near. */
  async alone(word: WordReadings): Promise<void> {
    const { readings, lexicon, anywhere } = this;
    const { best, ownSupport } = await word.presence();
    if (ownSupport > 0) {
      if (ownSupport > EVIDENCE.rare || readings.searched.length > MOST_WORDS.doubted) return;
      const guesses = this.guesses(word, 'rare');
      await this.take(guesses, () => chooseCommoner(ownSupport, guesses, lexicon, anywhere));
      return;
    }
    if (best && isLikely(best)) return;
    if (++this.unknownWords > MOST_WORDS.unknown) return;
    for (const when of ['unknown', 'unfound'] as const) {
      const guesses = this.guesses(word, when);
      const taken = await this.take(guesses, () => choose(guesses, lexicon, anywhere));
      if (best || taken.length > 0) return;
    }
  }

  /**
   * Guesses at each word that no record has whole beside the other words, among the records that have those.
   * Gives the records that have all the words then.
   */
  async together(): Promise<Conjunction> {
    const { readings, lexicon } = this;
    const { searched } = readings;
    const all = conjunctionOf(searched);
    if (searched.length < 2 || searched.length > MOST_WORDS.doubted) return all;
    const { workspace } = lexicon.context;
    const chosen = await workspace.budget.optional('guesses', () => this.besideOthers(all));
    if (!chosen?.size) return all;
    for (const edges of chosen.values()) readings.add(edges);
    return conjunctionOf(searched);
  }

  /** The same for the small words, among the records that have all the others. */
  async small(among: Conjunction): Promise<void> {
    const { readings, lexicon } = this;
    const contest: Contest = { among, queryOf: (guess) => lexicon.rankingQuery(guess) };
    for (const word of readings.small) {
      let support = 0;
      for (const edge of word.edges)
        support ||= await lexicon.supportOf(lexicon.rankingQuery(edge), among);
      if (support === 0) readings.add(await choose(this.guesses(word, 'apart'), lexicon, contest));
    }
  }

  private async besideOthers(all: Conjunction): Promise<Map<WordReadings, Edge[]>> {
    const { readings, lexicon } = this;
    const { segments } = lexicon.context;
    const isApart = (await all.count(segments)) === 0;
    // Where the words are apart, several may be abbreviated at once.
    const clauses = new Map<WordReadings, Clause>();
    for (const word of readings.searched) {
      if ((await word.presence()).best)
        clauses.set(word, isApart ? this.loosened(word) : word.clause);
    }
    const isWhole = ({ best }: Presence): boolean => best !== undefined && !best.isPartial;
    const chosen = new Map<WordReadings, Edge[]>();
    for (const word of readings.searched) {
      const others = [...clauses].flatMap(([other, clause]) => (other === word ? [] : clause));
      if (others.length === 0 || word.isSettled) continue;
      const among = new Conjunction(others);
      if (isApart && (await among.count(segments)) === 0) continue;
      const presence = await word.presenceAmong(isApart ? among : all);
      if (isWhole(presence)) continue;
      const { best, support } = presence;
      const rival = best && isLikely(best) ? { support, cost: best.cost } : undefined;
      const contest = { ...this.anywhere, among, rival };
      const edges = await choose(this.guesses(word, 'apart'), lexicon, contest);
      if (edges.length > 0) chosen.set(word, edges);
    }
    // With several ways to bring the words together, none of them is the one that was meant.
    if (isApart && chosen.size === 1) {
      for (const [word, [likeliest]] of chosen) word.meant = likeliest.correction;
    }
    return chosen;
  }

  /** A word's clause, with the words that it begins. */
  private loosened(word: WordReadings): Clause {
    const beginnings = this.guesses(word, 'apart').filter(({ kind }) => kind === 'completion');
    if (beginnings.length === 0) return word.clause;
    return this.lexicon.clause(word.word.token, [...word.edges, ...beginnings]);
  }

  private guesses({ at, isSettled }: WordReadings, when: Occasion): Guess[] {
    return isSettled ? [] : guessesFor(this.readings.phrase, at, when);
  }

  /** Adds what is chosen to the readings, if the budget has room for choosing. */
  private async take(guesses: Guess[], chooser: () => Promise<Edge[]>): Promise<Edge[]> {
    if (guesses.length === 0) return [];
    const edges = await this.lexicon.context.workspace.budget.optional('guesses', chooser);
    this.readings.add(edges ?? []);
    return edges ?? [];
  }
}
