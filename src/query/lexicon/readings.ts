import type { Clause } from '../match/clause';
import type { Conjunction } from '../match/conjunction';
import { type Edge, type Guess, keyOf, type Occasion } from '../phrase/edges';
import { guessesFor } from '../phrase/graph';
import type { Phrase, PhraseWord } from '../phrase/phrase';
import { traitsOf } from '../ranking/kinds';
import { EVIDENCE } from '../ranking/tuning';
import type { Lexicon } from './lexicon';

/** What the visible texts say of a word. */
export interface Presence {
  /** The cheapest of its edges that has support, and that support. */
  best: Edge | undefined;
  support: number;
  /** The support of the word itself, in whatever form. Both are counted only as far as a rare word's goes. */
  ownSupport: number;
}

/** A distinct word of the phrase, with all edges that cover it in any of its places. */
export class WordReadings {
  /** Its last place, where it may be unfinished. */
  at = 0;
  repeats = 0;
  /** Whether every result must have it, under any `match`. */
  isRequired = false;
  /** Whether nothing is guessed for it. */
  isSettled = false;
  /** What the phrase's other words say that it means. */
  meant: string | undefined;
  private readonly byKey = new Map<string, Edge>();
  private made: { edges: Edge[]; clause?: Clause; presence?: Presence } | undefined;

  constructor(
    private readonly phrase: Phrase,
    private readonly lexicon: Lexicon,
  ) {}

  get word(): PhraseWord {
    return this.phrase.words[this.at];
  }

  /** The cheapest first, as the alternatives of its clause are. */
  get edges(): Edge[] {
    this.made ??= { edges: [...this.byKey.values()].sort((a, b) => a.cost - b.cost) };
    return this.made.edges;
  }

  get clause(): Clause {
    const { edges, word, lexicon } = this;
    this.made!.clause ??= lexicon.clause(word.token, edges);
    return this.made!.clause;
  }

  guesses(when: Occasion): Guess[] {
    return this.isSettled ? [] : guessesFor(this.phrase, this.at, when);
  }

  /** Of two edges that find the same, the cheaper stays. */
  add(edge: Edge): void {
    const { from, width } = edge;
    const covered = this.phrase.words.slice(from, from + width).map(({ token }) => token);
    const key = `${covered} ${keyOf(edge)}`;
    if (edge.cost >= (this.byKey.get(key)?.cost ?? Infinity)) return;
    this.byKey.set(key, edge);
    this.made = undefined;
  }

  async presence(): Promise<Presence> {
    const presence = this.made?.presence ?? (await this.presenceAmong(undefined));
    this.made!.presence = presence;
    return presence;
  }

  async presenceAmong(among: Conjunction | undefined): Promise<Presence> {
    const { edges } = this;
    const supports = await this.lexicon.supports(this.clause, EVIDENCE.rare + 1, among);
    const first = supports.findIndex((support) => support > 0);
    let ownSupport = 0;
    for (const [a, { kind }] of edges.entries())
      if (traitsOf(kind).isSameWord) ownSupport += supports[a];
    return { best: edges[first], support: supports[first] ?? 0, ownSupport };
  }
}

/** The graph of a phrase as far as it is searched, word by word. */
export class Readings {
  readonly phrase: Phrase;
  /** For each place in the phrase. A word that is repeated has the same in all of its places. */
  readonly byPlace: WordReadings[];
  readonly searched: WordReadings[];
  readonly small: WordReadings[];

  constructor(phrase: Phrase, lexicon: Lexicon) {
    const distinct = new Map<string, WordReadings>();
    this.phrase = phrase;
    this.byPlace = phrase.words.map(({ token, isSmall, part }, at) => {
      const key = `${isSmall} ${token}`;
      const own = distinct.get(key) ?? new WordReadings(phrase, lexicon);
      distinct.set(key, own);
      own.at = at;
      own.repeats++;
      own.isRequired ||= part.required ?? false;
      return own;
    });
    this.searched = [...distinct.values()].filter(({ word }) => !word.isSmall);
    this.small = [...distinct.values()].filter(({ word }) => word.isSmall);
  }

  add(edges: Edge[]): void {
    for (const edge of edges)
      for (let at = edge.from; at < edge.from + edge.width; at++) this.byPlace[at].add(edge);
  }
}
