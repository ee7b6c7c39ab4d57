/** Finds the places of a hash in a list of hashes. */
export class HashChains {
  private readonly hashes: Int32Array;
  /** A link is a place plus 1, and 0 ends a chain. */
  private readonly heads: Int32Array;
  private readonly next: Int32Array;

  constructor(hashes: Int32Array) {
    const heads = new Int32Array(2 ** Math.ceil(Math.log2(hashes.length + 1)));
    const next = new Int32Array(hashes.length);
    for (let place = hashes.length - 1; place >= 0; place--) {
      const head = hashes[place] & (heads.length - 1);
      next[place] = heads[head];
      heads[head] = place + 1;
    }
    this.hashes = hashes;
    this.heads = heads;
    this.next = next;
  }

  /** The lowest of its places, or -1. */
  firstPlaceOf(hash: number): number {
    const { hashes, heads, next } = this;
    let link = heads[hash & (heads.length - 1)];
    while (link !== 0 && hashes[link - 1] !== hash) link = next[link - 1];
    return link - 1;
  }

  /** In ascending order. */
  placesOf(hash: number): number[] {
    const { hashes, heads, next } = this;
    const places: number[] = [];
    for (let link = heads[hash & (heads.length - 1)]; link !== 0; link = next[link - 1]) {
      if (hashes[link - 1] === hash) places.push(link - 1);
    }
    return places;
  }
}
