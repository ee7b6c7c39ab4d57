import sum from 'lodash/sum';
import { blobsOf, FORMAT } from '../index/commit/state';
import { ATTRIBUTES } from '../index/components/attributes/attributes';
import { COLUMNS } from '../index/components/columns/columns';
import { isEnabled, type SearchIndex } from '../index/search-index';
import { RECORDS_COLLECTION } from '../store/store';
import type { AttachmentReport } from '../sync/attachment';
import type { Status } from '../types';

export function statusOf(
  index: SearchIndex,
  counts: Pick<Status, 'records' | 'documents'>,
  attached: AttachmentReport[],
): Status {
  const { state } = index.manifest;
  const blobs = blobsOf(state.segments);
  const bytesOn = (collection: string): number =>
    sum(blobs.filter((blob) => blob.collection === collection).map(({ bytes }) => bytes));
  const boosts = new Map(index.registry.all().map(({ name, boost }) => [name, boost]));
  const names = new Set([...boosts.keys(), ...state.indexers.map(([name]) => name)]);
  const indexers = Array.from(names, (name) => {
    return {
      name,
      enabled: isEnabled(state, name),
      boost: boosts.get(name) ?? null,
      bytes: bytesOn(name),
    };
  });
  return {
    store: index.store.kind,
    format: FORMAT,
    ...counts,
    segments: state.segments.length,
    deleted: sum(state.segments.map(({ deleted }) => deleted.size)),
    bytes: {
      records:
        bytesOn(RECORDS_COLLECTION) +
        sum(Array.from(state.tail.values(), (line) => Buffer.byteLength(line))),
      columns: bytesOn(COLUMNS.collection) + bytesOn(ATTRIBUTES.collection),
      postings: sum(indexers.map(({ bytes }) => bytes)),
    },
    indexers,
    attachments: attached.map(({ status }) => status),
    errors: Object.fromEntries(index.errors),
    warnings: [...attached.flatMap(({ warnings }) => warnings), ...index.warnings.list()],
  };
}
