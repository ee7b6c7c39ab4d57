import type { Pacer } from '../../async/pacer';
import type { Field } from '../../index/components/columns/columns';
import type { RecordSet } from '../../index/encoding/record-set';
import type { SegmentReader } from '../../index/segment/segment-reader';
import { recordsNamed, recordsWithBases } from '../../index/segment/stored-records';
import type { StoredName } from '../../model/record';
import type { StoredBase } from '../../model/values/values';
import type { FilterBinder, PredicateLoader } from './predicate';
import type { Filter } from './selector';

/** Which of the visible records and texts a search or a suggestion may use. */
export interface Narrowing {
  filter?: Filter;
  types?: string[];
  paths?: string[];
  excludes?: StoredBase[];
  /** The records that a rule of curation hides. */
  hidden?: StoredName[];
}

/** A test for the fields that `types` and `paths` leave. A path also covers those inside it. */
export function fieldTest(narrowing: Narrowing): (field: Field) => boolean {
  const types = narrowing.types && new Set(narrowing.types);
  const paths = narrowing.paths && new Set(narrowing.paths);
  const hasPath = (path: string): boolean => {
    const dot = path.lastIndexOf('.');
    return paths!.has(path) || (dot > 0 && hasPath(path.slice(0, dot)));
  };
  return ({ type, path }) => (!types || types.has(type)) && (!paths || hasPath(path));
}

/** A test for the visible records that `filter`, `excludes` and `hidden` leave, if they rule out any. */
export async function predicateFor(
  reader: SegmentReader,
  visible: RecordSet,
  binder: FilterBinder | undefined,
  { excludes = [], hidden = [] }: Narrowing,
  pacer?: Pacer,
): Promise<PredicateLoader | undefined> {
  const filter = binder && (await binder.bind(reader, visible));
  if (excludes.length + hidden.length === 0) return filter;
  const excluded = new Set((await recordsNamed(reader, hidden, visible, pacer)).keys());
  for await (const [record] of recordsWithBases(
    reader,
    excludes,
    (each) => visible.has(each),
    pacer,
  )) {
    excluded.add(record);
  }
  return async (records) => {
    const passes = await filter?.(records);
    return (record) => !excluded.has(record) && (!passes || passes(record));
  };
}
