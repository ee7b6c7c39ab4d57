// Makes up a small workspace. Its people are named after birds.
import { Cards, Channels, Members, Messages, People } from '../imports/collections';

const MESSAGES = 1500;
const CARDS = 60;
const HOUR = 3_600_000;

const ROLES = {
  wren: 'Backend engineer',
  heron: 'Designer',
  finch: 'Head of finance',
  robin: 'Support',
  swift: 'Release manager',
  plover: 'Frontend engineer',
};
const EVERYONE = Object.keys(ROLES);

const CHANNELS = [
  {
    _id: 'general',
    topic: 'News for everyone',
    things: ['offsite', 'handbook', 'roadmap', 'budget'],
  },
  {
    _id: 'deploys',
    topic: 'Releases and rollbacks',
    things: ['deploy', 'rollback', 'hotfix', 'migration'],
  },
  {
    _id: 'design',
    topic: 'Screens, icons and type',
    things: ['mockup', 'icon set', 'dark theme', 'deploy page'],
  },
  {
    _id: 'support',
    topic: 'What customers tell us',
    things: ['refund', 'outage report', 'invoice', 'login bug'],
  },
  {
    _id: 'leads',
    topic: 'Budgets and hiring',
    things: ['merger', 'salary review', 'hiring plan', 'budget'],
    members: ['finch', 'wren'],
  },
];

const SENTENCES = [
  'The # is ready for a second look.',
  'Who has time for the # today?',
  'I moved the # to Thursday, after the planning meeting.',
  'The # went well, thanks to all who helped!',
  'We should write down what we learnt from the #.',
  'Is the # still blocked? I can pair on it this afternoon.',
  'My notes on the # are done. The short version: it takes a week longer than we thought.',
];
const TASKS = ['Review the #', 'Plan the next #', 'Write up the #'];
const PICTURES = ['teal', 'tomato', 'slateblue', 'goldenrod'];

let seed = 1;
function below(bound: number): number {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed % bound;
}
const pick = <T>(items: T[]): T => items[below(items.length)];

/** Where and when something was written, and a text about a subject of that channel. */
function nextPost(
  hoursAgo: number,
  patterns: string[],
): { channelId: string; authorId: string; at: Date; text: string } {
  const { _id, things, members = EVERYONE } = pick(CHANNELS);
  const at = new Date(Date.now() - hoursAgo * HOUR - below(HOUR));
  return {
    channelId: _id,
    authorId: pick(members),
    at,
    text: pick(patterns).replace('#', pick(things)),
  };
}

export async function fillIfEmpty(): Promise<void> {
  if (await People.findOneAsync()) return;
  for (const [_id, role] of Object.entries(ROLES))
    await People.insertAsync({ _id, name: _id[0].toUpperCase() + _id.slice(1), role });
  for (const { _id, topic, members } of CHANNELS) {
    await Channels.insertAsync({ _id, topic, isPrivate: members !== undefined });
    for (const userId of members ?? EVERYONE) await Members.insertAsync({ userId, channelId: _id });
  }
  const messages = Array.from({ length: MESSAGES }, (_, i) => {
    const { text, ...post } = nextPost(i * 6, SENTENCES);
    const links = below(8) === 0 ? [`https://wiki.example/${i}`] : [];
    const isPicture = links.length === 0 && below(20) === 0;
    const content = isPicture ? { picture: pick(PICTURES) } : { text: [text, ...links].join(' ') };
    return {
      _id: `m${i}`,
      ...post,
      ...content,
      links,
      likedBy: EVERYONE.filter(() => below(6) === 0),
    };
  });
  await Messages.rawCollection().insertMany(messages);
  const cards = Array.from({ length: CARDS }, (_, i) => {
    const { text: title, ...post } = nextPost(i * 72, TASKS);
    return { _id: `c${i}`, ...post, title, notes: `Task ${i + 1}, from #${post.channelId}.` };
  });
  await Cards.rawCollection().insertMany(cards);
}
