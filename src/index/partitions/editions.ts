import type { Manifest } from '../commit/manifest';
import type { State } from '../commit/state';

const MOST_REMEMBERED = 100_000;

/** Tells when this process last saw each partition change, so that the others' answers can be kept. */
export class PartitionEditions {
  private readonly manifest: Manifest;
  private steps = 0;
  /** The last step in which any partition may have changed. */
  private allChangedAt = 0;
  private readonly changedAt = new Map<number, number>();

  constructor(manifest: Manifest) {
    this.manifest = manifest;
    manifest.listen(({ partitions }) => {
      this.steps++;
      for (const key of partitions ?? []) this.changedAt.set(key, this.steps);
      if (partitions && this.changedAt.size <= MOST_REMEMBERED) return;
      this.changedAt.clear();
      this.allChangedAt = this.steps;
    });
  }

  /** It is equal for two states only if these partitions, or without keys all, give the same answers. */
  of({ revision }: State, keys: number[] | undefined): string {
    if (!keys || revision !== this.manifest.state.revision) return revision;
    const last = (step: number, key: number): number =>
      Math.max(step, this.changedAt.get(key) ?? 0);
    return `step ${keys.reduce(last, this.allChangedAt)}`;
  }
}
