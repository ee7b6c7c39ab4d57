// The one model of misspelling: each edit has a cost, and a walk down a trie finds what a budget reaches.

/** What each way costs in which the typed letters may differ from those that were meant. */
export interface EditCosts {
  /** Two neighbours have changed places. */
  swapped: number;
  /** A letter is typed twice and meant once, or the reverse. */
  doubled: number;
  /** One vowel stands for another. */
  vowel: number;
  dropped: number;
  extra: number;
  wrong: number;
  /** On top, for the first letter, unless it is swapped. */
  first: number;
  /** On top, for a digit. */
  digit: number;
}

/** Every edit counts as one. */
export const PLAIN_EDITS: EditCosts = {
  swapped: 1,
  doubled: 1,
  vowel: 1,
  dropped: 1,
  extra: 1,
  wrong: 1,
  first: 0,
  digit: 0,
};

export interface Misspelling {
  typed: string;
  costs: EditCosts;
  budget: number;
  /** Whether the word that was meant may go on after the typed letters. */
  unfinished?: boolean;
  /** So many of the first letters are not edited. */
  kept?: number;
}

/** Words by their letters. A branch is those that begin alike. */
export interface Trie<Branch> {
  root: Branch;
  follow(branch: Branch, text: string): Branch | undefined;
  /** Visits the branch's parts by their next letters, as far as those are of the alphabet of `like`. */
  eachChild(branch: Branch, like: string, visit: (child: Branch, letter: string) => void): void;
}

const isVowel = (letter: string): boolean => 'aeiouy'.includes(letter);
const isDigit = (letter: string): boolean => letter >= '0' && letter <= '9';

/** Visits each branch whose letters the budget reaches, once for every way to get there. */
export function walkEdits<Branch>(
  trie: Trie<Branch>,
  { typed, costs, budget, unfinished, kept = 0 }: Misspelling,
  visit: (branch: Branch, cost: number) => void,
): void {
  const cheapest = Math.min(costs.swapped, costs.doubled);
  const cheapestNewLetter = Math.min(costs.vowel, costs.dropped);
  const forDigit = (letter: string): number => (isDigit(letter) ? costs.digit : 0);

  // The branch has been reached with the letters before `at`.
  const walk = (branch: Branch | undefined, at: number, spent: number): void => {
    if (branch === undefined || spent > budget) return;
    if (at === typed.length || spent + cheapest > budget) {
      const end = trie.follow(branch, typed.slice(at));
      if (end !== undefined) visit(end, spent);
      if (unfinished || spent + cheapest > budget) return;
    }
    const [previous, letter, next] = [typed.charAt(at - 1), typed.charAt(at), typed.charAt(at + 1)];
    const before = spent + (at === 0 ? costs.first : 0);
    if (previous) {
      walk(trie.follow(branch, previous), at, spent + costs.doubled + forDigit(previous));
    }
    if (before + cheapestNewLetter <= budget) {
      trie.eachChild(branch, letter || previous, (child, meant) => {
        walk(child, at, before + costs.dropped + forDigit(meant));
        if (!letter || letter === meant) return;
        const cost = isVowel(letter) && isVowel(meant) ? costs.vowel : costs.wrong;
        walk(child, at + 1, before + cost + forDigit(letter) + forDigit(meant));
      });
    }
    if (!letter) return;
    const extra = letter === previous ? costs.doubled : costs.extra;
    walk(branch, at + 1, before + extra + forDigit(letter));
    if (next && next !== letter) {
      const cost = costs.swapped + forDigit(letter) + forDigit(next);
      walk(trie.follow(branch, next + letter), at + 2, spent + cost);
    }
    walk(trie.follow(branch, letter), at + 1, spent);
  };
  walk(trie.follow(trie.root, typed.slice(0, kept)), Math.min(kept, typed.length), 0);
}

/** The letters that were meant, and what the edits to them cost. */
export interface Meant {
  text: string;
  cost: number;
}

/** The cheapest way to a word or, if the misspelling is unfinished, to the longest such beginning of it. */
export function meantIn(word: string, misspelling: Misspelling): Meant | undefined {
  // In the trie of one word, a branch is a number of letters.
  const trie: Trie<number> = {
    root: 0,
    follow: (depth, text) => (word.startsWith(text, depth) ? depth + text.length : undefined),
    eachChild: (depth, _, visit) => depth < word.length && visit(depth + 1, word[depth]),
  };
  let best = { depth: 0, cost: Infinity };
  walkEdits(trie, misspelling, (depth, cost) => {
    if (depth < word.length && !misspelling.unfinished) return;
    if (cost < best.cost || (cost === best.cost && depth > best.depth)) best = { depth, cost };
  });
  return best.depth > 0 ? { text: word.slice(0, best.depth), cost: best.cost } : undefined;
}
