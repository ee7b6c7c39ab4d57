import { Pacer } from '../../async/pacer';
import { recordId } from '../../model/doc-id';
import { show } from '../../model/errors';
import { assertLimit } from '../../model/limits';
import { decodeRecord, encodeRecord, recordKey, type StoredRecord } from '../../model/record';
import type { StoredBase } from '../../model/values/values';
import { COLUMNS } from '../components/columns';
import type { Maintenance } from '../maintenance/maintenance';
import type { SearchIndex } from '../search-index';
import { SegmentBuilder } from '../segment/segment-builder';
import { type Found, Locator } from './locator';
import type { Change } from './manifest';
import { mayCommit, type StagedSegment, stageSegment } from './staging';
import { applyEntry, isComplete, type LogEntry, randomId, type State, withDeleted } from './state';

/** A change to one record. */
export interface Edit {
  type: string;
  base: StoredBase;
  /**
   * Changes the record in place; one with no documents does not exist. If another server changes
   * the record first, this is called again on the new one, and the last call counts.
   */
  apply(record: StoredRecord): void;
  /** What it makes of a record that does not exist, if that is known and within the limits. */
  lineIfNew?: string;
}

/** Throws if the edits must not be committed on this state. */
export type Guard = (state: State) => void;

export interface CommitOptions {
  guard?: Guard;
  /** If the records as they are take more than this, the commit throws `BatchTooLarge`. */
  mostFoundBytes?: number;
}

/** One record's way through the transaction. */
interface Slot {
  key: string;
  edits: Edit[];
  found: Found | undefined;
  /** The line that the edits were applied to; `null` until they have been. */
  before: string | undefined | null;
  line: string | undefined;
  /** The staged segment that holds `line`. */
  home: Home | undefined;
}

interface Home {
  staged: StagedSegment;
  slots: Slot[];
}

const SLOTS_AT_ONCE = 1024;
const DROPS_IN_A_LOG_ENTRY = 1000;

/**
 * Commits edits as one step. A few records go into the manifest's log, so that one write to MongoDB
 * does it; many are staged as segments first. After a conflict only the records that the other
 * writer touched are done again, so that a large batch gets through among small writes.
 */
export class Transaction {
  private readonly index: SearchIndex;
  private readonly maintenance: Maintenance;
  private readonly pacer = new Pacer();
  private readonly slots = new Map<string, Slot>();
  private homes: Home[] = [];
  /** The slots whose line is new and in no staged segment. */
  private loose: Slot[] = [];
  private planned: State | undefined;

  constructor(index: SearchIndex, maintenance: Maintenance) {
    this.index = index;
    this.maintenance = maintenance;
  }

  async commit(
    edits: readonly Edit[],
    { guard, mostFoundBytes }: CommitOptions = {},
  ): Promise<void> {
    const { manifest } = this.index;
    const locator = new Locator(this.index, this.slots, mostFoundBytes);
    await this.sortIntoSlots(edits, locator);
    const isReadable = (state: State): boolean =>
      state.segments.every((s) => isComplete(s, [COLUMNS]));
    // The slow steps run outside the commit, which other writes of this process queue for.
    const attempt = async (): Promise<boolean> => {
      await this.maintenance.flushIfFull();
      while (!isReadable(manifest.state)) await this.maintenance.backfill(this.index.written());
      await this.plan(locator, manifest.state);
      if (this.needsStaging(manifest.state)) await this.stageLoose();
      let finished = true;
      const committed = await manifest.commit(async (state) => {
        guard?.(state);
        if (isReadable(state)) await this.plan(locator, state);
        finished = isReadable(state) && !this.needsStaging(state);
        return finished ? this.change(state) : undefined;
      });
      if (committed) this.maintenance.written();
      else if (finished)
        this.maintenance.garbage.retire(this.homes.flatMap(({ staged }) => staged.blobs));
      return finished;
    };
    while (!(await this.index.retryAfterMerge(attempt)));
  }

  private async sortIntoSlots(edits: readonly Edit[], locator: Locator): Promise<void> {
    await this.pacer.inSteps(edits.length, SLOTS_AT_ONCE, (from, to) => {
      for (const edit of edits.slice(from, to)) {
        const key = recordKey(edit.type, edit.base);
        const slot = this.slots.get(key);
        if (slot) {
          slot.edits.push(edit);
          continue;
        }
        this.slots.set(key, {
          key,
          edits: [edit],
          found: undefined,
          before: null,
          line: undefined,
          home: undefined,
        });
        locator.seek(edit.type, edit.base);
      }
    });
  }

  /** Brings every slot up to date with `state`. */
  private async plan(locator: Locator, state: State): Promise<void> {
    if (this.planned === state) return;
    this.planned = undefined;
    const found = await locator.find(state);
    for (const slot of this.slots.values()) slot.found = undefined;
    await this.pacer.inSteps(found.length, SLOTS_AT_ONCE, (from, to) => {
      for (const record of found.slice(from, to)) this.slots.get(record.key)!.found = record;
    });
    this.homes = this.homes.filter(({ staged }) => mayCommit(staged, state));
    this.loose = [];
    for (const slot of this.slots.values()) {
      if (slot.before !== slot.found?.line) {
        const known = !slot.found && slot.edits.length === 1 ? slot.edits[0].lineIfNew : undefined;
        slot.line = known ?? (await this.applyEdits(slot));
        slot.before = slot.found?.line;
        slot.home = undefined;
      }
      if (slot.home && !this.homes.includes(slot.home)) slot.home = undefined;
      if (!slot.home && slot.line !== undefined && slot.line !== slot.before) this.loose.push(slot);
      if (this.pacer.dueAfter(slot.line?.length ?? 1)) await this.pacer.rest();
    }
    this.planned = state;
  }

  /** Resolves to the line that the edits make of the record that was found. */
  private async applyEdits({ found, edits }: Slot): Promise<string | undefined> {
    const [{ type, base }] = edits;
    const record = found ? decodeRecord(found.line) : { type, base, attributes: [], documents: [] };
    const most = Math.max(record.documents.length, this.index.limits.recordDocuments);
    for (const edit of edits) {
      edit.apply(record);
      // Each edit looks through the documents, so too many are refused before the last has run.
      if (record.documents.length > most) checkRecord(this.index, record);
      if (this.pacer.due()) await this.pacer.rest();
    }
    if (record.documents.length === 0) return undefined;
    const line = encodeRecord(record);
    // A record that is over a lowered limit can still shrink.
    if (line.length > (found?.line.length ?? 0)) checkRecord(this.index, record);
    return line;
  }

  /** The log is for adding to an index: its first records make its first segment. */
  private needsStaging(state: State): boolean {
    if (this.loose.length === 0) return false;
    const { logEntries, logLength } = this.index.tuning;
    if (this.loose.length > logEntries || state.segments.length + this.homes.length === 0)
      return true;
    return this.loose.reduce((sum, slot) => sum + slot.line!.length, 0) > logLength;
  }

  private async stageLoose(): Promise<void> {
    this.planned = undefined;
    for (let from = 0; from < this.loose.length;) {
      const builder = new SegmentBuilder(this.index.buildOptions());
      await builder.add(this.looseLines(from), this.index.tuning);
      const staged = await stageSegment(this.index, builder);
      const home = { staged, slots: this.loose.slice(from, from + builder.count) };
      for (const slot of home.slots) slot.home = home;
      this.homes.push(home);
      from += home.slots.length;
    }
  }

  private *looseLines(from: number): Generator<string> {
    for (let at = from; at < this.loose.length; at++) yield this.loose[at].line!;
  }

  private change(state: State): Change {
    const entry: LogEntry = { revision: randomId(), drop: [], put: [] };
    let changed = false;
    for (const { key, found, before, line, home } of this.slots.values()) {
      if (line === before) continue;
      changed = true;
      if (found?.location) entry.drop.push(found.location);
      if (line !== undefined && !home) entry.put.push([key, line]);
      else if (found && !found.location) entry.put.push([key, null]);
    }
    if (!changed) return undefined;
    if (this.homes.length === 0 && entry.drop.length <= DROPS_IN_A_LOG_ENTRY) return entry;
    const added = this.homes.map((home) => {
      const { segment } = home.staged;
      const superseded: number[] = [];
      home.slots.forEach((slot, ordinal) => slot.home !== home && superseded.push(ordinal));
      return withDeleted(segment, segment.deleted.with(superseded));
    });
    const next = applyEntry(state, entry);
    return { ...next, segments: [...next.segments, ...added] };
  }
}

export function checkRecord(
  { limits }: SearchIndex,
  { type, base, documents }: StoredRecord,
): void {
  let length = 0;
  for (const { text } of documents) length += text.length;
  if (documents.length <= limits.recordDocuments && length <= limits.recordLength) return;
  const name = `record ${show(recordId(type, base))}`;
  assertLimit(limits, 'recordDocuments', `The number of documents of ${name}`, documents.length);
  assertLimit(limits, 'recordLength', `The length of all texts of ${name}`, length);
}
