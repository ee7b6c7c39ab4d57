import { expect, test } from 'vitest';
import { ByteWriter } from '../../../src/index/encoding/bytes';
import { StoredNumbers, writeFloats, writeInts } from '../../../src/index/encoding/stored-numbers';
import { localBlob } from '../../../src/index/pages/blob';
import { BlobReader } from '../../../src/index/pages/blob-reader';
import { range } from '../../support/contexts.mjs';
import { random } from '../../support/random.mjs';

/** The array begins at an odd offset, on pages of 16 bytes. */
function stored(write, values) {
  const out = new ByteWriter();
  out.text('odd');
  const layout = JSON.parse(JSON.stringify(write(out, values)));
  const blob = localBlob({ data: out.finish(), head: out.length, pageSize: 16 });
  return { numbers: new StoredNumbers(new BlobReader(blob), layout), width: layout[2] };
}

const { below } = random(1);

test.each([
  ['are equal', 0, () => 7],
  ['grow evenly', 0, (i) => 5 + 3 * i],
  ['are close together', 1, () => 1e6 + below(256)],
  ['fall nearly evenly', 1, (i) => Math.floor(-1234.5 * i) + below(50)],
  ['grow unevenly', 2, (i) => 900 * i + below(5000)],
  ['are any', 4, () => below(2 ** 32) | 0],
])('whole numbers that %s take %i bytes each', (_, bytes, valueAt) => {
  const values = Int32Array.from(range(300), valueAt);
  const { numbers, width } = stored(writeInts, values);
  expect(width).toBe(bytes);
  expect(numbers.loadAll().gather(Int32Array.from(range(300)))).toEqual(values);
  for (const i of range(299)) {
    const loaded = numbers.load(Int32Array.of(i), 1);
    expect([numbers.read(i), loaded.at(i + 1)]).toEqual([values[i], values[i + 1]]);
  }
});

test('floats are kept exactly', () => {
  const values = [NaN, 0.1, -1e300, 2 ** 53];
  const loaded = stored(writeFloats, Float64Array.from(values)).numbers.loadAll();
  expect(range(4).map((i) => loaded.floatAt(i))).toEqual(values);
});

test('a number that has not been loaded is refused, and one past the end is damage', () => {
  const values = Int32Array.from(range(100), () => below(1e9));
  const { numbers } = stored(writeInts, values);
  expect(() => numbers.load(Int32Array.of(0)).at(99)).toThrow('without having been loaded');
  expect(() => numbers.load(Int32Array.of(100))).toThrow('damaged');
});
