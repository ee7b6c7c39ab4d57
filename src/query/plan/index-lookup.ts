import type { Word } from '../../analysis/word';
import type { Postings } from '../../index/components/postings';
import type { Probe, QueryWord } from '../../indexers/indexer';
import type { Registered } from '../../indexers/registry';
import type { MatchKind } from '../../model/types';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import { type Alternative, Clause } from '../match/clause';
import { AT_ONCE } from '../match/query';
import { queryOf } from '../spans/probes';
import { type SpanQuery, TermSetQuery } from '../spans/span-query';

/** A probe that an indexer has proposed. Its weight is before the indexer's boost. */
export interface Proposal {
  indexer: Registered;
  kind: MatchKind;
  probe: Probe;
  weight?: number;
}

/** A term of one segment, and in how many documents the search may use it. */
export interface UsableTerm {
  word: Word;
  documents: number;
}

const NOT_YET_FOUND = new Clause('', []);

async function hasUsable(segment: SegmentContext, list: Postings): Promise<boolean> {
  const { pacer } = segment.workspace;
  for (let i = 0; i < list.length; i++) {
    if (segment.isUsable(list.records[i], list.shapes[i])) return true;
    if (i % AT_ONCE === 0 && pacer.due()) await pacer.rest();
  }
  return false;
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

  query(probe: Probe, indexer: Registered): SpanQuery {
    const query = this.rankingQuery(probe, indexer);
    this.queries.push(query);
    return query;
  }

  /** A query that is asked only about records that others have found. */
  rankingQuery(probe: Probe, indexer: Registered): SpanQuery {
    const clauseOf = ({ token }: QueryWord): Clause => this.wordClauses.get(token) ?? NOT_YET_FOUND;
    return queryOf(probe, { indexer, clauseOf });
  }

  alternative({ indexer, kind, probe, weight = 1 }: Proposal): Alternative {
    const query = this.query(probe, indexer);
    return { indexer, kind, weight: weight * indexer.boost, probe, query };
  }

  clause(label: string, proposals: Proposal[]): Clause {
    return new Clause(
      label,
      proposals.map((proposal) => this.alternative(proposal)),
    );
  }

  /** The best of the clause's alternatives that occurs at all. */
  async bestPresent(clause: Clause): Promise<Alternative | undefined> {
    const { segments } = this.context;
    const postings = await clause.postingsInAll(segments);
    for (const [a, alternative] of clause.alternatives.entries()) {
      for (const [s, segment] of segments.entries()) {
        for (const list of postings[s][a]) if (await hasUsable(segment, list)) return alternative;
      }
    }
    return undefined;
  }

  /** Those of a probe's terms that occur, and pass `wanted`. A probe that names no terms has none. */
  async usableTerms(
    probe: Probe,
    indexer: Registered,
    wanted: (spelling: string) => boolean = () => true,
  ): Promise<UsableTerm[]> {
    const query = this.query(probe, indexer);
    if (!(query instanceof TermSetQuery)) return [];
    const found = this.context.segments.map((segment) =>
      segment.withPages(() => {
        const { dictionary } = segment.terms;
        const terms = dictionary.filter(query.terms(segment), (term) =>
          wanted(dictionary.spelling(term) ?? dictionary.token(term)),
        );
        return terms.length > 0 ? countUsable(segment, terms) : [];
      }),
    );
    return (await Promise.all(found)).flat();
  }
}

function countUsable(segment: SegmentContext, wanted: number[]): UsableTerm[] {
  const { length, records, shapes, terms } = segment.postingsOf(wanted);
  segment.workspace.countPostings(length);
  const usable: UsableTerm[] = [];
  for (let i = 0; i < length;) {
    const term = terms[i];
    let documents = 0;
    for (; i < length && terms[i] === term; i++) {
      if (segment.isUsable(records[i], shapes[i])) documents++;
    }
    if (documents > 0) usable.push({ word: segment.terms.dictionary.word(term), documents });
  }
  return usable;
}
