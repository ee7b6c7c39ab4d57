import type { Edit } from '../index/commit/edit';
import { decodeRecord, type StoredDocument, type StoredRecord } from '../model/record';
import type { StoredBase } from '../model/values/values';
import type { CheckedSelector } from './document-selector';
import type { CheckedSpec } from './spec';

/** A path's documents stand in the order of their versions. */
function highestVersion({ documents }: StoredRecord, path: string): number {
  return documents.findLast((document) => document.path === path)?.version ?? 0;
}

/** Adds a document. After the commit, `version` is the one it got. */
export class Addition implements Edit {
  readonly type: string;
  readonly base: StoredBase;
  readonly spec: CheckedSpec;
  version = 0;
  private readonly created: number;

  constructor(spec: CheckedSpec, created: number) {
    this.type = spec.type;
    this.base = spec.base;
    this.spec = spec;
    this.created = created;
  }

  apply(record: StoredRecord): void {
    const { path, text, language, attributes } = this.spec;
    this.version = highestVersion(record, path) + 1;
    record.documents.push({ path, version: this.version, text, language, created: this.created });
    if (attributes) record.attributes = attributes;
  }
}

/** Adds the documents of adjacent specs to one record. It is given them as the line of a new record. */
export class BulkAddition implements Edit {
  readonly type: string;
  readonly base: StoredBase;
  readonly lineIfNew: string;
  private readonly setsAttributes: boolean;

  constructor(line: string, setsAttributes: boolean) {
    const { type, base } = decodeRecord(line);
    this.type = type;
    this.base = base;
    this.lineIfNew = line;
    this.setsAttributes = setsAttributes;
  }

  apply(record: StoredRecord): void {
    const { attributes, documents } = decodeRecord(this.lineIfNew);
    const highest = new Map(documents.map(({ path }) => [path, 0]));
    // The added versions count from 1, and must go on from the highest that each path has.
    for (const { path, version } of record.documents)
      if (highest.has(path)) highest.set(path, version);
    for (const document of documents) {
      document.version += highest.get(document.path)!;
      record.documents.push(document);
    }
    if (this.setsAttributes) record.attributes = attributes;
  }
}

/** Adds a document and removes another version of it: the given one, or the highest. */
export class Replacement extends Addition {
  /** After the commit, the version that was removed, if there was one. */
  removed: number | undefined;
  private readonly target: number | undefined;

  constructor(spec: CheckedSpec, created: number, target: number | undefined) {
    super(spec, created);
    this.target = target;
  }

  override apply(record: StoredRecord): void {
    const { path } = this.spec;
    const version = this.target ?? highestVersion(record, path);
    const at = record.documents.findIndex((d) => d.path === path && d.version === version);
    // Adding comes first, so that the new document does not get the removed one's version.
    super.apply(record);
    if (at >= 0) record.documents.splice(at, 1);
    this.removed = at >= 0 ? version : undefined;
  }
}

/** Whether a document has the selector's path and version, where it names them. */
export function selects({ path, version }: CheckedSelector, document: StoredDocument): boolean {
  return (
    (path ?? document.path) === document.path && (version ?? document.version) === document.version
  );
}

/** Removes the documents of one record that a selector names, if the record is `permitted`. */
export class Removal implements Edit {
  readonly type: string;
  readonly base: StoredBase;
  removed: StoredDocument[] = [];
  private readonly selector: CheckedSelector;
  private readonly permitted: (record: StoredRecord) => boolean;

  constructor(
    type: string,
    base: StoredBase,
    selector: CheckedSelector,
    permitted: (record: StoredRecord) => boolean,
  ) {
    this.type = type;
    this.base = base;
    this.selector = selector;
    this.permitted = permitted;
  }

  apply(record: StoredRecord): void {
    this.removed = this.permitted(record)
      ? record.documents.filter((d) => selects(this.selector, d))
      : [];
    if (this.removed.length > 0)
      record.documents = record.documents.filter((d) => !selects(this.selector, d));
  }
}
