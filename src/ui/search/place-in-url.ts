// A place as a query string: `q=boots&r.brand=Acme&min.price=5&sort=price:desc&from=40`.

import { isPlainObject } from '../../model/arguments';
import type { AttributeValue, Bounds, Refinements, Sort } from '../../types';
import { keysOf } from './options';
import type { Place } from './source';

/** `JSON`, or Meteor's `EJSON`, which keeps dates and ids too. */
export interface Codec {
  stringify(value: unknown): string;
  parse(text: string): unknown;
}

/** Refinements have a prefix, so that the app's own parameters are never taken for attributes. */
const OWN = /^(?:q|sort|from|shown)$|^(r|min|max)\.(.+)$/s;

/** The default limits of a page. An address past them is cut, since a visitor can do nothing with an error. */
const MOST_SHOWN = 1000;
const MOST_SKIPPED = 100_000;
/** A dotted path with no empty part and no operator. */
const ATTRIBUTE = /^[^$.\0][^.\0]*(?:\.[^$.\0][^.\0]*)*$/;
const ISO_DATE = /^\d{4}-\d\d-\d\d/;

export const isOwnParameter = (name: string): boolean => OWN.test(name);

function decode(text: string, codec: Codec): AttributeValue {
  try {
    return codec.parse(text) as AttributeValue;
  } catch {
    return text;
  }
}

/** A string stands as it is, unless it would be read as something else. */
function encode(value: unknown, codec: Codec): string {
  return typeof value === 'string' && decode(value, codec) === value
    ? value
    : codec.stringify(value);
}

const sortParameters = (sort: Sort | undefined): string[] =>
  keysOf(sort).map(([name, direction]) => `${name}:${direction < 0 ? 'desc' : 'asc'}`);

/** The sort that the app began with is left out. */
export function parametersOf(
  place: Place,
  usualSort: Sort | undefined,
  codec: Codec,
): [string, string][] {
  const { phrase, refinements, sort, offset, shown } = place;
  const parameters: [string, string][] = phrase === '' ? [] : [['q', phrase]];
  for (const [attribute, chosen] of Object.entries(refinements)) {
    const entries = Array.isArray(chosen)
      ? chosen.map((value) => ['r', value])
      : Object.entries(chosen ?? {});
    for (const [kind, value] of entries) {
      if (value !== undefined) parameters.push([`${kind}.${attribute}`, encode(value, codec)]);
    }
  }
  if (`${sortParameters(sort)}` !== `${sortParameters(usualSort)}`) {
    for (const key of sort ? sortParameters(sort) : ['']) parameters.push(['sort', key]);
  }
  if (offset > 0) parameters.push(['from', `${offset}`]);
  if (shown) parameters.push(['shown', `${shown}`]);
  return parameters;
}

/** `JSON` gives a date as a string, and `EJSON` gives it and a `Long` as instances of their classes. */
function canBeBound(value: AttributeValue): boolean {
  if (typeof value === 'string') return ISO_DATE.test(value);
  if (typeof value !== 'object') return typeof value === 'number';
  return value !== null && !Array.isArray(value) && !isPlainObject(value);
}

function refinementsIn(query: URLSearchParams, codec: Codec): Refinements {
  const chosen = new Map<string, AttributeValue[] | Bounds>();
  query.forEach((text, name) => {
    const [, kind, attribute] = OWN.exec(name) ?? [];
    if (!attribute || !ATTRIBUTE.test(attribute)) return;
    const known = chosen.get(attribute);
    const value = decode(text, codec);
    if (kind === 'r') chosen.set(attribute, Array.isArray(known) ? [...known, value] : [value]);
    else if (canBeBound(value))
      chosen.set(attribute, { ...(Array.isArray(known) ? {} : known), [kind]: value });
  });
  return Object.fromEntries(chosen);
}

function sortIn(query: URLSearchParams): Sort | undefined {
  const keys = query.getAll('sort').flatMap((text) => {
    const [, name, direction] = /^(.+):(asc|desc)$/s.exec(text) ?? [];
    return name && ATTRIBUTE.test(name) ? [[name, direction === 'asc' ? 1 : -1]] : [];
  });
  return keys.length > 0 ? Object.fromEntries(keys) : undefined;
}

export function placeIn(query: URLSearchParams, usualSort: Sort | undefined, codec: Codec): Place {
  const count = (name: string): number => Number(/^\d{1,9}$/.exec(query.get(name) ?? '') ?? 0);
  return {
    phrase: query.get('q') ?? '',
    refinements: refinementsIn(query, codec),
    sort: query.has('sort') ? sortIn(query) : usualSort,
    offset: Math.min(count('from'), MOST_SKIPPED),
    shown: Math.min(count('shown'), MOST_SHOWN) || undefined,
  };
}
