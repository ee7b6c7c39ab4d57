import type { Figures } from './figures';
import { KINDS } from './queries';
import { MANY_USERS, type Measure, RATIOS, SPOMET_ALONE } from './rows';

/** Each system's figures on one copy of the records, and on ten. */
export interface Results {
  one: Record<string, Figures>;
  ten: Record<string, Figures>;
}

/** A figure with two or three significant digits, or a large one as a whole number. */
export function short(value: number | undefined): string {
  if (value === undefined) return '';
  if (value >= 100) return value.toFixed(0);
  return value.toPrecision(value >= 1 ? 3 : 2);
}

const megabytes = (bytes = 0): string => (bytes > 0 ? short(bytes / 1e6) : '');

/** In Markdown, ready for the docs. */
export function printTable(title: string, rows: string[][]): void {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`;
  const rule = line(widths.map((width) => '-'.repeat(width)));
  console.log(['', title, '', line(rows[0]), rule, ...rows.slice(1).map(line)].join('\n'));
}

function printSystems(title: string, systems: Record<string, Figures>): void {
  if (Object.keys(systems).length === 0) return;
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
  printTable(`${title} (p95 by kind, in ms)`, [
    ['', ...KINDS],
    ...Object.entries(systems).map(([name, f]) => [
      name,
      ...KINDS.map((kind) => short(f.kinds[kind]?.p95)),
    ]),
  ]);
}

/** Leaves out the rows of systems that did not run. */
function printMeasures(title: string, measures: Measure[], { one, ten }: Results): void {
  const rows = measures
    .map(([name, find]) => [name, short(find(one)), short(find(ten))])
    .filter(([, atOne]) => atOne !== '');
  if (rows.length > 0) printTable(title, [['measure', 'one copy', 'ten copies'], ...rows]);
}

export function printTables(results: Results): void {
  printSystems('117,791 records', results.one);
  printSystems('Ten copies', results.ten);
  printMeasures('Ratios', RATIOS, results);
  printMeasures('1,000 users (mean times in ms)', MANY_USERS, results);
  printMeasures('Spomet alone, under a 512 MB heap', SPOMET_ALONE, results);
}
