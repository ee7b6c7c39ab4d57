import { setTimeout as sleep } from 'node:timers/promises';
import type { LiveEngine } from '../../src/api/live';
import type { Engine, SearchAnswer } from '../../src/engine';
import { LiveQueries, SEARCH_PACING } from '../../src/live/live-queries';
import { PageDiff } from '../../src/live/page-diff';
import { report, summarise, type Timing } from './timing';

export const OPEN_SEARCHES = 200;
export const WRITES_PER_SECOND = 50;
const SECONDS = 10;

export interface LiveFigures {
  delay: Timing;
  /** Of one core, the writer's work included. */
  cpuShare: number;
}

/**
 * Holds searches open as the Meteor server does, while another engine writes. Each write adds a
 * record to one search, and its delay runs from the acknowledgement to that search's new count.
 */
export async function measureLive(
  server: Engine,
  writer: Engine,
  candidates: string[],
): Promise<LiveFigures> {
  const live = new LiveQueries<SearchAnswer>((server as LiveEngine).watch, SEARCH_PACING);
  const phrases = [...new Set(candidates)].slice(0, OPEN_SEARCHES);
  const waiting = phrases.map((): { since: number; total: number }[] => []);
  const totals = phrases.map(() => 0);
  const delays: number[] = [];
  // A word of its own lets a write reach one search and no other.
  const tag = (i: number): string => `${900_000 + i}`;
  const subscriptions = phrases.map((phrase, i) => {
    const diff = new PageDiff();
    return live.subscribe({
      job: async () => ({
        key: phrase,
        run: () => (server as LiveEngine).unrestricted.trackSearch(`${tag(i)} ${phrase}`),
      }),
      answer({ results, total }) {
        diff.next(results);
        totals[i] = total;
        while (waiting[i].length > 0 && waiting[i][0].total <= total)
          delays.push(performance.now() - waiting[i].shift()!.since);
      },
      fail(error) {
        throw error;
      },
    });
  });
  await Promise.all(subscriptions.map(({ first }) => first));

  const expected = [...totals];
  const started = performance.now();
  const cpu = process.cpuUsage();
  const count = SECONDS * WRITES_PER_SECOND;
  const writes: Promise<unknown>[] = [];
  for (let n = 0; n < count; n++) {
    await sleep(started + (n * 1000) / WRITES_PER_SECOND - performance.now());
    if (n % WRITES_PER_SECOND === 0) report('open searches', n, count);
    const i = n % phrases.length;
    const total = ++expected[i];
    writes.push(
      writer
        .add({ base: `live${n}`, text: tag(i) })
        .then(() =>
          totals[i] >= total
            ? delays.push(0)
            : waiting[i].push({ since: performance.now(), total }),
        ),
    );
  }
  await Promise.all(writes);
  const { user, system } = process.cpuUsage(cpu);
  const cpuShare = (user + system) / 1000 / (performance.now() - started);
  for (const deadline = Date.now() + 30_000; delays.length < count; await sleep(50)) {
    if (Date.now() > deadline)
      throw new Error(`${count - delays.length} writes never reached their search.`);
  }
  for (const subscription of subscriptions) subscription.stop();
  return { delay: summarise(delays), cpuShare };
}
