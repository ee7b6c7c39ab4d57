// Reads the manual's code blocks. A word after a block's language makes it the answer of the samples before it:
//   json answer        has some of the fields of what the sample's last `await` gives
//   json whole         has all of them
//   text typing=WORDS  has lines that the page shows when the words are typed into its box
// A client's sample with `user=ID` after its language runs as that user.
// A sample with `model` after its language needs the real model, and runs in `examples/node.test.mjs`.
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';

export const DOC_FILES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
  ...readdirSync('examples').map((name) => `examples/${name}/README.md`),
];

const HEADING_OR_BLOCK = /^#+ ([^\n]*)|^```(\w+) ?(\w*)=?([^\n]*)\n(.*?)^```/gms;

/** A file's headings, each with the blocks under it. */
export function sectionsOf(file) {
  const sections = [];
  const text = readFileSync(file, 'utf8');
  for (const [, heading, language, mark, value, code] of text.matchAll(HEADING_OR_BLOCK)) {
    if (heading) {
      sections.push({ file, heading, blocks: [] });
      continue;
    }
    const { blocks, ...place } = sections.at(-1);
    if (language === 'json' && mark) {
      blocks.at(-1).answer = { value: JSON.parse(code), isWhole: mark === 'whole' };
    } else {
      blocks.push({ ...place, language, code, side: sideOf(language, code), [mark]: value });
    }
  }
  return sections;
}

function sideOf(language, code) {
  if (!language.startsWith('js') || language === 'json') return undefined;
  return /^\/\/ .*?\b(server|client|console)\b/.exec(code)?.[1] ?? 'node';
}

export const blocksOf = (file) => sectionsOf(file).flatMap(({ blocks }) => blocks);

const IMPORT = /^import [^;]*;\n/gm;

export const importsOf = ({ code }) => code.match(IMPORT) ?? [];

/** A sample as the body of a function, which returns the answer if the manual shows one. */
export function bodyOf({ code, answer }) {
  const body = code.replace(IMPORT, '');
  const last = `\n${body}`.lastIndexOf('\nawait ');
  return answer ? `${body.slice(0, last)}return ${body.slice(last)}` : body;
}

/** These differ from run to run. */
const UNSTEADY = ['queried', 'timeMicros', 'bytes'];

/** The manual rounds its fractions to two digits. */
function asShown(value) {
  return JSON.parse(JSON.stringify(value), (key, each) => {
    if (UNSTEADY.includes(key)) return typeof each;
    return typeof each === 'number' ? Number(each.toFixed(2)) : each;
  });
}

export function expectAnswer(given, { value, isWhole }) {
  if (isWhole) expect(asShown(given)).toEqual(asShown(value));
  else expect(asShown(given)).toMatchObject(asShown(value));
}
