import once from 'lodash/once';
import type { IndexChange } from '../index/change';
import type { SearchIndex } from '../index/search-index';
import { buildLocalSegment } from '../index/segment/segment-builder';
import type { UnitVector } from '../index/vectors/vector';
import type { AttributeTree } from '../model/attributes';
import { treeOfRecord } from '../model/own-attributes';
import { decodeRecord } from '../model/record';
import type { Language } from '../types/language';
import type { Impact } from '../types/live';
import { Budget, UNLIMITED } from './budget/budget';
import { openContext } from './context/search-context';
import type { SegmentContext } from './context/segment-context';
import { Workspace } from './context/workspace';
import { partitionsOf } from './filter/partitions';
import type { Scope } from './filter/scope';
import { Visibility } from './filter/visibility';
import type { SpanQuery } from './spans/span-query';

/** What a search asked of the index. */
export type Footprint = WordsFootprint | MeaningFootprint;

/** Any visible record may be among the nearest. */
interface MeaningFootprint {
  kind: 'meaning';
  /** Only a search that met records without vectors can be changed by new vectors. */
  isPartial: boolean;
  /** It is held so that the search can run again without embedding its phrase again. */
  vector: UnitVector;
}

/** A record that answers none of the queries changes only statistics. */
interface WordsFootprint {
  kind: 'words';
  queries: SpanQuery[];
  /**
   * The languages of the visible texts. A new text in another language adds stems to look for, so it
   * affects the results. A language that disappears is noticed by the periodic review.
   */
  languages: Language[];
}

/** Roughly what one span query takes in memory. */
const BYTES_PER_QUERY = 400;

export function bytesOf(footprint: Footprint): number {
  return footprint.kind === 'words'
    ? footprint.queries.length * BYTES_PER_QUERY
    : footprint.vector.byteLength;
}

/** A scope, and its test for whole records. */
interface Viewer {
  scope: Scope;
  sees(attributes: AttributeTree): boolean;
}

/** The records of a change, indexed as a segment that all open searches can ask. */
interface ChangedRecords {
  /** By ordinal. */
  records: { attributes: AttributeTree; languages: string[] }[];
  segment(): Promise<SegmentContext>;
}

async function openSegment(index: SearchIndex, lines: string[]): Promise<SegmentContext> {
  const segment = await buildLocalSegment(lines, index.buildOptions(index.registry.all()));
  const { segments } = await openContext([index.reader(segment)], {
    scope: undefined,
    narrowing: {},
    // The segment is opened only once, so its cache gets the least size there is.
    visibility: new Visibility(1),
    weightOf: () => 1,
    // A change is small, and every open search asks it.
    workspace: new Workspace(index.limits, { budget: new Budget(UNLIMITED) }),
  });
  return segments[0];
}

async function findsAny(
  queries: SpanQuery[],
  segment: SegmentContext,
  visible: boolean[],
): Promise<boolean> {
  const possible = await segment.withPages(() => queries.filter((query) => query.mayFind(segment)));
  for (const query of possible) {
    const isFound = await segment.workspace.withScratch(async (scratch) => {
      const lists = await query.postings(segment, segment.visible, scratch);
      return lists.some(({ length, records }) =>
        records.subarray(0, length).some((record) => visible[record]),
      );
    });
    if (isFound) return true;
  }
  return false;
}

/** Tells what a change can do to an open search, at a small part of the cost of running it. */
export class ImpactJudge {
  private readonly index: SearchIndex;
  private readonly known = new WeakMap<IndexChange, Promise<ChangedRecords | undefined>>();

  constructor(index: SearchIndex) {
    this.index = index;
  }

  /** Without a footprint, every visible record counts towards the results. */
  async impactOf(
    change: IndexChange,
    { scope, sees }: Viewer,
    footprint?: Footprint,
  ): Promise<Impact> {
    const partitions = partitionsOf(scope, change.partitionBy);
    if (partitions && change.spares(partitions)) return 'none';
    if (!this.known.has(change)) this.known.set(change, this.read(change));
    const changed = await this.known.get(change);
    if (!changed) return 'results';
    if (footprint?.kind === 'meaning' && footprint.isPartial && change.changesVectors)
      return 'results';
    const visible = changed.records.map(({ attributes }) => sees(attributes));
    if (!visible.includes(true)) return 'none';
    if (footprint?.kind !== 'words') return 'results';
    const isNew = (language: string): boolean =>
      !footprint.languages.includes(language as Language);
    const addsLanguage = changed.records.some(
      ({ languages }, i) => visible[i] && languages.some(isNew),
    );
    if (addsLanguage) return 'results';
    const isFound = await findsAny(footprint.queries, await changed.segment(), visible);
    return isFound ? 'results' : 'scores';
  }

  private async read(change: IndexChange): Promise<ChangedRecords | undefined> {
    const lines = await change.lines();
    if (!lines) return undefined;
    const records = lines.map(decodeRecord).map((record) => ({
      attributes: treeOfRecord(record),
      languages: record.documents.map(({ language }) => language),
    }));
    return { records, segment: once(() => openSegment(this.index, lines)) };
  }
}
