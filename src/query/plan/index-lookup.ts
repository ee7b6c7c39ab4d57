import { unify } from '../../analysis/letters/unify';
import type { Word } from '../../analysis/word';
import { sideBySide } from '../../async/side-by-side';
import type { Postings, TermList } from '../../index/components/terms/postings';
import type { RecordSet } from '../../index/encoding/record-set';
import type { RegisteredIndexer } from '../../indexers/registry';
import type { Expansion, Probe, QueryWord } from '../../types/indexer';
import { PRICES } from '../budget/prices';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import type { Predicate } from '../filter/predicate';
import { type Alternative, Clause } from '../match/clause';
import type { Conjunction } from '../match/conjunction';
import { listed } from '../match/matches';
import { queryOf } from '../spans/probes';
import { type SpanQuery, TermSetQuery } from '../spans/span-query';

/** A probe that an indexer has proposed. Its weight is before the indexer's boost. */
export interface Proposal extends Omit<Expansion, 'withNext'> {
  indexer: RegisteredIndexer;
  /** What to report as meant, if this is the best that is found for a word. */
  correction?: string;
}

/** A term of one segment, and in how many documents the search may use it. */
export interface UsableTerm {
  word: Word;
  documents: number;
}

/** What a `{ found }` probe gets for a word whose clause has not been made. It finds nothing. */
const NOT_YET_FOUND = new Clause('', []);

const TRIED_AT_ONCE = 64;

interface TermConditions {
  spelling?: (spelling: string) => boolean;
  /** Only these records count. */
  among?: Conjunction;
}

/**
 * The first place in a list of records that passes a test, which most often is one of the very first. So
 * the filter is loaded for those alone, before it is for the rest.
 */
async function firstPassing(
  records: Int32Array,
  { filter, workspace: { budget, pacer } }: SegmentContext,
  test: (i: number, passes: Predicate | undefined) => boolean,
): Promise<number | undefined> {
  let passes: Predicate | undefined;
  for (let from = 0; from < records.length; from += TRIED_AT_ONCE) {
    if (filter && from <= TRIED_AT_ONCE)
      passes = await filter(records.subarray(from, from === 0 ? TRIED_AT_ONCE : undefined));
    const before = budget.used('searchWork');
    for (let i = from; i < Math.min(records.length, from + TRIED_AT_ONCE); i++) {
      budget.spend(PRICES.look);
      if (test(i, passes)) return i;
    }
    budget.checkPace(budget.used('searchWork') - before, TRIED_AT_ONCE);
    if (pacer.due()) await pacer.rest();
  }
  return undefined;
}

/** A record other than `besides` in which the search may use one of the postings. */
async function findUsable(
  segment: SegmentContext,
  lists: Postings[],
  besides?: number,
): Promise<number | undefined> {
  for (const list of lists) {
    const { records, shapes } = list;
    const first = await firstPassing(
      listed(list),
      segment,
      (i, passes) => records[i] !== besides && segment.isUsable(records[i], shapes[i], passes),
    );
    if (first !== undefined) return records[first];
  }
  return undefined;
}

/** How the planner asks the index. It sees only the texts that the search may use. */
export class IndexLookup {
  readonly context: SearchContext;
  /** Every query that was made. A record that none of them finds cannot change the plan. */
  readonly queries: SpanQuery[] = [];
  /** By token, for `{ found }` probes. */
  readonly wordClauses = new Map<string, Clause>();

  constructor(context: SearchContext) {
    this.context = context;
  }

  /** Makes a probe's query, and notes it in the search's footprint. */
  query(probe: Probe, indexer: RegisteredIndexer): SpanQuery {
    const query = this.rankingQuery(probe, indexer);
    this.queries.push(query);
    return query;
  }

  /**
   * Makes a query that is asked only about records that others have found, so the footprint can omit
   * it.
   */
  rankingQuery(probe: Probe, indexer: RegisteredIndexer): SpanQuery {
    const clauseOf = ({ token }: QueryWord): Clause =>
      this.wordClauses.get(indexer.builtIn ? token : unify(token)) ?? NOT_YET_FOUND;
    return queryOf(probe, { indexer, clauseOf });
  }

  alternative({ indexer, kind, probe, correction, weight = 1 }: Proposal): Alternative {
    const query = this.query(probe, indexer);
    return { indexer, kind, weight: weight * indexer.boost, probe, query, correction };
  }

  clause(label: string, proposals: Proposal[]): Clause {
    return new Clause(
      label,
      proposals.map((proposal) => this.alternative(proposal)),
    );
  }

  /** A clause with more alternatives. The queries of the old ones keep what they have looked up. */
  widened({ label, alternatives }: Clause, more: Proposal[]): Clause {
    return new Clause(label, [...alternatives, ...more.map((each) => this.alternative(each))]);
  }

  /** The best of the clause's alternatives that occurs at all. */
  async bestPresent(clause: Clause): Promise<Alternative | undefined> {
    const { segments } = this.context;
    const { alternatives } = clause;
    await clause.load(segments);
    let best = alternatives.length;
    for (const segment of segments) {
      if (best === 0) break;
      await clause.withPostings(segment, segment.visible, async (lists) => {
        for (let a = 0; a < best; a++) {
          if ((await findUsable(segment, lists[a])) !== undefined) best = a;
        }
      });
    }
    return alternatives[best];
  }

  /** Whether more than one record has the clause. */
  async isInSeveral(clause: Clause): Promise<boolean> {
    let found = 0;
    for (const segment of this.context.segments) {
      found += await clause.withPostings(segment, segment.visible, async (lists) => {
        const first = await findUsable(segment, lists.flat());
        if (first === undefined) return 0;
        return (await findUsable(segment, lists.flat(), first)) === undefined ? 1 : 2;
      });
      if (found > 1) return true;
    }
    return false;
  }

  /** Whether a record that passes the filter has all the clauses. */
  async anyRecordHas(conjunction: Conjunction): Promise<boolean> {
    for (const segment of this.context.segments) {
      const set = await conjunction.records(segment);
      if (set.size === 0) continue;
      if (!segment.filter) return true;
      const records = set.toArray();
      if ((await firstPassing(records, segment, (i, passes) => passes!(records[i]))) !== undefined)
        return true;
    }
    return false;
  }

  /** Those of a probe's terms that occur. A probe that names no terms has none. */
  async usableTerms(
    probe: Probe,
    indexer: RegisteredIndexer,
    { spelling, among }: TermConditions = {},
  ): Promise<UsableTerm[]> {
    const query = this.query(probe, indexer);
    if (!(query instanceof TermSetQuery)) return [];
    const { segments } = this.context;
    const sets: RecordSet[] = [];
    for (const segment of segments)
      sets.push(among ? await among.records(segment) : segment.visible);
    const opened = await sideBySide(segments, async (segment, s) => {
      if (sets[s].size === 0) return [];
      const { dictionary, postings } = segment.terms;
      const fits = (term: number): boolean =>
        !spelling || spelling(dictionary.spelling(term) ?? dictionary.token(term));
      return segment.withPages(() => postings.open(dictionary.filter(query.terms(segment), fits)));
    });
    const usable: UsableTerm[][] = [];
    for (const [s, segment] of segments.entries()) {
      if (opened[s].length > 0) usable.push(await countUsable(segment, opened[s], sets[s]));
    }
    return usable.flat();
  }
}

function countUsable(
  segment: SegmentContext,
  lists: TermList[],
  within: RecordSet,
): Promise<UsableTerm[]> {
  return segment.workspace.withScratch(async (scratch) => {
    const postings = segment.decode(lists, within, scratch);
    const isUsable = await segment.usableAmong(postings, scratch);
    const usable: UsableTerm[] = [];
    postings.forEachTerm((term, from, to) => {
      let documents = 0;
      for (let i = from; i < to; i++) documents += isUsable[i];
      if (documents > 0) usable.push({ word: segment.terms.dictionary.word(term), documents });
    });
    return usable;
  });
}
