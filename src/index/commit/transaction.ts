import { recordId } from '../../model/doc-id';
import { show } from '../../model/errors';
import { assertLimit } from '../../model/limits';
import { Pacer } from '../../model/pacer';
import { decodeRecord, encodeRecord, recordKey, type StoredRecord } from '../../model/record';
import type { StoredBase } from '../../model/values';
import { isComplete } from '../maintenance/backfill';
import { COLUMNS } from '../components/columns';
import { type Found, Locator } from './locator';
import type { Change } from './manifest';
import type { SearchIndex } from '../search-index';
import type { Entry } from '../segment/segment-builder';
import { mayCommit, type StagedSegment, stageSegment } from './staging';
import { applyEntry, type LogEntry, randomId, type State } from './state';
import type { Maintenance } from '../maintenance/maintenance';

/** A change to one record. */
export interface Edit {
  type: string;
  base: StoredBase;
  /**
   * Changes the record in place; one with no documents does not exist. If another server changes
   * the record first, this is called again on the new one, and the last call counts.
   */
  apply(record: StoredRecord): void;
}

/** Throws if the edits must not be committed on this state. */
export type Guard = (state: State) => void;

/** One record's way through the transaction. */
interface Slot {
  key: string;
  edits: Edit[];
  found: Found | undefined;
  /** The line that the edits were applied to; `null` until they have been. */
  before: string | undefined | null;
  line: string | undefined;
  record: StoredRecord | undefined;
  /** The staged segment that holds `line`. */
  home: Home | undefined;
}

interface Home {
  staged: StagedSegment;
  slots: Slot[];
}

/** The record as it is before the edits. */
function recordOf({ found, edits: [{ type, base }] }: Slot): StoredRecord {
  return found ? decodeRecord(found.line) : { type, base, attributes: [], documents: [] };
}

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

  async commit(edits: readonly Edit[], guard?: Guard): Promise<void> {
    const { manifest } = this.index;
    const locator = new Locator(this.index, this.slots);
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
        finished =
          isReadable(state) && (await this.plan(locator, state), !this.needsStaging(state));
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
    let slot: Slot | undefined;
    for (const edit of edits) {
      if (slot?.edits[0].base !== edit.base || slot.edits[0].type !== edit.type) {
        const key = recordKey(edit.type, edit.base);
        slot = this.slots.get(key);
        if (!slot) {
          const empty = undefined;
          slot = {
            key,
            edits: [edit],
            found: empty,
            before: null,
            line: empty,
            record: empty,
            home: empty,
          };
          this.slots.set(key, slot);
          locator.seek(edit.type, edit.base);
          if (this.slots.size % 256 === 0 && this.pacer.due()) await this.pacer.rest();
          continue;
        }
      }
      // `push` would give each of a batch's many short arrays room for seventeen.
      if (slot.edits.length < 4) slot.edits = slot.edits.concat(edit);
      else slot.edits.push(edit);
    }
  }

  /** Brings every slot up to date with `state`. */
  private async plan(locator: Locator, state: State): Promise<void> {
    if (this.planned === state) return;
    this.planned = undefined;
    const found = await locator.find(state);
    for (const slot of this.slots.values()) slot.found = undefined;
    for (const record of found) this.slots.get(record.key)!.found = record;
    this.homes = this.homes.filter(({ staged }) => mayCommit(staged, state));
    this.loose = [];
    for (const slot of this.slots.values()) {
      if (slot.before !== slot.found?.line) {
        const record = recordOf(slot);
        const most = Math.max(record.documents.length, this.index.limits.recordDocuments);
        for (const edit of slot.edits) {
          edit.apply(record);
          // Each edit looks through the documents, so too many are refused before the last has run.
          if (record.documents.length > most) checkRecord(this.index, record);
          if (this.pacer.due()) await this.pacer.rest();
        }
        this.setRecord(slot, record);
      }
      if (slot.home && !this.homes.includes(slot.home)) slot.home = undefined;
      if (!slot.home && slot.line !== undefined && slot.line !== slot.before) this.loose.push(slot);
    }
    this.planned = state;
  }

  /** Takes the record as the edits have left it. */
  private setRecord(slot: Slot, record: StoredRecord): void {
    const before = slot.found?.line;
    const line = record.documents.length > 0 ? encodeRecord(record) : undefined;
    // A record that is over a lowered limit can still shrink.
    if (line && line.length > (before?.length ?? 0)) checkRecord(this.index, record);
    slot.before = before;
    slot.line = line;
    // The copy has no spare room, and a batch holds one for each of its records.
    record.documents = record.documents.slice();
    slot.record = line === undefined ? undefined : record;
    slot.home = undefined;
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
    const { segmentTerms } = this.index.tuning;
    this.planned = undefined;
    for (let from = 0; from < this.loose.length;) {
      const offered = this.loose.slice(from, this.endOfSegment(from));
      const staged = await stageSegment(this.index, offered as Entry[], segmentTerms);
      const home = { staged, slots: offered.slice(0, staged.segment.count) };
      for (const slot of home.slots) slot.home = home;
      this.homes.push(home);
      from += home.slots.length;
    }
  }

  /** The end of the loose slots that fill one segment. */
  private endOfSegment(from: number): number {
    const { segmentRecords, segmentLength } = this.index.tuning;
    const last = Math.min(this.loose.length, from + segmentRecords);
    let end = from;
    for (let length = 0; end < last && length < segmentLength; end++) {
      length += this.loose[end].line!.length;
    }
    return end;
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
      return { ...segment, deleted: segment.deleted.with(superseded) };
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
