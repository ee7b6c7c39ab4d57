import sumBy from 'lodash/sumBy';
import { type Postings, postingsIn } from '../../index/components/terms/postings';
import type { RecordSet } from '../../index/encoding/record-set';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import { ceilingOf, idf, saturate } from '../score/bm25';
import type { Alternative, Clause } from './clause';
import type { Frequencies } from './frequencies';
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

/** Scores a clause by BM25F. All its alternatives share one idf and one saturation. */
export class ClauseQuery implements Query {
  readonly clause: Clause;
  readonly idf: number;
  private readonly scoring: Scoring;
  private readonly frequencies: Map<SegmentContext, Frequencies>;

  private constructor(
    clause: Clause,
    scoring: Scoring,
    frequencies: Map<SegmentContext, Frequencies>,
    records: number,
  ) {
    const last = clause.alternatives.findLastIndex(({ weight }) => weight >= scoring.idfFrom);
    this.clause = clause;
    this.scoring = scoring;
    this.frequencies = frequencies;
    const matching = sumBy([...frequencies.values()], ({ ends }) => ends[last] ?? 0);
    this.idf = idf(records, matching);
  }

  /** The idf needs the number of matching records, so this goes through every segment. */
  static async create(
    clause: Clause,
    scoring: Scoring,
    context: SearchContext,
  ): Promise<ClauseQuery> {
    const { segments, statistics } = context;
    await clause.postingsInAll(segments);
    const frequencies = new Map<SegmentContext, Frequencies>();
    for (const segment of segments) {
      const own = await clause.frequencies(segment);
      if (own) frequencies.set(segment, own);
    }
    return new ClauseQuery(clause, scoring, frequencies, statistics.records);
  }

  /** The best alternative that any record has. */
  get best(): Alternative | undefined {
    const all = [...this.frequencies.values()];
    return this.clause.alternatives.find((_, a) => all.some(({ ends }) => ends[a] > 0));
  }

  /** No record scores as much as this. */
  get ceiling(): number {
    return this.scoring.boost * this.idf * ceilingOf(this.best?.weight ?? 0);
  }

  async matches(segment: SegmentContext): Promise<Matches> {
    const frequencies = this.frequencies.get(segment);
    if (!frequencies) return NO_MATCHES;
    const { sums, ends } = frequencies;
    this.clause.alternatives.forEach((best, a) => {
      const start = ends[a - 1] ?? 0;
      if (ends[a] > start) this.scoreAll(sums.scores, start, ends[a], best);
    });
    return sums;
  }

  async explain(segment: SegmentContext, records: RecordSet): Promise<Explanation[]> {
    if (!this.frequencies.has(segment)) return [];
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
      const document = columns.documentOf(record, shape);
      let finding = byDocument.get(document);
      if (finding?.alternative !== alternative) {
        const place = columns.shapes.places[shape];
        const importance = this.scoring.boost * this.idf * alternative.weight;
        finding = { place, alternative, isBest: !finding, tf: 0, importance, postings: [] };
        byDocument.set(document, finding);
        if (!byRecord.has(record)) byRecord.set(record, []);
        byRecord.get(record)!.push(finding);
      }
      finding.tf += alternative.weight * norms.of(shape) * list.frequencies[posting];
      finding.postings.push([list, posting]);
    };
    for (const [a, lists] of (await this.clause.postings(segment)).entries()) {
      for (const list of lists) {
        for (const posting of postingsIn(list, records)) {
          add(this.clause.alternatives[a], list, posting);
          if (workspace.pacer.dueAfter(1)) await workspace.pacer.rest();
        }
        if (workspace.pacer.dueAfter(list.length)) await workspace.pacer.rest();
      }
    }
    return byRecord;
  }
}
