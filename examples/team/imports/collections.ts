import { Mongo } from 'meteor/mongo';

export interface Person {
  /** The handle, as in `from:wren`. */
  _id: string;
  name: string;
  role: string;
}

export interface Channel {
  /** The name, as in `in:general`. */
  _id: string;
  topic: string;
  isPrivate: boolean;
}

export interface Member {
  userId: string;
  channelId: string;
}

export interface Message {
  _id: string;
  channelId: string;
  authorId: string;
  at: Date;
  text?: string;
  /** A colour stands in for a file. */
  picture?: string;
  links: string[];
  likedBy: string[];
}

export interface Card {
  _id: string;
  channelId: string;
  authorId: string;
  at: Date;
  title: string;
  notes: string;
}

export const People = new Mongo.Collection<Person>('people');
export const Channels = new Mongo.Collection<Channel>('channels');
export const Members = new Mongo.Collection<Member>('members');
export const Messages = new Mongo.Collection<Message>('messages');
export const Cards = new Mongo.Collection<Card>('cards');
