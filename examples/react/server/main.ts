import { check, Match } from 'meteor/check';
import { Meteor } from 'meteor/meteor';
import { Mongo } from 'meteor/mongo';
import { Spomet } from 'meteor/spomet';

const Plans = new Mongo.Collection('plans');

const SEED = [
  { title: 'Merger plan', body: 'Buy the bakery next door.', ownerId: 'owner', public: false },
  {
    title: 'Garden plan',
    body: 'Beans by the fence, roses by the gate.',
    ownerId: 'owner',
    public: true,
  },
  {
    title: 'Holiday plan',
    body: 'A week of walking in the hills.',
    ownerId: 'guest',
    public: false,
  },
];

Spomet.restrict(({ userId }) =>
  userId ? { $or: [{ public: true }, { ownerId: userId }] } : { public: true },
);

Meteor.methods({
  // A stand-in that lets anyone be anyone. A real app uses Meteor's accounts, and nothing else changes.
  async logInAs(userId: string | null) {
    check(userId, Match.OneOf('owner', 'guest', null));
    await this.setUserId(userId);
  },
});

Meteor.startup(async () => {
  if (!(await Plans.findOneAsync())) await Plans.rawCollection().insertMany(SEED);
  Spomet.attach(Plans, {
    fields: { title: 5, body: 1 },
    attributes: ['title', 'ownerId', 'public'],
  });
});
