import sumBy from 'lodash/sumBy';
import { spell, withoutAccents } from '../../analysis/letters/fold';
import { readLines } from '../../index/segment/stored-records';
import { decodeRecord } from '../../model/record';
import { PRICES } from '../budget/prices';
import type { SpanQuery } from '../spans/span-query';
import { unionPostings } from '../spans/union';
import { type Clause, recordsWithAny } from './clause';
import type { Condition } from './narrowed-query';
import { listed, recordsOf } from './matches';

/** The request's `filter` and `excludes`. */
export const passesFilter: Condition = async ({ filter }, matches) => filter?.(listed(matches));

/**
 * The record has one of these types. Only browsing needs this, since a query that reads postings
 * gives the fields of other types no weight.
 */
export function isOfTypes(types: string[]): Condition {
  const wanted = new Set(types);
  return async (segment, matches) => {
    const { types, arrays } = segment.columns;
    const isWanted = types.map((type) => wanted.has(type));
    const numbers = await segment.withPages(() => arrays.types.load(listed(matches)));
    return (record) => isWanted[numbers.at(record)];
  };
}

/** The record has one of these clauses, in a field that is searched. */
export function hasOneOf(clauses: Clause[]): Condition {
  return async (segment, _, scratch) => {
    const having = await recordsWithAny(clauses, segment, segment.visible, scratch);
    return (record) => having.has(record);
  };
}

/** The record has none of these, in any field. */
export function hasNoneOf(queries: SpanQuery[]): Condition {
  return async (segment, matches, scratch) => {
    const matched = recordsOf(matches, segment, scratch);
    const having = segment.newSet(scratch);
    const { workspace } = segment;
    const add = (query: SpanQuery): Promise<void> =>
      workspace.withScratch(async (own) => {
        const lists = await unionPostings([query], segment, matched, own);
        for (const { length, records } of lists) having.addEach(records, length);
      });
    await workspace.budget.sparingly(async () => {
      for (const query of queries) await add(query);
    });
    return (record) => !having.has(record);
  };
}

/** For `exact`: pieces of text of which a result has one, or none. */
export interface Literal {
  texts: string[];
  negated: boolean;
}

const folded = (text: string): string => withoutAccents(spell(text, 'none'));

/** A literal may start and end inside words, so only the stored texts can tell who has it. */
export function hasLiterals(literals: Literal[]): Condition {
  const wanted = literals.map(({ texts, negated }) => ({ pieces: texts.map(folded), negated }));
  return async (segment, matches, scratch) => {
    const { reader } = segment;
    const isSearched = await segment.searchedIn(listed(matches));
    const { budget, pacer } = segment.workspace;
    const holds = async (record: number, line: string): Promise<boolean> => {
      const texts = decodeRecord(line).documents.map(({ text }) => folded(text));
      const searched = texts.filter((_, place) => isSearched(record, place));
      for (const { pieces, negated } of wanted) {
        if (pacer.due()) await pacer.rest();
        // A negation applies to every text, and a quotation only to those that are searched.
        const where = negated ? texts : searched;
        budget.spend(PRICES.character, sumBy(where, 'length') * pieces.length);
        const has = (text: string): boolean => pieces.some((piece) => text.includes(piece));
        if (where.some(has) === negated) return false;
      }
      return true;
    };
    const candidates = matches.records.slice(0, matches.length).sort();
    const passing = segment.newSet(scratch);
    for await (const batch of readLines(Array.from(candidates, (record) => ({ reader, record })))) {
      for (const [{ record }, line] of batch) if (await holds(record, line)) passing.add(record);
    }
    return (record) => passing.has(record);
  };
}
