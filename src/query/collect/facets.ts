import { readAttribute } from '../../index/components/columns';
import type { Reader } from '../../index/pages/reader';
import { columnsOf } from '../../index/search-index';
import { compareScalars } from '../../model/value-order';
import type { Scalar } from '../../model/values';
import type { Scored } from '../score';
import type { Source } from '../source';
import { Top } from './top-heap';

export interface FacetCount {
  value: Scalar;
  count: number;
}

/** The `most` commonest values of an attribute among the matches. A record counts once for each. */
export async function countFacet(
  name: string,
  sources: Source[],
  scored: Scored[],
  most: number,
  reader: Reader,
): Promise<FacetCount[]> {
  const { pacer } = reader;
  const columns = await reader.settleEach(sources, ({ segment }) =>
    readAttribute(reader, columnsOf(segment), name),
  );
  const totals = new Map<string, FacetCount>();
  for (const [at, column] of columns.entries()) {
    if (!column) continue;
    const { records } = scored[at];
    const { codes, values } = column;
    const counts = new Int32Array(values.length);
    const met: number[] = [];
    for (let i = 0; i < records.length; i++)
      if (counts[codes[records[i]]]++ === 0) met.push(codes[records[i]]);
    for (const [n, code] of met.entries()) {
      const value = values[code];
      if (value === undefined) continue;
      const items = Array.isArray(value) ? value : [value];
      for (const [key, item] of new Map(items.map((item) => [JSON.stringify(item), item]))) {
        const total = totals.get(key);
        if (total) total.count += counts[code];
        else totals.set(key, { value: item, count: counts[code] });
      }
      if (n % 256 === 255 && pacer.due()) await pacer.rest();
    }
  }
  const top = new Top<FacetCount>(
    most,
    (a, b) => b.count - a.count || compareScalars(a.value, b.value),
  );
  let offered = 0;
  for (const total of totals.values()) {
    top.offer(total);
    if (++offered % 4096 === 0 && pacer.due()) await pacer.rest();
  }
  return top.takeLast();
}
