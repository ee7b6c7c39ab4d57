import { unify } from '../../analysis/letters/unify';
import type { Word } from '../../analysis/word';
import { sideBySide } from '../../async/side-by-side';
import { type Postings, TermPostings } from '../../index/components/terms/postings';
import type { RecordSet } from '../../index/encoding/record-set';
import { findIndexer, type RegisteredIndexer } from '../../indexers/registry';
import { PRICES } from '../budget/prices';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import { type Alternative, Clause } from '../match/clause';
import { Conjunction } from '../match/conjunction';
import type { Edge } from '../phrase/edges';
import { weightFor } from '../ranking/tuning';
import { queryOf } from '../spans/probes';
import type { SpanQuery } from '../spans/span-query';
import { openUnion, readUnion } from '../spans/union';

/** How many texts of one segment have an edge: for each of its terms, if it names some. */
export interface Support {
  word?: Word;
  support: number;
}

/** What a `{ found }` probe gets for a word whose clause has not been made. It finds nothing. */
const NOT_YET_FOUND = new Clause('', []);

/** Every visible record. */
export const ANYWHERE = new Conjunction([]);

/** How many of the postings `[from, to)` are `within` and in a field that is searched, up to `enough`. */
function count(
  { records, shapes }: Postings,
  [from, to]: [number, number],
  { norms, workspace }: SegmentContext,
  within: RecordSet,
  enough = Infinity,
): number {
  let [at, found] = [from, 0];
  for (; at < to && found < enough; at++)
    if (within.has(records[at]) && norms.of(shapes[at]) > 0) found++;
  workspace.budget.spend(PRICES.look, at - from);
  return found;
}

/**
 * The words that the user may see. A reading's support is the number of texts that have it. A restriction and the
 * searched fields bear on that, but a filter does not, so what a word means is the same under every filter.
 */
export class Lexicon {
  /** A record that none of these finds cannot change which records the search finds. */
  readonly queries = new Set<SpanQuery>();
  /** By token, for `{ found }` probes. */
  readonly wordClauses = new Map<string, Clause>();
  private readonly made = new WeakMap<Edge, SpanQuery>();

  constructor(
    readonly context: SearchContext,
    private readonly indexers: RegisteredIndexer[],
  ) {}

  query(edge: Edge): SpanQuery {
    this.queries.add(this.rankingQuery(edge));
    return this.rankingQuery(edge);
  }

  /** For a query that is asked only about records that others have found. */
  rankingQuery(edge: Edge): SpanQuery {
    if (!this.made.has(edge)) {
      const indexer = findIndexer(this.indexers, edge.indexer)!;
      const clauseOf = ({ token }: { token: string }): Clause =>
        this.wordClauses.get(indexer.builtIn ? token : unify(token)) ?? NOT_YET_FOUND;
      this.made.set(edge, queryOf(edge.probe, { indexer, clauseOf }));
    }
    return this.made.get(edge)!;
  }

  clause(label: string, edges: Edge[]): Clause {
    const alternatives = edges.map((edge): Alternative => {
      const { kind, probe, cost } = edge;
      const indexer = findIndexer(this.indexers, edge.indexer)!;
      return { indexer, kind, probe, weight: weightFor(cost), query: this.query(edge) };
    });
    return new Clause(label, alternatives);
  }

  /** The support of each of a clause's alternatives, counted up to `enough`. */
  async supports(clause: Clause, enough: number, among = ANYWHERE): Promise<number[]> {
    const { segments } = this.context;
    const supports = clause.alternatives.map(() => 0);
    await clause.load(segments);
    for (const segment of segments) {
      const within = await among.records(segment);
      if (within.size === 0) continue;
      await clause.withPostings(segment, within, async (lists) => {
        for (const [a, own] of lists.entries()) {
          for (const list of own)
            supports[a] += count(list, [0, list.length], segment, within, enough - supports[a]);
        }
      });
    }
    return supports;
  }

  async isPresent(edges: Edge[]): Promise<boolean> {
    return (await this.supports(this.clause('', edges), 1)).includes(1);
  }

  /** The whole support of an edge, whose postings are not kept. */
  async supportOf(edge: Edge, among = ANYWHERE): Promise<Support[]> {
    const query = among === ANYWHERE ? this.query(edge) : this.rankingQuery(edge);
    const having: SegmentContext[] = [];
    for (const segment of this.context.segments)
      if ((await among.records(segment)).size > 0) having.push(segment);
    // Segments are opened side by side, so that they share round trips.
    const opened = await sideBySide(having, (segment) => openUnion([query], segment));
    const found: Support[] = [];
    for (const [s, segment] of having.entries()) {
      const within = await among.records(segment);
      await segment.workspace.withScratch(async (scratch) => {
        for (const list of (await readUnion(opened[s], segment, within, scratch)).flat()) {
          const add = (from: number, to: number, word?: Word): number =>
            found.push({ word, support: count(list, [from, to], segment, within) });
          if (!(list instanceof TermPostings)) add(0, list.length);
          else
            list.forEachTerm((term, from, to) =>
              add(from, to, segment.terms.dictionary.word(term)),
            );
        }
      });
    }
    return found.filter(({ support }) => support > 0);
  }
}
