import sortBy from 'lodash/sortBy';
import uniq from 'lodash/uniq';
import type { Postings } from '../../index/components/terms/postings';
import type { RecordSet } from '../../index/encoding/record-set';
import { readEach } from '../../index/pages/missing-pages';
import { PRICES } from '../budget/prices';
import type { SearchContext } from '../context/search-context';
import type { SegmentContext } from '../context/segment-context';
import type { Clause } from '../match/clause';
import { Conjunction } from '../match/conjunction';
import type { TermSetQuery } from '../spans/span-query';
import { sampleOf } from '../match/sample';
import { commonestFirst, countTerms, isCounted, wholeFirst, type WordCount } from './word-counts';

/** A sample of this size tells which words are common. Reading positions in more would take long. */
const MOST_RECORDS = 2000;
const POSITIONS_PER_POSTING = 100;
const POSTINGS_AT_ONCE = 1000;

/** Visits the postings' first occurrences, at least once each. Positions count through the segment. */
async function visitPositions(
  segment: SegmentContext,
  list: Postings,
  within: RecordSet,
  visit: (posting: number, document: number, first: number, end: number) => void,
): Promise<void> {
  const { records, shapes } = list;
  const inside = segment.postingsIn(list, within);
  const passes = await segment.filter?.(Int32Array.from(inside, (i) => records[i]));
  const wanted: number[] = [];
  await segment.workspace.inSteps(inside.length, PRICES.positions, (from, to) => {
    for (const i of inside.slice(from, to))
      if (segment.isUsable(records[i], shapes[i], passes)) wanted.push(i);
  });
  const positions = await segment.positionsOf([list], [wanted]);
  const visitOne = (posting: number): void => {
    const document = segment.columns.documentKey(records[posting], shapes[posting]);
    const offset = positions.startOf(records[posting], shapes[posting]);
    list.visitSpans!(posting, POSITIONS_PER_POSTING, (first, _, end) =>
      visit(posting, document, offset + first, offset + end),
    );
  };
  for (let from = 0; from < wanted.length; from += POSTINGS_AT_ONCE) {
    await segment.withPages(() => readEach(wanted.slice(from, from + POSTINGS_AT_ONCE), visitOne));
  }
}

/** For each token of the terms, the documents in which it stands right after `previous`. */
async function followersOf(
  previous: Clause,
  terms: number[],
  segment: SegmentContext,
  within: RecordSet,
): Promise<Map<string, Set<number>>> {
  const documentsByEnd = new Map<number, number>();
  for (const list of (await previous.postings(segment, within, segment.workspace.arena)).flat()) {
    await visitPositions(segment, list, within, (_, document, _first, end) =>
      documentsByEnd.set(end, document),
    );
  }
  const followers = new Map<string, Set<number>>();
  const postings = await segment.postingsOf(terms, within, segment.workspace.arena);
  await visitPositions(segment, postings, within, (posting, document, first) => {
    if (documentsByEnd.get(first) !== document) return;
    const token = segment.terms.dictionary.token(postings.termOf(posting));
    followers.set(token, (followers.get(token) ?? new Set<number>()).add(document));
  });
  return followers;
}

/**
 * The words that `next` finds in the records that have all the earlier clauses. First come those
 * that most often stand right after the last earlier word. Each query of `next` must be a
 * `TermSetQuery`.
 */
export async function nextWords(
  earlier: Clause[],
  next: Clause,
  context: SearchContext,
): Promise<WordCount[]> {
  const queries = next.queries as TermSetQuery[];
  const sample = await sampleOf(new Conjunction([...earlier, next]), MOST_RECORDS, context);
  const counts = new Map<string, WordCount>();
  const adjacent = new Map<string, number>();
  for (const [segment, records] of sample) {
    const { dictionary, postings } = segment.terms;
    const terms = await segment.withPages(() => {
      const all = sortBy(uniq(queries.flatMap((query) => query.terms(segment))));
      return dictionary.filter(all, (term) => isCounted(dictionary.flags(term), true));
    });
    await countTerms(segment, await segment.withPages(() => postings.open(terms)), counts, records);
    if (earlier.length === 0) continue;
    for (const [token, { size }] of await followersOf(earlier.at(-1)!, terms, segment, records)) {
      adjacent.set(token, (adjacent.get(token) ?? 0) + size);
    }
  }
  const adjacency = ({ token }: WordCount): number => adjacent.get(token) ?? 0;
  // Every record has the earlier words, so one of them is offered only where it does follow.
  const isNew = ({ token }: WordCount): boolean => earlier.every(({ label }) => label !== token);
  return [...counts.values()]
    .filter((word) => isNew(word) || adjacency(word) > 0)
    .sort((a, b) => wholeFirst(a, b) || adjacency(b) - adjacency(a) || commonestFirst(a, b));
}
