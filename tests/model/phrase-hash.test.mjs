import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { phraseHash } from '../../src/model/phrase-hash';

test.each(['', 'bread', 'crème 東京 🍞', 'a\ud800b\udc00', 'x'.repeat(1000)])(
  'the hash of a phrase is the MD5 of its UTF-8 (%#)',
  (phrase) => expect(phraseHash(phrase)).toBe(createHash('md5').update(phrase).digest('hex')),
);

test('phrases of every length, across several blocks, have the hash that Node gives', () => {
  for (let length = 0; length < 200; length++) {
    for (const phrase of ['x'.repeat(length), 'é图😀'.repeat(length).slice(0, length)])
      expect(phraseHash(phrase)).toBe(createHash('md5').update(phrase).digest('hex'));
  }
});
