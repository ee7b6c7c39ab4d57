import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { phraseHash } from '../../src/model/phrase-hash';

test.each(['', 'bread', 'crème 東京 🍞', 'a\ud800b\udc00', 'x'.repeat(1000)])(
  'the hash of a phrase is the MD5 of its UTF-8 (%#)',
  (phrase) => expect(phraseHash(phrase)).toBe(createHash('md5').update(phrase).digest('hex')),
);
