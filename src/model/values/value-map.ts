import { asDouble, isLong, type Value, valueKey } from './values';

/** A map in which two keys are one if MongoDB holds them equal. */
export class ValueMap<T> {
  /** Strings and numbers are nearly all keys, and need no JSON made of them. */
  private readonly plain = new Map<unknown, T>();
  private readonly others = new Map<unknown, T>();

  get size(): number {
    return this.plain.size + this.others.size;
  }

  values(): T[] {
    return [...this.plain.values(), ...this.others.values()];
  }

  /** The item for a value. If there is none yet, `make` makes it. */
  ensure(value: Value, make: (value: Value) => T): T {
    const canonical = isLong(value) ? (asDouble(value) ?? value) : value;
    const isPlain = typeof canonical !== 'object';
    const map = isPlain ? this.plain : this.others;
    const key = isPlain ? canonical : valueKey(canonical);
    let item = map.get(key);
    if (item === undefined) {
      item = make(value);
      map.set(key, item);
    }
    return item;
  }
}
