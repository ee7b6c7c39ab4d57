import type { Tuning } from '../index/tuning';
import { invalid, SpometError } from '../model/errors';
import { Pacer } from '../model/pacer';
import type { Progress } from '../model/types';
import { Addition } from './edits';
import type { CheckedSpec, SpecChecker } from './spec';

/** What a document takes in its record's line besides its texts and names. */
const OVERHEAD = 40;
/** Each spec is a few objects until its batch is committed, however short it is. */
const SPECS_PER_RECORD = 3;

type Specs = Iterable<unknown> | AsyncIterable<unknown>;

function storedLength({ text, path, attributes }: CheckedSpec): number {
  return (
    text.length + path.length + OVERHEAD + (attributes ? JSON.stringify(attributes).length : 0)
  );
}

/** Adds specs in batches of one segment each, so that memory is bounded and nothing needs merging. */
export class Bulk {
  private readonly checker: SpecChecker;
  private readonly tuning: Tuning;
  private readonly commit: (edits: Addition[]) => Promise<void>;
  private readonly pacer = new Pacer();
  private readonly created = Date.now();
  private batch: Addition[] = [];
  private records = 0;
  private length = 0;
  private done = 0;

  constructor(checker: SpecChecker, tuning: Tuning, commit: (edits: Addition[]) => Promise<void>) {
    this.checker = checker;
    this.tuning = tuning;
    this.commit = commit;
  }

  async add(specs: Specs, onProgress?: (progress: Progress) => void): Promise<number> {
    const iterable =
      typeof specs === 'object' &&
      specs &&
      (Symbol.iterator in specs || Symbol.asyncIterator in specs);
    if (!iterable) throw invalid('specs', 'an array or an iterable', specs);
    const total = Array.isArray(specs) ? specs.length : undefined;
    const flush = async (): Promise<void> => {
      // An array is checked to its end before any of it is committed.
      if (this.done === 0 && Array.isArray(specs)) await this.checkFrom(specs, this.batch.length);
      await this.commit(this.batch);
      this.done += this.batch.length;
      this.batch = [];
      this.records = this.length = 0;
      onProgress?.({ done: this.done, total });
    };
    const take = (given: unknown): Promise<void> | undefined => {
      const edit = new Addition(this.check(given, this.done + this.batch.length), this.created);
      if (this.isFullFor(edit)) return flush().then(() => this.push(edit));
      this.push(edit);
      return this.batch.length % 64 === 0 && this.pacer.due() ? this.pacer.rest() : undefined;
    };

    if (Symbol.asyncIterator in specs) {
      for await (const spec of specs) await take(spec);
    } else {
      // An await for every spec would cost more than checking it.
      for (const spec of specs) {
        const wait = take(spec);
        if (wait) await wait;
      }
    }
    if (this.batch.length > 0) await flush();
    return this.done;
  }

  private startsRecord({ type, base }: Addition): boolean {
    const last = this.batch.at(-1);
    if (last?.type !== type) return true;
    return typeof base === 'object' && typeof last.base === 'object'
      ? base.o !== last.base.o
      : base !== last.base;
  }

  private isFullFor(edit: Addition): boolean {
    const { segmentRecords, segmentLength } = this.tuning;
    const full =
      this.records >= segmentRecords ||
      this.length >= segmentLength ||
      this.batch.length >= segmentRecords * SPECS_PER_RECORD;
    return full && (this.startsRecord(edit) || this.length >= 2 * segmentLength);
  }

  private push(edit: Addition): void {
    if (this.startsRecord(edit)) {
      this.records++;
      this.length += OVERHEAD;
    }
    this.length += storedLength(edit.spec);
    this.batch.push(edit);
  }

  private async checkFrom(specs: unknown[], from: number): Promise<void> {
    for (let at = from; at < specs.length; at++) {
      this.check(specs[at], at);
      if (this.pacer.due()) await this.pacer.rest();
    }
  }

  private check(given: unknown, at: number): CheckedSpec {
    try {
      return this.checker.spec(given);
    } catch (error) {
      if (!(error instanceof SpometError)) throw error;
      const kept = this.done > 0 ? `The first ${this.done} were added.` : 'Nothing was added.';
      throw new SpometError(error.code, `specs[${at}]: ${error.message} ${kept}`, error.cause);
    }
  }
}
