import { LRUCache } from 'lru-cache';
import {
  type ColumnsHeader,
  DOCUMENT_STRIDE,
  FIELD,
  type Field,
  LENGTH,
  readDocumentColumns,
  readRecordColumns,
} from '../index/components/columns';
import { IntList } from '../index/encoding/int-list';
import { RecordSet } from '../index/encoding/record-set';
import { ENTRY_OVERHEAD } from '../index/pages/clock-cache';
import type { Reader } from '../index/pages/reader';
import { columnsOf } from '../index/search-index';
import type { Snapshot } from '../index/snapshot';
import type { Segment } from '../index/commit/state';
import type { Limits } from '../model/limits';
import { lengthNorm } from './score/bm25';
import { FilterBinder } from './filter/predicate';
import type { Filter } from './filter/selector';
import type { Weights } from './score/weights';

/** What one access scope sees of a segment. */
interface Visible {
  /** Deleted, or outside the scope. */
  hidden: RecordSet;
  /** With the counts of the other records only. */
  fields: Field[];
}

export interface View extends Visible {
  segment: Segment;
  /** Two numbers for each field; see `lengthNorm`. */
  norms: Float64Array;
}

/**
 * The index as one scope sees it. Every statistic leaves out hidden and deleted records, so scores
 * tell nothing of them, and do not depend on how the records lie in segments.
 */
export interface Corpus {
  views: View[];
  records: number;
  documents: number;
}

const BYTES_PER_FIELD = 100;

async function hide(
  reader: Reader,
  segment: Segment,
  visible: Visible,
  ordinals: number[] | Int32Array,
): Promise<Visible> {
  if (ordinals.length === 0) return visible;
  const [records, documents] = await reader.settle(() => {
    const columns = columnsOf(segment);
    return [readRecordColumns(reader, columns)!, readDocumentColumns(reader, columns)!] as const;
  });
  const fields = visible.fields.map((field): Field => [...field]);
  for (const ordinal of ordinals) {
    if (visible.hidden.has(ordinal)) continue;
    for (
      let document = records.firstDocuments[ordinal];
      document < records.firstDocuments[ordinal + 1];
      document++
    ) {
      const field = fields[documents[document * DOCUMENT_STRIDE + FIELD]];
      field[2]--;
      field[3] -= documents[document * DOCUMENT_STRIDE + LENGTH];
    }
  }
  return { hidden: visible.hidden.with(ordinals), fields };
}

export class Corpora {
  private readonly limits: Limits;
  private readonly weights: Weights;
  private readonly visible: LRUCache<string, Visible>;
  private readonly corpora: LRUCache<string, Corpus>;
  private snapshot: Snapshot | undefined;

  constructor(limits: Limits, weights: Weights) {
    this.limits = limits;
    this.weights = weights;
    const maxSize = Math.ceil(limits.scopeCacheBytes / 2);
    this.visible = new LRUCache({ maxSize });
    this.corpora = new LRUCache({ maxSize });
  }

  async of(snapshot: Snapshot, scope: Filter | undefined, reader: Reader): Promise<Corpus> {
    if (snapshot !== this.snapshot) this.corpora.clear();
    this.snapshot = snapshot;
    const key = scope?.key ?? '';
    let corpus = this.corpora.get(key);
    if (corpus) return corpus;
    corpus = await this.measure(snapshot, scope, reader);
    const size = corpus.views.reduce((sum, view) => sum + weigh(view), key.length + ENTRY_OVERHEAD);
    if (snapshot === this.snapshot) this.corpora.set(key, corpus, { size });
    return corpus;
  }

  private async measure(
    { segments, state }: Snapshot,
    scope: Filter | undefined,
    reader: Reader,
  ): Promise<Corpus> {
    const headers = await reader.settleEach(segments, (s) =>
      reader.header<ColumnsHeader>(columnsOf(s)),
    );
    const binder = scope && new FilterBinder(scope, reader, this.limits);
    const totals = new Map<string, { documents: number; length: number }>();
    const fieldKey = ([type, path]: Field): string => `${type.length}:${type}${path}`;
    const corpus: Corpus = { views: [], records: 0, documents: 0 };

    for (const [i, segment] of segments.entries()) {
      const whole = { hidden: RecordSet.EMPTY, fields: headers[i].fields };
      const key = `${segment.id} ${scope?.key ?? ''}`;
      // What a scope hides never changes in a segment; what is deleted does.
      const visible = await this.cached(segment, `${segment.deleted.serial} ${key}`, async () => {
        const inScope = binder
          ? await this.cached(segment, key, async () =>
              hide(reader, segment, whole, await failing(binder, segment, reader)),
            )
          : whole;
        return hide(reader, segment, inScope, segment.deleted.toArray());
      });
      if (visible.hidden.size === segment.count) continue;
      corpus.records += segment.count - visible.hidden.size;
      corpus.views.push({
        ...visible,
        segment,
        norms: new Float64Array(visible.fields.length * 2),
      });
      for (const field of visible.fields) {
        const total = totals.get(fieldKey(field)) ?? { documents: 0, length: 0 };
        totals.set(fieldKey(field), {
          documents: total.documents + field[2],
          length: total.length + field[3],
        });
        corpus.documents += field[2];
      }
    }

    const weightOf = this.weights.at(state);
    for (const { fields, norms } of corpus.views) {
      fields.forEach((field, i) => {
        const { documents, length } = totals.get(fieldKey(field))!;
        norms.set(lengthNorm(weightOf(field[0], field[1]), length / documents), i * 2);
      });
    }
    return corpus;
  }

  private async cached(
    segment: Segment,
    key: string,
    make: () => Promise<Visible>,
  ): Promise<Visible> {
    let visible = this.visible.get(key);
    if (visible) return visible;
    visible = await make();
    if (!segment.records.local)
      this.visible.set(key, visible, { size: weigh(visible) + key.length });
    return visible;
  }
}

async function failing(
  binder: FilterBinder,
  segment: Segment,
  { pacer }: Reader,
): Promise<Int32Array> {
  const passes = await binder.bind(segment, RecordSet.EMPTY);
  const ordinals = new IntList();
  for (let ordinal = 0; ordinal < segment.count; ordinal++) {
    if (!passes(ordinal)) ordinals.push(ordinal);
    if (ordinal % 256 === 0 && pacer.due()) await pacer.rest();
  }
  return ordinals.view();
}

function weigh({ hidden, fields }: Visible): number {
  return hidden.byteLength + fields.length * BYTES_PER_FIELD + ENTRY_OVERHEAD;
}
