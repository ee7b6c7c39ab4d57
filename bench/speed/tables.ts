import { OPEN_SEARCHES, WRITES_PER_SECOND } from './live';
import { KINDS } from './queries';
import { FUZZY, SPOMET, TEXT } from './systems';
import type { Figures } from './worker';

export interface Results {
  one: Record<string, Figures>;
  ten: Record<string, Figures>;
}

export const short = (value: number | undefined): string =>
  value === undefined
    ? ''
    : value >= 100
      ? value.toFixed(0)
      : value.toPrecision(value >= 1 ? 3 : 2);
const megabytes = (bytes: number): string => (bytes > 0 ? short(bytes / 1e6) : '');

/** In Markdown, ready for the docs. */
function printTable(title: string, rows: string[][]): void {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`;
  const rule = line(widths.map((width) => '-'.repeat(width)));
  console.log(['', title, '', line(rows[0]), rule, ...rows.slice(1).map(line)].join('\n'));
}

function printSystems(title: string, systems: Record<string, Figures>): void {
  printTable(`${title} (times in ms)`, [
    ['', 'mean', 'p95', ...KINDS, 'suggest', 'build, s', 'disk, MB', 'resident, MB'],
    ...Object.entries(systems).map(([name, f]) => [
      name,
      ...[
        f.search.mean,
        f.search.p95,
        ...KINDS.map((kind) => f.kinds[kind]?.mean),
        f.suggest?.mean,
        f.buildSeconds,
      ].map(short),
      megabytes(f.diskBytes),
      megabytes(f.residentBytes),
    ]),
  ]);
}

function ratiosOf({ one, ten }: Results): [string, number, number][] {
  const [ours, text, fuzzy] = [one[SPOMET], one[TEXT], one[FUZZY]];
  const { plain, filter, facet, afterWrites } = ours.variants!;
  const atTen = (pick: (figures: Figures) => number): number =>
    ten[TEXT] ? pick(ten[SPOMET]) / pick(ten[TEXT]) : NaN;
  const ratios: [string, number, number][] = [
    ['search, mean, to `$text`', ours.search.mean / text.search.mean, 0.25],
    ['search, p95, to `$text`', ours.search.p95 / text.search.p95, 0.2],
    ['search on ten copies, mean, to `$text`', atTen((f) => f.search.mean), 0.05],
    [
      'beginnings, to fuzzy MiniSearch',
      ours.kinds.beginning!.mean / fuzzy.kinds.beginning!.mean,
      0.25,
    ],
    ['`suggest`, to fuzzy MiniSearch', ours.suggest!.mean / fuzzy.suggest!.mean, 0.25],
    ['with a filter that keeps 1%, to without', filter / plain, 2],
    ['with one facet, to without', facet / plain, 2],
    ['`addMany`, to building `$text`', ours.buildSeconds / text.buildSeconds, 1.5],
    ['`addMany` of ten copies, to building `$text`', atTen((f) => f.buildSeconds), 1.5],
    ['disk, to `$text`', ours.diskBytes / text.diskBytes, 1.5],
    ['disk for ten copies, to `$text`', atTen((f) => f.diskBytes), 1.5],
    ['`replace`, to `updateOne`', ours.replace!.mean / text.replace!.mean, 6],
    ['search after 10,000 writes, to before', afterWrites / ours.search.mean, 1.5],
  ];
  return ratios.filter(([, ratio]) => !Number.isNaN(ratio));
}

export function printTables(results: Results): void {
  const { one, ten } = results;
  printSystems('117,791 records', one);
  if (ten[SPOMET]) printSystems('Ten copies', ten);
  printTable('Ratios', [
    ['measure', 'ratio', 'target', ''],
    ...ratiosOf(results).map(([name, ratio, target]) => [
      name,
      short(ratio),
      `${target}`,
      ratio <= target ? 'met' : 'MISSED',
    ]),
  ]);
  const sizes = [one[SPOMET], ten[SPOMET]];
  const row = (name: string, pick: (figures: Figures) => number | undefined): string[] => [
    name,
    ...sizes.map((f) => short(f && pick(f))),
  ];
  const live = `${OPEN_SEARCHES} open searches, ${WRITES_PER_SECOND} writes a second`;
  printTable('Spomet alone, under a 512 MB heap', [
    ['measure', 'one copy', 'ten copies'],
    row('event-loop delay during `addMany`, p99, ms', (f) => f.buildLoopP99),
    row('event-loop delay during writes and merges, p99, ms', (f) => f.writeLoopP99),
    row('one `replace`, mean, ms', (f) => f.replace?.mean),
    row('opening and first search, ms', (f) => f.cold?.millis),
    row('share of the index read for that search, %', (f) => f.cold && f.cold.share * 100),
    row(`${live}: delay, mean, ms`, (f) => f.live?.delay.mean),
    row(`${live}: delay, p95, ms`, (f) => f.live?.delay.p95),
    row(`${live}: share of one core, %`, (f) => f.live && f.live.cpuShare * 100),
  ]);
}
