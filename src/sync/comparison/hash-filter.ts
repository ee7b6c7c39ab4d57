/** They take 2 MB. After a million additions, one hash in 17 seems to be among them. */
const BITS = 2 ** 24;

/** A set of hashes in a fixed amount of memory. It may have some that were never added. */
export class HashFilter {
  private bits: Uint8Array | undefined;

  get isEmpty(): boolean {
    return !this.bits;
  }

  add(hash: number): void {
    this.bits ??= new Uint8Array(BITS / 8);
    this.bits[(hash & (BITS - 1)) >>> 3] |= 1 << (hash & 7);
  }

  mayHave(hash: number): boolean {
    if (!this.bits) return false;
    return (this.bits[(hash & (BITS - 1)) >>> 3] & (1 << (hash & 7))) !== 0;
  }
}
