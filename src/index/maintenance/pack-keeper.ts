import { Pacer } from '../../async/pacer';
import { mayCommit, stage } from '../commit/staging';
import { randomId, type State, type VectorsState } from '../commit/state';
import { RecordSet } from '../encoding/record-set';
import { type Blob, UnreadablePage } from '../pages/blob';
import type { SearchIndex } from '../search-index';
import { readBlob } from '../segment/stored-records';
import type { Backlog } from '../vectors/backlog';
import { NO_SLOT } from '../vectors/links';
import { type Entry, type Pack, writePack } from '../vectors/pack';
import type { Garbage } from './garbage';
import { MOST_DELETED_SHARE, pickBalanced } from './merge-policy';

const ROWS_AT_ONCE = 1024;

/** A server's right to store its model's vectors. */
interface Claim {
  since: number;
  holdsIn(state: State): boolean;
}

/** A pack, and those of its rows that a live record needs. */
export interface PackInUse {
  pack: Pack;
  live: RecordSet;
}

export function packsInUse({ packs, segments }: Backlog): PackInUse[] {
  const rowsOf = new Map(packs.map((pack) => [pack, RecordSet.none(pack.count)]));
  for (const { reader, vectors } of segments) {
    const { slots, rows, passages } = vectors;
    const sets = vectors.packs.map((pack) => rowsOf.get(pack)!);
    const { deleted } = reader.segment;
    for (let passage = 0; passage < slots.length; passage++) {
      if (slots[passage] === NO_SLOT || deleted.has(passages.records[passage])) continue;
      sets[slots[passage]].add(rows[passage]);
    }
  }
  return Array.from(rowsOf, ([pack, live]) => ({ pack, live }));
}

/** Stores new vectors as packs, merges small packs, and drops the vectors that no record needs. */
export class PackKeeper {
  private readonly index: SearchIndex;
  private readonly garbage: Garbage;

  constructor(index: SearchIndex, garbage: Garbage) {
    this.index = index;
    this.garbage = garbage;
  }

  /**
   * Adds a pack of this process's model. Any other model's packs are dropped, so the claim is asked
   * about the state that the commit would change.
   */
  async add(entries: Entry[], dimensions: number, claim: Claim): Promise<void> {
    const { index } = this;
    const staged = await stage(index, [await writePack(entries, dimensions)]);
    let outdated: Blob[] = [];
    let hasExpired = false;
    const committed = await index.manifest.commit((state) => {
      if (!index.vectors.fits(state, dimensions) || !claim.holdsIn(state)) return undefined;
      hasExpired = !mayCommit(staged, state);
      if (hasExpired) return undefined;
      const own = index.vectors.in(state);
      outdated = own ? [] : (state.vectors?.packs ?? []);
      const revision = randomId();
      const packs = [...(own?.packs ?? []), ...staged.blobs];
      const since = Math.max(claim.since, own?.since ?? 0);
      const vectors = { model: index.model!, since, dimensions, revision, packs };
      return { ...state, revision, vectors };
    });
    this.garbage.retire(committed ? outdated : staged.blobs);
    // The pages may be gone after a long stall, but the vectors are still good.
    if (hasExpired) await this.add(entries, dimensions, claim);
  }

  /** The packs to rewrite as one, if any. The rules are those of segments. */
  pick(backlog: Backlog): PackInUse[] | undefined {
    const all = packsInUse(backlog);
    const liveShare = ({ pack, live }: PackInUse): number => live.size / pack.count;
    const fullness = (each: PackInUse): number =>
      (liveShare(each) * each.pack.blob.bytes) / this.index.tuning.packBytes;
    const wasteful = all.find((each) => 1 - liveShare(each) > MOST_DELETED_SHARE);
    return pickBalanced(all, fullness) ?? (wasteful && [wasteful]);
  }

  /** Replaces packs by one that has their live vectors. */
  async rewrite(inputs: PackInUse[]): Promise<void> {
    const entries: Entry[] = [];
    for (const { pack, live } of inputs.filter(({ live }) => live.size > 0)) {
      const data = await readBlob(this.index.cache, pack.blob);
      const rows = live.toArray();
      await new Pacer().inSteps(rows.length, ROWS_AT_ONCE, (from, to) => {
        for (let i = from; i < to; i++) entries.push(pack.entryAt(rows[i], data));
      });
    }
    const contents =
      entries.length > 0 ? [await writePack(entries, inputs[0].pack.dimensions)] : [];
    const staged = await stage(this.index, contents);
    const replaced = inputs.map(({ pack }) => pack.blob);
    const committed = await this.index.manifest.commit((state) => {
      const vectors = without(state.vectors, replaced);
      if (!vectors || !mayCommit(staged, state)) return undefined;
      return { ...state, vectors: { ...vectors, packs: [...vectors.packs, ...staged.blobs] } };
    });
    this.garbage.retire(committed ? replaced : staged.blobs);
  }

  /** Gives up the packs that have a lost or damaged page. Their texts are then embedded again. */
  async dropUnreadable(): Promise<void> {
    const { index } = this;
    for (const blob of (await index.manifest.refresh()).vectors?.packs ?? []) {
      if (await isReadable(index, blob)) continue;
      const committed = await index.manifest.commit((state) => {
        const vectors = without(state.vectors, [blob]);
        const revision = randomId();
        return vectors && { ...state, revision, vectors: { ...vectors, revision } };
      });
      if (committed) this.garbage.retire([blob]);
    }
  }
}

/** The vectors without these packs, or `undefined` if one of them has left already. */
function without(vectors: VectorsState | undefined, blobs: Blob[]): VectorsState | undefined {
  if (!vectors) return undefined;
  const packs = vectors.packs.filter(({ id }) => !blobs.some((blob) => blob.id === id));
  return packs.length === vectors.packs.length - blobs.length ? { ...vectors, packs } : undefined;
}

async function isReadable({ cache }: SearchIndex, blob: Blob): Promise<boolean> {
  try {
    await readBlob(cache, blob);
    return true;
  } catch (error) {
    if (error instanceof UnreadablePage) return false;
    throw error;
  }
}
