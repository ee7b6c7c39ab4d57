import type { Db } from 'mongodb';
import type { Channel, Message, Person } from '../../examples/team/imports/collections';
import { seeded } from '../speed/queries';
import { readWordNet } from '../speed/wordnet';

const CHANNELS = 100;
const CHANNELS_PER_PERSON = 10;
const LONGEST_TEXT = 140;
const MESSAGES_PER_INSERT = 10_000;

/** The example's collections, filled with many people and with WordNet's sentences. */
export class Workspace {
  readonly below = seeded(28);
  readonly userIds: string[];
  private readonly sentences = readWordNet().map(({ text }) => text.slice(0, LONGEST_TEXT));
  private readonly channelIds = Array.from({ length: CHANNELS }, (_, i) => `channel${i}`);
  private readonly joined = new Map<string, Set<string>>();
  private sent = 0;

  constructor(people: number) {
    this.userIds = Array.from({ length: people }, (_, i) => `user${i}`);
    for (const userId of this.userIds) {
      const own = new Set<string>();
      while (own.size < CHANNELS_PER_PERSON) own.add(this.pick(this.channelIds));
      this.joined.set(userId, own);
    }
  }

  isMember(userId: string, channelId: string): boolean {
    return this.joined.get(userId)!.has(channelId);
  }

  nextMessage(at = new Date()): Message {
    const [channelId, authorId] = [this.pick(this.channelIds), this.pick(this.userIds)];
    const text = this.pick(this.sentences);
    return { _id: `m${this.sent++}`, channelId, authorId, at, text, links: [], likedBy: [] };
  }

  /** One or two words of some message. One phrase in four ends in one of the user's channels. */
  nextPhrase(userId: string): string {
    const words = this.pick(this.sentences).match(/[a-z]{4,}/g) ?? ['plan'];
    const first = this.below(words.length);
    const phrase = words.slice(first, first + 1 + this.below(2)).join(' ');
    return this.below(4) > 0 ? phrase : `${phrase} in:${this.pick([...this.joined.get(userId)!])}`;
  }

  async fill(db: Db, messages: number): Promise<void> {
    const people = this.userIds.map((_id) => ({ _id, name: `The ${_id}`, role: 'Member' }));
    await db.collection<Person>('people').insertMany(people);
    const channels = this.channelIds.map((_id) => ({
      _id,
      topic: this.pick(this.sentences),
      isPrivate: true,
    }));
    await db.collection<Channel>('channels').insertMany(channels);
    const members = [...this.joined].flatMap(([userId, own]) =>
      Array.from(own, (channelId) => ({ _id: `${userId} ${channelId}`, userId, channelId })),
    );
    await db.collection<{ _id: string }>('members').insertMany(members);
    const first = Date.now() - messages * 60_000;
    while (this.sent < messages) {
      const length = Math.min(MESSAGES_PER_INSERT, messages - this.sent);
      const batch = Array.from({ length }, () =>
        this.nextMessage(new Date(first + this.sent * 60_000)),
      );
      await db.collection<Message>('messages').insertMany(batch);
    }
  }

  private pick<T>(items: T[]): T {
    return items[this.below(items.length)];
  }
}
