import type { Warning } from '../types';

const MOST_WARNINGS = 25;
const MOST_WITNESSES = 20;

/** A warning with the keys of some documents that cause it, and whether there may be more of those. */
interface Suspicion {
  warning: Warning;
  witnesses: Set<string>;
  hasMore: boolean;
}

/** An earlier version stores only the first two. */
type Row = [subject: string, warning: Warning, witnesses?: string[], hasMore?: boolean];

/** An attachment's warnings. Each lasts for as long as a document causes it. */
export class Suspicions {
  private readonly bySubject = new Map<string, Suspicion>();

  constructor(json = '[]') {
    for (const [subject, warning, keys, hasMore = false] of JSON.parse(json) as Row[])
      this.bySubject.set(subject, { warning, witnesses: new Set(keys), hasMore });
  }

  /** Whether the known causes of a warning are mended while others may remain. */
  get hasLostTrack(): boolean {
    return this.all().some(({ witnesses, hasMore }) => hasMore && witnesses.size === 0);
  }

  get hasWitnesses(): boolean {
    return this.all().some(({ witnesses }) => witnesses.size > 0);
  }

  /** Without a witness, the warning is about an event, and lasts until {@link dropEvents}. */
  add(subject: string, warning: Warning, witnesses: string[]): void {
    if (!this.bySubject.has(subject)) {
      if (this.bySubject.size >= MOST_WARNINGS) return;
      this.bySubject.set(subject, { warning, witnesses: new Set(), hasMore: false });
    }
    const suspicion = this.bySubject.get(subject)!;
    for (const key of witnesses) {
      if (suspicion.witnesses.add(key).size <= MOST_WITNESSES) continue;
      // The latest are kept, since documents that expire would otherwise cause comparison after comparison.
      const [oldest] = suspicion.witnesses;
      suspicion.witnesses.delete(oldest);
      suspicion.hasMore = true;
    }
  }

  drop(subject: string): void {
    this.bySubject.delete(subject);
  }

  /** For a document that is about to be read again, or is gone. */
  forget(key: string): void {
    for (const [subject, { witnesses, hasMore }] of this.bySubject)
      if (witnesses.delete(key) && witnesses.size === 0 && !hasMore) this.drop(subject);
  }

  /** For the start of a comparison, which meets every cause again. */
  forgetUnnamed(): void {
    for (const [subject, suspicion] of this.bySubject) {
      if (suspicion.hasMore && suspicion.witnesses.size === 0) this.drop(subject);
      suspicion.hasMore = false;
    }
  }

  /** Drops the warnings that no document causes. */
  dropEvents(): void {
    for (const [subject, { witnesses, hasMore }] of this.bySubject)
      if (witnesses.size === 0 && !hasMore) this.drop(subject);
  }

  witnesses(): string[] {
    return this.all().flatMap(({ witnesses }) => [...witnesses]);
  }

  warnings(): Warning[] {
    return this.all().map(({ warning }) => warning);
  }

  encode(): string {
    const rows = Array.from(this.bySubject, ([subject, { warning, witnesses, hasMore }]): Row => [
      subject,
      warning,
      [...witnesses],
      hasMore,
    ]);
    return JSON.stringify(rows);
  }

  private all(): Suspicion[] {
    return [...this.bySubject.values()];
  }
}
