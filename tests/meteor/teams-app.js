// The app of tests/meteor/teams.test.mjs. With the setting `bare`, a server attaches nothing.
import { Meteor } from 'meteor/meteor';
import { Mongo, MongoInternals } from 'meteor/mongo';

const Members = new Mongo.Collection('members');
const Messages = new Mongo.Collection('messages');
const Rooms = new Mongo.Collection('rooms', { idGeneration: 'MONGO' });

const Guests = new Mongo.Collection('members', {
  _driver: new MongoInternals.RemoteCollectionDriver(`${process.env.MONGO_URL}-guests`),
  defineMutationMethods: false,
  connection: null,
});

const asked = [];
let messages;

Spomet.options.operators = {
  in: { attribute: 'room' },
  from: { attribute: 'by', resolve: (name, { userId }) => [name === 'me' ? userId : name] },
};

const attach = () =>
  (messages = Spomet.attach(Messages, {
    fields: ['text'],
    attributes: ['room', 'by'],
    publish: { text: 1, likes: 1 },
    async restrict({ userId, observe }) {
      asked.push(userId);
      if (userId === 'broken') throw new Error('classified');
      if (userId === 'guest') await observe(Guests.find({ userId }, { disableOplog: false }));
      const read = userId === 'unobserved' ? (cursor) => cursor.fetchAsync() : observe;
      const memberships = await read(
        Members.find({ userId }, { disableOplog: userId === 'polled' }),
      );
      return { room: { $in: memberships.map(({ room }) => room) } };
    },
  }));

if (!Meteor.settings.bare) {
  attach();
  Spomet.attach(Rooms, { fields: ['name'], publish: { name: 1, ownerId: 1 } });
}

Meteor.startup(() => Members.createIndexAsync({ userId: 1 }));
Meteor.publish('message', (_id) => Messages.find({ _id }, { fields: { text: 1, own: 1 } }));
Meteor.methods({
  logIn(userId) {
    return this.setUserId(userId);
  },
  settled: () => Spomet.settled(),
  takeAsked: () => asked.splice(0),
  refreshAccess: (...options) => Spomet.refreshAccess(...options),
  observers: () =>
    Object.keys(MongoInternals.defaultRemoteCollectionDriver().mongo._observeMultiplexers).length,
  like: (_id) => Messages.updateAsync(_id, { $inc: { likes: 1 } }),
  async as(userId, call, ...args) {
    const view = Spomet.as(userId);
    return view[call](...args).catch(({ code }) => code);
  },
  stop: () => messages.stop(),
  attach: () => attach().settled(),
  addSynonyms: (words) => Spomet.options.synonyms.push(words),
  status: () => Spomet.status(),
});
