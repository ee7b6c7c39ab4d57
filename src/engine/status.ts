import type { AttachmentStatus, Status } from '../api';
import { isEnabled, type SearchIndex } from '../index/search-index';
import { blobsOf, FORMAT } from '../index/commit/state';
import type { Corpus } from '../query/corpus';
import { COLUMNS_COLLECTION, RECORDS_COLLECTION } from '../store/store';

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);

export function statusOf(
  index: SearchIndex,
  corpus: Corpus,
  attachments: AttachmentStatus[],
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
    records: corpus.records,
    documents: corpus.documents,
    segments: state.segments.length,
    deleted: sum(state.segments.map(({ deleted }) => deleted.size)),
    bytes: {
      records:
        bytesOn(RECORDS_COLLECTION) +
        sum(Array.from(state.tail.values(), (line) => Buffer.byteLength(line))),
      columns: bytesOn(COLUMNS_COLLECTION),
      postings: sum(indexers.map(({ bytes }) => bytes)),
    },
    indexers,
    attachments,
    errors: Object.fromEntries(index.errors),
  };
}
