import type { Postings } from '../../../index/components/terms/postings';
import type { Arena } from '../../../index/encoding/arena';
import type { RecordSet } from '../../../index/encoding/record-set';
import { readAll } from '../../../index/pages/missing-pages';
import { PRICES } from '../../budget/prices';
import type { SegmentContext } from '../../context/segment-context';
import { COSTS } from '../tuning';
import { type Fit, type Link, qualityFor } from './links';

/** A word of the phrase, in its place. */
export interface Step {
  links: Link[];
  isSmall: boolean;
  /** Whether a field may lack it. */
  isOptional: boolean;
}

/** A document that begins with the steps so far, up to the position `end`. */
interface Opening {
  record: number;
  shape: number;
  end: number;
  fit: Fit;
}

const EXTENDED_AT_ONCE = 2048;

/** Hears of an {@link Opening}. It is given no object, since a short prefix has tens of thousands. */
export type Visitor = (record: number, shape: number, end: number, fit: Fit) => void;

/** The best opening for each document and end. */
class Openings {
  readonly byDocument = new Map<number, Opening[]>();
  readonly records: RecordSet;
  private readonly segment: SegmentContext;

  constructor(segment: SegmentContext, arena: Arena) {
    this.segment = segment;
    this.records = segment.newSet(arena);
  }

  readonly add: Visitor = (record, shape, end, fit) => {
    this.segment.workspace.budget.spend(PRICES.opening);
    const opening = { record, shape, end, fit };
    const document = this.segment.columns.documentKey(record, shape);
    const own = this.byDocument.get(document) ?? [];
    const rival = own.findIndex((other) => other.end === end);
    if (rival < 0) own.push(opening);
    else if (fit.quality > own[rival].fit.quality) own[rival] = opening;
    this.byDocument.set(document, own);
    this.records.add(record);
  };
}

/** Visits the documents that begin with the link. Postings say so themselves, so no positions are read. */
async function findOpenings(
  link: Link,
  segment: SegmentContext,
  within: RecordSet,
  visit: Visitor,
  arena: Arena,
): Promise<void> {
  for (const { leading, records, shapes } of await link.postings(segment, within, arena)) {
    if (!leading?.length) continue;
    await segment.workspace.inSteps(leading.length, PRICES.prominence, (from, to) => {
      for (let i = from; i < to; i++) {
        const record = records[leading.postings[i]];
        const shape = shapes[leading.postings[i]];
        if (!within.has(record) || segment.norms.of(shape) === 0) continue;
        visit(record, shape, leading.ends[i], link);
      }
    });
  }
}

/** The opening, made longer, for each occurrence of the posting that follows it directly. */
function extend(opening: Opening, link: Link, list: Postings, posting: number): Opening[] {
  const { record, shape, end: before, fit } = opening;
  const longer: Opening[] = [];
  // Positions ascend, so only the first `before + 1` occurrences can start at `before`.
  list.visitSpans?.(posting, before + 1, (first, _, end) => {
    if (first !== before) return;
    const both = {
      quality: fit.quality * link.quality,
      isComplete: fit.isComplete && link.isComplete,
      isDoubtful: fit.isDoubtful || link.isDoubtful,
    };
    longer.push({ record, shape, end, fit: both });
  });
  return longer;
}

/** Visits the openings that go on with the link. */
async function extendOpenings(
  { byDocument, records }: Openings,
  link: Link,
  segment: SegmentContext,
  visit: Visitor,
  arena: Arena,
): Promise<void> {
  for (const list of await link.postings(segment, records, arena)) {
    const wanted = segment.postingsIn(list, records);
    const extendAll = (posting: number): Opening[] => {
      const document = segment.columns.documentKey(list.records[posting], list.shapes[posting]);
      return byDocument.get(document)?.flatMap((each) => extend(each, link, list, posting)) ?? [];
    };
    for (let from = 0; from < wanted.length; from += EXTENDED_AT_ONCE) {
      const some = wanted.slice(from, from + EXTENDED_AT_ONCE);
      segment.workspace.budget.spend(PRICES.positions, some.length);
      // The reading may be repeated, so nothing is visited until it is done.
      const longer = await segment.withPages(() => readAll(some, extendAll));
      for (const { record, shape, end, fit } of longer.flat()) visit(record, shape, end, fit);
    }
  }
}

/** Visits each document in the records `within` that begins with a path through all the steps, at least once. */
export function matchOpenings(
  steps: Step[],
  segment: SegmentContext,
  within: RecordSet,
  visit: Visitor,
): Promise<void> {
  return segment.workspace.withScratch(async (scratch) => {
    // The openings that have come as far as each step.
    const reached = steps.map((_, at) => (at > 0 ? new Openings(segment, scratch) : undefined));
    const arrivalAt = (at: number): Visitor => reached[at]?.add ?? visit;
    for (const [at, { links, isOptional }] of steps.entries()) {
      const openings = reached[at];
      if (openings?.byDocument.size === 0) continue;
      for (const link of links) {
        if (link.width === 0 || at + link.width > steps.length) continue;
        const arrive = arrivalAt(at + link.width);
        if (openings) await extendOpenings(openings, link, segment, arrive, scratch);
        else await findOpenings(link, segment, within, arrive, scratch);
      }
      if (!openings || !isOptional) continue;
      for (const { record, shape, end, fit } of [...openings.byDocument.values()].flat()) {
        const quality = fit.quality * qualityFor(COSTS.omitted);
        arrivalAt(at + 1)(record, shape, end, { ...fit, quality });
      }
    }
  });
}
