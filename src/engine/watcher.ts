import type { SearchIndex } from '../index/search-index';

/**
 * Tells listeners when answers may have changed. While there are any, it reads the manifest a few
 * times a second, which works alike on a standalone mongod and a replica set.
 */
export class Watcher {
  private readonly index: SearchIndex;
  private readonly listeners = new Set<() => void>();
  private timer: NodeJS.Timeout | undefined;
  private polling = false;

  constructor(index: SearchIndex) {
    this.index = index;
    let { revision } = index.manifest.state;
    index.manifest.listen(() => {
      if (revision !== (revision = index.manifest.state.revision)) this.notify();
    });
  }

  add(listener: () => void): () => void {
    const own = (): void => listener();
    this.listeners.add(own);
    this.timer ??= setInterval(() => void this.poll(), this.index.tuning.watchMillis).unref();
    return () => {
      this.listeners.delete(own);
      if (this.listeners.size === 0) this.close();
    };
  }

  /** Listeners run apart from the commit, so that one that throws cannot fail a write. */
  notify(): void {
    for (const listener of this.listeners) queueMicrotask(listener);
  }

  close(): void {
    this.listeners.clear();
    clearInterval(this.timer);
    this.timer = undefined;
  }

  private async poll(): Promise<void> {
    if (this.polling) return;
    this.polling = true;
    await this.index.inBackground('watch', () => this.index.manifest.refresh());
    this.polling = false;
  }
}
