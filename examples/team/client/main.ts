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

function call(method: string, ...args: (string | boolean)[]): void {
  Meteor.callAsync(method, ...args).catch((error: Meteor.Error) => alert(error.reason));
}

document.documentElement.lang = 'en';
Meteor.subscribe('workspace');
Tracker.autorun(() => {
  sessionStorage.setItem('user', me.get());
  if (!Meteor.status().connected) return;
  Meteor.call('logIn', me.get());
});
Tracker.autorun(() => cardId && Members.findOne() && Meteor.subscribe('card', cardId));

Template.registerHelper('isMe', (userId: string) => userId === me.get());
Template.registerHelper('hasMe', (userIds: string[] = []) => `${userIds.includes(me.get())}`);
Template.messages.helpers({ nameOf: (userId: string) => People.findOne(userId)?.name });
Template.body.helpers({ people: () => People.find(), card: () => Cards.findOne() });
Template.sidebar.helpers({
  channels: () => Channels.find({}, { sort: { _id: 1 } }),
  isJoined: (channelId: string) => Members.findOne({ channelId }) !== undefined,
});

Template.body.events({
  'change [name=user]': ({ target }: Meteor.Event) => me.set((target as HTMLSelectElement).value),
});
Template.messages.events({
  'click .like'(this: SearchResult) {
    call('like', this.base as string);
  },
});
Template.sidebar.events({
  'change [type=checkbox]'({ target }: Meteor.Event) {
    const { value, checked } = target as HTMLInputElement;
    call('setMember', value, checked);
  },
  'submit form'(event: Meteor.Event) {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    call(form.name, ...(Array.from(new FormData(form).values()) as string[]));
    (form.elements.namedItem('text') as HTMLInputElement).value = '';
  },
});
