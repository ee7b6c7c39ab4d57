// All that the app tells Spomet.
import { type Question, type Selector, Spomet } from 'meteor/spomet';
import { Cards, Channels, Members, Messages, People } from '../imports/collections';

Spomet.options.operators = {
  in: { attribute: 'channelId' },
  from: {
    attribute: 'authorId',
    async resolve(name, { userId }) {
      if (!userId) return [];
      if (name === 'me') return [userId];
      const isNamed = { $or: [{ _id: name.toLowerCase() }, { name }] };
      return People.find(isNamed).mapAsync(({ _id }) => _id);
    },
    async suggest(prefix, { userId }) {
      const people = await Spomet.as(userId).find(prefix, { types: ['people'], browse: true });
      return people.results.map(({ base }) => base);
    },
  },
  before: { attribute: 'at', date: 'before' },
  after: { attribute: 'at', date: 'after' },
  on: { attribute: 'at', date: 'on' },
  has: {
    choices: { link: { 'links.0': { $exists: true } }, picture: { picture: { $exists: true } } },
  },
};

async function channelsOf({ userId, observe }: Question): Promise<Selector> {
  const memberships = await observe(Members.find({ userId: userId ?? '' }));
  return { $in: memberships.map(({ channelId }) => channelId) };
}

const inOwnChannels = async (question: Question): Promise<Selector> => ({
  channelId: await channelsOf(question),
});

Spomet.restrict(({ userId }) => (userId ? {} : false));

Spomet.attach(Messages, {
  fields: ['text'],
  attributes: ['channelId', 'authorId', 'at', 'links', 'picture'],
  keepEmpty: true,
  publish: { likedBy: 1, picture: 1 },
  restrict: inOwnChannels,
});

export const cards = Spomet.attach(Cards, {
  fields: { title: 3, author: 1, notes: 1 },
  attributes: ['channelId', 'authorId', 'at'],
  restrict: inOwnChannels,
  async transform(card) {
    const author = await People.findOneAsync(card.authorId);
    return { ...card, author: author?.name };
  },
});

Spomet.attach(Channels, {
  fields: { _id: 3, topic: 1 },
  attributes: ['isPrivate'],
  title: '_id',
  restrict: async (question) => ({
    $or: [{ isPrivate: false }, { _id: await channelsOf(question) }],
  }),
});

Spomet.attach(People, { fields: { name: 3, _id: 1, role: 1 } });
