import {
  DOCUMENT_STRIDE,
  FIELD,
  ordinalsWithHash,
  readDocumentColumns,
  readRecordColumns,
  RECORD,
} from '../index/components/columns';
import { hashBase } from '../index/encoding/hash';
import type { Reader } from '../index/pages/reader';
import { readLine } from '../index/segment/stored-records';
import { columnsOf } from '../index/search-index';
import { componentOf } from '../index/commit/state';
import { Vocabulary } from '../index/components/term-dictionary';
import type { Registered } from '../indexers/registry';
import type { Limits } from '../model/limits';
import { baseKey, decodeRecord } from '../model/record';
import type { StoredBase } from '../model/values';
import type { Corpus, View } from './corpus';
import { FilterBinder, type Predicate } from './filter/predicate';
import type { Narrowing } from './parse/request';

/** One segment, opened for one search. */
export interface Source extends View {
  reader: Reader;
  /** The document columns. */
  documents: Int32Array;
  vocabulary: Vocabulary;
  /** The request's `filter` and `excludes`. */
  passes: Predicate | undefined;
}

/** Whether a search may use a document: in a wanted field, of a visible record that passes. */
export function isUsable({ documents, norms, hidden, passes }: Source, document: number): boolean {
  const row = document * DOCUMENT_STRIDE;
  const record = documents[row + RECORD];
  return (
    norms[documents[row + FIELD] * 2] > 0 && !hidden.has(record) && (!passes || passes(record))
  );
}

/** A field that `types` or `paths` leaves out gets the norm 0. */
function narrowNorms(
  { norms, fields }: View,
  types?: Set<string>,
  paths?: Set<string>,
): Float64Array {
  if (!types && !paths) return norms;
  const inPaths = (path: string): boolean =>
    paths!.has(path) ||
    (path.lastIndexOf('.') > 0 && inPaths(path.slice(0, path.lastIndexOf('.'))));
  return norms.map((norm, i) => {
    const [type, path] = fields[i >> 1];
    return (!types || types.has(type)) && (!paths || inPaths(path)) ? norm : 0;
  });
}

async function ordinalsOf({ reader, segment }: Source, bases: StoredBase[]): Promise<Set<number>> {
  const keys = new Set(bases.map(baseKey));
  const columns = await reader.settle(() => readRecordColumns(reader, columnsOf(segment)));
  const candidates = bases.flatMap((base) => ordinalsWithHash(columns, hashBase(base)) ?? []);
  const confirmed = await reader.settleEach(candidates, (ordinal) => {
    const line = readLine(reader, segment, ordinal);
    return line !== undefined && keys.has(baseKey(decodeRecord(line).base));
  });
  return new Set(candidates.filter((_, i) => confirmed[i]));
}

export async function openSources(
  corpus: Corpus,
  fullword: Registered,
  narrowing: Narrowing,
  reader: Reader,
  limits: Limits,
): Promise<Source[]> {
  const { filter, excludes } = narrowing;
  const types = narrowing.types && new Set(narrowing.types);
  const paths = narrowing.paths && new Set(narrowing.paths);
  const sources = await reader.settleEach(corpus.views, (view): Source | undefined => {
    const { segment, hidden, fields } = view;
    const documents = readDocumentColumns(reader, columnsOf(segment));
    const vocabulary = Vocabulary.open(
      reader,
      componentOf(segment, fullword.name, fullword.version)!,
    );
    if (!documents || !vocabulary) return undefined;
    const norms = narrowNorms(view, types, paths);
    return { segment, hidden, fields, norms, reader, documents, vocabulary, passes: undefined };
  });

  const binder = filter && new FilterBinder(filter, reader, limits);
  for (const source of sources) {
    const passes = binder && (await binder.bind(source.segment, source.hidden));
    const excluded = excludes?.length ? await ordinalsOf(source, excludes) : undefined;
    source.passes = excluded?.size
      ? (record) => !excluded.has(record) && (!passes || passes(record))
      : passes;
  }
  return sources;
}
