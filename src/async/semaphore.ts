export interface Permit {
  /** Resolves when the permit is granted. It is `undefined` if the permit was free at once. */
  ready: Promise<void> | undefined;
  /** Gives the permit back, or stops waiting for it. */
  release(): void;
}

/** Lets a fixed number of tasks run at once. The others wait in the order of their calls. */
export class Semaphore {
  private free: number;
  private readonly waiting = new Set<() => void>();

  constructor(permits: number) {
    this.free = permits;
  }

  take(): Permit {
    if (this.free > 0) {
      this.free--;
      return { ready: undefined, release: () => this.passOn() };
    }
    let grant!: () => void;
    const ready = new Promise<void>((resolve) => (grant = resolve));
    this.waiting.add(grant);
    const release = (): void => {
      const wasWaiting = this.waiting.delete(grant);
      if (!wasWaiting) this.passOn();
    };
    return { ready, release };
  }

  private passOn(): void {
    const [next] = this.waiting;
    if (!next) {
      this.free++;
      return;
    }
    this.waiting.delete(next);
    next();
  }
}
