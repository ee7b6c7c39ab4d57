// Equal texts share one vector, so each copy of a record ends in invisible marks, and its vector
// gets noise.

import { crc32 } from 'node:zlib';
import { passagesOf } from '../../src/analysis/passages';
import { unitVectorOf } from '../../src/index/vectors/vector';
import { seeded } from '../speed/queries';
import type { Item } from '../speed/wordnet';
import { DIMENSIONS, type KeptModel } from './kept-model';

const MARK = '\u2063';
/** A copy's vector has a cosine of about 0.9 with the original's. */
const NOISE = 0.085;
const STEPS = 1000;

export interface Text {
  path: string;
  text: string;
}

/** The texts of a record, whose base counts through one copy after another. */
export function textsOf(items: Item[], base: number): Text[] {
  const { title, text } = items[base % items.length];
  const marks = MARK.repeat(Math.floor(base / items.length));
  return [
    { path: 'title', text: title },
    { path: 'text', text: text + marks },
  ];
}

export function passageTextsOf(items: Item[], base: number): string[] {
  return Array.from(passagesOf(textsOf(items, base)), ({ text }) => text);
}

/** The same text always gets the same noise. */
export function withNoise({ model, embed }: KeptModel): KeptModel {
  const noisy = (vector: Float32Array, text: string): Float32Array => {
    const below = seeded(crc32(text));
    const noise = text.endsWith(MARK) ? NOISE : 0;
    const sum = new Float32Array(DIMENSIONS);
    for (let i = 0; i < DIMENSIONS; i++) sum[i] = vector[i] + (below(STEPS) / STEPS - 0.5) * noise;
    return unitVectorOf(sum);
  };
  return {
    model,
    async embed(texts) {
      const vectors = await embed(texts.map((text) => text.replaceAll(MARK, '')));
      return vectors.map((vector, i) => noisy(unitVectorOf(vector), texts[i]));
    },
  };
}
