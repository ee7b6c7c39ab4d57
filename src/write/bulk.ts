import range from 'lodash/range';
import { isMarkup } from '../analysis/formats/formats';
import { Pacer } from '../async/pacer';
import { commitInParts } from '../index/commit/in-parts';
import type { Additions } from '../index/commit/new-records';
import type { SearchIndex } from '../index/search-index';
import { invalid, SpometError } from '../model/errors';
import { baseKey, type StoredRecord } from '../model/record';
import { checkRecord } from '../model/record-limits';
import type { Progress } from '../types';
import { Batch } from './batch';
import { Addition } from './edits';
import type { CheckedSpec, SpecChecker } from './spec';
import type { WarnOfSpec } from './spec-warnings';

type Specs = Iterable<unknown> | AsyncIterable<unknown>;

/** The record that the latest specs belong to, as if it held nothing else. */
interface RecordDraft {
  record: StoredRecord;
  /** The length of all its texts. */
  length: number;
  setsAttributes: boolean;
}

function isOf({ type, base }: CheckedSpec, record: StoredRecord): boolean {
  if (type !== record.type) return false;
  return typeof base === 'object' ? baseKey(base) === baseKey(record.base) : base === record.base;
}

/** Adds specs in batches of one segment each, so that memory is bounded and nothing needs merging. */
export class Bulk {
  private readonly checker: SpecChecker;
  private readonly index: SearchIndex;
  private readonly commit: (additions: Additions) => Promise<void>;
  private readonly warnOf: WarnOfSpec;
  private readonly pacer = new Pacer();
  private readonly created = Date.now();
  private draft: RecordDraft | undefined;
  private batch = new Batch();
  /** How many specs have been read, and how many committed. */
  private taken = 0;
  private done = 0;

  constructor(
    checker: SpecChecker,
    index: SearchIndex,
    commit: (additions: Additions) => Promise<void>,
    warnOf: WarnOfSpec,
  ) {
    this.checker = checker;
    this.index = index;
    this.commit = commit;
    this.warnOf = warnOf;
  }

  async add(specs: Specs, onProgress?: (progress: Progress) => void): Promise<number> {
    const isIterable =
      typeof specs === 'object' &&
      specs &&
      (Symbol.iterator in specs || Symbol.asyncIterator in specs);
    if (!isIterable) throw invalid('specs', 'an array or an iterable', specs);
    try {
      return await this.addAll(specs, onProgress);
    } catch (error) {
      throw this.withOutcome(error);
    }
  }

  private async addAll(specs: Specs, onProgress?: (progress: Progress) => void): Promise<number> {
    const total = Array.isArray(specs) ? specs.length : undefined;
    const flush = async (): Promise<void> => {
      // All specs of an array are checked before any of them is committed.
      if (this.done === 0 && Array.isArray(specs)) await this.checkFrom(specs, this.taken);
      if (this.pacer.due()) await this.pacer.rest();
      const { batch } = this;
      this.batch = new Batch();
      await commitInParts(range(batch.size), async (part) => {
        const [from, to] = [part[0], part[0] + part.length];
        await this.commit(batch.additions(from, to));
        this.done += batch.specsIn(from, to);
      });
      onProgress?.({ done: this.done, total });
    };
    const takePlain = (spec: CheckedSpec): Promise<void> | undefined => {
      this.push(spec);
      if (this.isFull()) return flush();
      return this.pacer.due() ? this.pacer.rest() : undefined;
    };
    const take = (given: unknown): Promise<void> | undefined => {
      const at = this.taken++;
      const spec = this.check(given, at);
      this.warnOf(spec);
      return isMarkup(spec.notation) ? this.plain(spec, at).then(takePlain) : takePlain(spec);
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
    this.endRecord();
    if (this.batch.size > 0) await flush();
    return this.done;
  }

  private isFull(): boolean {
    const { segmentRecords, segmentLength } = this.index.tuning;
    return this.batch.size >= segmentRecords || this.batch.bytes >= segmentLength;
  }

  /** Adds a spec to the draft. A spec of another record first moves the draft into the batch. */
  private push(spec: CheckedSpec): void {
    if (this.draft && !isOf(spec, this.draft.record)) this.endRecord();
    const { type, base, text, attributes } = spec;
    this.draft ??= {
      record: { type, base, attributes: [], documents: [] },
      length: 0,
      setsAttributes: false,
    };
    const { draft } = this;
    new Addition(spec, this.created).apply(draft.record);
    draft.length += text.length;
    draft.setsAttributes ||= attributes !== undefined;
    const { recordDocuments, recordLength } = this.index.limits;
    if (draft.record.documents.length > recordDocuments || draft.length > recordLength) {
      checkRecord(this.index.limits, draft.record);
    }
  }

  private endRecord(): void {
    if (!this.draft) return;
    this.batch.add(this.draft.record, this.draft.setsAttributes);
    this.draft = undefined;
  }

  private async checkFrom(specs: unknown[], from: number): Promise<void> {
    for (let at = from; at < specs.length; at++) {
      const spec = this.check(specs[at], at);
      if (isMarkup(spec.notation)) await this.plain(spec, at);
      if (this.pacer.due()) await this.pacer.rest();
    }
  }

  private check(given: unknown, at: number): CheckedSpec {
    try {
      return this.checker.spec(given);
    } catch (error) {
      throw withPlace(error, at);
    }
  }

  private plain(spec: CheckedSpec, at: number): Promise<CheckedSpec> {
    return this.checker.plain(spec).catch((error: unknown) => {
      throw withPlace(error, at);
    });
  }

  /** Adds to an error how many specs were committed before it. */
  private withOutcome(error: unknown): unknown {
    if (!(error instanceof SpometError)) return error;
    const { code, message, cause } = error;
    const sure = this.done > 0 ? `The first ${this.done} were added.` : 'Nothing was added.';
    // A commit that had no answer may have been applied all the same.
    const outcome = code === 'unavailable' ? `At least the first ${this.done} were added.` : sure;
    return new SpometError(code, `${message} ${outcome}`, cause);
  }
}

/** Adds to an error which spec it is about. */
function withPlace(error: unknown, at: number): unknown {
  if (!(error instanceof SpometError)) return error;
  return new SpometError(error.code, `specs[${at}]: ${error.message}`, error.cause);
}
