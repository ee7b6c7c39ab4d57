import { DOCUMENT_STRIDE, FIELD, LENGTH, RECORD } from '../index/components/columns';
import type { RecordSet } from '../index/encoding/record-set';
import type { Pacer } from '../model/pacer';
import { rarity, saturate } from './score/bm25';
import type { Clause, Match } from './match/clause';
import { type Impacts, IMPACTS_KEPT } from './long-lists';
import type { Plan } from './plan/plan';
import type { Source } from './source';

/** Records of one source with a number for each. */
export interface Scored {
  records: Int32Array;
  /** Single precision lets equal texts tie, whatever the order in which their scores were added. */
  scores: Float32Array;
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
    this.touched = new Int32Array(size + 1);
  }
}

let shared = new Scratch(0);

function scratchFor({ segment }: Source): Scratch {
  if (shared.sums.length < segment.count) shared = new Scratch(segment.count);
  return shared;
}

/** Adds a list's normed occurrences to the records' sums, and gives the new number of touched records. */
function accumulate(
  source: Source,
  documents: Int32Array,
  weight: number,
  match: number,
  count: number,
): number {
  const { documents: columns, norms } = source;
  const { sums, best, touched } = shared;
  for (let i = 0; i < documents.length; i++) {
    const row = documents[i] * DOCUMENT_STRIDE;
    const field = columns[row + FIELD] * 2;
    const base = norms[field];
    if (base === 0) continue;
    const record = columns[row + RECORD];
    // Whether a record is new cannot be predicted, so this is written without a branch.
    touched[count] = record;
    count += (best[record] - 1) >>> 31;
    best[record] = match;
    sums[record] += weight / (base + norms[field + 1] * columns[row + LENGTH]);
  }
  return count;
}

function impactsOf(source: Source, at: number, matches: Match[]): Impacts {
  const { sums, best, touched } = scratchFor(source);
  let count = 0;
  // Worst first, so that a record's best match is the last to write its number.
  for (let m = matches.length - 1; m >= 0; m--) {
    for (const { documents } of matches[m].lists[at])
      count = accumulate(source, documents, matches[m].weight, m + 1, count);
  }
  const { records, scores } = allocate(count);
  const bests = new Uint16Array(count);
  const tally = new Int32Array(matches.length);
  for (let i = 0; i < count; i++) {
    const record = (records[i] = touched[i]);
    const m = (bests[i] = best[record] - 1);
    tally[m]++;
    scores[i] = saturate(sums[record], matches[m].weight, matches[m].floor);
    sums[record] = best[record] = 0;
  }
  return { records, scores, best: bests, tally };
}

/** A clause's impacts in one source, if it occurs there. They may be shared, so nobody changes them. */
function scoreClause(source: Source, at: number, { matches, kept }: Clause): Impacts | undefined {
  if (matches.every(({ lists }) => lists[at].length === 0)) return undefined;
  const long = kept[at];
  if (!long) return impactsOf(source, at, matches);
  const settings = `${matches.map(({ weight, floor }) => `${weight} ${floor}`)} ${source.norms.join()}`;
  const known = long.impacts.find((entry) => entry[0] === settings)?.[1];
  if (known) return known;
  long.impacts = [
    [settings, impactsOf(source, at, matches)],
    ...long.impacts.slice(0, IMPACTS_KEPT - 1),
  ];
  return long.impacts[0][1];
}

/** How many visible records have one of the first `counted` matches. */
function countMatching(
  { records, best, tally }: Impacts,
  counted: number,
  hidden: RecordSet,
): number {
  let count = 0;
  for (let m = 0; m < counted; m++) count += tally[m];
  if (hidden.size === 0) return count;
  for (let i = 0; i < best.length; i++) if (hidden.has(records[i]) && best[i] < counted) count--;
  return count;
}

function allocate(count: number): Scored {
  const memory = new ArrayBuffer(count * 8);
  return {
    scores: new Float32Array(memory, 0, count),
    records: new Int32Array(memory, count * 4, count),
  };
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

function scaled({ records, scores }: Scored, factor: number): Scored {
  const copy = allocate(records.length);
  copy.records.set(records);
  const into = copy.scores;
  for (let i = 0; i < scores.length; i++) into[i] = scores[i] * factor;
  return copy;
}

/** Adds the clauses' scores up by record. */
function sumClauses(source: Source, clauses: Clause[], parts: (Scored | undefined)[]): Scored {
  const present = [...parts.keys()].filter((c) => parts[c]);
  if (present.length === 1) {
    const { factor, rarity } = clauses[present[0]];
    return scaled(parts[present[0]]!, factor * rarity);
  }
  const { sums, best: seen, touched } = scratchFor(source);
  let count = 0;
  for (const c of present) {
    const { records, scores } = parts[c]!;
    const factor = clauses[c].factor * clauses[c].rarity;
    for (let i = 0; i < records.length; i++) {
      const record = (touched[count] = records[i]);
      count += 1 - seen[record];
      seen[record] = 1;
      sums[record] += scores[i] * factor;
    }
  }
  const { records, scores } = allocate(count);
  for (let i = 0; i < count; i++) {
    const record = (records[i] = touched[i]);
    scores[i] = sums[record];
    sums[record] = seen[record] = 0;
  }
  return { records, scores };
}

/** Keeps, in place, the visible records that have all that is required and nothing that is excluded. */
function keepQualified(
  source: Source,
  at: number,
  { required, excluded }: Plan,
  scored: Scored,
): Scored {
  const { hidden } = source;
  if (required.length + excluded.length + hidden.size === 0) return scored;
  const { best: marks } = scratchFor(source);
  advance(source, at, excluded, marks, 0, EXCLUDED);
  required.forEach((matches, met) => advance(source, at, matches, marks, met, met + 1));
  const { records, scores } = scored;
  let kept = 0;
  for (let i = 0; i < records.length; i++) {
    if (marks[records[i]] !== required.length || hidden.has(records[i])) continue;
    records[kept] = records[i];
    scores[kept++] = scores[i];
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
    const counted = clause.matches.filter(({ weight }) => weight >= clause.cutoff).length;
    let matching = 0;
    for (const [at, source] of sources.entries()) {
      const part = scoreClause(source, at, clause);
      parts[at].push(part);
      if (part) matching += countMatching(part, counted, source.hidden);
      if (part && pacer.due()) await pacer.rest();
    }
    clause.rarity = rarity(records, matching);
  }
  const scored: Scored[] = [];
  for (const [at, source] of sources.entries()) {
    scored.push(keepQualified(source, at, plan, sumClauses(source, plan.clauses, parts[at])));
    if (pacer.due()) await pacer.rest();
  }
  return scored;
}
