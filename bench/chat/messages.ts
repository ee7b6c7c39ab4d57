import type { Collection } from 'mongodb';
import { nextTurn } from '../../src/async/sleep';
import type { AttachOptions, Engine } from '../../src/types';
import { seeded } from '../speed/queries';
import { readWordNet } from '../speed/wordnet';

export const MESSAGES_PER_TEAM = 10_000;
export const ROOMS_PER_TEAM = 20;
const PEOPLE_PER_TEAM = 50;
const LONGEST_TEXT = 140;
const FIRST_SENT = Date.UTC(2024, 0, 1);
const MESSAGES_PER_INSERT = 10_000;

export interface Message {
  _id: number;
  teamId: string;
  roomId: string;
  authorId: string;
  at: Date;
  text: string;
}

export interface ChatSize {
  messages: number;
  teams: number;
}

export const ATTACH_OPTIONS: AttachOptions = {
  fields: ['text'],
  attributes: ['teamId', 'roomId', 'authorId', 'at'],
};

export const roomOf = (teamId: string, room: number): string => `${teamId}r${room}`;

/** One message a second, each in a random team. One in ten has a ticket or a link, so the vocabulary never stops growing. */
export function messagesOf({ messages, teams }: ChatSize): Iterable<Message> {
  const sentences = readWordNet().map(({ text }) => text.slice(0, LONGEST_TEXT));
  const below = seeded(26);
  function nextText(): string {
    const sentence = sentences[below(sentences.length)];
    if (below(10) > 0) return sentence;
    if (below(2) > 0) return `${sentence} PROJ-${below(1_000_000)}`;
    return `${sentence} https://files.example/${below(2 ** 31).toString(36)}`;
  }
  return {
    *[Symbol.iterator]() {
      for (let _id = 0; _id < messages; _id++) {
        const teamId = `t${below(teams)}`;
        yield {
          _id,
          teamId,
          roomId: roomOf(teamId, below(ROOMS_PER_TEAM)),
          authorId: `${teamId}u${below(PEOPLE_PER_TEAM)}`,
          at: new Date(FIRST_SENT + _id * 1000),
          text: nextText(),
        };
      }
    },
  };
}

/** The record that attaching makes of a message. */
export function specOf({ _id, text, ...attributes }: Message): Parameters<Engine['add']>[0] {
  return { type: 'messages', base: _id, path: 'text', text, attributes };
}

/** Makes each batch while MongoDB stores the one before. */
export async function fill(collection: Collection<Message>, size: ChatSize): Promise<void> {
  let batch: Message[] = [];
  let storing: Promise<unknown> | undefined;
  for (const message of messagesOf(size)) {
    batch.push(message);
    if (batch.length < MESSAGES_PER_INSERT && message._id < size.messages - 1) continue;
    await storing;
    storing = collection.insertMany(batch, { ordered: false, writeConcern: { w: 1 } });
    batch = [];
    await nextTurn();
  }
  await storing;
}

/** Gives a random message another author, which changes one attribute of its record. */
export function authorChanger(
  collection: Collection<Message>,
  { messages }: ChatSize,
): () => Promise<unknown> {
  const below = seeded(27);
  let changes = 0;
  return () =>
    collection.updateOne({ _id: below(messages) }, { $set: { authorId: `guest${changes++}` } });
}
