import { unify } from '../../analysis/letters/unify';
import type { Word } from '../../analysis/word';
import type { Postings } from '../../index/components/terms/postings';
import type { RecordSet } from '../../index/encoding/record-set';
import type { RegisteredIndexer } from '../../indexers/registry';
import type { Expansion, Probe, QueryWord } from '../../types/indexer';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import { type Alternative, Clause } from '../match/clause';
import type { Conjunction } from '../match/conjunction';
import { AT_ONCE } from '../match/matches';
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

interface TermConditions {
  spelling?: (spelling: string) => boolean;
  /** Only these records count. */
  among?: Conjunction;
}

/** A record other than `besides` in which the search may use one of the postings. */
async function findUsable(
  segment: SegmentContext,
  lists: Postings[],
  besides?: number,
): Promise<number | undefined> {
  const { pacer } = segment.workspace;
  for (const { length, records, shapes } of lists) {
    for (let i = 0; i < length; i++) {
      if (records[i] !== besides && segment.isUsable(records[i], shapes[i])) return records[i];
      if (i % AT_ONCE === 0 && pacer.due()) await pacer.rest();
    }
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
    const postings = await clause.postingsInAll(segments);
    for (const [a, alternative] of clause.alternatives.entries()) {
      for (const [s, segment] of segments.entries()) {
        if ((await findUsable(segment, postings[s][a])) !== undefined) return alternative;
      }
    }
    return undefined;
  }

  /** Whether more than one record has the clause. */
  async isInSeveral(clause: Clause): Promise<boolean> {
    let isInOne = false;
    for (const segment of this.context.segments) {
      const lists = (await clause.postings(segment)).flat();
      const first = await findUsable(segment, lists);
      if (first === undefined) continue;
      if (isInOne || (await findUsable(segment, lists, first)) !== undefined) return true;
      isInOne = true;
    }
    return false;
  }

  /** Whether a record that passes the filter has all the clauses. */
  async anyRecordHas(conjunction: Conjunction): Promise<boolean> {
    for (const segment of this.context.segments) {
      const records = await conjunction.records(segment);
      if (segment.passes ? records.toArray().some(segment.passes) : records.size > 0) return true;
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
    const found = segments.map(async (segment, s) => {
      const within = sets[s];
      if (within.size === 0) return [];
      return segment.withPages(() => {
        const { dictionary } = segment.terms;
        const terms = dictionary.filter(
          query.terms(segment),
          (term) => !spelling || spelling(dictionary.spelling(term) ?? dictionary.token(term)),
        );
        return terms.length > 0 ? countUsable(segment, terms, within) : [];
      });
    });
    return (await Promise.all(found)).flat();
  }
}

function countUsable(segment: SegmentContext, wanted: number[], within: RecordSet): UsableTerm[] {
  const postings = segment.postingsOf(wanted, within);
  const { length, records, shapes } = postings;
  segment.workspace.countPostings(length);
  const usable: UsableTerm[] = [];
  postings.forEachTerm((term, from, to) => {
    let documents = 0;
    for (let i = from; i < to; i++) {
      if (segment.isUsable(records[i], shapes[i])) documents++;
    }
    if (documents > 0) usable.push({ word: segment.terms.dictionary.word(term), documents });
  });
  return usable;
}
