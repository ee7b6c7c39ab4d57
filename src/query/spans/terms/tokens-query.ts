import compact from 'lodash/compact';
import { languageIn } from '../../../analysis/word';
import { indexerTable, type IndexerTable } from '../../../index/components/indexer-table';
import type { Arena } from '../../../index/encoding/arena';
import { tokenKey, type TokenKey, type ValueList } from '../../../index/encoding/token-table';
import { readAll } from '../../../index/pages/missing-pages';
import type { SegmentComponent } from '../../../index/segment/component';
import type { RegisteredIndexer } from '../../../indexers/registry';
import type { ProbeOf } from '../../../types/indexer';
import type { SegmentContext } from '../../context/segment-context';
import { TermSetQuery } from '../span-query';

type TokensProbe = Omit<ProbeOf<'tokens'>, 'accept'> & Partial<ProbeOf<'tokens'>>;

/** The terms that are in at least `atLeast` of the lists, ascending. */
function inEnough(
  lists: ValueList[],
  atLeast: number,
  termCount: number,
  arena: Arena,
): Int32Array {
  const [shortest, ...others] = lists.sort((a, b) => a.size - b.size);
  if (atLeast === lists.length)
    return others.reduce((terms, list) => list.keepCommon(terms), shortest.decode(arena));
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

/** The words that share enough of an indexer's tokens with what was typed, and pass a test. */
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
    const atLeast = Math.max(1, this.probe.atLeast);
    const { tokens } = segment.reader.open(this.table);
    const lists = compact(readAll(this.keys, (key) => tokens.find(key)));
    if (lists.length < atLeast) return [];
    return segment.workspace.withTables((tables) =>
      dictionary.filter(inEnough(lists, atLeast, dictionary.size, tables), fits),
    );
  }
}
