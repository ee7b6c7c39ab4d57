// The form that adds a note.
import { Meteor } from 'meteor/meteor';
import { ReactiveVar } from 'meteor/reactive-var';
import { Template } from 'meteor/templating';
import './main.html';

const problem = new ReactiveVar('');
let isSending = false;

Template.note.helpers({ problem: () => problem.get() });
Template.note.events({
  async 'submit form'(event: Meteor.Event) {
    event.preventDefault();
    if (isSending) return;
    const form = event.target as HTMLFormElement;
    const fields = new FormData(form);
    isSending = true;
    problem.set(Meteor.status().connected ? '' : 'The note is sent when the connection is back.');
    try {
      await Meteor.callAsync('addNote', fields.get('title'), fields.get('text'));
      form.reset();
      problem.set('');
    } catch (error) {
      problem.set((error as Meteor.Error).reason ?? 'The note could not be added.');
    }
    isSending = false;
  },
});
