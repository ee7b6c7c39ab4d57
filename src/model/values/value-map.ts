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

  /** What the key has, or else what `make` gives it now. */
  ensure(value: Value, make: (value: Value) => T): T {
    const plainest = (isLong(value) && asDouble(value)) || value;
    const isPlain = typeof plainest !== 'object';
    const map = isPlain ? this.plain : this.others;
    const key = isPlain ? plainest : valueKey(plainest);
    let item = map.get(key);
    if (item === undefined) {
      item = make(value);
      map.set(key, item);
    }
    return item;
  }
}
