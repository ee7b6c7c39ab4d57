import type { SearchIndex } from './search-index';

/** A worker counts as absent after so many leases. A rollback of options leaves two without a leader. */
const LEASES_BEFORE_NEGLECT = 3;

const REMEDY =
  'This process has background: false and leaves that to a worker; start one with the same ' +
  'options, or look at its status().';

/**
 * Lists a warning about work that this process leaves to a worker, for as long as there is a
 * `complaint`: a sentence that says what nobody does. Returns the warning's message.
 */
export function warnOfNeglect(
  { warnings }: SearchIndex,
  work: string,
  complaint: string | false,
): string | undefined {
  if (!complaint) return void warnings.withdraw('no-worker', work);
  const message = `${complaint} ${REMEDY}`;
  warnings.add('no-worker', work, message, () => true);
  return message;
}

/** Watches one kind of work for signs of a worker, and warns while there have long been none. */
export class Vigil {
  /** The message of the warning, while there is one. */
  warning: string | undefined;
  private readonly index: SearchIndex;
  private readonly work: string;
  private last: { sign: string; at: number; quietMillis: number } | undefined;

  constructor(index: SearchIndex, work: string) {
    this.index = index;
    this.work = work;
  }

  /**
   * Notes a look at work that is waiting. `sign` is anything that a worker keeps changing, and
   * `leaseMillis` how long the worker has said that it may be silent.
   */
  see(sign: string, complaint: string, leaseMillis = 0): void {
    const { last, index } = this;
    const lease = Math.max(leaseMillis, index.tuning.leaseMillis);
    const at = performance.now();
    // While this process could not look, as in an outage, the worker may have had no way to give a sign.
    const quietMillis = last?.sign === sign ? last.quietMillis + Math.min(at - last.at, lease) : 0;
    this.last = { sign, at, quietMillis };
    const isNeglected = quietMillis >= lease * LEASES_BEFORE_NEGLECT;
    this.warning = warnOfNeglect(index, this.work, isNeglected && complaint);
  }

  /** For when no work is waiting. */
  rest(): void {
    this.last = undefined;
    this.warning = warnOfNeglect(this.index, this.work, false);
  }
}
