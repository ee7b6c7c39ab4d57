import { DOCUMENT_STRIDE, FIELD, readRecordColumns } from '../index/components/columns';
import type { Reader } from '../index/pages/reader';
import { readLine } from '../index/segment/stored-records';
import { columnsOf } from '../index/search-index';
import { decodeRecord } from '../model/record';
import type { Predicate } from './filter/predicate';
import { literal, type Plan } from './plan/plan';
import type { Scored } from './score';
import type { Source } from './source';

const TESTED_AT_ONCE = 1024;
const READ_AT_ONCE = 500;

/** Keeps the records that pass, in place. */
export async function keepPassing(
  { records, scores }: Scored,
  passes: Predicate,
  { pacer }: Reader,
): Promise<Scored> {
  let kept = 0;
  for (let from = 0; from < records.length; from += TESTED_AT_ONCE) {
    const to = Math.min(records.length, from + TESTED_AT_ONCE);
    for (let i = from; i < to; i++) {
      if (!passes(records[i])) continue;
      records[kept] = records[i];
      scores[kept++] = scores[i];
    }
    if (pacer.due()) await pacer.rest();
  }
  return { records: records.subarray(0, kept), scores: scores.subarray(0, kept) };
}

/** A literal may start and end inside words, so only the stored texts can tell who has it. */
export async function keepWithLiterals(
  source: Source,
  scored: Scored,
  literals: Plan['literals'],
  newReader: () => Reader,
): Promise<Scored> {
  const { segment, documents: columns, norms } = source;
  const passing = new Set<number>();
  const candidates = Array.from(scored.records.slice().sort());
  for (let from = 0; from < candidates.length; from += READ_AT_ONCE) {
    // A reader holds on to what it fetched, so each batch gets its own.
    const reader = newReader();
    await reader.settleEach(candidates.slice(from, from + READ_AT_ONCE), (record) => {
      const line = readLine(reader, segment, record);
      if (line === undefined) return;
      const first = readRecordColumns(reader, columnsOf(segment))!.firstDocuments[record];
      const searched = (i: number): boolean =>
        norms[columns[(first + i) * DOCUMENT_STRIDE + FIELD] * 2] > 0;
      const texts = decodeRecord(line).documents.map(({ text }) => literal(text));
      const holds = ({ text: piece, negated }: Plan['literals'][0]): boolean =>
        negated !== texts.some((text, i) => (negated || searched(i)) && text.includes(piece));
      if (literals.every(holds)) passing.add(record);
    });
  }
  return keepPassing(scored, (record) => passing.has(record), source.reader);
}
