import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { createEngine } from '../../src/create-engine';
import { DEFAULT_LIMITS } from '../../src/model/limits';
import { DOC_FILES, examples } from '../support/apps/docs.mjs';
import { newDb, open } from '../support/engines.mjs';

const AsyncFunction = (async () => {}).constructor;

test.each(examples('js').filter(({ side }) => side === 'node'))(
  'an example in $file runs',
  async ({ code }) => {
    const db = await newDb();
    const example = new AsyncFunction(
      'createEngine',
      'db',
      'engine',
      `{${code.replace(/^import .*/gm, '')}} return 'ran';`,
    );
    expect(await example(createEngine, db, await open({ db }))).toBe('ran');
  },
);

test.each(DOC_FILES)('the links in %s lead somewhere', (file) => {
  const links = Array.from(
    readFileSync(file, 'utf8').matchAll(/\]\((?!https:)([^)#]+)/g),
    ([, link]) => link,
  );
  expect(links.filter((link) => !existsSync(join(dirname(file), link)))).toEqual([]);
});

test('every limit is documented with its default', () => {
  const lines = readFileSync('docs/operations.md', 'utf8').split('\n');
  for (const [name, value] of Object.entries(DEFAULT_LIMITS)) {
    const shown = name.endsWith('Bytes') ? `${value / 2 ** 20} MB` : value.toLocaleString('en');
    expect(
      lines.find((line) => line.includes(`\`${name}\``)),
      name,
    ).toContain(shown);
  }
});
