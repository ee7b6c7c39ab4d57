import { createEngine } from '../../src/create-engine';
import { timed } from '../speed/timing';
import { peakResident, untilQuiet } from './cost';
import { ATTACH_OPTIONS, messagesOf, specOf } from './messages';
import type { Setting } from './setting';

/** `addMany` takes the same time for each further million, so one is enough. */
const MOST_ADDED = 1_000_000;
const REPORT_MILLIS = 60_000;

export interface Attaching {
  microsEach: number;
  /** The merging that goes on once the attachment has settled. */
  mergingSeconds: number;
  resident: number;
}

export async function attach({ messages, size, engineOptions }: Setting): Promise<Attaching> {
  const engine = await createEngine(engineOptions);
  const reports = setInterval(() => {
    console.log(`  at work, with a peak of ${Math.round(peakResident() / 1e6)} MB resident`);
  }, REPORT_MILLIS);
  const millis = await timed(async () => (await engine.attach(messages, ATTACH_OPTIONS)).settled());
  const mergingMillis = await untilQuiet();
  clearInterval(reports);
  await engine.close();
  return {
    microsEach: (millis * 1000) / size.messages,
    mergingSeconds: mergingMillis / 1000,
    resident: peakResident(),
  };
}

/** Gives the microseconds that `addMany` takes for each message, in an index of its own. */
export async function addMany({ size, engineOptions }: Setting): Promise<number> {
  const count = Math.min(size.messages, MOST_ADDED);
  const messages = messagesOf({ ...size, messages: count });
  function* specs(): Generator<ReturnType<typeof specOf>> {
    for (const message of messages) yield specOf(message);
  }
  const engine = await createEngine({ ...engineOptions, name: 'spomet-added' });
  const millis = await timed(() => engine.addMany(specs()));
  await engine.close();
  return (millis * 1000) / count;
}
