import { Meteor } from 'meteor/meteor';
import { ReactiveVar } from 'meteor/reactive-var';
import type { SearchResult } from 'meteor/spomet';
import { Template } from 'meteor/templating';
import { Tracker } from 'meteor/tracker';
import { Cards, Channels, Members, People } from '../imports/collections';
import './main.html';
import './search';

// Each tab has a user of its own.
const me = new ReactiveVar(sessionStorage.getItem('user') ?? 'wren');
const cardId = new URLSearchParams(location.search).get('card');
const isCardMissing = new ReactiveVar(false);

async function call(method: string, ...args: (string | boolean)[]): Promise<boolean> {
  try {
    await Meteor.callAsync(method, ...args);
    return true;
  } catch (error) {
    alert((error as Meteor.Error).reason);
    return false;
  }
}

document.documentElement.lang = 'en';
Meteor.subscribe('workspace');
Tracker.autorun(() => {
  sessionStorage.setItem('user', me.get());
  if (!Meteor.status().connected) return;
  Meteor.call('logIn', me.get());
});
Tracker.autorun(() => {
  if (!cardId || !Members.findOne()) return;
  Meteor.subscribe('card', cardId, {
    onReady: () => isCardMissing.set(false),
    onStop: (error?: Meteor.Error) => error && isCardMissing.set(true),
  });
});
Tracker.autorun(() => (document.title = Cards.findOne()?.title ?? "Spomet: a team's workspace"));

Template.registerHelper('isMe', (userId: string) => userId === me.get());
Template.registerHelper('hasMe', (userIds: string[] = []) => `${userIds.includes(me.get())}`);
Template.messages.helpers({ nameOf: (userId: string) => People.findOne(userId)?.name });
Template.body.helpers({
  people: () => People.find(),
  card: () => Cards.findOne(),
  isCardMissing: () => isCardMissing.get(),
});
Template.sidebar.helpers({
  channels: () => Channels.find({}, { sort: { _id: 1 } }),
  isJoined: (channelId: string) => Members.findOne({ channelId }) !== undefined,
});

Template.body.events({
  'change [name=user]': ({ target }: Meteor.Event) => me.set((target as HTMLSelectElement).value),
});
Template.messages.events({
  'click .like'(this: SearchResult) {
    void call('like', this.base as string);
  },
});
Template.sidebar.events({
  'change [type=checkbox]'({ target }: Meteor.Event) {
    const { value, checked } = target as HTMLInputElement;
    void call('setMember', value, checked);
  },
  async 'submit form'(event: Meteor.Event) {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const field = form.elements.namedItem('text') as HTMLInputElement;
    const [text, args] = [field.value, Array.from(new FormData(form).values()) as string[]];
    // An empty field cannot be sent, so a double click posts once.
    field.value = '';
    if (!(await call(form.name, ...args))) field.value ||= text;
  },
});
