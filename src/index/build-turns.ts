import { Mutex } from '../async/mutex';
import type { Limits } from '../types';
import type { Tuning } from './tuning';

/** A build of less than this share of a full segment is not worth a wait. */
const SMALL_SHARE = 1 / 16;

/** `memoryBytes` has room for building one full segment, so under it imports and merges take turns. */
export class BuildTurns {
  private readonly turns = new Mutex();
  private readonly mostWithoutTurn: number;

  constructor({ memoryBytes }: Limits, { segmentLength }: Tuning) {
    this.mostWithoutTurn = memoryBytes === undefined ? Infinity : segmentLength * SMALL_SHARE;
  }

  /** `build` makes and stores a segment from so many bytes of records. It must not wait for another build. */
  run<T>(bytes: number, build: () => Promise<T>): Promise<T> {
    return bytes > this.mostWithoutTurn ? this.turns.run(build) : build();
  }
}
