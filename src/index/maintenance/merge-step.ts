import clamp from 'lodash/clamp';
import sumBy from 'lodash/sumBy';
import { type Bookmark, liveCount, type Placement, placementIn } from '../commit/state';
import { IntList } from '../encoding/building/int-list';
import type { SearchIndex } from '../search-index';
import type { SegmentBuilder } from '../segment/segment-builder';
import { MergeInput } from './merge-input';
import { fullness, type Merge } from './merge-policy';

export interface RewriteInput extends Merge {
  /** Records of the tail to take too. */
  tail?: [key: string, line: string][];
  /** Leave out the records on lost pages, instead of failing. */
  salvage?: boolean;
}

/** What a step has taken of one input. */
export interface Taken {
  /** Their ordinals in the input, and in the new segment. */
  records: Int32Array;
  ordinals: Int32Array;
  /** Where the next step goes on, unless it has taken all. */
  rest?: { least: number; from: Bookmark };
}

export interface MergeStep {
  /** For each segment, and last for the tail. */
  taken: Taken[];
  placement: Placement | undefined;
}

/** A segment may be this much too full, so that rewriting a full one leaves no crumb. */
const MOST_FULLNESS = 1.25;
/** The inputs share the first of these. */
const BYTES_AT_ONCE = 4_000_000;
const LEAST_BATCH_BYTES = 64_000;
const MOST_BATCH_BYTES = 1_000_000;

function firstOf(inputs: MergeInput[]): number {
  let first = 0;
  for (let i = 1; i < inputs.length; i++) if (inputs[i].least < inputs[first].least) first = i;
  return first;
}

/** Gives a builder the inputs' records with the lowest keys, until it has a full segment. */
export async function fillSegment(
  { cache, tuning }: SearchIndex,
  builder: SegmentBuilder,
  merge: RewriteInput,
): Promise<MergeStep> {
  const { segments, by, tail = [], salvage: salvages = false } = merge;
  const batchBytes = clamp(BYTES_AT_ONCE / segments.length, LEAST_BATCH_BYTES, MOST_BATCH_BYTES);
  const inputs = [
    ...segments.map((segment) =>
      MergeInput.ofSegment(segment, { cache, by, batchBytes, salvages }),
    ),
    MergeInput.ofLines(
      tail.map(([, line]) => line),
      by,
    ),
  ];
  const lists = inputs.map(() => ({ records: new IntList(), ordinals: new IntList() }));
  // A record weighs what the policy took it for, so that a merge which it has found to fit is not cut.
  const weights = segments.map((segment) => fullness(segment, tuning) / liveCount(segment));
  const mayCut = sumBy(segments, (segment) => fullness(segment, tuning)) > MOST_FULLNESS;
  let [weight, length, least, most] = [0, 0, Infinity, -Infinity];
  const [mostWeight, mostLength] = mayCut
    ? [1, tuning.segmentLength]
    : [Infinity, tuning.segmentLength * 2];
  const isFull = (): boolean => weight >= mostWeight || length >= mostLength;
  function* linesAtHand(): Generator<string> {
    for (let i = firstOf(inputs); !inputs[i].needsFilling && !isFull(); i = firstOf(inputs)) {
      const { record, line, key } = inputs[i].take();
      lists[i].records.push(record);
      lists[i].ordinals.push(builder.count);
      weight += weights[i] ?? 0;
      length += line.length;
      least = Math.min(least, key);
      most = key;
      yield line;
    }
  }
  for (
    let next = inputs[firstOf(inputs)];
    !next.isEmpty && !isFull();
    next = inputs[firstOf(inputs)]
  ) {
    await next.fill();
    await builder.add(linesAtHand());
  }
  const taken = inputs.map(({ isEmpty, least, from }, i) => ({
    records: lists[i].records.view(),
    ordinals: lists[i].ordinals.view(),
    rest: isEmpty ? undefined : { least, from },
  }));
  return { taken, placement: placementIn(merge, least, most) };
}
