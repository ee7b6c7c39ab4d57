import maxBy from 'lodash/maxBy';
import { onAbort } from '../../async/abort';
import { hasCode, SpometError } from '../../model/errors';
import type { Limits } from '../../types';
import type { Caller } from './caller';
import { SearchPacer } from './search-pacer';

/** A waiting search holds its options, so it takes one more place for each so many characters of them. */
const CHARACTERS_PER_PLACE = 20_000;

interface Waiter {
  places: number;
  admit(): void;
  refuse(reason: unknown): void;
}

/** The searches of one client, or all those that have none. */
interface Line {
  client: string | undefined;
  waiters: Set<Waiter>;
  places: number;
  running: number;
}

/** Lets a few searches run at once. The others wait in lines, which take turns. */
export class Gate {
  private readonly limits: Limits;
  private readonly lines = new Map<string | undefined, Line>();
  /** The lines whose first search may start, in the order of their turns. */
  private readonly ready = new Set<Line>();
  private running = 0;
  private places = 0;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  /** `size` is the number of characters in the search's phrase and options. */
  async run<T>({ client, signal }: Caller, size: number, search: () => Promise<T>): Promise<T> {
    const line = this.lines.get(client) ?? { client, waiters: new Set(), places: 0, running: 0 };
    await this.wait(line, 1 + Math.floor(size / CHARACTERS_PER_PLACE), signal);
    try {
      // A cached answer never asks for a rest, and thousands may follow each other.
      const pacer = new SearchPacer(this.limits, { signal });
      while (pacer.due()) await pacer.rest();
      return await search();
    } catch (error) {
      // Each of those who wait would otherwise take seconds to learn the same.
      if (hasCode(error, 'unavailable')) this.refuseAll(error);
      throw error;
    } finally {
      this.running--;
      line.running--;
      this.update(line);
      this.admitNext();
    }
  }

  private wait(line: Line, places: number, signal: AbortSignal | undefined): Promise<void> {
    let ignoreAbort: () => void;
    return new Promise<void>((admit, refuse) => {
      const waiter = { places, admit, refuse };
      line.waiters.add(waiter);
      this.count(line, places);
      ignoreAbort = onAbort(signal, () => this.refuse(line, waiter, signal!.reason));
      this.admitNext();
      while (this.places > this.limits.waitingSearches) this.refuseOne();
    }).finally(() => ignoreAbort());
  }

  private admitNext(): void {
    while (this.running < this.limits.concurrentSearches && this.ready.size > 0) {
      const [line] = this.ready;
      const [waiter] = line.waiters;
      this.running++;
      line.running++;
      this.ready.delete(line);
      this.leave(line, waiter);
      waiter.admit();
    }
  }

  /** It is the last of the longest line, so that a client who floods the server is refused first. */
  private refuseOne(): void {
    const line = maxBy([...this.lines.values()], 'places')!;
    const message = `More searches wait than limits.waitingSearches (${this.limits.waitingSearches}) allows; try again shortly.`;
    this.refuse(line, [...line.waiters].at(-1)!, new SpometError('overloaded', message));
  }

  private refuseAll(reason: unknown): void {
    for (const line of this.lines.values()) {
      for (const waiter of line.waiters) this.refuse(line, waiter, reason);
    }
  }

  private refuse(line: Line, waiter: Waiter, reason: unknown): void {
    if (!line.waiters.has(waiter)) return;
    this.leave(line, waiter);
    waiter.refuse(reason);
  }

  private leave(line: Line, waiter: Waiter): void {
    line.waiters.delete(waiter);
    this.count(line, -waiter.places);
  }

  private count(line: Line, places: number): void {
    line.places += places;
    this.places += places;
    this.update(line);
  }

  /** Brings `lines` and `ready` up to date with one line. */
  private update(line: Line): void {
    const { client, waiters, running } = line;
    if (waiters.size > 0 && (running === 0 || client === undefined)) this.ready.add(line);
    else this.ready.delete(line);
    if (waiters.size > 0 || running > 0) this.lines.set(client, line);
    else this.lines.delete(client);
  }
}
