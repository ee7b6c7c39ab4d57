import type { SegmentContext } from '../context/segment-context';
import type { Refined } from './refined';

/** Makes one part of an answer from a search's matches. */
export interface Collector<Result> {
  /** Is called for one segment after another. It must leave the matches as they are. */
  collect(segment: SegmentContext, refined: Refined): Promise<void> | void;
  result(): Promise<Result> | Result;
}
