import sumBy from 'lodash/sumBy';
import { printTable, short } from '../speed/tables';
import type { Cost } from './cost';
import type { OplogShare } from './oplog';
import type { Outcome } from './phases';

/** The phases that run on each size of chat, in their order. */
export const SIZED_PHASES = ['attach', 'addMany', 'search', 'commit'] as const;
export type SizedPhase = (typeof SIZED_PHASES)[number];
export type Figures = { [P in SizedPhase]: Outcome<P> };

type Row = [measure: string, find: (figures: Figures) => number | undefined];

const kilobytes = ({ read, sent }: Cost): number => (read + sent) / 1e3;

/** A phase's rows need only its own figures and those of earlier phases. */
const ROWS: Record<SizedPhase, Row[]> = {
  attach: [
    ['attaching, µs a message', ({ attach }) => attach.microsEach],
    ['merging afterwards, s', ({ attach }) => attach.mergingSeconds],
    ['peak resident while attaching, MB', ({ attach }) => attach.resident / 1e6],
  ],
  addMany: [
    ['addMany, µs a message', ({ addMany }) => addMany],
    ['attaching, to addMany', ({ attach, addMany }) => attach.microsEach / addMany],
  ],
  search: [
    ["a member's first search, ms", ({ search }) => search.first.millis],
    ['their next search, ms', ({ search }) => search.next.millis],
    ['$text by team, ms', ({ search }) => search.text?.millis],
    [
      'their next search, to $text',
      ({ search: { next, text } }) => text && next.millis / text.millis,
    ],
    ['read for the two, kB', ({ search }) => (search.first.read + search.next.read) / 1e3],
    ['the first search after a start, ms', ({ search }) => search.cold.millis],
    ['read for it, MB', ({ search }) => search.cold.read / 1e6],
    ['peak resident while searching, MB', ({ search }) => search.resident / 1e6],
  ],
  commit: [
    ['a commit, ms', ({ commit }) => commit.commit.millis],
    ['a commit, kB', ({ commit }) => kilobytes(commit.commit)],
    ['a look for changes after a commit, ms', ({ commit }) => commit.lookAfterCommit.millis],
    ['a look for changes after a commit, kB', ({ commit }) => kilobytes(commit.lookAfterCommit)],
    ['a look that finds none, ms', ({ commit }) => commit.idleLook.millis],
    ['a look that finds none, kB', ({ commit }) => kilobytes(commit.idleLook)],
  ],
};

export function printPhase(phase: SizedPhase, figures: Figures): void {
  for (const [measure, find] of ROWS[phase]) {
    if (find(figures) !== undefined) console.log(`  ${measure}: ${short(find(figures))}`);
  }
}

export function printComparison(title: string, names: string[], few: Figures, many: Figures): void {
  const rows = Object.values(ROWS)
    .flat()
    .flatMap(([measure, find]) => {
      const [atFew, atMany] = [find(few), find(many)];
      if (atFew === undefined || atMany === undefined) return [];
      return [[measure, short(atFew), short(atMany), atFew > 0 ? short(atMany / atFew) : '']];
    });
  printTable(title, [['measure', ...names, 'ratio'], ...rows]);
}

export function printOplog(title: string, shares: OplogShare[]): void {
  const isApps = ({ collection }: OplogShare): boolean => collection === 'messages';
  const appBytes = sumBy(shares.filter(isApps), 'bytes');
  const own = shares.filter((share) => !isApps(share));
  const all = {
    collection: "all of Spomet's",
    operation: '',
    entries: sumBy(own, 'entries'),
    bytes: sumBy(own, 'bytes'),
  };
  printTable(title, [
    ['collection', 'operation', 'entries', 'bytes', "to the app's update"],
    ...[...shares.filter(isApps), all, ...own].map(({ collection, operation, entries, bytes }) => [
      collection,
      operation,
      ...[entries, bytes, bytes / appBytes].map(short),
    ]),
  ]);
}
