import { DOCUMENT_STRIDE, FIELD, LENGTH, RECORD } from '../index/columns';
import type { Pacer } from '../model/pacer';
import { rarity, saturate } from './bm25';
import type { Clause, Match } from './clause';
import type { Plan } from './plan';
import type { Source } from './source';

/** Records of one source with a number for each. */
export interface Scored {
  records: Int32Array;
  scores: Float64Array;
}

const EXCLUDED = 0xffff;

/** Per-record work space. All searches share it: each use is synchronous and leaves it zeroed. */
class Scratch {
  readonly sums: Float64Array;
  /** 1 + the number of the best match of the record. */
  readonly best: Uint16Array;
  readonly touched: Int32Array;

  constructor(size: number) {
    this.sums = new Float64Array(size);
    this.best = new Uint16Array(size);
    this.touched = new Int32Array(size);
  }
}

let shared = new Scratch(0);

function scratchFor({ segment }: Source): Scratch {
  if (shared.sums.length < segment.count) shared = new Scratch(segment.count);
  return shared;
}

/** A clause's scores in one source before rarity, and how many of the records count towards that. */
function scoreClause(
  source: Source,
  at: number,
  { matches, cutoff }: Clause,
): (Scored & { matching: number }) | undefined {
  const { documents: columns, norms, hidden } = source;
  const { sums, best, touched } = scratchFor(source);
  let count = 0;
  for (let m = 0; m < matches.length; m++) {
    const { weight, lists } = matches[m];
    for (const { documents } of lists[at]) {
      for (let i = 0; i < documents.length; i++) {
        const row = documents[i] * DOCUMENT_STRIDE;
        const field = columns[row + FIELD] * 2;
        if (norms[field] === 0) continue;
        const record = columns[row + RECORD];
        if (best[record] === 0) {
          best[record] = m + 1;
          touched[count++] = record;
        }
        sums[record] += weight / (norms[field] + norms[field + 1] * columns[row + LENGTH]);
      }
    }
  }
  if (count === 0) return undefined;

  const records = new Int32Array(count);
  const scores = new Float64Array(count);
  let kept = 0;
  let matching = 0;
  for (let i = 0; i < count; i++) {
    const record = touched[i];
    if (!hidden.has(record)) {
      const { weight, floor } = matches[best[record] - 1];
      if (weight >= cutoff) matching++;
      records[kept] = record;
      scores[kept++] = saturate(sums[record], weight, floor);
    }
    sums[record] = best[record] = 0;
  }
  return { records: records.subarray(0, kept), scores: scores.subarray(0, kept), matching };
}

/** Sets `marks[record]` to `to` for the records with one of the matches whose mark is `from`. */
function advance(
  source: Source,
  at: number,
  matches: Match[],
  marks: Uint16Array,
  from: number,
  to: number,
): void {
  const { documents: columns, norms } = source;
  for (const { lists } of matches) {
    for (const { documents } of lists[at]) {
      for (let i = 0; i < documents.length; i++) {
        const row = documents[i] * DOCUMENT_STRIDE;
        // A negation looks at every path.
        const counts = to === EXCLUDED || norms[columns[row + FIELD] * 2] > 0;
        if (counts && marks[columns[row + RECORD]] === from) marks[columns[row + RECORD]] = to;
      }
    }
  }
}

function sumClauses(source: Source, at: number, plan: Plan, parts: (Scored | undefined)[]): Scored {
  const { sums, best: marks, touched } = scratchFor(source);
  let count = 0;
  for (const [c, part] of parts.entries()) {
    if (!part) continue;
    const { records, scores } = part;
    const factor = plan.clauses[c].factor * plan.clauses[c].rarity;
    for (let i = 0; i < records.length; i++) {
      if (sums[records[i]] === 0) touched[count++] = records[i];
      sums[records[i]] += scores[i] * factor;
    }
  }

  const { required, excluded } = plan;
  advance(source, at, excluded, marks, 0, EXCLUDED);
  required.forEach((matches, met) => advance(source, at, matches, marks, met, met + 1));
  const records = new Int32Array(count);
  const scores = new Float64Array(count);
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const record = touched[i];
    if (marks[record] === required.length) {
      records[kept] = record;
      // Rounding lets equal texts tie, whatever the order in which their scores were summed.
      scores[kept++] = Math.fround(sums[record]);
    }
    sums[record] = 0;
  }
  if (required.length + excluded.length > 0) marks.fill(0, 0, source.segment.count);
  return { records: records.subarray(0, kept), scores: scores.subarray(0, kept) };
}

/** Scores every visible record that the plan finds, by source, and sets each clause's rarity. */
export async function scoreRecords(
  sources: Source[],
  plan: Plan,
  records: number,
  pacer: Pacer,
): Promise<Scored[]> {
  const parts = sources.map((): (Scored | undefined)[] => []);
  for (const clause of plan.clauses) {
    let matching = 0;
    for (const [at, source] of sources.entries()) {
      const part = scoreClause(source, at, clause);
      parts[at].push(part);
      matching += part?.matching ?? 0;
      if (part && pacer.due()) await pacer.rest();
    }
    clause.rarity = rarity(records, matching);
  }
  const scored: Scored[] = [];
  for (const [at, source] of sources.entries()) {
    scored.push(sumClauses(source, at, plan, parts[at]));
    if (pacer.due()) await pacer.rest();
  }
  return scored;
}
