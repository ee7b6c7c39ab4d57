import type { State } from '../commit/state';
import { warnOfNeglect } from '../neglect';
import type { SearchIndex } from '../search-index';
import { isClaimed } from './merge-claim';
import { type Circumstances, pickMerge } from './merge-policy';

/** After so many looks' time, some process would have begun a merge that is due. */
const LOOKS_UNTIL_NEGLECT = 10;

/** A step takes a segment away, or moves on in one. */
function hasMerged(before: State, after: State): boolean {
  const places = new Map(after.segments.map(({ id, merging }) => [id, `${merging?.from}`]));
  return before.segments.some(({ id, merging }) => places.get(id) !== `${merging?.from}`);
}

/** For a process that does not merge: warns while a merge has long been due, and nobody does any. */
export class MergeWatch {
  private readonly index: SearchIndex;
  /** When the last step of a merge was seen, or else when this process started. */
  private mergedAt = Date.now();

  constructor(index: SearchIndex) {
    this.index = index;
    index.manifest.listen(({ before, after }) => {
      if (hasMerged(before, after)) this.mergedAt = Date.now();
    });
  }

  look(circumstances: Circumstances): void {
    // A worker may have reasons to wait that this process does not see.
    const isNeglected = this.isNeglected({ ...circumstances, isBusy: true, isImporting: true });
    warnOfNeglect(this.index, 'merging', isNeglected && 'No process merges the segments.');
  }

  private isNeglected(circumstances: Circumstances): boolean {
    const { index } = this;
    const { state } = index.manifest;
    const longAgo = Date.now() - index.tuning.lookMillis * LOOKS_UNTIL_NEGLECT;
    if (this.mergedAt > longAgo || isClaimed(state, index)) return false;
    const old = state.segments.filter(({ records: { written = 0 } }) => written < longAgo);
    return pickMerge(old, circumstances) !== undefined;
  }
}
