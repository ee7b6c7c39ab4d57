import type { Ranked } from '../collect/ranking';
import type { Explanation, Query } from '../match/query';

/** The parts of each record's score. The query is asked once about each segment. */
export async function explainAll(query: Query, top: Ranked[]): Promise<Map<Ranked, Explanation[]>> {
  const explained = new Map<Ranked, Explanation[]>();
  for (const segment of new Set(top.map((ranked) => ranked.segment))) {
    const own = top.filter((ranked) => ranked.segment === segment);
    const records = segment.newSet();
    for (const { record } of own) records.add(record);
    const byRecord = new Map(own.map(({ record }) => [record, [] as Explanation[]]));
    for (const each of await query.explain(segment, records)) byRecord.get(each.record)!.push(each);
    for (const ranked of own) explained.set(ranked, byRecord.get(ranked.record)!);
  }
  return explained;
}
