import { languageIn } from '../../../analysis/word';
import { indexerTable, type IndexerTable } from '../../../index/components/indexer-table';
import type { Arena } from '../../../index/encoding/arena';
import { tokenKey, type TokenKey, type ValueList } from '../../../index/encoding/token-table';
import { readAll } from '../../../index/pages/missing-pages';
import type { SegmentComponent } from '../../../index/segment/component';
import type { RegisteredIndexer } from '../../../indexers/registry';
import type { Language } from '../../../types/language';
import type { SegmentContext } from '../../context/segment-context';
import { TermSetQuery } from '../span-query';

export interface TokensProbe {
  tokens: string[];
  atLeast: number;
  accept?: (word: string) => boolean;
  language?: Language;
}

/** If `accept` tests the terms afterwards, being in this many lists narrows them down enough. */
const ENOUGH_LISTS = 3;
/** A list is not read if it is this many times as long as the longest one that has to be. */
const LONG_LIST_RATIO = 20;

/** The terms that are in all of the lists, ascending. */
function inAll([first, ...others]: ValueList[], arena: Arena): Int32Array {
  return others.reduce((terms, list) => list.keepCommon(terms), first.decode(arena));
}

/** The terms that are in at least `atLeast` of the lists, ascending. */
function inEnough(
  lists: ValueList[],
  atLeast: number,
  termCount: number,
  arena: Arena,
): Int32Array {
  if (atLeast === lists.length) return inAll(lists, arena);
  const counts = arena.bytes(termCount).fill(0);
  const enough: number[] = [];
  for (const list of lists) {
    const terms = list.decode(arena);
    for (let i = 0; i < terms.length; i++) {
      const count = counts[terms[i]] + 1;
      if (count <= atLeast) counts[terms[i]] = count;
      if (count === atLeast) enough.push(terms[i]);
    }
  }
  return new Int32Array(enough).sort();
}

/**
 * The words that share enough of an indexer's tokens with what was typed, and pass a test. With runs
 * of three letters it finds parts of words.
 */
export class TokensQuery extends TermSetQuery {
  private readonly probe: TokensProbe;
  private readonly keys: TokenKey[];
  private readonly table: SegmentComponent<IndexerTable>;

  constructor(probe: TokensProbe, indexer: RegisteredIndexer) {
    super();
    this.probe = probe;
    this.keys = probe.tokens.map(tokenKey);
    this.table = indexerTable(indexer);
  }

  protected findTerms(segment: SegmentContext): number[] {
    const { dictionary } = segment.terms;
    const { accept, language } = this.probe;
    const fits = (term: number): boolean => {
      if (language && language !== languageIn(dictionary.flags(term))) return false;
      return !accept || accept(dictionary.token(term));
    };
    return segment.workspace.withTables((tables) =>
      dictionary.filter(this.candidates(segment, tables), fits),
    );
  }

  private candidates(segment: SegmentContext, arena: Arena): ArrayLike<number> {
    const { size: termCount } = segment.terms.dictionary;
    const { accept } = this.probe;
    const atLeast = Math.max(1, this.probe.atLeast);
    const { tokens } = segment.reader.open(this.table);
    const lists = readAll(this.keys, (key) => tokens.find(key)).filter(
      (list) => list !== undefined,
    );
    if (lists.length < atLeast) return [];
    if (!accept) return inEnough(lists, atLeast, termCount, arena);
    // A term may be missing from `mayMiss` lists at most. So of any lists that are read, it is in all
    // but that many, and the shortest will do.
    const mayMiss = lists.length - atLeast;
    lists.sort((a, b) => a.size - b.size);
    const isShort = ({ size }: ValueList): boolean => size <= lists[mayMiss].size * LONG_LIST_RATIO;
    const shortest = lists.slice(0, mayMiss + ENOUGH_LISTS).filter(isShort);
    return inEnough(shortest, shortest.length - mayMiss, termCount, arena);
  }
}
