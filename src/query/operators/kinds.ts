// The four kinds of operator. A typed value is only ever compared, and never becomes part of a selector.

import {
  type Fields,
  assertString,
  functionOf,
  listOf,
  nameOf,
  objectOf,
  optional,
} from '../../model/arguments';
import { invalid, show, SpometError } from '../../model/errors';
import { encodeValue } from '../../model/values/encode';
import type { Limits } from '../../types';
import { havingItem } from '../filter/joins';
import { compileFilter } from '../filter/selector';
import { attributeOf } from '../request/option-values';
import { caseless, type Demand, type Offer, type Operator, type Operators } from './operator';
import { DAY_NAMES, periodOf } from './periods';
import { typedFormOf } from './visible-values';

type Kind = (label: string, given: Fields, limits: Limits) => Omit<Operator, 'name'>;
type AppFunction = (typed: string, context: unknown) => unknown;

const UNKNOWN_VALUE: Demand = { kind: 'problem', problem: 'unknown-value' };

function offerAmong(values: string[], prefix: string): Offer {
  const fitting = values.filter((value) => caseless(value).startsWith(caseless(prefix)));
  return { kind: 'listed', values: fitting };
}

function valueIn(name: string, value: unknown): unknown {
  encodeValue(name, value); // It refuses a pattern, which `$in` would run.
  return value;
}

/** The error may reach a client, so only its cause shows what the app has given. */
function answerOf<Item>(
  name: string,
  given: unknown,
  itemOf: (name: string, item: unknown) => Item,
): Item[] {
  try {
    return listOf(name, given, itemOf);
  } catch (cause) {
    throw new SpometError('invalid-argument', `${name} must be an array of plain values.`, cause);
  }
}

const ofValues: Kind = (label, given) => {
  objectOf(label, given, ['attribute', 'resolve', 'suggest']);
  const attribute = attributeOf(`${label}.attribute`, given.attribute);
  const resolve = optional(`${label}.resolve`, given.resolve, functionOf<AppFunction>);
  const suggest = optional(`${label}.suggest`, given.suggest, functionOf<AppFunction>);
  return {
    async read(value, { context, limits }) {
      if (!resolve) {
        const wanted = caseless(value);
        const filter = havingItem(
          attribute,
          wanted,
          (item) => caseless(typedFormOf(item)) === wanted,
        );
        return { kind: 'filter', filter, mustExist: true };
      }
      const name = `the answer of ${label}.resolve`;
      const $in = answerOf(name, await resolve(value, context), valueIn);
      if ($in.length === 0) return UNKNOWN_VALUE;
      return { kind: 'filter', filter: compileFilter(name, { [attribute]: { $in } }, limits) };
    },
    async offer(prefix, { context }) {
      // With `resolve`, the attribute holds ids, which nobody types.
      if (!suggest) return resolve ? offerAmong([], prefix) : { kind: 'values', attribute };
      const names = await suggest(prefix, context);
      return {
        kind: 'listed',
        values: answerOf(`the answer of ${label}.suggest`, names, assertString),
      };
    },
  };
};

const BOUNDS = new Map<unknown, (start: Date, end: Date) => object>([
  ['before', (start) => ({ $lt: start })],
  ['after', (_, end) => ({ $gte: end })],
  ['on', (start, end) => ({ $gte: start, $lt: end })],
]);

const ofDates: Kind = (label, given) => {
  objectOf(label, given, ['attribute', 'date']);
  const attribute = attributeOf(`${label}.attribute`, given.attribute);
  const boundsOf = BOUNDS.get(given.date);
  if (!boundsOf) throw invalid(`${label}.date`, '"before", "after" or "on"', given.date);
  return {
    read(value, { timeZone, limits }) {
      const period = periodOf(caseless(value), timeZone);
      if (!period) return { kind: 'problem', problem: 'bad-date' };
      const filter = compileFilter(label, { [attribute]: boundsOf(...period) }, limits);
      return { kind: 'filter', filter };
    },
    offer: (prefix) => offerAmong(DAY_NAMES, prefix),
  };
};

const ofChoices: Kind = (label, given, limits) => {
  const choices = objectOf(`${label}.choices`, objectOf(label, given, ['choices']).choices);
  const names = Object.keys(choices);
  const filters = new Map(
    names.map((name) => [
      caseless(name),
      compileFilter(`${label}.choices.${name}`, choices[name], limits),
    ]),
  );
  return {
    read(value) {
      const filter = filters.get(caseless(value));
      return filter ? { kind: 'filter', filter } : UNKNOWN_VALUE;
    },
    offer: (prefix) => offerAmong(names, prefix),
  };
};

const ofPath: Kind = (label, given) => {
  const path = nameOf(`${label}.path`, objectOf(label, given, ['path']).path);
  return { read: () => ({ kind: 'words', path }), offer: () => ({ kind: 'words', path }) };
};

/** By the key that tells each from those after it. */
const KINDS = { date: ofDates, attribute: ofValues, choices: ofChoices, path: ofPath };

const NAME = /^\p{L}[\p{L}\p{M}\p{N}_-]*$/u;

export function operatorsOf(given: unknown = {}, limits: Limits): Operators {
  const operators = new Map<string, Operator>();
  for (const [name, value] of Object.entries(objectOf('operators', given))) {
    const label = `operators.${name}`;
    if (!NAME.test(name)) throw invalid("an operator's name", 'a word without a colon', name);
    const twin = operators.get(caseless(name));
    if (twin)
      throw invalid("an operator's name", `other than ${show(twin.name)}, whatever its case`, name);
    const options = objectOf(label, value);
    const [, kind] = Object.entries(KINDS).find(([key]) => key in options) ?? [];
    if (!kind) throw invalid(label, 'an object with attribute, choices or path', value);
    operators.set(caseless(name), { name, ...kind(label, options, limits) });
  }
  return operators;
}
