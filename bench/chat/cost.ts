import { subscribe } from 'node:diagnostics_channel';
import { readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { performance } from 'node:perf_hooks';
import meanBy from 'lodash/meanBy';
import sumBy from 'lodash/sumBy';
import { sleep } from '../../src/async/sleep';
import { timed } from '../speed/timing';

export interface Cost {
  millis: number;
  /** The bytes from MongoDB, and to it. */
  read: number;
  sent: number;
}

const QUIET_MILLIS = 2000;
/** An engine with nothing to do stays below these in such a time. */
const QUIET = { utilization: 0.1, bytes: 50_000 };

// Counting at the sockets takes no time from what is measured, as the driver's monitoring would.
const sockets: Socket[] = [];
subscribe('net.client.socket', (message) => sockets.push((message as { socket: Socket }).socket));

export async function costOf(task: () => unknown): Promise<Cost> {
  const [read, sent] = [sumBy(sockets, 'bytesRead'), sumBy(sockets, 'bytesWritten')];
  const millis = await timed(task);
  return {
    millis,
    read: sumBy(sockets, 'bytesRead') - read,
    sent: sumBy(sockets, 'bytesWritten') - sent,
  };
}

export function meanCost(costs: Cost[]): Cost {
  return {
    millis: meanBy(costs, 'millis'),
    read: meanBy(costs, 'read'),
    sent: meanBy(costs, 'sent'),
  };
}

/** Waits until this process has stopped flushing and merging, and gives the milliseconds that it went on for. */
export async function untilQuiet(): Promise<number> {
  for (let busyMillis = 0; ;) {
    const before = performance.eventLoopUtilization();
    const { millis, read, sent } = await costOf(() => sleep(QUIET_MILLIS));
    const { utilization } = performance.eventLoopUtilization(before);
    if (utilization < QUIET.utilization && read + sent < QUIET.bytes) return busyMillis;
    busyMillis += millis;
  }
}

/** On Linux, `maxRSS` starts at the size of the parent process, which has made all the messages. */
export function peakResident(): number {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS * 1024;
  const [, kilobytes] = /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))!;
  return Number(kilobytes) * 1024;
}
