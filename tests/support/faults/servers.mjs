import { setTimeout as sleep } from 'node:timers/promises';
import { MongoClient } from 'mongodb';
import { onTestFinished } from 'vitest';
import { MongoStore } from '../../../src/store/mongo-store';

/** A store that gives up on MongoDB after a second or two, and not half a minute. */
export const impatientStore = (db) =>
  new MongoStore(db, 'spomet', { outage: 1500, silence: 1500, majority: 400 });

export async function dbAt(url, options) {
  const client = await MongoClient.connect(url, options);
  onTestFinished(() => client.close());
  return client.db('app');
}

/** `'pending'` if the promise has not ended after a while, and else its value or its error's code. */
export const outcomeAfter = (millis, promise) =>
  Promise.race([promise.catch((error) => error.code ?? error), sleep(millis, 'pending')]);
