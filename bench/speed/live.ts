import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SearchAnswer } from '../../src/create-engine';
import { LiveQueries, SEARCH_PACING } from '../../src/live/live-queries';
import { PageDiff } from '../../src/live/page-diff';
import type { LiveEngine } from '../../src/types/live';
import type { WriterJob } from './live-writer';
import { reportProgress, sharedClock, summarise, type Timing } from './timing';
import type { LiveVisit } from './visits';

/** Each user gets one write, so 1,000 users take 20 seconds. */
export const WRITES_PER_SECOND = 50;
const LONGEST_DELAY_MILLIS = 30_000;
/** Shares no factor with the number of users, so stepping by it comes to each of them once. */
const STRIDE = 383;

export interface LiveFigures {
  delay: Timing;
  /** Of one core, in the process that holds the searches. */
  cpuShare: number;
}

const baseFor = (ownerId: string): string => `live-${ownerId}`;

/**
 * Opens a user's search as the Meteor server does, and tells when it first shows the user's write.
 * The count need not rise: a word that a second record has is no longer taken for a typo.
 */
function openSearch(
  live: LiveQueries<SearchAnswer>,
  engine: LiveEngine,
  { ownerId, phrase }: LiveVisit,
  onSeen: () => void,
): { first: Promise<void>; stop(): void } {
  const diff = new PageDiff();
  let firstTotal: number | undefined;
  let seen = false;
  return live.subscribe({
    async job() {
      const view = engine.restrict({ ownerId });
      return { key: `${view.key} ${phrase}`, run: () => view.trackSearch(phrase) };
    },
    answer({ results, total }) {
      diff.next(results);
      firstTotal ??= total;
      if (seen) return;
      seen = total > firstTotal || results.some(({ base }) => base === baseFor(ownerId));
      if (seen) onSeen();
    },
    fail(error) {
      throw error;
    },
  });
}

function nextMessage<T>(writer: ChildProcess): Promise<T> {
  return new Promise((resolve, reject) => {
    writer.once('message', (message) => resolve(message as T));
    writer.once('close', () => reject(new Error('The writer ended before its work was done.')));
  });
}

/** Gives the time of each acknowledgement, and this process's share of a core meanwhile. */
async function runWriter(job: WriterJob): Promise<{ acknowledged: number[]; cpuShare: number }> {
  const writer = fork(join(__dirname, 'live-writer.cjs'));
  const exited = once(writer, 'exit');
  writer.send(job);
  await nextMessage(writer);
  const started = performance.now();
  const cpu = process.cpuUsage();
  const acknowledged = await nextMessage<number[]>(writer);
  const { user, system } = process.cpuUsage(cpu);
  const cpuShare = (user + system) / 1000 / (performance.now() - started);
  await exited;
  return { acknowledged, cpuShare };
}

/**
 * Holds a search open for each user, while another process adds a record that it finds. A write's
 * delay runs from its acknowledgement to that search's new answer.
 */
export async function measureLive(
  engine: LiveEngine,
  visits: LiveVisit[],
  database: Pick<WriterJob, 'url' | 'dbName'>,
): Promise<LiveFigures> {
  const live = new LiveQueries<SearchAnswer>(engine.watch, SEARCH_PACING);
  const seenAt = new Map<string, number>();
  const subscriptions = [];
  for (const [i, visit] of visits.entries()) {
    if (i % 100 === 0) reportProgress('opening searches', i, visits.length);
    const onSeen = (): unknown => seenAt.set(visit.ownerId, sharedClock());
    const subscription = openSearch(live, engine, visit, onSeen);
    subscriptions.push(subscription);
    await subscription.first;
  }

  // A round visits the searches in the order of their opening, which the writes must not follow.
  const written = visits.map((_, i) => visits[(i * STRIDE) % visits.length]);
  const specs = written.map(({ ownerId, text }) => ({
    base: baseFor(ownerId),
    text,
    attributes: { ownerId },
  }));
  reportProgress('writing to open searches', 0, 1);
  const job = { ...database, specs, perSecond: WRITES_PER_SECOND };
  const { acknowledged, cpuShare } = await runWriter(job);
  const deadline = Date.now() + LONGEST_DELAY_MILLIS;
  while (seenAt.size < visits.length) {
    if (Date.now() > deadline)
      throw new Error(`${visits.length - seenAt.size} writes never reached their search.`);
    await sleep(50);
  }
  for (const subscription of subscriptions) subscription.stop();

  // A search can see a write before the writer has heard that it is durable.
  const delays = written.map(({ ownerId }, i) =>
    Math.max(0, seenAt.get(ownerId)! - acknowledged[i]),
  );
  return { delay: summarise(delays), cpuShare };
}
