import chunk from 'lodash/chunk';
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
export interface Opening {
  record: number;
  shape: number;
  end: number;
  fit: Fit;
}

const EXTENDED_AT_ONCE = 2048;

type Visitor = (opening: Opening) => void;
/** The best opening for each document and end. */
type Openings = Map<number, Opening[]>;

function keep(opening: Opening, openings: Openings, { columns, workspace }: SegmentContext): void {
  workspace.budget.spend(PRICES.opening);
  const document = columns.documentKey(opening.record, opening.shape);
  const own = openings.get(document) ?? [];
  const rival = own.findIndex(({ end }) => end === opening.end);
  if (rival < 0) own.push(opening);
  else if (opening.fit.quality > own[rival].fit.quality) own[rival] = opening;
  openings.set(document, own);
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
        visit({ record, shape, end: leading.ends[i], fit: link });
      }
    });
  }
}

/** The opening, made longer, for each occurrence of the posting that follows it directly. */
function extend(opening: Opening, link: Link, list: Postings, posting: number): Opening[] {
  const { end: before, fit: own } = opening;
  const longer: Opening[] = [];
  // Positions ascend, so only the first `before + 1` occurrences can start at `before`.
  list.visitSpans?.(posting, before + 1, (first, _, end) => {
    if (first !== before) return;
    const fit = {
      quality: own.quality * link.quality,
      isComplete: own.isComplete && link.isComplete,
      isDoubtful: own.isDoubtful || link.isDoubtful,
    };
    longer.push({ ...opening, end, fit });
  });
  return longer;
}

/** Visits each document in the records `within` that begins with a path through all the steps, at least once. */
export function matchOpenings(
  steps: Step[],
  segment: SegmentContext,
  within: RecordSet,
  visit: Visitor,
): Promise<void> {
  const { columns, workspace } = segment;
  const reached = steps.map((): Openings => new Map());
  const arrivalAt = (at: number): Visitor =>
    at < steps.length ? (opening) => keep(opening, reached[at], segment) : visit;
  const goOn = async (at: number, link: Link, records: RecordSet, arena: Arena): Promise<void> => {
    for (const list of await link.postings(segment, records, arena)) {
      const extendAll = (i: number): Opening[] =>
        reached[at]
          .get(columns.documentKey(list.records[i], list.shapes[i]))
          ?.flatMap((each) => extend(each, link, list, i)) ?? [];
      for (const some of chunk(segment.postingsIn(list, records), EXTENDED_AT_ONCE)) {
        workspace.budget.spend(PRICES.positions, some.length);
        // The reading may be repeated, so nothing is visited until it is done.
        const longer = await segment.withPages(() => readAll(some, extendAll));
        longer.flat().forEach(arrivalAt(at + link.width));
      }
    }
  };
  return workspace.withScratch(async (scratch) => {
    for (const [at, { links, isOptional }] of steps.entries()) {
      const openings = [...reached[at].values()].flat();
      if (at > 0 && openings.length === 0) continue;
      const records = at > 0 ? segment.newSet(scratch) : within;
      for (const { record } of openings) records.add(record);
      for (const link of links.filter(({ width }) => width > 0 && at + width <= steps.length)) {
        if (at > 0) await goOn(at, link, records, scratch);
        else await findOpenings(link, segment, within, arrivalAt(link.width), scratch);
      }
      for (const { fit, ...place } of isOptional ? openings : []) {
        const quality = fit.quality * qualityFor(COSTS.omitted);
        arrivalAt(at + 1)({ ...place, fit: { ...fit, quality } });
      }
    }
  });
}
