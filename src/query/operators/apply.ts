// Turns a phrase's operators into what they ask of a record. It comes before a search takes its turn, since
// the app's `resolve` may wait for a database.

import groupBy from 'lodash/groupBy';
import partition from 'lodash/partition';
import { assertLimit } from '../../model/limits';
import { allOf, anyOf, noneOf, NOTHING } from '../filter/joins';
import type { Filter } from '../filter/selector';
import type { Request, SuggestRequest } from '../request/request';
import type { Circumstances, Demand, Operators } from './operator';
import { operatorsIn, type TypedOperator, wordsOf } from './parse';

export interface ReadOperator extends Pick<TypedOperator, 'value' | 'quoted' | 'negated'> {
  name: string;
  demand: Demand;
}

/** A record must meet one of each list in `wanted`, and none of `unwanted`. */
export function byName(read: ReadOperator[]): {
  wanted: ReadOperator[][];
  unwanted: ReadOperator[];
} {
  const [unwanted, others] = partition(read, 'negated');
  return { wanted: Object.values(groupBy(others, 'name')), unwanted };
}

const filtersOf = (read: ReadOperator[]): Filter[] =>
  read.flatMap(({ demand }) => (demand.kind === 'filter' ? demand.filter : []));

function narrowed(filter: Filter | undefined, read: ReadOperator[]): Filter | undefined {
  if (read.some(({ demand }) => demand.kind === 'problem')) return NOTHING;
  const { wanted, unwanted } = byName(read.filter(({ demand }) => demand.kind === 'filter'));
  const parts = [
    ...(filter ? [filter] : []),
    ...wanted.map((either) => anyOf(filtersOf(either))),
    ...(unwanted.length > 0 ? [noneOf(filtersOf(unwanted))] : []),
  ];
  return parts.length > 0 ? allOf(parts) : undefined;
}

/** The request with only its words as its phrase, and the operators' filters in its own. */
export async function narrowedBy<Asked extends SuggestRequest>(
  typed: TypedOperator[],
  request: Asked,
  circumstances: Circumstances,
): Promise<Asked> {
  if (typed.length === 0) return request;
  assertLimit(circumstances.limits, 'phraseOperators', 'The number of operators', typed.length);
  // One without a value is still being typed, and asks for nothing yet.
  const operators = await Promise.all(
    typed
      .filter(({ value }) => value.trim() !== '')
      .map(async ({ operator, value, quoted, negated }): Promise<ReadOperator> => {
        const demand = await operator.read(value.trim(), circumstances);
        return { name: operator.name, value, quoted, negated, demand };
      }),
  );
  const { phrase, filter } = request;
  return {
    ...request,
    phrase: wordsOf(phrase, typed),
    typed: phrase,
    filter: narrowed(filter, operators),
    operators,
  };
}

export async function withOperators(
  request: Request,
  operators: Operators,
  circumstances: Circumstances,
): Promise<Request> {
  const typed = operatorsIn(request.phrase, operators, request.syntax);
  if (typed.length === 0) return request;
  const own = await narrowedBy(typed, request, circumstances);
  // A space that the user has typed after the last word says that it is finished. One before an operator does not.
  const endsInWord = own.phrase.trimEnd().length > typed.at(-1)!.end;
  return { ...own, browse: true, phrase: endsInWord ? own.phrase.trimStart() : own.phrase.trim() };
}
