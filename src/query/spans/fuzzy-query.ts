import { indexerTable, type IndexerTable } from '../../index/components/indexer-table';
import { keyOf, type TokenKey, type ValueList } from '../../index/encoding/token-table';
import { readAll } from '../../index/pages/missing-pages';
import type { SegmentComponent } from '../../index/segment/component';
import type { Registered } from '../../indexers/registry';
import type { SegmentContext } from '../context/segment-context';
import { TermSetQuery } from './span-query';

export interface FuzzyProbe {
  tokens: string[];
  atLeast: number;
  accept?: (word: string) => boolean;
}

/** Reading more lists than this to rule terms out costs more than `accept` does. */
const LISTS_FOR_ALL = 2;
const LONG_LIST_RATIO = 20;

/** The terms that are in at least `atLeast` of the lists, ascending. */
function inEnough(segment: SegmentContext, lists: ValueList[], atLeast: number): ArrayLike<number> {
  const { arena, slots } = segment.workspace;
  if (lists.length === 1) return lists[0].decode(arena);
  const release = arena.checkpoint();
  const counts = arena.ints(lists.reduce((sum, { size }) => sum + size, 0));
  const enough: number[] = [];
  slots.reset(segment.terms.dictionary.size);
  for (const list of lists) {
    const terms = list.decode(arena);
    for (let i = 0; i < terms.length; i++) {
      const isNew = slots.add(terms[i]);
      const slot = slots.find(terms[i]);
      counts[slot] = isNew ? 1 : counts[slot] + 1;
      if (counts[slot] === atLeast) enough.push(terms[i]);
    }
  }
  release();
  return atLeast === lists.length ? enough : Int32Array.from(enough).sort();
}

/**
 * The words that share enough of an indexer's tokens with what was typed, and pass a test. With runs
 * of three letters it finds near spellings and parts of words.
 */
export class FuzzyQuery extends TermSetQuery {
  private readonly probe: FuzzyProbe;
  private readonly keys: TokenKey[];
  private readonly table: SegmentComponent<IndexerTable>;

  constructor(probe: FuzzyProbe, indexer: Registered) {
    super();
    this.probe = probe;
    this.keys = probe.tokens.map(keyOf);
    this.table = indexerTable(indexer);
  }

  protected findTerms(segment: SegmentContext): number[] {
    const { dictionary } = segment.terms;
    const { accept } = this.probe;
    return dictionary.filter(
      this.candidates(segment),
      (term) => !accept || accept(dictionary.token(term)),
    );
  }

  private candidates(segment: SegmentContext): ArrayLike<number> {
    const { atLeast, accept } = this.probe;
    const { tokens } = segment.reader.open(this.table);
    const lists = readAll(this.keys, (key) => tokens.find(key)).filter(
      (list) => list !== undefined,
    );
    if (lists.length < atLeast) return [];
    if (lists.length > atLeast || !accept) return inEnough(segment, lists, atLeast);
    lists.sort((a, b) => a.size - b.size);
    const shortest = lists
      .slice(0, LISTS_FOR_ALL)
      .filter(({ size }) => size <= lists[0].size * LONG_LIST_RATIO);
    return inEnough(segment, shortest, shortest.length);
  }
}
