import range from 'lodash/range';
import { type Misspelling, walkEdits } from '../../../analysis/edits';
import { isOrdinary } from '../../../analysis/word';
import type { Branch, TermTrie } from '../../../index/components/terms/term-trie';
import { readEach } from '../../../index/pages/missing-pages';
import type { SegmentContext } from '../../context/segment-context';
import { TermSetQuery } from '../span-query';

/** It gets a word, and those of its letters that the edits lead to. */
type Accept = (word: string, spelling: string) => boolean;

function branchesNear(trie: TermTrie, misspelling: Misspelling): Branch[] {
  const found = new Map<string, Branch>();
  walkEdits(trie, misspelling, (branch) => found.set(`${branch.from} ${branch.depth}`, branch));
  return [...found.values()];
}

/** The words that a misspelling may stand for. */
export class EditsQuery extends TermSetQuery {
  private readonly misspelling: Misspelling;
  private readonly accept: Accept | undefined;
  /** Queries that differ only in what they accept share the walk. */
  private readonly key: string;

  constructor(misspelling: Misspelling, accept?: Accept) {
    super(misspelling.typed.length / 2);
    this.misspelling = misspelling;
    this.accept = accept;
    this.key = JSON.stringify(misspelling);
  }

  protected findTerms(segment: SegmentContext): number[] {
    const { dictionary, trie } = segment.terms;
    const { misspelling, accept } = this;
    const terms = new Set<number>();
    const branches = segment.memo(this.key, () => branchesNear(trie, misspelling));
    readEach(branches, (branch) => {
      const text = trie.textOf(branch);
      const own = range(branch.from, misspelling.unfinished ? branch.to : trie.endOfWhole(branch));
      const fits = (term: number): boolean =>
        isOrdinary(dictionary.flags(term)) && (!accept || accept(dictionary.token(term), text));
      for (const term of dictionary.filter(own, fits)) terms.add(term);
    });
    return [...terms].sort((a, b) => a - b);
  }
}
