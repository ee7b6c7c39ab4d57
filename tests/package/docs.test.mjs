import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/model/limits';
import { DOC_FILES, sectionsOf } from '../support/apps/docs.mjs';
import { expectSampleToHold, needsModel, NODE_SAMPLES } from '../support/apps/samples.mjs';
import { open } from '../support/engines.mjs';

test.each(NODE_SAMPLES.filter((sample) => !needsModel(sample)))(
  'the sample under $heading in $file does what it says',
  expectSampleToHold,
);

/** As GitHub makes them. */
function anchorsOf(file) {
  return sectionsOf(file).map(({ heading }) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test.each(DOC_FILES)('the links in %s lead to a file, and to a heading in it', (file) => {
  const links = readFileSync(file, 'utf8').matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g);
  const broken = Array.from(links).filter(([, path, anchor]) => {
    const target = path ? join(dirname(file), path) : file;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('every call of the engine is documented', async () => {
  const manual = readFileSync('docs/api.md', 'utf8');
  const internal = [
    'watch',
    'unrestricted',
    'forClient',
    'attachForClients',
    'documentsOf',
    'answerConsole',
    'limits',
  ];
  const calls = Object.keys(await open()).filter((name) => !internal.includes(name));
  expect(calls.filter((name) => !manual.includes(name === 'curation' ? name : `${name}(`))).toEqual(
    [],
  );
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
