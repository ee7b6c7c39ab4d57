import { Pacer } from '../../async/pacer';
import { decodeRecord, encodeRecord, recordKey } from '../../model/record';
import { checkRecord } from '../../model/record-limits';
import { COLUMNS } from '../components/columns/columns';
import { hashBase } from '../encoding/hash';
import type { Maintenance } from '../maintenance/maintenance';
import { keysOfLine } from '../partitions/keys';
import { MOST_RECENT } from '../partitions/recent-writes';
import type { SearchIndex } from '../search-index';
import type { Edit } from './edit';
import { type Found, Locator } from './locator';
import type { ManifestChange } from './manifest';
import { type Additions, NewRecords } from './new-records';
import { mayCommit, type StagedSegment, stageInOrder } from './staging';
import {
  applyEntry,
  hasComponents,
  type LogEntry,
  randomId,
  type Segment,
  type State,
  withDeleted,
} from './state';

/** Throws if the edits must not be committed on this state. */
export type Guard = (state: State) => void;

export interface CommitOptions {
  guard?: Guard;
  /** Records to add besides the edits, none of which may name one of them. */
  additions?: Additions;
  /** If the records as they are take more than this, the commit throws `BatchTooLarge`. */
  mostFoundBytes?: number;
  /** Asked at the last moment. The records whose bases have these hashes are left as they are. */
  withdrawn?: () => Set<number>;
}

/** A record that the transaction changes. A line that is `undefined` means that it does not exist. */
interface PendingRecord {
  key: string;
  edits: Edit[];
  /** The record as the last planned state has it. */
  found: Found | undefined;
  /** The line that the edits were applied to; `null` until they have been. */
  before: string | undefined | null;
  /** The line that the edits made of it. */
  after: string | undefined;
  /** The staged segment that holds `after`. */
  stagedIn: NewSegment | undefined;
}

/** A segment that is stored and not yet committed. */
interface NewSegment {
  staged: StagedSegment;
  /** The numbers of some `NewRecords`, and their ordinals. */
  imports: Int32Array;
  importOrdinals: Int32Array;
  /** By ordinal. */
  records: Map<number, PendingRecord>;
  /** The keys of its records' partitions. */
  keys: Set<number>;
}

const RECORDS_AT_ONCE = 1024;
const DROPS_AT_ONCE = 16_384;
/** More deletions than this go straight into the layout, where they take far less room. */
const DROPS_IN_A_LOG_ENTRY = 1000;

/** Records are looked up in the columns, so every segment needs them before a write. */
function hasColumns(state: State): boolean {
  return state.segments.every((segment) => hasComponents(segment, [COLUMNS]));
}

/**
 * Commits edits as one step. A few records go into the manifest's log, so that one write to MongoDB
 * does it; many are staged as segments first. After a conflict only the records that the other
 * writer touched are done again, so that a large batch gets through among small writes.
 */
export class Transaction {
  private readonly index: SearchIndex;
  private readonly maintenance: Maintenance;
  private readonly pacer = new Pacer();
  private readonly records = new Map<string, PendingRecord>();
  private readonly newRecords: NewRecords;
  private readonly locator: Locator;
  private readonly options: CommitOptions;
  private newSegments: NewSegment[] = [];
  /** The records whose line is new and in no staged segment. */
  private unstaged: PendingRecord[] = [];
  /** The new records that are in no staged segment. */
  private unstagedImports: Int32Array = new Int32Array();
  /** The state that the records are up to date with, if any. */
  private planned: State | undefined;

  constructor(index: SearchIndex, maintenance: Maintenance, options: CommitOptions = {}) {
    this.index = index;
    this.maintenance = maintenance;
    this.newRecords = new NewRecords(index, this.pacer, options.additions);
    this.locator = new Locator(index, this.records, options.mostFoundBytes);
    this.options = options;
  }

  async commit(edits: readonly Edit[]): Promise<void> {
    await this.groupByRecord(edits);
    let finished = false;
    while (!finished) {
      finished = await this.index.retryAfterMerge(() => this.attempt());
    }
  }

  /**
   * Other writes of this process wait while `manifest.commit` runs, so the slow steps come before
   * it. Resolves to false if the state has changed so that one of them is needed again.
   */
  private async attempt(): Promise<boolean> {
    const { index, maintenance } = this;
    const { manifest } = index;
    await maintenance.flushIfFull();
    while (!hasColumns(manifest.state)) await maintenance.backfill(index.indexersToWrite());
    await this.plan(manifest.state);
    if (this.needsStaging(manifest.state)) await this.stageRecords();
    let finished = true;
    const committed = await manifest.commit(async (state) => {
      this.options.guard?.(state);
      if (hasColumns(state)) await this.plan(state);
      finished = hasColumns(state) && !this.needsStaging(state);
      return finished ? this.change(state) : undefined;
    });
    if (committed) {
      maintenance.afterWrite();
    } else if (finished) {
      // The edits changed nothing in the end, so what was staged for them is not needed.
      maintenance.garbage.retire(this.newSegments.flatMap(({ staged }) => staged.blobs));
    }
    return finished;
  }

  private async groupByRecord(edits: readonly Edit[]): Promise<void> {
    await this.pacer.inSteps(edits.length, RECORDS_AT_ONCE, (from, to) => {
      for (const edit of edits.slice(from, to)) {
        const key = recordKey(edit.type, edit.base);
        const pending = this.records.get(key);
        if (pending) {
          pending.edits.push(edit);
          continue;
        }
        this.records.set(key, {
          key,
          edits: [edit],
          found: undefined,
          before: null,
          after: undefined,
          stagedIn: undefined,
        });
        this.locator.addTarget(edit.type, edit.base);
      }
    });
  }

  /** Finds the records in `state`, and applies the edits to each that differs from last time. */
  private async plan(state: State): Promise<void> {
    if (this.planned === state) return;
    this.planned = undefined;
    await this.groupByRecord(await this.newRecords.takeEdits(state));
    const found = await this.locator.find(state);
    for (const pending of this.records.values()) pending.found = undefined;
    await this.pacer.inSteps(found.length, RECORDS_AT_ONCE, (from, to) => {
      for (const record of found.slice(from, to)) this.records.get(record.key)!.found = record;
    });
    this.newSegments = this.newSegments.filter(({ staged }) => mayCommit(staged, state));
    this.unstagedImports = this.newRecords.besides(this.newSegments.map(({ imports }) => imports));
    this.unstaged = [];
    for (const pending of this.records.values()) {
      if (pending.before !== pending.found?.line) {
        const known =
          !pending.found && pending.edits.length === 1 ? pending.edits[0].lineIfNew : undefined;
        pending.after = known ?? (await this.applyEdits(pending));
        pending.before = pending.found?.line;
        pending.stagedIn = undefined;
      }
      if (pending.stagedIn && !this.newSegments.includes(pending.stagedIn))
        pending.stagedIn = undefined;
      if (!pending.stagedIn && pending.after !== undefined && pending.after !== pending.before)
        this.unstaged.push(pending);
      if (this.pacer.dueAfter(pending.after?.length ?? 1)) await this.pacer.rest();
    }
    this.planned = state;
  }

  /** Resolves to the line that the edits make of the record that was found. */
  private async applyEdits({ found, edits }: PendingRecord): Promise<string | undefined> {
    const [{ type, base }] = edits;
    const record = found ? decodeRecord(found.line) : { type, base, attributes: [], documents: [] };
    const most = Math.max(record.documents.length, this.index.limits.recordDocuments);
    for (const edit of edits) {
      edit.apply(record);
      // Each edit looks through the documents, so too many are refused before the last has run.
      if (record.documents.length > most) checkRecord(this.index.limits, record);
      if (this.pacer.due()) await this.pacer.rest();
    }
    if (record.documents.length === 0) return undefined;
    const line = encodeRecord(record);
    // A record that is over a lowered limit can still shrink.
    if (line.length > (found?.line.length ?? 0)) checkRecord(this.index.limits, record);
    return line;
  }

  /** Whether the new lines are too much for the log. An index's first records skip the log too. */
  private needsStaging(state: State): boolean {
    if (this.unstagedImports.length > 0) return true;
    if (this.unstaged.length === 0) return false;
    const { logEntries, logLength } = this.index.tuning;
    if (this.unstaged.length > logEntries || state.segments.length + this.newSegments.length === 0)
      return true;
    return this.unstaged.reduce((sum, pending) => sum + pending.after!.length, 0) > logLength;
  }

  /** Imports and edited records share segments, so that a few edits make no small one of their own. */
  private async stageRecords(): Promise<void> {
    this.planned = undefined;
    const { index, newRecords, unstagedImports: imports, unstaged: records } = this;
    const lineAt = (i: number): string =>
      i < imports.length ? newRecords.lineAt(imports[i]) : records[i - imports.length].after!;
    for await (const part of stageInOrder(index, imports.length + records.length, lineAt)) {
      const { staged, numbers, keys } = part;
      const ordinals = numbers.map((_, ordinal) => ordinal);
      const importOrdinals = ordinals.filter((ordinal) => numbers[ordinal] < imports.length);
      const stagedIn: NewSegment = {
        staged,
        imports: importOrdinals.map((ordinal) => imports[numbers[ordinal]]),
        importOrdinals,
        records: new Map(),
        keys,
      };
      for (const ordinal of ordinals.filter((each) => numbers[each] >= imports.length)) {
        const pending = records[numbers[ordinal] - imports.length];
        pending.stagedIn = stagedIn;
        stagedIn.records.set(ordinal, pending);
      }
      this.newSegments.push(stagedIn);
    }
  }

  /** A record that was edited again after it was staged is deleted from the staged segment. */
  private withoutSuperseded(newSegment: NewSegment, withdrawn?: Set<number>): Segment {
    const { staged, imports, importOrdinals, records } = newSegment;
    const superseded = this.newRecords.editsIn(imports).map((place) => importOrdinals[place]);
    imports.forEach((number, place) => {
      if (withdrawn?.has(this.options.additions!.hashes[number]))
        superseded.push(importOrdinals[place]);
    });
    for (const [ordinal, { stagedIn, edits }] of records) {
      if (stagedIn !== newSegment || withdrawn?.has(hashBase(edits[0].base)))
        superseded.push(ordinal);
    }
    return withDeleted(staged.segment, staged.segment.deleted.with(superseded));
  }

  /** The keys of the partitions that it changes, if they are few. A record may leave one for another. */
  private async partitionsIn({ partitionBy: by }: State): Promise<number[] | undefined> {
    const isByIt = ({ staged }: NewSegment): boolean => staged.segment.placement?.by === by;
    if (by === undefined || !this.newSegments.every(isByIt)) return undefined;
    const keys = new Set(this.newSegments.flatMap((newSegment) => [...newSegment.keys]));
    for (const { before, after } of this.records.values()) {
      if (keys.size > MOST_RECENT) break;
      if (after === before) continue;
      for (const line of [before, after])
        for (const key of line ? keysOfLine(line, by) : []) keys.add(key);
      if (this.pacer.due()) await this.pacer.rest();
    }
    return keys.size <= MOST_RECENT ? [...keys] : undefined;
  }

  /** A log entry if that can say it all, or else a whole new state. */
  private async change(state: State): Promise<ManifestChange> {
    const { pacer } = this;
    const entry: LogEntry = { revision: randomId(), drop: [], put: [] };
    let changed = this.newSegments.some(({ imports }) => imports.length > 0);
    const withdrawn = this.options.withdrawn?.();
    for (const { key, edits, found, before, after, stagedIn } of this.records.values()) {
      if (pacer.dueAfter(1)) await pacer.rest();
      if (after === before || withdrawn?.has(hashBase(edits[0].base))) continue;
      changed = true;
      if (found?.location) entry.drop.push(found.location);
      const wasInTail = found !== undefined && !found.location;
      if (after !== undefined && !stagedIn) entry.put.push([key, after]);
      else if (wasInTail) entry.put.push([key, null]);
    }
    if (!changed) return undefined;
    entry.partitions = await this.partitionsIn(state);
    if (this.newSegments.length === 0 && entry.drop.length <= DROPS_IN_A_LOG_ENTRY) return entry;
    let next = applyEntry(state, { ...entry, drop: [] });
    await pacer.inSteps(entry.drop.length, DROPS_AT_ONCE, (from, to) => {
      next = applyEntry(next, { ...entry, drop: entry.drop.slice(from, to), put: [] });
    });
    const added = this.newSegments.map((each) => this.withoutSuperseded(each, withdrawn));
    return { ...next, segments: [...next.segments, ...added] };
  }
}
