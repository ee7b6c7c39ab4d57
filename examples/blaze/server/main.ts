import { check } from 'meteor/check';
import { Meteor } from 'meteor/meteor';
import { Mongo } from 'meteor/mongo';
import { Spomet } from 'meteor/spomet';
import { type Fact, readFactbook } from './factbook';

const Facts = new Mongo.Collection<Fact>('facts');

Spomet.options.insights = true;
// A real app asks whether the user is an administrator.
Spomet.allow({ configure: () => Meteor.isDevelopment });

Meteor.publish('fact', (_id: string) => {
  check(_id, String);
  return Facts.find({ _id });
});

Meteor.methods({
  async addNote(title: string, text: string) {
    check([title, text], [String]);
    if (title.trim() === '' || text.trim() === '')
      throw new Meteor.Error('blank', 'A note needs a title and a text.');
    await Facts.insertAsync({ title, text, region: 'Notes', topic: 'Note' });
  },
});

Meteor.startup(async () => {
  if (!(await Facts.findOneAsync())) {
    // A Meteor server keeps the app's npm packages in ./npm.
    await Facts.rawCollection().insertMany(readFactbook(`${process.cwd()}/npm`));
  }
  Spomet.attach(Facts, {
    fields: { title: 3, text: 1 },
    attributes: ['title', 'region', 'topic', 'population', 'places'],
  });
});
