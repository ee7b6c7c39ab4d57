import { setTimeout as sleep } from 'node:timers/promises';
import type { Collection } from 'mongodb';
import type { Message } from '../../examples/team/imports/collections';
import type { Visitor } from './visitor';
import type { Workspace } from './workspace';

const KEY_MILLIS = 200;
/** The box waits so long for the next key. */
const BOX_MILLIS = 60;
const LEAST_READING_MILLIS = 2000;
const MESSAGES_PER_SECOND = 20;
/** For the rows of the last messages to come. */
const LINGER_MILLIS = 15_000;

/** Types phrases until the deadline, and reads each one's results. Gives the time from each key to its rows. */
export async function keepTyping(
  visitor: Visitor,
  workspace: Workspace,
  deadline: number,
): Promise<number[]> {
  const times: Promise<number>[] = [];
  const press = async (typed: string): Promise<number> => {
    const pressed = performance.now();
    await sleep(BOX_MILLIS);
    visitor.suggest(typed);
    await visitor.search(typed);
    return performance.now() - pressed;
  };
  await sleep(workspace.below(3 * LEAST_READING_MILLIS));
  while (performance.now() < deadline) {
    const phrase = workspace.nextPhrase(visitor.userId);
    for (let length = 1; length <= phrase.length && performance.now() < deadline; length++) {
      times.push(press(phrase.slice(0, length)));
      await sleep(KEY_MILLIS);
    }
    await times.at(-1);
    await sleep(LEAST_READING_MILLIS + workspace.below(LEAST_READING_MILLIS));
  }
  return Promise.all(times);
}

/**
 * Inserts messages until the deadline. Gives the time from each to its row, for each reader who is in its
 * channel. One that never comes counts as endless.
 */
export async function keepPosting(
  messages: Collection<Message>,
  readers: Visitor[],
  workspace: Workspace,
  deadline: number,
): Promise<number[]> {
  const rows = new Map<string, { inserted: number; shown: number }>();
  for (const reader of readers) {
    reader.onMessage = (id) => {
      const row = rows.get(`${reader.userId} ${id}`);
      if (row) row.shown = Math.min(row.shown, performance.now());
    };
  }
  for (let due = performance.now(); due < deadline; due += 1000 / MESSAGES_PER_SECOND) {
    await sleep(due - performance.now());
    const message = workspace.nextMessage();
    for (const { userId } of readers) {
      if (workspace.isMember(userId, message.channelId))
        rows.set(`${userId} ${message._id}`, { inserted: performance.now(), shown: Infinity });
    }
    await messages.insertOne(message);
  }
  await sleep(LINGER_MILLIS);
  return Array.from(rows.values(), ({ inserted, shown }) => shown - inserted);
}
