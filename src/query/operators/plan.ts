// The part of the operators that needs the index: whether a value is known, and words in one path.

import type { UsedOperator } from '../../types';
import type { SearchContext } from '../context/search-context';
import { FilterBinder } from '../filter/predicate';
import type { Filter } from '../filter/selector';
import { PRICES } from '../budget/prices';
import { InContextQuery } from '../match/in-context-query';
import { RequiringQuery } from '../match/requiring-query';
import { SumQuery } from '../match/sum-query';
import type { Request } from '../request/request';
import { type Plan, planSearch, type PlanSettings } from '../search';
import { byName, type ReadOperator } from './apply';

async function anyPasses(filter: Filter, { segments, workspace }: SearchContext): Promise<boolean> {
  const binder = new FilterBinder(filter, workspace);
  let isFound = false;
  for (const { reader, visible } of segments) {
    const records = visible.toArray();
    const passes = await (await binder.bind(reader, visible))(records);
    await workspace.inSteps(records.length, PRICES.look, (from, to) => {
      isFound ||= records.subarray(from, to).some(passes);
    });
    if (isFound) return true;
  }
  return false;
}

async function problemOf(
  { demand }: ReadOperator,
  context: SearchContext,
): Promise<UsedOperator['problem']> {
  if (demand.kind === 'problem') return demand.problem;
  const isUnknown =
    demand.kind === 'filter' && demand.mustExist && !(await anyPasses(demand.filter, context));
  return isUnknown ? 'unknown-value' : null;
}

/** A search of its own for an operator's value. Like any negation, a negated one takes no loose reading. */
async function planInPath(
  { value, quoted, negated }: ReadOperator,
  path: string,
  request: Request,
  settings: PlanSettings,
  context: SearchContext,
): Promise<Plan> {
  const inPath = context.inPath(path);
  const phrase = quoted ? `"${value}"` : value;
  const indexers = negated ? [settings.fullword] : settings.indexers;
  const plan = await planSearch(
    { ...request, phrase, match: 'all', browse: false, syntax: { negation: false } },
    { ...settings, indexers, target: undefined },
    inPath,
  );
  return { ...plan, query: new InContextQuery(plan.query, context, inPath) };
}

/** Like `planSearch`, for a request that may have operators. */
export async function planWithOperators(
  request: Request,
  settings: PlanSettings,
  context: SearchContext,
): Promise<Plan> {
  const operators: UsedOperator[] = [];
  for (const read of request.operators ?? [])
    operators.push({ name: read.name, value: read.value, problem: await problemOf(read, context) });
  if (operators.some(({ problem }) => problem))
    return { query: new SumQuery([]), corrections: [], operators };

  const plan = await planSearch(request, settings, context);
  const inPaths = new Map<ReadOperator, Plan>();
  for (const read of request.operators ?? []) {
    if (read.demand.kind === 'words')
      inPaths.set(read, await planInPath(read, read.demand.path, request, settings, context));
  }
  if (inPaths.size === 0) return { ...plan, operators };
  const { wanted, unwanted } = byName([...inPaths.keys()]);
  const anyOf = (some: ReadOperator[]): SumQuery =>
    new SumQuery(some.map((read) => inPaths.get(read)!.query));
  return {
    query: new RequiringQuery(plan.query, wanted.map(anyOf), anyOf(unwanted)),
    corrections: [plan, ...inPaths.values()].flatMap(({ corrections }) => corrections),
    semantic: plan.semantic,
    operators,
  };
}
