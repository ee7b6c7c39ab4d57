import range from 'lodash/range';
import { isOrdinary } from '../../../analysis/word';
import type { Branch, TermTrie } from '../../../index/components/terms/term-trie';
import { readEach } from '../../../index/pages/missing-pages';
import type { ProbeOf } from '../../../types/indexer';
import type { SegmentContext } from '../../context/segment-context';
import { TermSetQuery } from '../span-query';

/** The branches whose texts are at most so many edits from `typed` after its first letters. */
function branchesNear(
  trie: TermTrie,
  { misspelt: typed, edits, unfinished, kept = 0 }: ProbeOf<'misspelt'>,
): Branch[] {
  const found = new Map<string, Branch>();
  const add = (branch: Branch | undefined): void => {
    if (branch) found.set(`${branch.from} ${branch.depth}`, branch);
  };
  // `branch` is the spelling so far, `rest` is what remains of the typed text, and `left` is how many
  // edits remain.
  const walk = (branch: Branch | undefined, rest: string, left: number): void => {
    if (!branch) return;
    if (left === 0) return add(trie.follow(branch, rest));
    if (rest === '') add(branch);
    if (rest === '' && unfinished) return;
    const after = rest.slice(1);
    // The next letter is preceded by another, replaced, dropped, swapped with the one after it, or
    // right. A slip of the finger stays within one alphabet.
    readEach(trie.children(branch, (rest || typed)[0]), (child) => {
      walk(child, rest, left - 1);
      if (rest !== '') walk(child, after, left - 1);
    });
    if (rest === '') return;
    walk(branch, after, left - 1);
    if (after !== '') walk(trie.follow(branch, rest[1] + rest[0]), rest.slice(2), left - 1);
    walk(trie.follow(branch, rest[0]), after, left);
  };
  walk(trie.follow(trie.root, typed.slice(0, kept)), typed.slice(kept), edits);
  return [...found.values()];
}

/**
 * The words that are a few edits from a text, or that begin with such a spelling. It walks the sorted
 * dictionary like a trie, because a short beginning has too few runs of three letters to go by.
 */
export class EditsQuery extends TermSetQuery {
  private readonly probe: ProbeOf<'misspelt'>;

  constructor(probe: ProbeOf<'misspelt'>) {
    super(probe.misspelt.length - 2 * probe.edits - Number(probe.unfinished ?? false));
    this.probe = probe;
  }

  protected findTerms(segment: SegmentContext): number[] {
    const { dictionary, trie } = segment.terms;
    const { unfinished, accept } = this.probe;
    const terms = new Set<number>();
    readEach(this.branches(segment), (branch) => {
      const text = trie.textOf(branch);
      const own = range(branch.from, unfinished ? branch.to : trie.endOfWhole(branch));
      const fits = (term: number): boolean =>
        isOrdinary(dictionary.flags(term)) && (!accept || accept(dictionary.token(term), text));
      for (const term of dictionary.filter(own, fits)) terms.add(term);
    });
    return [...terms].sort((a, b) => a - b);
  }

  /** Probes that differ only in what they accept share the walk. */
  private branches(segment: SegmentContext): Branch[] {
    const { misspelt, edits, unfinished, kept } = this.probe;
    return segment.memo(`edits ${edits} ${unfinished} ${kept} ${misspelt}`, () =>
      branchesNear(segment.terms.trie, this.probe),
    );
  }
}
