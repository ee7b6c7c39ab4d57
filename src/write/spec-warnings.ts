import { looksLikeHtml } from '../analysis/formats/html';
import { attachmentOf } from '../index/commit/state';
import { type Evidence, storedRecordIn } from '../index/evidence';
import type { SearchIndex } from '../index/search-index';
import { scanRecords } from '../index/segment/stored-records';
import { show } from '../model/errors';
import type { StoredDocument, StoredName } from '../model/record';
import type { CheckedSpec } from './spec';

const FOREIGN_DOCUMENTS_REMEMBERED = 100;

export type WarnOfSpec = (spec: CheckedSpec) => void;

/** When a write ran, in ms since 1970. */
interface Period {
  from: number;
  to: number;
  /** By `performance.now()`. */
  endedAt: number;
}

/** Whether the evidence may be from before the write's end. */
const isUnderWay = ({ endedAt }: Period, { since }: Evidence): boolean => endedAt >= since;

interface Written extends StoredName {
  path: string;
  period: Period;
}

export function unformattedHtmlMessage(type: string, path: string): string {
  return (
    `The field ${show(path)} of ${show(type)} looks like HTML, so its tags are indexed as words; ` +
    "give it format: 'html', or format: 'text' if that is meant."
  );
}

/** Warns of specs that are likely mistakes, for as long as the index has what they wrote. */
export class SpecWarnings {
  private readonly index: SearchIndex;
  /** The latest documents that were added to each attached type. */
  private readonly foreign = new Map<string, Written[]>();

  constructor(index: SearchIndex) {
    this.index = index;
  }

  /** Runs a write, which shows each of its specs to `warnOf`. */
  async during<T>(write: (warnOf: WarnOfSpec) => Promise<T>): Promise<T> {
    const period = { from: Date.now(), to: Infinity, endedAt: Infinity };
    try {
      return await write((spec) => this.check(spec, period));
    } finally {
      Object.assign(period, { to: Date.now(), endedAt: performance.now() });
    }
  }

  private check({ type, base, path, text, notation }: CheckedSpec, period: Period): void {
    const { warnings, manifest } = this.index;
    if (notation?.format === 'text') warnings.withdraw('unformatted-html', `${type} ${path}`);
    if (!notation && looksLikeHtml(text)) this.warnOfHtml({ type, base, path, period });
    if (attachmentOf(manifest.state, type)) this.warnOfForeign({ type, base, path, period });
  }

  private warnOfHtml({ type, base, path, period }: Written): void {
    const isHtml = (document: StoredDocument): boolean =>
      document.path === path && looksLikeHtml(document.text);
    // Looking through the index is slow, so one record that has the cause is remembered.
    let witness = base;
    const lasts = async (evidence: Evidence): Promise<boolean> => {
      if (isUnderWay(period, evidence)) return true;
      if ((await this.documentsOf({ type, base: witness }, evidence)).some(isHtml)) return true;
      for await (const record of scanRecords(this.index.cache, evidence.state)) {
        if (record.type !== type || !record.documents.some(isHtml)) continue;
        witness = record.base;
        return true;
      }
      return false;
    };
    const message = unformattedHtmlMessage(type, path);
    this.index.warnings.add('unformatted-html', `${type} ${path}`, message, lasts);
  }

  private warnOfForeign(written: Written): void {
    const { type } = written;
    const latest = this.foreign.get(type) ?? [];
    this.foreign.set(type, latest);
    if (latest.push(written) > FOREIGN_DOCUMENTS_REMEMBERED) latest.shift();
    const lasts = async (evidence: Evidence): Promise<boolean> => {
      for (const each of [...latest].reverse()) if (await this.isKept(each, evidence)) return true;
      return false;
    };
    const message =
      `A document was added to the type ${show(type)}, which belongs to an attachment. ` +
      'The attachment removes what it did not write; give the document another type.';
    this.index.warnings.add('foreign-records', `added ${type}`, message, lasts);
  }

  private async isKept(written: Written, evidence: Evidence): Promise<boolean> {
    const { from, to } = written.period;
    const isIt = ({ path, created }: StoredDocument): boolean =>
      path === written.path && created >= from && created <= to;
    if (isUnderWay(written.period, evidence)) return true;
    return (await this.documentsOf(written, evidence)).some(isIt);
  }

  private async documentsOf(name: StoredName, evidence: Evidence): Promise<StoredDocument[]> {
    return (await storedRecordIn(this.index, evidence, name))?.documents ?? [];
  }
}
