import type { Postings } from '../../../index/components/terms/postings';
import type { Arena } from '../../../index/encoding/arena';
import type { RecordSet } from '../../../index/encoding/record-set';
import { readAll } from '../../../index/pages/missing-pages';
import { PRICES } from '../../budget/prices';
import type { SegmentContext } from '../../context/segment-context';

/** How well some words of a field answer those of the phrase. */
export interface Fit {
  /** From 0 to 1. The best form that any record has gets 1. */
  quality: number;
  /** False if the field's word only begins with what was typed, or only resembles it. */
  isComplete: boolean;
  /** Whether it is a near spelling, and another reading of the word is likelier. */
  isDoubtful: boolean;
  /** Whether one word of the field may answer several of the phrase, as "notebook" does `note book`. */
  isJoint: boolean;
}

/** One form in which a field may have a word of the phrase. */
export interface Form extends Fit {
  /** Whether it is the word itself, in whatever inflection or spelling. */
  isSameWord: boolean;
  /** As for a `SpanQuery`. */
  postings(segment: SegmentContext, within: RecordSet, into: Arena): Promise<Postings[]>;
}

/** A word of the phrase, in its place. */
export interface Step {
  forms: Form[];
  isSmall: boolean;
  /** Whether a field may have a sign in its place, which is no word. */
  mayBeSign?: boolean;
}

/** A document that begins with the steps so far, up to the position `end`. */
interface Opening {
  record: number;
  shape: number;
  end: number;
  fit: Fit;
}

/**
 * What is left of the quality if a field may have `&` for "and". The index cannot tell that sign
 * from no word at all.
 */
const SIGN_QUALITY = 0.7;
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

/**
 * Visits the documents that begin with the step. Postings say so themselves, so no positions are
 * read.
 */
async function findOpenings(
  { forms }: Step,
  segment: SegmentContext,
  within: RecordSet,
  visit: Visitor,
  arena: Arena,
): Promise<void> {
  for (const form of forms) {
    for (const { leading, records, shapes } of await form.postings(segment, within, arena)) {
      if (!leading?.length) continue;
      await segment.workspace.inSteps(leading.length, PRICES.prominence, (from, to) => {
        for (let i = from; i < to; i++) {
          const record = records[leading.postings[i]];
          const shape = shapes[leading.postings[i]];
          if (!within.has(record) || segment.norms.of(shape) === 0) continue;
          visit(record, shape, leading.ends[i], form);
        }
      });
    }
  }
}

/** The opening, made longer, for each occurrence of the posting that follows it directly. */
function extend(
  { record, shape, end: before, fit }: Opening,
  form: Form,
  list: Postings,
  posting: number,
): Opening[] {
  const longer: Opening[] = [];
  // Positions ascend, so only the first `before + 1` occurrences can start at `before` or earlier.
  list.visitSpans?.(posting, before + 1, (first, _, end) => {
    const isShared = form.isJoint && fit.isJoint && end === before;
    if (first !== before && !isShared) return;
    const both = {
      quality: fit.quality * form.quality,
      isComplete: fit.isComplete && form.isComplete,
      isDoubtful: fit.isDoubtful || form.isDoubtful,
      isJoint: form.isJoint,
    };
    longer.push({ record, shape, end, fit: both });
  });
  return longer;
}

/** Visits the openings that go on with the step. */
async function extendOpenings(
  { byDocument, records }: Openings,
  { forms, isSmall, mayBeSign }: Step,
  segment: SegmentContext,
  visit: Visitor,
  arena: Arena,
): Promise<void> {
  for (const form of forms) {
    for (const list of await form.postings(segment, records, arena)) {
      const wanted = segment.postingsIn(list, records);
      for (let from = 0; from < wanted.length; from += EXTENDED_AT_ONCE) {
        const some = wanted.slice(from, from + EXTENDED_AT_ONCE);
        segment.workspace.budget.spend(PRICES.positions, some.length);
        // The reading may be repeated, so nothing is visited until it is done.
        const longer = await segment.withPages(() =>
          readAll(some, (posting) => {
            const document = segment.columns.documentKey(
              list.records[posting],
              list.shapes[posting],
            );
            return (
              byDocument
                .get(document)
                ?.flatMap((opening) => extend(opening, form, list, posting)) ?? []
            );
          }),
        );
        for (const { record, shape, end, fit } of longer.flat()) visit(record, shape, end, fit);
      }
    }
  }
  if (!isSmall) return;
  for (const { record, shape, end, fit } of [...byDocument.values()].flat()) {
    // A joined word may have answered this small word already, as "Login" does for `log in`.
    if (fit.isJoint) visit(record, shape, end, fit);
    if (mayBeSign) visit(record, shape, end, { ...fit, quality: fit.quality * SIGN_QUALITY });
  }
}

/** Visits each document in the records `within` that begins with all the steps, at least once. */
export function matchOpenings(
  [first, ...rest]: Step[],
  segment: SegmentContext,
  within: RecordSet,
  visit: Visitor,
): Promise<void> {
  return segment.workspace.withScratch(async (scratch) => {
    if (rest.length === 0) return findOpenings(first, segment, within, visit, scratch);
    let openings = new Openings(segment, scratch);
    await findOpenings(first, segment, within, openings.add, scratch);
    for (const [i, step] of rest.entries()) {
      if (openings.byDocument.size === 0) return;
      if (i === rest.length - 1) return extendOpenings(openings, step, segment, visit, scratch);
      const longer = new Openings(segment, scratch);
      await extendOpenings(openings, step, segment, longer.add, scratch);
      openings = longer;
    }
  });
}
