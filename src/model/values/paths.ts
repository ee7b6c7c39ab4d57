import { isObject, memberOf, type Value } from './values';

/** What a dotted path leads to in one record. `undefined` stands where an object lacks the next key. */
export interface Reached {
  /** The values at the path's end. Through an array of objects there can be several, or none. */
  values: (Value | undefined)[];
  /** The same, and the items of those that are arrays. Most operators hold if they hold for one. */
  candidates: (Value | undefined)[];
}

/** `undefined` stands for an empty array, which MongoDB puts before null. */
export type SortValue = Value | undefined;

export function isIndex(step: string): boolean {
  return /^(0|[1-9]\d*)$/.test(step);
}

/** What is reached when a value is taken as it is, without looking at the items of an array. */
export function only(value: Value | undefined): Reached {
  return { values: [value], candidates: [value] };
}

function follow(value: Value | undefined, steps: readonly string[], into: Reached): void {
  if (steps.length === 0) {
    into.values.push(value);
    into.candidates.push(value);
    if (Array.isArray(value)) for (const item of value) into.candidates.push(item);
    return;
  }
  const [step, ...rest] = steps;
  if (!Array.isArray(value)) {
    return follow(isObject(value) ? memberOf(value, step) : undefined, rest, into);
  }
  // A step is a key of each object in the array, and a number is also a place in the array.
  for (const item of value) if (isObject(item)) follow(item, steps, into);
  const placed = isIndex(step) ? value[Number(step)] : undefined;
  if (placed === undefined) return;
  if (rest.length === 0) {
    into.values.push(placed);
    into.candidates.push(placed);
  } else if (isObject(placed) || Array.isArray(placed)) {
    follow(placed, rest, into);
  }
}

/** Follows a path into a value, as a MongoDB selector does. */
export function reach(value: Value | undefined, steps: readonly string[]): Reached {
  const reached: Reached = { values: [], candidates: [] };
  follow(value, steps, reached);
  return reached;
}

/** The values at a path, with the items of an array in its place. */
export function itemsAt(value: Value | undefined, steps: readonly string[]): Value[] {
  if (value === undefined) return [];
  if (steps.length === 0) return Array.isArray(value) ? value : [value];
  return reach(value, steps).values.flatMap((each) => (each === undefined ? [] : each));
}

const isEmptyArray = (value: Value): boolean => Array.isArray(value) && value.length === 0;

/**
 * The values at a path that a sort chooses from. Unlike a selector, it reads an item that leads
 * nowhere as null.
 */
export function sortValuesAt(value: Value | undefined, steps: readonly string[]): SortValue[] {
  const [step, ...rest] = steps;
  if (!Array.isArray(value)) {
    if (steps.length === 0) return [value ?? null];
    return sortValuesAt(isObject(value) ? memberOf(value, step) : undefined, rest);
  }
  if (steps.length === 0) return value.length > 0 ? value : [undefined];
  const placed = isIndex(step) ? value[Number(step)] : undefined;
  if (placed !== undefined && rest.length > 0) return sortValuesAt(placed, rest);
  if (placed !== undefined) return [isEmptyArray(placed) ? undefined : placed];
  if (value.length === 0) return [null];
  return value.flatMap((item) => (isObject(item) ? sortValuesAt(item, steps) : [null]));
}
