export interface Timing {
  mean: number;
  p95: number;
}

export function summarise(millis: number[]): Timing {
  const sorted = [...millis].sort((a, b) => a - b);
  return {
    mean: sorted.reduce((a, b) => a + b, 0) / sorted.length,
    p95: sorted[Math.floor(sorted.length * 0.95)],
  };
}

/** Milliseconds on the system's monotonic clock, which reads the same in every process. */
export function sharedClock(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

export async function timed(task: () => unknown): Promise<number> {
  const started = performance.now();
  await task();
  return performance.now() - started;
}

/** Tells the parent process how far a step has come. */
export function reportProgress(step: string, done: number, total: number): void {
  process.send?.({ progress: { step, done, total } });
}

/** Times the task for each input, one after another, until `seconds` are up. */
export async function timeEach<T>(
  step: string,
  inputs: T[],
  task: (input: T, i: number) => unknown,
  seconds = Infinity,
): Promise<number[]> {
  const millis: number[] = [];
  const deadline = performance.now() + seconds * 1000;
  for (const [i, input] of inputs.entries()) {
    if (performance.now() > deadline) break;
    if (i % 100 === 0) reportProgress(step, i, inputs.length);
    millis.push(await timed(() => task(input, i)));
  }
  return millis;
}

/** Does one thing, and gives the milliseconds of the part that counts. */
export type Trial = () => Promise<number>;

const TRIALS_PER_TURN = 30;

/** Runs equally long lists of trials in turns, so that caches and the machine's load favour none. */
export async function takeTurns(step: string, lists: Trial[][]): Promise<Timing[]> {
  const millis = lists.map((): number[] => []);
  for (let start = 0; start < lists[0].length; start += TRIALS_PER_TURN) {
    reportProgress(step, start, lists[0].length);
    for (const [i, trials] of lists.entries()) {
      for (const trial of trials.slice(start, start + TRIALS_PER_TURN))
        millis[i].push(await trial());
    }
  }
  return millis.map(summarise);
}
