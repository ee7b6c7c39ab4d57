import { Meteor } from 'meteor/meteor';
import { Mongo } from 'meteor/mongo';
import { Spomet } from 'meteor/spomet';
import { Template } from 'meteor/templating';
import './main.html';

const Facts = new Mongo.Collection('facts');
// A real app has a router. Here an entry is a page of its own, at /?id=…
const factId = new URLSearchParams(location.search).get('id');

document.documentElement.lang = 'en';
Template.body.helpers({ factId: () => factId });

Template.search.onCreated(() => {
  Spomet.defaultSearch.setOptions({
    browse: true,
    match: 'most',
    missing: 'last',
    collation: { locale: 'en' },
    boost: [{ attribute: 'population', pivot: 10_000_000, weight: 0.2 }],
  });
  Spomet.defaultSearch.syncUrl();
});
Template.search.helpers({
  choices: [
    { label: 'Relevance' },
    { label: 'Name', sort: { title: 1 } },
    { label: 'Most people', sort: { population: -1 } },
    { label: 'Fewest people', sort: { population: 1 } },
  ],
});

Template.fact.onCreated(() => Meteor.subscribe('fact', factId));
Template.fact.helpers({ fact: () => Facts.findOne() });

Template.note.events({
  async 'submit form'(event: Meteor.Event) {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const fields = new FormData(form);
    await Meteor.callAsync('addNote', fields.get('title'), fields.get('text'));
    form.reset();
  },
});
