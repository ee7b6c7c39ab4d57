import { expect, test } from 'vitest';
import { LANGUAGES } from '../../../../src/analysis/languages/languages';
import { hashBase } from '../../../../src/index/encoding/hash';
import { lineOf, openSegment, range } from '../../../support/contexts.mjs';
import { random, seeds } from '../../../support/random.mjs';

test.each(seeds(2))('the columns describe each record and document (seed %i)', async (seed) => {
  const { some, pick, below } = random(seed);
  const rows = range(200).map(() => ({
    type: pick(['post', 'page']),
    language: pick(['english', 'german']),
    lengths: new Map(some(1, 3, () => [pick(['title', 'body', 'a.b']), below(200)])),
  }));
  const records = rows.map(({ lengths, ...rest }) => ({
    ...rest,
    ...Object.fromEntries([...lengths].map(([path, length]) => [path, 'crème '.repeat(length)])),
  }));
  const reader = await openSegment(records);
  const { columns } = reader;
  const { shapes } = columns;
  let document = 0;
  let position = 0;
  for (const [record, { type, language, lengths }] of rows.entries()) {
    expect(reader.line(record)).toBe(lineOf(records[record], record));
    const own = Int32Array.of(record);
    expect(columns.typesOf(own)(record)).toBe(type);
    expect(columns.withHashes(Int32Array.of(hashBase(-1), hashBase(record)))).toEqual([
      [1, record],
    ]);
    for (const [place, [path, length]] of [...lengths].entries()) {
      const shape = columns.shapesOf(own).at(record, place);
      expect(columns.fields[shapes.fields[shape]]).toMatchObject({ type, path });
      expect([shapes.lengths[shape], LANGUAGES[shapes.languages[shape]]]).toEqual([
        length,
        language,
      ]);
      expect(columns.arrays.documentRecords.read(document)).toBe(record);
      const positions = columns.positionsOf(own, Int32Array.of(shape));
      expect(positions.startOf(record, shape)).toBe(position);
      expect(positions.countIn(record, shape)).toBe(length);
      position += length;
      document++;
    }
  }
  expect(columns.countOfType('post')).toBe(rows.filter(({ type }) => type === 'post').length);
});

test('a field of one segment is found in another by its type and its path', async () => {
  const { fields } = (
    await openSegment([
      { type: 'a', bc: 'rye' },
      { type: 'ab', c: 'rye' },
    ])
  ).columns;
  const { columns } = await openSegment([{ type: 'ab', c: 'oat' }]);
  expect(fields.map((field) => columns.numberOf(field))).toEqual([undefined, 0]);
});
