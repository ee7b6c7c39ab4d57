import { createEngine, type Engine } from '../../src/create-engine';
import { seeded } from '../speed/queries';
import { type Cost, costOf, meanCost, peakResident } from './cost';
import { roomOf, ROOMS_PER_TEAM } from './messages';
import type { Setting } from './setting';

const ROOMS_PER_MEMBER = 8;
const WARM_UP_MEMBERS = 400;
const TIMED_MEMBERS = 200;
/** Where searches are slow, fewer members come. */
const ROUND_MILLIS = 30_000;
const PAGE_SIZE = 20;

export interface Member {
  sees: { teamId: string; roomId: { $in: string[] } };
  /** Two words of a message in one of those rooms. */
  words: [string, string];
}

export interface Searching {
  /** Opening an engine in a new process, and its first search. */
  cold: Cost;
  first: Cost;
  next: Cost;
  text: Cost | undefined;
  resident: number;
}

export async function pickMembers({ messages, size }: Setting, count: number): Promise<Member[]> {
  const below = seeded(28);
  const members: Member[] = [];
  while (members.length < count) {
    const { teamId, roomId, text } = (await messages.findOne({ _id: below(size.messages) }))!;
    const [first, ...others] = new Set(text.split(' ').filter((word) => /^[a-z]{5,}$/.test(word)));
    if (others.length === 0) continue;
    const rooms = new Set([roomId]);
    while (rooms.size < ROOMS_PER_MEMBER) rooms.add(roomOf(teamId, below(ROOMS_PER_TEAM)));
    members.push({
      sees: { teamId, roomId: { $in: [...rooms] } },
      words: [first, others[below(others.length)]],
    });
  }
  return members;
}

/** Newest first, and never from the cache of answers. */
export async function searchAs(engine: Engine, { sees }: Member, word: string): Promise<void> {
  const { total } = await engine.restrict(sees).search(word, { sort: { at: -1 }, cache: false });
  if (total === 0) throw new Error(`A member of ${sees.teamId} did not find "${word}".`);
}

export async function search(setting: Setting): Promise<Searching> {
  const [earliest, ...members] = await pickMembers(setting, 1 + WARM_UP_MEMBERS + TIMED_MEMBERS);
  let engine!: Engine;
  const cold = await costOf(async () => {
    engine = await createEngine(setting.engineOptions);
    await searchAs(engine, earliest, earliest.words[0]);
  });

  const searchText = ({ sees }: Member, word: string): Promise<unknown> =>
    setting.messages
      .find({ ...sees, $text: { $search: word } }, { sort: { at: -1 }, limit: PAGE_SIZE })
      .toArray();

  async function round(visitors: Member[]): Promise<Record<'first' | 'next' | 'text', Cost[]>> {
    const costs = { first: [] as Cost[], next: [] as Cost[], text: [] as Cost[] };
    const deadline = performance.now() + ROUND_MILLIS;
    for (const member of visitors) {
      const [word, nextWord] = member.words;
      costs.first.push(await costOf(() => searchAs(engine, member, word)));
      costs.next.push(await costOf(() => searchAs(engine, member, nextWord)));
      if (setting.hasText) costs.text.push(await costOf(() => searchText(member, nextWord)));
      if (performance.now() > deadline) break;
    }
    return costs;
  }

  await round(members.slice(0, WARM_UP_MEMBERS));
  const { first, next, text } = await round(members.slice(WARM_UP_MEMBERS));
  await engine.close();
  return {
    cold,
    first: meanCost(first),
    next: meanCost(next),
    text: setting.hasText ? meanCost(text) : undefined,
    resident: peakResident(),
  };
}
