// A place as a query string: `q=boots&r.brand=Acme&min.price=5&near.shop=13.4,52.5,5000&sort=price:desc&from=40`.

import { isPlainObject } from '../../model/arguments';
import { isPoint } from '../../model/point';
import type { AttributeValue, Circle, Refinements, Sort } from '../../types';
import { keysOf } from './options';
import { ISO_DATE, isCircle } from './refinements';
import type { Place } from './source';

/** `JSON`, or Meteor's `EJSON`, which keeps dates and ids too. */
export interface Codec {
  stringify(value: unknown): string;
  parse(text: string): unknown;
}

/** Refinements have a prefix, so that the app's own parameters are never taken for attributes. */
const OWN = /^(?:q|sort|from|shown)$|^(r|min|max|near)\.(.+)$/s;

/** The default limits of a page. An address past them is cut, since a visitor can do nothing with an error. */
const MOST_SHOWN = 1000;
const MOST_SKIPPED = 100_000;
/** A dotted path with no empty part and no operator. */
const ATTRIBUTE = /^[^$.\0][^.\0]*(?:\.[^$.\0][^.\0]*)*$/;

export const isOwnParameter = (name: string): boolean => OWN.test(name);

export function decode(text: string, codec: Codec): AttributeValue {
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

/** A refinement's parameters, each without its attribute. */
function refinementParameters(
  chosen: Refinements[string],
  codec: Codec,
): [kind: string, text: string][] {
  if (Array.isArray(chosen)) return chosen.map((value) => ['r', encode(value, codec)]);
  if (isCircle(chosen)) return [['near', [chosen.point, chosen.within ?? []].flat().join()]];
  return Object.entries(chosen ?? {})
    .filter(([, bound]) => bound !== undefined)
    .map(([end, bound]) => [end, bound instanceof Date ? bound.toJSON() : encode(bound, codec)]);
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
    for (const [kind, text] of refinementParameters(chosen, codec))
      parameters.push([`${kind}.${attribute}`, text]);
  }
  if (`${sortParameters(sort)}` !== `${sortParameters(usualSort)}`) {
    for (const key of sort ? sortParameters(sort) : ['']) parameters.push(['sort', key]);
  }
  if (offset > 0) parameters.push(['from', `${offset}`]);
  if (shown) parameters.push(['shown', `${shown}`]);
  return parameters;
}

/** `JSON` gives a quoted date as a string, and `EJSON` gives it and a `Long` as instances of their classes. */
function canBeBound(value: AttributeValue): boolean {
  if (typeof value === 'string') return ISO_DATE.test(value);
  if (typeof value !== 'object') return typeof value === 'number';
  return value !== null && !Array.isArray(value) && !isPlainObject(value);
}

function boundIn(text: string, codec: Codec): AttributeValue | undefined {
  const date = new Date(text);
  if (date.toJSON() === text) return date;
  const value = decode(text, codec);
  return canBeBound(value) ? value : undefined;
}

function circleIn(text: string): Circle | undefined {
  const [longitude, latitude, within] = text.split(',').map(parseFloat);
  const point = [longitude, latitude];
  if (!isPoint(point)) return undefined;
  return within >= 0 && within < Infinity ? { point, within } : { point };
}

/** What a parameter makes of its attribute's refinement. One of another kind replaces it. */
function withParameter(
  known: Refinements[string] | undefined,
  kind: string,
  text: string,
  codec: Codec,
): Refinements[string] | undefined {
  if (kind === 'near') return circleIn(text) ?? known;
  if (kind === 'r') return [...(Array.isArray(known) ? known : []), decode(text, codec)];
  const bound = boundIn(text, codec);
  if (bound === undefined) return known;
  return { ...(Array.isArray(known) || isCircle(known) ? {} : known), [kind]: bound };
}

function refinementsIn(query: URLSearchParams, codec: Codec): Refinements {
  const all = new Map<string, Refinements[string]>();
  query.forEach((text, name) => {
    const [, kind, attribute] = OWN.exec(name) ?? [];
    if (!attribute || !ATTRIBUTE.test(attribute)) return;
    const chosen = withParameter(all.get(attribute), kind, text, codec);
    if (chosen) all.set(attribute, chosen);
  });
  return Object.fromEntries(all);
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
