/** Keeps the first `size` items by an order, in a heap with the last of them on top. */
export class TopHeap<T> {
  private readonly size: number;
  private readonly compare: (a: T, b: T) => number;
  private readonly heap: T[] = [];

  constructor(size: number, compare: (a: T, b: T) => number) {
    this.size = size;
    this.compare = compare;
  }

  get length(): number {
    return this.heap.length;
  }

  /** The item to beat, once there is no more room. */
  get last(): T | undefined {
    return this.heap.length === this.size ? this.heap[0] : undefined;
  }

  offer(item: T): void {
    const { heap, compare } = this;
    if (heap.length < this.size) {
      let at = heap.length;
      while (at > 0) {
        const parent = (at - 1) >> 1;
        if (compare(heap[parent], item) >= 0) break;
        heap[at] = heap[parent];
        at = parent;
      }
      heap[at] = item;
    } else if (this.size > 0 && compare(item, heap[0]) < 0) {
      this.sink(item);
    }
  }

  /** Takes the last `count` items out, and gives them in order. */
  takeLast(count: number = this.heap.length): T[] {
    const taken: T[] = [];
    while (taken.length < count && this.heap.length > 0) {
      taken.push(this.heap[0]);
      const item = this.heap.pop()!;
      if (this.heap.length > 0) this.sink(item);
    }
    return taken.reverse();
  }

  /** Puts the item in place of the top one, and moves it down to where it belongs. */
  private sink(item: T): void {
    const { heap, compare } = this;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && compare(heap[child], heap[child + 1]) < 0) child++;
      if (compare(item, heap[child]) >= 0) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = item;
  }
}
