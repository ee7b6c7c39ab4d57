import type { Manifest } from '../commit/manifest';
import { sequenceOf } from '../commit/state';
import type { Tuning } from '../tuning';

/** Counts the commits of all servers since writes last paused. */
export class WriteStreak {
  private readonly tuning: Tuning;
  private commits = 0;
  private lastAt = -Infinity;

  constructor(manifest: Manifest, tuning: Tuning) {
    this.tuning = tuning;
    manifest.listen(({ before, after }) => {
      if (before.revision === after.revision) return;
      if (this.hasPaused) this.commits = 0;
      this.commits += sequenceOf(after.stamp) - sequenceOf(before.stamp);
      this.lastAt = performance.now();
    });
  }

  /** Whether writes have filled the log without a pause, and still go on. */
  get isLong(): boolean {
    return !this.hasPaused && this.commits >= this.tuning.logEntries;
  }

  private get hasPaused(): boolean {
    return performance.now() - this.lastAt > this.tuning.idleMillis;
  }
}
