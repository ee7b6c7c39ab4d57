// The app of tests/meteor/servers.test.mjs. It has `insecure` and `autopublish` on purpose.
import { check, Match } from 'meteor/check';
import { Meteor } from 'meteor/meteor';
import { Mongo } from 'meteor/mongo';

const Plans = new Mongo.Collection('plans', { _preventAutopublish: true });
const plans = Spomet.attach(Plans, {
  fields: { title: 5, body: 1 },
  attributes: ['ownerId', 'public', 'kind'],
});

let runs = 0;
const RESTRICTIONS = {
  usual({ userId }) {
    runs++;
    // Meteor's own idea of the user must be this caller too, whoever's write caused the rerun.
    const { DDP } = Package['ddp-client'];
    const current = DDP._CurrentMethodInvocation.get() ?? DDP._CurrentPublicationInvocation.get();
    if ((current.userId ?? null) !== userId) throw new Error("Another user's environment");
    if (userId === 'stuck') return new Promise(() => {});
    return userId ? { $or: [{ public: true }, { ownerId: userId }] } : { public: true };
  },
  nothing: () => false,
  undefined: ({ user }) => ({ ownerId: user }),
  throws() {
    throw new Error('classified');
  },
};
Spomet.restrict(RESTRICTIONS.usual);

// Each word that begins with `slow` holds its search for 20 ms.
const slowWords = [];
const SLOW = {
  name: 'slow',
  tokenize: () => [],
  expand({ token }) {
    if (!token.startsWith('slow')) return [];
    slowWords.push(token);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    return [];
  },
};

const METHODS = {
  beSlow: () => Spomet.registerIndexer(SLOW),
  takeSlowWords: () => slowWords.splice(0),
  findOnServer: async (phrase) => (await Spomet.find(phrase)).total,
  logIn(userId) {
    return this.setUserId(userId);
  },
  findForCaller: (phrase) => Meteor.callAsync('spometFind', phrase),
  settled: () => plans.settled(),
  restrict: (name) => Spomet.restrict(RESTRICTIONS[name]),
  allowAdmin: () =>
    Spomet.allow({
      add: (userId) => userId === 'admin',
      configure: (userId) => userId === 'admin',
    }),
  runs: () => runs,
  leader: async () => (await Spomet.status()).attachments[0].leader,
};

for (const [name, method] of Object.entries(METHODS)) {
  Meteor.methods({
    [name](...args) {
      for (const argument of args) check(argument, Match.Any);
      return method.apply(this, args);
    },
  });
}
