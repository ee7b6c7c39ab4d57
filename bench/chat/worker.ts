// Runs one phase. Each has a process of its own, so that it starts cold and its peak of memory is its own.
import { MongoClient } from 'mongodb';
import type { Message } from './messages';
import { type Phase, PHASES } from './phases';
import type { Plan } from './setting';

async function main([phase, json]: string[]): Promise<void> {
  const plan: Plan = JSON.parse(json);
  const client = await MongoClient.connect(plan.url);
  const db = client.db(plan.dbName);
  const outcome = await PHASES[phase as Phase]({
    ...plan,
    db,
    messages: db.collection<Message>('messages'),
    engineOptions: { db, ...plan.options },
  });
  await client.close();
  if (process.send) process.send({ outcome }, () => process.disconnect());
  else console.dir(outcome, { depth: 3 });
}

void main(process.argv.slice(2));
