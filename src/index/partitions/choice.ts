import { show } from '../../model/errors';
import { randomId, type State } from '../commit/state';
import type { SearchIndex } from '../search-index';
import { keyOf } from './keys';

/** Whether there are records, and none has a value of the attribute. No page is read. */
function lacksValues({ segments }: State, by: string): boolean {
  const none = keyOf(null);
  const isWithout = ({ placement }: State['segments'][number]): boolean =>
    placement?.by === by && placement.least === none && placement.most === none;
  return segments.length > 0 && segments.every(isWithout);
}

/**
 * All servers store records by the manifest's `partitionBy`, or they would undo each other's merges for
 * ever. Each sets it once, to its own option. Where that leaves none, a server that has one sets it again.
 */
export class PartitionChoice {
  private readonly index: SearchIndex;
  private hasChosen = false;

  constructor(index: SearchIndex) {
    this.index = index;
    const { manifest, partitionBy } = index;
    if (partitionBy !== undefined) manifest.listen(() => this.warnOfMistake(partitionBy));
  }

  /** A server without the option waits for its first look, so that a short script takes nothing off. */
  start(): void {
    const { partitionBy } = this.index;
    if (partitionBy === undefined) return;
    this.warnOfMistake(partitionBy);
    void this.look();
  }

  async look(): Promise<void> {
    const { index } = this;
    const { manifest, partitionBy } = index;
    if (partitionBy === undefined && !index.background) return;
    const isDue = (state: State): boolean =>
      state.partitionBy !== partitionBy && (!this.hasChosen || state.partitionBy === undefined);
    // The keys in the log mean something else from then on, so the revision changes.
    const chosen = (state: State): State | undefined =>
      isDue(state) ? { ...state, partitionBy, revision: randomId() } : undefined;
    await index.inBackground('partitionBy', async () => {
      if (isDue(manifest.state)) await manifest.commit(chosen);
      this.hasChosen = true;
    });
  }

  private warnOfMistake(by: string): void {
    const { manifest, warnings } = this.index;
    if (!lacksValues(manifest.state, by)) return;
    const message =
      `partitionBy names ${show(by)}, which no record has; ` +
      'check its spelling, or add it to the attributes.';
    warnings.add('unknown-attribute', 'partitionBy', message, ({ state }) =>
      lacksValues(state, by),
    );
  }
}
