import type { Limits } from '../types';
import { recordId } from './doc-id';
import { show } from './errors';
import { assertLimit } from './limits';
import type { StoredRecord } from './record';

/** Throws `too-large` if a record has too many documents, or too much text. */
export function checkRecord(limits: Limits, { type, base, documents }: StoredRecord): void {
  let length = 0;
  for (const { text } of documents) length += text.length;
  if (documents.length <= limits.recordDocuments && length <= limits.recordLength) return;
  const name = `record ${show(recordId(type, base))}`;
  assertLimit(limits, 'recordDocuments', `The number of documents of ${name}`, documents.length);
  assertLimit(limits, 'recordLength', `The length of all texts of ${name}`, length);
}
