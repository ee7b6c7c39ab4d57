import { splitPath } from '../../model/attributes';
import { compareStrings } from '../../model/values/order';
import { itemsAt } from '../../model/values/paths';
import type { Value } from '../../model/values/values';
import { PRICES } from '../budget/prices';
import { countByValue } from '../collect/facets';
import { TopHeap } from '../collect/top-heap';
import type { SearchContext } from '../context/search-context';
import { isOfTypes, passesFilter } from '../match/conditions';
import { recordsMeeting } from '../match/narrowed-query';
import type { SuggestRequest } from '../request/request';
import { caseless } from './operator';

/** A value as a user would type it. It is empty for one that cannot be typed. */
export function typedFormOf(item: Value): string {
  if (typeof item !== 'object') return String(item);
  if (item === null || Array.isArray(item)) return '';
  if ('o' in item) return item.o;
  return 'l' in item ? item.l : '';
}

type Counted = [text: string, count: number];

/** An attribute's values that begin with a prefix, among the records that a request leaves, the commonest first. */
export async function commonestValues(
  attribute: string,
  prefix: string,
  { types, limit }: SuggestRequest,
  { segments, workspace }: SearchContext,
): Promise<string[]> {
  const { steps } = splitPath(attribute);
  const beginning = caseless(prefix);
  const conditions = [...(types ? [isOfTypes(types)] : []), passesFilter];
  const counts = new Map<string, Counted>();
  const add = (text: string, count: number): void => {
    const key = caseless(text);
    if (text === '' || !key.startsWith(beginning)) return;
    const [spelling, before] = counts.get(key) ?? [text, 0];
    if (before === 0) workspace.budget.spend(PRICES.distinctValue);
    counts.set(key, [text < spelling ? text : spelling, before + count]);
  };
  for (const segment of segments) {
    const records = (await recordsMeeting(conditions, segment)).toArray();
    const column = await segment.columnOf(attribute, records);
    await countByValue(column, [{ length: records.length, records }], workspace, (value, count) => {
      for (const item of itemsAt(value, steps)) add(typedFormOf(item), count);
    });
  }
  const top = new TopHeap<Counted>(limit, (a, b) => b[1] - a[1] || compareStrings(a[0], b[0]));
  for (const counted of counts.values()) top.offer(counted);
  return top.takeLast().map(([text]) => text);
}
