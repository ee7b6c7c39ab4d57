import { fullword } from '../../indexers/fullword';
import type { RegisteredIndexer } from '../../indexers/registry';
import type { SegmentComponent } from '../segment/component';
import { ATTRIBUTES } from './attributes/attributes';
import { COLUMNS } from './columns/columns';
import { indexerTable } from './indexer-table';
import { PASSAGES } from './passages';
import { TERMS } from './terms/terms';

/** Every segment has these, whatever indexers are enabled. A new kind of component is added here. */
const ALWAYS: SegmentComponent[] = [COLUMNS, ATTRIBUTES, TERMS];

/** The components of a segment that serves these indexers. `fullword` has the terms as its own. */
export function componentsFor(
  indexers: readonly RegisteredIndexer[],
  isSemantic = false,
): SegmentComponent[] {
  const tables = indexers.filter(({ name }) => name !== fullword.name).map(indexerTable);
  return [...ALWAYS, ...tables, ...(isSemantic ? [PASSAGES] : [])];
}
