// Leads from a base's hash to the records that have it. The hash's high bits pick a bucket, and its low
// bits are compared with the bucket's fingerprints. Most lookups end there, and read nothing else.

import { IntList } from '../../encoding/building/int-list';
import type { StoredNumbers } from '../../encoding/stored-numbers';

const RECORDS_PER_BUCKET = 8;
const FINGERPRINT_MASK = 0xffff;

export interface BaseTable<Numbers> {
  /** By record. */
  hashes: Numbers;
  /** Each bucket's first entry, and then the number of entries. */
  buckets: Numbers;
  /** By entry. */
  fingerprints: Numbers;
  ordinals: Numbers;
}

/** A record whose base has the hash at some place of a list. Equal hashes prove nothing. */
export type Hit = [place: number, record: number];

/** `count` is a power of two. It takes two shifts, because one of 32 bits would shift by none. */
const bucketOf = (hash: number, count: number): number => (hash >>> 1) >>> Math.clz32(count);

export function baseTableOf(hashes: Int32Array): BaseTable<Int32Array> {
  const count = 2 ** Math.ceil(Math.log2(Math.max(1, hashes.length / RECORDS_PER_BUCKET)));
  const buckets = new Int32Array(count + 1);
  for (let i = 0; i < hashes.length; i++) buckets[bucketOf(hashes[i], count) + 1]++;
  for (let bucket = 0; bucket < count; bucket++) buckets[bucket + 1] += buckets[bucket];
  const next = buckets.slice();
  const fingerprints = new Int32Array(hashes.length);
  const ordinals = new Int32Array(hashes.length);
  for (let record = 0; record < hashes.length; record++) {
    const entry = next[bucketOf(hashes[record], count)]++;
    fingerprints[entry] = hashes[record] & FINGERPRINT_MASK;
    ordinals[entry] = record;
  }
  return { hashes, buckets, fingerprints, ordinals };
}

/** The entries whose bucket and fingerprint are those of a hash, with that hash's place. */
function likelyEntries(table: BaseTable<StoredNumbers>, sought: Int32Array): [IntList, IntList] {
  const bucketCount = table.buckets.count - 1;
  const own = sought.map((hash) => bucketOf(hash, bucketCount));
  const buckets = table.buckets.load(own, 1);
  const forEachEntry = (visit: (entry: number, place: number) => void): void => {
    for (let place = 0; place < own.length; place++) {
      const end = Math.min(buckets.at(own[place] + 1), table.fingerprints.count);
      for (let entry = Math.max(0, buckets.at(own[place])); entry < end; entry++)
        visit(entry, place);
    }
  };
  let fingerprints = table.fingerprints.allIfHandy(sought.length * RECORDS_PER_BUCKET);
  if (!fingerprints) {
    const compared = new IntList();
    forEachEntry((entry) => compared.push(entry));
    fingerprints = table.fingerprints.load(compared.view());
  }
  const [entries, places] = [new IntList(), new IntList()];
  forEachEntry((entry, place) => {
    if (fingerprints.at(entry) !== (sought[place] & FINGERPRINT_MASK)) return;
    entries.push(entry);
    places.push(place);
  });
  return [entries, places];
}

/** It reads pages. */
export function findHashes(table: BaseTable<StoredNumbers>, sought: Int32Array): Hit[] {
  const [entries, places] = likelyEntries(table, sought);
  if (entries.length === 0) return [];
  const records = table.ordinals.load(entries.view()).gather(entries.view());
  const hashes = table.hashes.load(records);
  return Array.from(records, (record, i): Hit => [places.items[i], record]).filter(
    ([place, record]) => hashes.at(record) === sought[place],
  );
}
