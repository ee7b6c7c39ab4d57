import { Mutex } from '../async/mutex';
import { randomId, type State } from '../index/commit/state';
import type { Maintenance } from '../index/maintenance/maintenance';
import { isEnabled, type SearchIndex } from '../index/search-index';
import { type RegisteredIndexer, registeredOf } from '../indexers/registry';
import { nameOf } from '../model/arguments';

function isAnnounced(state: State, name: string): boolean {
  return state.indexers.some(([known]) => known === name);
}

/** Registers, disables and enables indexers. Postings are backfilled before searches rely on them. */
export class IndexerSwitches {
  private readonly index: SearchIndex;
  private readonly maintenance: Maintenance;
  private readonly order = new Mutex();

  constructor(index: SearchIndex, maintenance: Maintenance) {
    this.index = index;
    this.maintenance = maintenance;
  }

  /** Names indexers in the manifest, so that every server collects the garbage on their collections. */
  async announce(indexers: RegisteredIndexer[]): Promise<void> {
    const { manifest } = this.index;
    const unknownIn = (state: State): RegisteredIndexer[] =>
      indexers.filter(({ name }) => !isAnnounced(state, name));
    // Without a commit, an engine opens for searching even while MongoDB takes no writes.
    if (unknownIn(manifest.state).length === 0) return;
    await manifest.commit((state) => {
      const unknown = unknownIn(state);
      if (unknown.length === 0) return undefined;
      return {
        ...state,
        indexers: [
          ...state.indexers,
          ...unknown.map(({ name }): [string, boolean] => [name, true]),
        ],
      };
    });
  }

  register(given: unknown): Promise<void> {
    const indexer = registeredOf('indexer', given);
    return this.order.run(async () => {
      await this.announce([indexer]);
      if (isEnabled(this.index.manifest.state, indexer.name)) await this.backfill(indexer);
      this.index.registry.set(indexer);
      this.index.errors.delete(indexer.name);
    });
  }

  set(given: unknown, enabled: boolean): Promise<void> {
    const name = nameOf('the name of an indexer', given);
    const { manifest, registry } = this.index;
    return this.order.run(async () => {
      const state = await manifest.refresh();
      // An indexer that only other servers have can be switched too, and they backfill it.
      const isHere = registry.all().some((registered) => registered.name === name);
      const isOnlyElsewhere = !isHere && isAnnounced(state, name);
      const indexer = isOnlyElsewhere ? undefined : registry.get(name);
      if (enabled && indexer) await this.backfill(indexer);
      await manifest.commit((current) => {
        if (isEnabled(current, name) === enabled) return undefined;
        const others = current.indexers.filter(([known]) => known !== name);
        return { ...current, revision: randomId(), indexers: [...others, [name, enabled]] };
      });
    });
  }

  /** Fails if the indexer fails on a stored text, while its caller can still hear of it. */
  private async backfill(indexer: RegisteredIndexer): Promise<void> {
    await this.maintenance.flush();
    const others = this.index.indexersToWrite().filter(({ name }) => name !== indexer.name);
    await this.maintenance.backfill([...others, indexer], (failed, error) => {
      if (failed === indexer.name) throw error;
    });
  }
}
