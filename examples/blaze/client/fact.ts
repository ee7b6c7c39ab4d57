// The page of one entry.
import type { Blaze } from 'meteor/blaze';
import { Meteor } from 'meteor/meteor';
import { Mongo } from 'meteor/mongo';
import { ReactiveVar } from 'meteor/reactive-var';
import { Template } from 'meteor/templating';
import './main.html';

const FAILED = 'The entry could not be loaded';
const PATIENCE_MILLIS = 10_000;

const Facts = new Mongo.Collection<{ title: string }>('facts');
/** What to say for as long as there is no entry. */
const instead = new ReactiveVar('Loading…');

const heading = (): string => Facts.findOne()?.title ?? instead.get();

Template.fact.onCreated(function (this: Blaze.TemplateInstance<{ id: string }>) {
  const timer = setTimeout(() => instead.set(FAILED), PATIENCE_MILLIS);
  const settle = (text: string): void => {
    clearTimeout(timer);
    instead.set(text);
  };
  Meteor.subscribe('fact', this.data.id, {
    onReady: () => settle('There is no such entry'),
    onStop: () => settle(FAILED),
  });
  this.autorun(() => (document.title = `${heading()} · The World Factbook`));
});
Template.fact.helpers({ heading, fact: () => Facts.findOne() });
