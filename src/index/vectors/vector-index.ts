import { Mutex } from '../../async/mutex';
import type { Pacer } from '../../async/pacer';
import type { Store } from '../../store/store';
import type { Limits } from '../../types';
import type { State, VectorsState } from '../commit/state';
import { PASSAGES, type Passages } from '../components/passages';
import { BlobReader } from '../pages/blob-reader';
import { PageCache } from '../pages/page-cache';
import type { SegmentReader } from '../segment/segment-reader';
import { type Links, noLinks, relink } from './links';
import { Pack } from './pack';
import type { StoredVector } from './vector';

/** One segment's passages with their vectors. A passage's slot is the place of its pack in `packs`. */
export interface SegmentVectors extends Pick<Links, 'slots' | 'rows' | 'missing'> {
  passages: Passages;
  packs: Pack[];
}

/** The vector of a passage that has one. It belongs inside the `withPages` of the packs' cache. */
export function storedVector(
  { packs, slots, rows }: SegmentVectors,
  passage: number,
): StoredVector {
  return packs[slots[passage]].vectorAt(rows[passage]);
}

/**
 * The way to the vectors. They are costly to make, so they are no part of any segment: they lie in
 * packs, under the keys of their texts, and a segment has only those keys. A merge, a reindex or a
 * changed attribute gives the same keys again, and so finds the same vectors.
 */
export class VectorIndex {
  /** The packs have a cache of their own, so that they never push postings out. */
  readonly cache: PageCache;
  private readonly model: string | undefined;
  private readonly links = new WeakMap<Passages, Links>();
  /** Searches that arrive together then share the work. */
  private readonly linking = new Mutex();

  constructor(store: Store, { vectorCacheBytes }: Limits, model: string | undefined) {
    const half = vectorCacheBytes / 2;
    const sizes = { textCacheBytes: 0, pageCacheBytes: half, decodedCacheBytes: half };
    this.cache = new PageCache(store, sizes);
    this.model = model;
  }

  /** The state's vectors, unless they are another model's. */
  in({ vectors }: State): VectorsState | undefined {
    return vectors?.model === this.model ? vectors : undefined;
  }

  /** Whether a vector of this size goes with the state's. Any size does while there are none. */
  fits(state: State, dimensions: number): boolean {
    return dimensions === (this.in(state)?.dimensions ?? dimensions);
  }

  async packsIn(state: State, pacer: Pacer): Promise<Pack[]> {
    const packs: Pack[] = [];
    for (const blob of this.in(state)?.packs ?? []) {
      const open = (): Pack => new BlobReader(blob, this.cache).decoded(0, (own) => new Pack(own));
      packs.push(await this.cache.withPages(open, pacer));
    }
    return packs;
  }

  async of(reader: SegmentReader, packs: Pack[], pacer: Pacer): Promise<SegmentVectors> {
    const passages = await reader.cache.withPages(() => reader.open(PASSAGES), pacer);
    const { used, slots, rows, missing } = await this.linking.run(async () => {
      const before = this.links.get(passages) ?? noLinks(passages);
      const links = await relink(before, passages, packs, pacer);
      this.links.set(passages, links);
      return links;
    });
    const own = used.map((blob) => packs.find((pack) => pack.blob === blob)!);
    return { passages, packs: own, slots, rows, missing };
  }
}
