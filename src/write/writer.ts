import { isMarkup } from '../analysis/formats/formats';
import { Pacer } from '../async/pacer';
import type { Additions } from '../index/commit/new-records';
import type { State } from '../index/commit/state';
import type { Edit } from '../index/commit/edit';
import type { WriteQueue } from '../index/commit/write-queue';
import type { SearchIndex } from '../index/search-index';
import { recordsWithBases, scanRecords } from '../index/segment/stored-records';
import type { Snapshots } from '../index/snapshot';
import { integerOf } from '../model/arguments';
import type { StoredRecord } from '../model/record';
import type { ValueFactory, StoredBase } from '../model/values/values';
import type { AddedSpec, Progress, RemovedDocument, Replaced, Spec } from '../types';
import type { Language } from '../types/language';
import { Bulk } from './bulk';
import { type CheckedSelector, selectorOf } from './document-selector';
import { Addition, Removal, Replacement, selects } from './edits';
import { RemovalBudget } from './removal-budget';
import { removedDocument } from './removed';
import { type CheckedSpec, SpecChecker } from './spec';
import { SpecWarnings } from './spec-warnings';

/** A batch up to this size takes its turn among single writes; a larger one runs beside them. */
const QUEUED_BATCH = 1000;

export interface WriteSettings {
  language: Language;
  values: ValueFactory;
}

function added(given: Spec, { type, spec: { path }, version }: Addition): AddedSpec {
  return { ...given, type, path, version };
}

async function editsOf({ hashes, editAt }: Additions): Promise<Edit[]> {
  const edits: Edit[] = [];
  await new Pacer().inSteps(hashes.length, 1, (number) => edits.push(editAt(number)));
  return edits;
}

/** The calls that add and remove documents. */
export class Writer {
  private readonly index: SearchIndex;
  private readonly queue: WriteQueue;
  private readonly snapshots: Snapshots;
  private readonly settings: WriteSettings;
  private readonly warnings: SpecWarnings;

  constructor(
    index: SearchIndex,
    queue: WriteQueue,
    snapshots: Snapshots,
    settings: WriteSettings,
  ) {
    this.index = index;
    this.queue = queue;
    this.snapshots = snapshots;
    this.settings = settings;
    this.warnings = new SpecWarnings(index);
  }

  async add(spec: Spec): Promise<AddedSpec> {
    const given = { ...spec }; // The caller may change its object while the write waits.
    const edit = await this.write(spec, (plain) => new Addition(plain, Date.now()));
    return added(given, edit);
  }

  async replace(spec: Spec, version: unknown): Promise<Replaced> {
    const target = version === undefined ? undefined : integerOf('version', version, 1);
    const given = { ...spec };
    const edit = await this.write(spec, (plain) => new Replacement(plain, Date.now(), target));
    const addedSpec = added(given, edit);
    const { type, base, path } = addedSpec;
    return {
      added: addedSpec,
      removed: edit.removed ? { type, base, path, version: edit.removed } : null,
    };
  }

  addMany(
    specs: Iterable<unknown> | AsyncIterable<unknown>,
    onProgress?: (progress: Progress) => void,
  ): Promise<number> {
    const commit = async (additions: Additions): Promise<void> => {
      const { length } = additions.hashes;
      if (length <= QUEUED_BATCH) return this.queue.write(editsOf(additions));
      await this.queue.idle();
      await this.queue.commitMany(additions);
    };
    return this.warnings.during((warnOf) =>
      new Bulk(this.checker(), this.index, commit, warnOf).add(specs, onProgress),
    );
  }

  async remove(
    given: unknown,
    permitted: (record: StoredRecord) => boolean = () => true,
  ): Promise<RemovedDocument[]> {
    const selector = selectorOf(given, this.index.limits);
    let edits: Removal[] = [];
    if (selector.type !== undefined && selector.base !== undefined) {
      edits = [new Removal(selector.type, selector.base, selector, permitted)];
      await this.queue.write(edits);
    } else {
      // The records must be searched for, and no write of this process may come in between.
      await this.queue.alone(async () => {
        edits = await this.index.retryAfterMerge(() => this.removals(selector, permitted));
        await this.queue.commit(edits);
      });
    }
    const indexers = this.index.indexersToWrite();
    const documents: RemovedDocument[] = [];
    await new Pacer().inSteps(edits.length, 1, (i) => {
      const { type, base, removed } = edits[i];
      for (const document of removed) {
        documents.push(removedDocument(type, base, document, indexers, this.settings.values));
      }
    });
    return documents;
  }

  private write<T extends Addition>(given: Spec, editOf: (spec: CheckedSpec) => T): Promise<T> {
    return this.warnings.during(async (warnOf) => {
      const checker = this.checker();
      const spec = checker.spec(given);
      warnOf(spec);
      const plain = isMarkup(spec.notation) ? checker.plain(spec) : Promise.resolve(spec);
      // The write takes its place in the queue now, while its markup may still be being read.
      const edits = plain.then((each) => [editOf(each)]);
      await this.queue.write(edits);
      const [edit] = await edits;
      return edit;
    });
  }

  private checker(): SpecChecker {
    return new SpecChecker(this.index.limits, this.settings.language, this.index.indexersToWrite());
  }

  /** A removal for each permitted record that has a document which the selector names. */
  private async removals(
    selector: CheckedSelector,
    permitted: (record: StoredRecord) => boolean,
  ): Promise<Removal[]> {
    const { cache, manifest } = this.index;
    // A record that another server is removing may come back in a failover, and must not be missed.
    const state = await manifest.durable();
    const candidates =
      selector.base === undefined ? scanRecords(cache, state) : this.withBase(selector.base, state);
    const budget = new RemovalBudget();
    const removals: Removal[] = [];
    for await (const record of candidates) {
      const { type, base, documents } = record;
      const isSelected =
        (selector.type ?? type) === type && documents.some((d) => selects(selector, d));
      if (!isSelected || !permitted(record)) continue;
      budget.add(record);
      removals.push(new Removal(type, base, selector, permitted));
    }
    return removals;
  }

  private async *withBase(base: StoredBase, state: State): AsyncGenerator<StoredRecord> {
    for (const segment of (await this.snapshots.of(state)).segments) {
      const live = (record: number): boolean => !segment.deleted.has(record);
      for await (const [, record] of recordsWithBases(this.index.reader(segment), [base], live)) {
        yield record;
      }
    }
  }
}
