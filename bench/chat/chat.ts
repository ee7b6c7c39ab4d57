import { join } from 'node:path';
import { MongoClient } from 'mongodb';
import { bundleForNode } from '../../scripts/build';
import { startReplicaSet } from '../../scripts/mongod';
import { ROOT, startChild } from '../../scripts/processes';
import { short } from '../speed/tables';
import { timed } from '../speed/timing';
import { type ChatSize, fill, type Message, MESSAGES_PER_TEAM } from './messages';
import { OPLOG_CHAT } from './oplog';
import type { Outcome, Phase } from './phases';
import { type Figures, printComparison, printOplog, printPhase, SIZED_PHASES } from './rows';
import type { Plan } from './setting';

export const LAYOUTS = { partitioned: { partitionBy: 'teamId' }, plain: {} };
export type Layout = keyof typeof LAYOUTS;

export const PARTS = ['teams', 'oplog', 'steady'] as const;
export type Part = (typeof PARTS)[number];

export interface ChatOptions {
  messages: number;
  layouts: Layout[];
  parts: Part[];
  hasText: boolean;
  memoryBytes?: number;
  minutes: number;
}

export const DEFAULT_CHAT: ChatOptions = {
  messages: 500_000,
  layouts: ['partitioned', 'plain'],
  parts: ['teams', 'oplog'],
  hasText: true,
  minutes: 20,
};

const FEW_TEAMS = 10;
const WORKER = join(ROOT, 'node_modules/.cache/spomet-bench/chat.cjs');
const MONGOD_FLAGS = ['--wiredTigerCacheSizeGB', '3', '--oplogSize', '2048'];

const sizeOf = (messages: number): ChatSize => ({
  messages,
  teams: Math.ceil(messages / MESSAGES_PER_TEAM),
});

const nameOf = ({ messages, teams }: ChatSize): string =>
  `${messages.toLocaleString('en')} messages in ${teams.toLocaleString('en')} teams`;

/** The heap has Node's own limit, as in an app that sets none. */
async function runPhase<P extends Phase>(phase: P, plan: Plan): Promise<Outcome<P>> {
  const worker = startChild(
    process.execPath,
    ['--expose-gc', WORKER, phase, JSON.stringify(plan)],
    {
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    },
  );
  let message: { outcome: Outcome<P> } | undefined;
  worker.process.on('message', (sent: typeof message) => (message = sent));
  await worker.exited;
  if (message) return message.outcome;
  throw new Error(`The phase "${phase}" did not finish.`);
}

/** Runs the parts of the measure on one server. Each chat is filled once, and indexed anew for each layout. */
class ChatBench {
  private readonly filled = new Set<string>();

  constructor(
    private readonly client: MongoClient,
    private readonly url: string,
    private readonly options: ChatOptions,
  ) {}

  async teams(layout: Layout): Promise<void> {
    const sizes = [FEW_TEAMS * MESSAGES_PER_TEAM, this.options.messages].map(sizeOf);
    const few = await this.measureSize(sizes[0], layout);
    const many = await this.measureSize(sizes[1], layout);
    printComparison(`A chat, ${layout}`, sizes.map(nameOf), few, many);
  }

  async oplog(layout: Layout): Promise<void> {
    const plan = await this.prepare(`oplog-${layout}`, OPLOG_CHAT, layout, false);
    for (const [pace, shares] of Object.entries(await runPhase('oplog', plan)))
      printOplog(`The oplog for each change of one attribute, ${layout}, at ${pace}`, shares);
  }

  async steady(layout: Layout): Promise<void> {
    const { messages, minutes } = this.options;
    const plan = await this.prepare(`steady-${layout}`, sizeOf(messages), layout, false);
    await runPhase('attach', plan);
    console.log('\nMemory under steady updates and searches, in MB\n');
    await runPhase('steady', { ...plan, minutes });
  }

  private async measureSize(size: ChatSize, layout: Layout): Promise<Figures> {
    const plan = await this.prepare(`chat-${size.messages}`, size, layout, this.options.hasText);
    const figures = {} as Figures;
    for (const phase of SIZED_PHASES) {
      Object.assign(figures, { [phase]: await runPhase(phase, plan) });
      printPhase(phase, figures);
    }
    return figures;
  }

  /** Leaves the database with its messages, and without an index of Spomet's. */
  private async prepare(
    dbName: string,
    size: ChatSize,
    layout: Layout,
    hasText: boolean,
  ): Promise<Plan> {
    console.log(`\n${nameOf(size)}, ${layout}`);
    const db = this.client.db(dbName);
    const messages = db.collection<Message>('messages');
    const step = async (name: string, task: () => Promise<unknown>): Promise<void> =>
      console.log(`  ${name}, s: ${short((await timed(task)) / 1000)}`);
    if (!this.filled.has(dbName)) {
      await step('filling', () => fill(messages, size));
      if (hasText)
        await step('building $text', () => messages.createIndex({ teamId: 1, text: 'text' }));
      this.filled.add(dbName);
    }
    for (const collection of await db.collections()) {
      if (collection.collectionName !== messages.collectionName) await collection.drop();
    }
    const { memoryBytes } = this.options;
    const options = { ...LAYOUTS[layout], ...(memoryBytes && { limits: { memoryBytes } }) };
    return { url: this.url, dbName, size, options, hasText };
  }
}

/** Measures what a team pays for the other teams of a chat app, on a replica set of one member. */
export async function measureChat(options: ChatOptions): Promise<void> {
  bundleForNode(join(__dirname, 'worker.ts'), WORKER);
  const set = await startReplicaSet(1, ...MONGOD_FLAGS);
  const client = new MongoClient(set.url);
  try {
    const bench = new ChatBench(client, set.url, options);
    for (const part of options.parts)
      for (const layout of options.layouts) await bench[part](layout);
  } finally {
    await client.close();
    await set.stop();
  }
}
