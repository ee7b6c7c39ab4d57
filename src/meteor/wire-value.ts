import { type StoredBinary, type StoredLong, UUID_SUBTYPE } from '../model/values/values';

export const WIRE_TYPE = 'spomet';

/** What EJSON would drop or change: exact ids, a pattern with the `s` flag, and `undefined`. */
export type WireJson =
  StoredLong | StoredBinary | { pattern: string; flags: string } | { undefined: true };

/** An EJSON type. On a client, it is what a UUID, a Binary or a 64-bit integer is. */
export class WireValue {
  private readonly json: WireJson;

  constructor(json: WireJson) {
    this.json = json;
  }

  typeName(): string {
    return WIRE_TYPE;
  }

  toJSONValue(): Record<string, string | number | boolean> {
    return { ...this.json };
  }

  clone(): this {
    return this;
  }

  equals(other: unknown): boolean {
    return other instanceof WireValue && JSON.stringify(other.json) === JSON.stringify(this.json);
  }

  /** An integer's digits, a UUID with its dashes, or other bytes in hex. */
  toString(): string {
    const { json } = this;
    if ('l' in json) return json.l;
    if (!('x' in json)) return JSON.stringify(json);
    if (json.t !== UUID_SUBTYPE) return json.x;
    return json.x.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12})$/, '$1-$2-$3-$4-$5');
  }
}
