import type { Repeating } from '../async/routine';
import { IndexChange } from '../index/change';
import type { Step } from '../index/commit/manifest';
import type { SearchIndex } from '../index/search-index';

type Listener = (change: IndexChange) => void;

/**
 * Tells listeners when answers may have changed. While there are any, it reads the manifest a few
 * times a second, which works alike on a standalone mongod and a replica set.
 */
export class Watcher {
  private readonly index: SearchIndex;
  private readonly listeners = new Set<Listener>();
  private change: IndexChange | undefined;
  private polls: Repeating | undefined;
  private polling = false;

  constructor(index: SearchIndex) {
    this.index = index;
    index.manifest.listen((step) => {
      if (step.after.revision !== step.before.revision) this.notify(step);
    });
    index.pending.listen(() => this.notify());
  }

  add(listener: Listener): () => void {
    // The wrapper lets one function be added twice, and each be removed by itself.
    const own: Listener = (change) => listener(change);
    this.listeners.add(own);
    const { store, tuning } = this.index;
    this.polls ??= store.routines.watch.repeat(tuning.watchMillis, () => void this.poll(), {
      keepsAlive: false,
    });
    return () => {
      this.listeners.delete(own);
      if (this.listeners.size === 0) this.close();
    };
  }

  /** Without a step from one state to another, anything may have changed. */
  notify(step?: Step): void {
    if (this.listeners.size === 0) return;
    // A change that no listener has looked into yet takes in this step too.
    const change = this.change?.isOpen ? this.change : new IndexChange(this.index);
    if (step) change.add(step);
    else change.addUnknown();
    this.change = change;
    // Listeners run apart from the commit, so that one that throws cannot fail a write.
    for (const listener of this.listeners) queueMicrotask(() => listener(change));
  }

  close(): void {
    this.listeners.clear();
    this.change = undefined;
    this.polls?.stop();
    this.polls = undefined;
  }

  private async poll(): Promise<void> {
    if (this.polling) return;
    this.polling = true;
    await this.index.inBackground('watch', () => this.index.manifest.refresh());
    this.polling = false;
  }
}
