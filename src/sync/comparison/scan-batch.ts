import chunk from 'lodash/chunk';
import range from 'lodash/range';
import { Pacer } from '../../async/pacer';
import type { Edit } from '../../index/commit/edit';
import { BatchTooLarge, commitInParts } from '../../index/commit/in-parts';
import type { Additions } from '../../index/commit/new-records';
import type { CommitOptions } from '../../index/commit/transaction';
import { hashBase } from '../../index/encoding/hash';
import { decodeRecord, type StoredRecord } from '../../model/record';
import type { StoredBase } from '../../model/values/values';
import { Batch } from '../../write/batch';
import { baseOfId, idsOf } from '../documents/ids';
import { put, removal } from '../edits';
import { MOST_EDITS } from './batch-size';
import type { HashFilter } from './hash-filter';
import type { ComparisonParts } from './parts';

/** The stream's changes wait while so many documents are copied. */
const COPIES_AT_ONCE = 1000;

/**
 * What a scan has read since its last commit. The mirror may have read any of these documents later
 * than the scan did. So those that it has `copied` are withdrawn from the commit, and left to it.
 */
export class ScanBatch {
  readonly records = new Batch();
  /** How many documents it stands for. */
  size = 0;
  private readonly parts: ComparisonParts;
  private readonly copied: HashFilter;
  /** The documents that have no record, and those of them that only lack text. */
  private readonly blank: StoredBase[] = [];
  private readonly empty: StoredBase[] = [];
  private readonly unread: unknown[] = [];
  /** About how many of the records have turned out to be stored. */
  private stored = 0;

  constructor(parts: ComparisonParts, copied: HashFilter) {
    this.parts = parts;
    this.copied = copied;
  }

  /** It is known after the commit. */
  get wasMostlyNew(): boolean {
    return this.stored < this.records.size / 2;
  }

  add(id: unknown, record: StoredRecord | undefined): void {
    this.size++;
    if (record?.documents.length) return this.records.add(record, true);
    const base = baseOfId(id);
    if (base !== undefined) this.blank.push(base);
    if (record) this.empty.push(record.base);
  }

  addUnread(id: unknown): void {
    this.size++;
    this.unread.push(id);
  }

  /** Both hints only save work. `wasEmpty` says that there is nothing to remove. */
  async commit(hints: { expectsNew: boolean; wasEmpty: boolean }): Promise<void> {
    const { context, mirror, signal } = this.parts;
    await commitInParts(range(this.records.size), (part) => {
      const additions = this.additions(part[0], part[0] + part.length);
      return hints.expectsNew ? this.addNew(additions) : this.edit(additions);
    });
    if (!hints.wasEmpty)
      for (const bases of chunk(this.blank, MOST_EDITS))
        await commitInParts(bases, (part) => this.remove(part));
    await mirror.warnIfAllEmpty(this.records.size > 0, this.empty);
    const left = [...this.unread, ...idsOf(await this.overtaken(), context.driver)];
    for (const ids of chunk(left, COPIES_AT_ONCE)) {
      signal.throwIfAborted();
      await mirror.copy(ids);
    }
  }

  private additions(from: number, to: number): Additions {
    const { hashes, lineAt } = this.records.additions(from, to);
    let edits = 0;
    return {
      hashes,
      lineAt: (number) => {
        // Building a segment takes too long for `close()` to wait.
        this.parts.signal.throwIfAborted();
        return lineAt(number);
      },
      editAt: (number) => {
        if (++edits > MOST_EDITS) throw new BatchTooLarge();
        return put(decodeRecord(lineAt(number)), () => this.stored++);
      },
    };
  }

  private addNew(additions: Additions): Promise<void> {
    return this.parts.context.queue.commitMany(additions, this.optionsFor(additions.hashes));
  }

  private async edit({ hashes, editAt }: Additions): Promise<void> {
    const edits: Edit[] = [];
    await new Pacer().inSteps(hashes.length, 1, (number) => edits.push(editAt(number)));
    await this.parts.context.queue.commitBounded(edits, this.optionsFor(hashes));
  }

  private remove(bases: StoredBase[]): Promise<void> {
    const { context, config } = this.parts;
    const edits = bases.map((base) => removal(config.type, base));
    return context.queue.commitBounded(edits, this.optionsFor(Int32Array.from(bases, hashBase)));
  }

  private optionsFor(hashes: Int32Array): CommitOptions {
    return {
      guard: (state) => this.parts.tenure.guard(state),
      withdrawn: () => new Set(hashes.filter((hash) => this.copied.mayHave(hash))),
    };
  }

  /** They are copied once more, because the filter also names some that the mirror has never read. */
  private async overtaken(): Promise<StoredBase[]> {
    if (this.copied.isEmpty) return [];
    const bases = this.blank.filter((base) => this.copied.mayHave(hashBase(base)));
    const { hashes, lineAt } = this.records.additions(0, this.records.size);
    await new Pacer().inSteps(hashes.length, COPIES_AT_ONCE, (from, to) => {
      for (let number = from; number < to; number++)
        if (this.copied.mayHave(hashes[number])) bases.push(decodeRecord(lineAt(number)).base);
    });
    return bases;
  }
}
