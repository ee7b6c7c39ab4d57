import { createHash } from 'crypto';
import type { ByteReader } from '../encoding/bytes';
import { HashChains } from '../encoding/hash-chains';

export const KEY_BYTES = 8;

/** Names a text. Equal texts share one vector, whichever records and segments they are in. */
export function keyOf(text: string): Buffer {
  return createHash('sha256').update(text).digest().subarray(0, KEY_BYTES);
}

/** A list of keys that can be searched for those of another list. */
export class TextKeys {
  /** With the hash table. */
  static readonly BYTES_PER_KEY = 20;

  private readonly lows: Int32Array;
  private readonly highs: Int32Array;
  private chains: HashChains | undefined;

  constructor(input: ByteReader, count: number) {
    this.lows = new Int32Array(count);
    this.highs = new Int32Array(count);
    for (let place = 0; place < count; place++) {
      this.lows[place] = input.int32();
      this.highs[place] = input.int32();
    }
  }

  /** The places in this list of the key that `other` has at `place`. */
  placesOf(other: TextKeys, place: number): number[] {
    this.chains ??= new HashChains(this.lows);
    const places = this.chains.placesOf(other.lows[place]);
    return places.length === 0
      ? places
      : places.filter((own) => this.highs[own] === other.highs[place]);
  }

  /** The key at a place, as a string for a `Set`. */
  idAt(place: number): string {
    return `${this.lows[place]} ${this.highs[place]}`;
  }
}
