const SLICE_MILLIS = 8;

/** Lets long work share the event loop: `if (pacer.due()) await pacer.rest()`. */
export class Pacer {
  private since = performance.now();

  due(): boolean {
    return performance.now() - this.since > SLICE_MILLIS;
  }

  async rest(): Promise<void> {
    await nextTurn();
    this.since = performance.now();
  }
}

export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

export function sleep(millis: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, millis));
}
