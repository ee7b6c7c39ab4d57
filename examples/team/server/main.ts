import { check } from 'meteor/check';
import { Meteor } from 'meteor/meteor';
import { Cards, Channels, Members, Messages, People } from '../imports/collections';
import { cards } from './search';
import { fillIfEmpty } from './workspace';

async function assertMember(userId: string | null, channelId = ''): Promise<string> {
  if (userId && (await Members.findOneAsync({ userId, channelId }))) return userId;
  throw new Meteor.Error('not-allowed', 'Join the channel first.');
}

function filledIn(text: string): string {
  check(text, String);
  if (text.trim() === '') throw new Meteor.Error('empty', 'Write something first.');
  return text.trim();
}

Meteor.publish('workspace', async function () {
  const own = Members.find({ userId: this.userId ?? '' });
  const $in = await own.mapAsync(({ channelId }) => channelId);
  return [People.find(), own, Channels.find({ $or: [{ isPrivate: false }, { _id: { $in } }] })];
});

Meteor.publish('card', async function (_id: string) {
  check(_id, String);
  await assertMember(this.userId, (await Cards.findOneAsync(_id))?.channelId);
  return Cards.find({ _id });
});

Meteor.methods({
  // Anyone may be anyone here. A real app has accounts.
  async logIn(userId: string) {
    check(userId, String);
    await this.setUserId(userId);
  },

  // Anyone may join any channel here, so that a private one can be left and tried again.
  async setMember(channelId: string, isMember: boolean) {
    check(channelId, String);
    check(isMember, Boolean);
    if (!this.userId) throw new Meteor.Error('not-allowed', 'Log in first.');
    const member = { userId: this.userId, channelId };
    await (isMember ? Members.upsertAsync(member, member) : Members.removeAsync(member));
  },

  async post(channelId: string, given: string) {
    check(channelId, String);
    const text = filledIn(given);
    const authorId = await assertMember(this.userId, channelId);
    const links = text.match(/https?:\/\/\S+/g) ?? [];
    await Messages.insertAsync({ channelId, authorId, at: new Date(), text, links, likedBy: [] });
  },

  async like(_id: string) {
    check(_id, String);
    const message = await Messages.findOneAsync(_id);
    const likedBy = await assertMember(this.userId, message?.channelId);
    const change = message!.likedBy.includes(likedBy) ? '$pull' : '$addToSet';
    await Messages.updateAsync(_id, { [change]: { likedBy } });
  },

  async rename(name: string) {
    const authorId = this.userId ?? '';
    await People.updateAsync(authorId, { $set: { name: filledIn(name) } });
    await cards.refresh({ authorId });
  },
});

Meteor.startup(async () => {
  await Members.createIndexAsync({ userId: 1 });
  await fillIfEmpty();
});
