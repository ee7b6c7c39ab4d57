import { unify } from '../../analysis/letters/unify';
import type { Word } from '../../analysis/word';
import { sideBySide } from '../../async/side-by-side';
import type { Postings } from '../../index/components/terms/postings';
import type { RecordSet } from '../../index/encoding/record-set';
import { findIndexer, type RegisteredIndexer } from '../../indexers/registry';
import { PRICES } from '../budget/prices';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import { type Alternative, Clause } from '../match/clause';
import { Conjunction } from '../match/conjunction';
import type { Find } from '../phrase/edges';
import { queryOf } from '../spans/probes';
import { type SpanQuery, TermSetQuery } from '../spans/span-query';
import { openUnion, unionPostings } from '../spans/union';

/** A term of one segment, and how many texts have it. */
export interface SupportedTerm {
  word: Word;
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
  readonly context: SearchContext;
  /** A record that none of these finds cannot change which records the search finds. */
  readonly queries = new Set<SpanQuery>();
  /** By token, for `{ found }` probes. */
  readonly wordClauses = new Map<string, Clause>();
  private readonly indexers: RegisteredIndexer[];
  private readonly made = new WeakMap<Find, SpanQuery>();

  constructor(context: SearchContext, indexers: RegisteredIndexer[]) {
    this.context = context;
    this.indexers = indexers;
  }

  query(find: Find): SpanQuery {
    const query = this.rankingQuery(find);
    this.queries.add(query);
    return query;
  }

  /** For a query that is asked only about records that others have found. */
  rankingQuery(find: Find): SpanQuery {
    const known = this.made.get(find);
    if (known) return known;
    const indexer = findIndexer(this.indexers, find.indexer)!;
    const clauseOf = ({ token }: { token: string }): Clause =>
      this.wordClauses.get(indexer.builtIn ? token : unify(token)) ?? NOT_YET_FOUND;
    const query = queryOf(find.probe, { indexer, clauseOf });
    this.made.set(find, query);
    return query;
  }

  clause<T extends Find>(
    label: string,
    finds: T[],
    weightOf: (find: T) => number = () => 1,
  ): Clause {
    const alternatives = finds.map((find): Alternative => {
      const { kind, probe } = find;
      const indexer = findIndexer(this.indexers, find.indexer)!;
      return { indexer, kind, probe, weight: weightOf(find), query: this.query(find) };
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

  async isPresent(clause: Clause): Promise<boolean> {
    return (await this.supports(clause, 1)).includes(1);
  }

  /** The support of a query whose postings are not kept. */
  async supportOf(query: SpanQuery, among: Conjunction): Promise<number> {
    let support = 0;
    for (const segment of await this.open(query, among)) {
      const within = await among.records(segment);
      await segment.workspace.withScratch(async (scratch) => {
        for (const list of await unionPostings([query], segment, within, scratch))
          support += count(list, [0, list.length], segment, within);
      });
    }
    return support;
  }

  /** Those of a query's terms that have support, and pass the test. A query that names no terms has none. */
  async termsOf(
    query: SpanQuery,
    among: Conjunction,
    test: (word: Word) => boolean,
  ): Promise<SupportedTerm[]> {
    if (!(query instanceof TermSetQuery)) return [];
    const found: SupportedTerm[] = [];
    for (const segment of await this.open(query, among)) {
      const { dictionary } = segment.terms;
      const within = await among.records(segment);
      const terms = await segment.withPages(() =>
        dictionary.filter(query.terms(segment), (term) => test(dictionary.word(term))),
      );
      if (terms.length === 0) continue;
      await segment.workspace.withScratch(async (scratch) => {
        const postings = await segment.postingsOf(terms, within, scratch);
        postings.forEachTerm((term, from, to) => {
          const support = count(postings, [from, to], segment, within);
          if (support > 0) found.push({ word: dictionary.word(term), support });
        });
      });
    }
    return found;
  }

  /** The segments in which the query may find one of the records. They are asked side by side, to share round trips. */
  private async open(query: SpanQuery, among: Conjunction): Promise<SegmentContext[]> {
    const having: SegmentContext[] = [];
    for (const segment of this.context.segments)
      if ((await among.records(segment)).size > 0) having.push(segment);
    const opened = await sideBySide(having, (segment) => openUnion([query], segment));
    return having.filter((_, s) => opened[s].flat().length > 0);
  }
}
