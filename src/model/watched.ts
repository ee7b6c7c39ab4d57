import { isPlainObject } from './arguments';

/** They pass through states with holes, so each counts as one change. */
const ARRAY_CHANGES: unknown[] = [
  'push',
  'pop',
  'shift',
  'unshift',
  'splice',
  'sort',
  'reverse',
  'fill',
  'copyWithin',
];

/** A view of a value that calls `changed` after each change in place, at any depth. If that throws, the change is undone. */
export function watched<T>(value: T, changed: () => void): T {
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  // A proxy may not stand in for the members of what is frozen, and that cannot change anyway.
  if (Object.isFrozen(value)) return value;
  const change = <Result>(make: () => Result): Result => {
    const before = { ...value };
    const result = make();
    try {
      changed();
      return result;
    } catch (error) {
      if (Array.isArray(value)) value.length = 0;
      for (const key of Object.keys(value)) Reflect.deleteProperty(value, key);
      Object.assign(value, before);
      throw error;
    }
  };
  return new Proxy(value, {
    get(_, key) {
      const member = Reflect.get(value, key);
      if (!Array.isArray(value) || !ARRAY_CHANGES.includes(key)) return watched(member, changed);
      return (...args: unknown[]) => change(() => Reflect.apply(member as () => void, value, args));
    },
    set: (_, key, member) => change(() => Reflect.set(value, key, member)),
    deleteProperty: (_, key) => change(() => Reflect.deleteProperty(value, key)),
  });
}
