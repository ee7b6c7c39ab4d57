import sumBy from 'lodash/sumBy';
import type { Postings } from '../../index/components/terms/postings';
import type { Arena } from '../../index/encoding/arena';
import type { RecordSet } from '../../index/encoding/record-set';
import { PRICES } from '../budget/prices';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import { ceilingOf, idf, saturate } from '../ranking/bm25';
import { addRecords, type Alternative, type Clause } from './clause';
import { frequenciesOf } from './frequencies';
import { type Matches, NO_MATCHES } from './matches';
import type { Explanation, Finding, Query } from './query';

/** What a clause's matches are worth. */
export interface Scoring {
  /**
   * Multiplies the score. It is raised for a word that the phrase repeats, or that is found only in
   * lesser forms.
   */
  boost: number;
  /** Alternatives of at least this weight count towards the idf. */
  idfFrom: number;
  /** The share of its weight that a record earns by matching at all; see `saturate`. */
  floorOf(alternative: Alternative): number;
}

/** Where a clause occurs, in the fields that are searched. */
interface Census {
  segments: Set<SegmentContext>;
  /** The number of the best alternative that any record has. */
  best: number;
  /** How many records have one of the alternatives that count towards the idf. */
  matching: number;
}

async function censusOf(
  clause: Clause,
  idfFrom: number,
  segments: SegmentContext[],
): Promise<Census> {
  const census = { segments: new Set<SegmentContext>(), best: Infinity, matching: 0 };
  await clause.load(segments);
  for (const segment of segments) {
    await clause.withPostings(segment, segment.visible, async (lists, scratch) => {
      // Scoring is paid for now, so that optional parts get only what it leaves.
      segment.workspace.budget.spend(PRICES.score, sumBy(lists.flat(), 'length'));
      let seen: RecordSet | undefined;
      for (const [a, { weight }] of clause.alternatives.entries()) {
        if (weight < idfFrom && census.segments.has(segment)) return;
        if (lists[a].every(({ length }) => length === 0)) continue;
        seen ??= segment.newSet(scratch);
        const added = await addRecords(lists[a], segment, segment.visible, seen);
        if (added === 0) continue;
        census.segments.add(segment);
        census.best = Math.min(census.best, a);
        if (weight >= idfFrom) census.matching += added;
      }
    });
  }
  return census;
}

/** Scores a clause by BM25F. All its alternatives share one idf and one saturation. */
export class ClauseQuery implements Query {
  readonly clause: Clause;
  readonly idf: number;
  /** The best alternative that any record has. */
  readonly best: Alternative | undefined;
  private readonly scoring: Scoring;
  private readonly segments: Set<SegmentContext>;

  private constructor(clause: Clause, scoring: Scoring, census: Census, records: number) {
    this.clause = clause;
    this.scoring = scoring;
    this.segments = census.segments;
    this.best = clause.alternatives[census.best];
    this.idf = idf(records, census.matching);
  }

  /** The idf needs the number of matching records, so this goes through every segment. */
  static async create(
    clause: Clause,
    scoring: Scoring,
    { segments, statistics }: SearchContext,
  ): Promise<ClauseQuery> {
    const census = await censusOf(clause, scoring.idfFrom, segments);
    return new ClauseQuery(clause, scoring, census, statistics.records);
  }

  /** No record scores as much as this. */
  get ceiling(): number {
    return this.scoring.boost * this.idf * ceilingOf(this.best?.weight ?? 0);
  }

  async matches(segment: SegmentContext, into: Arena): Promise<Matches> {
    if (!this.segments.has(segment)) return NO_MATCHES;
    const { alternatives } = this.clause;
    const weights = alternatives.map(({ weight }) => weight);
    const { sums, ends } = await this.clause.withPostings(
      segment,
      segment.visible,
      (lists, scratch) => frequenciesOf(lists, weights, segment, into, scratch),
    );
    alternatives.forEach((best, a) => {
      const start = ends[a - 1] ?? 0;
      if (ends[a] > start) this.scoreAll(sums.scores, start, ends[a], best);
    });
    return sums;
  }

  async explain(segment: SegmentContext, records: RecordSet): Promise<Explanation[]> {
    if (!this.segments.has(segment)) return [];
    const byRecord = await this.findings(segment, records);
    return Array.from(byRecord, ([record, findings]) => {
      const best = findings[0].alternative;
      const tf = sumBy(findings, (finding) => finding.tf);
      const saturated = saturate(tf, best.weight, this.scoring.floorOf(best));
      const score = Math.fround(this.scoring.boost * this.idf * saturated);
      const reason = { query: this.clause.label, kind: best.kind, rarity: this.idf, score };
      return { record, reason, findings };
    });
  }

  /** Turns tfs into scores, in place. */
  private scoreAll(scores: Float64Array, from: number, to: number, best: Alternative): void {
    const scale = this.scoring.boost * this.idf;
    const floor = this.scoring.floorOf(best);
    const { weight } = best;
    for (let i = from; i < to; i++) scores[i] = scale * saturate(scores[i], weight, floor);
  }

  /** For each of the records, a finding for each alternative and document, the best first. */
  private async findings(
    segment: SegmentContext,
    records: RecordSet,
  ): Promise<Map<number, Finding[]>> {
    const { norms, columns, workspace } = segment;
    const byRecord = new Map<number, Finding[]>();
    const byDocument = new Map<number, Finding>();
    const add = (alternative: Alternative, list: Postings, posting: number): void => {
      const record = list.records[posting];
      const shape = list.shapes[posting];
      if (norms.of(shape) === 0) return;
      const document = columns.documentKey(record, shape);
      let finding = byDocument.get(document);
      if (finding?.alternative !== alternative) {
        workspace.budget.spend(PRICES.finding);
        const place = columns.shapes.places[shape];
        const importance = this.scoring.boost * this.idf * alternative.weight;
        finding = { place, alternative, isBest: !finding, tf: 0, importance, postings: [] };
        byDocument.set(document, finding);
        if (!byRecord.has(record)) byRecord.set(record, []);
        byRecord.get(record)!.push(finding);
      }
      finding.tf += alternative.weight * norms.ofRepeats(shape, list.frequencies[posting]);
      finding.postings.push([list, posting]);
    };
    for (const [a, lists] of (
      await this.clause.postings(segment, records, workspace.arena)
    ).entries()) {
      for (const list of lists) {
        for (const posting of segment.postingsIn(list, records)) {
          add(this.clause.alternatives[a], list, posting);
          if (workspace.pacer.dueAfter(1)) await workspace.pacer.rest();
        }
        if (workspace.pacer.dueAfter(list.length)) await workspace.pacer.rest();
      }
    }
    return byRecord;
  }
}
