// A small model for testing the machinery. Each topic is an axis, and any other word is faint noise.
import { createHash } from 'node:crypto';
import { open } from './engines.mjs';

const DIMENSIONS = 384;
const TOPICS = [
  'dog canine puppy hound kennel',
  'shots vaccination vaccine jab',
  'car automobile vehicle sedan',
  'bread loaf sourdough bakery',
  'scarf neck wool warm',
].map((words) => words.split(' '));

function directionOf(seed) {
  const bytes = createHash('shake256', { outputLength: DIMENSIONS }).update(seed).digest();
  return Array.from(bytes, (byte) => byte - 127.5);
}

export function vectorOf(text) {
  const sum = new Array(DIMENSIONS).fill(0);
  for (const word of new Set(text.toLowerCase().match(/[\p{L}\d]+/gu))) {
    const topic = TOPICS.find((words) => words.includes(word));
    const weight = topic ? 1 : 0.2;
    directionOf(topic ? `topic ${topic[0]}` : word).forEach((x, i) => (sum[i] += x * weight));
  }
  return sum;
}

/** It notes what it was asked. A test may set `before` to a function that waits or throws. */
export function testModel(model = 'topics') {
  const asked = { document: [], query: [], batches: [], before: () => {} };
  const embed = async (texts, { kind }) => {
    const instead = await asked.before(texts, kind);
    asked[kind].push(...texts);
    if (kind === 'document') asked.batches.push(texts.length);
    return instead ?? texts.map(vectorOf);
  };
  return { semantic: { model, embed }, asked };
}

export const QUICK = { watchMillis: 10, backOffMillis: 2, retireMillis: 5, leaseMillis: 2000 };

/** An engine with the test model, and what that was asked. */
export async function openSemantic({ semantic: more, ...options } = {}, platform = {}) {
  const { semantic, asked } = testModel();
  const tuning = { ...QUICK, ...platform.tuning };
  const engine = await open(
    { semantic: { ...semantic, ...more }, ...options },
    { ...platform, tuning },
  );
  return { engine, asked };
}

export const numbered = (count, textOf, attributesOf = () => undefined) =>
  Array.from({ length: count }, (_, base) => ({
    base,
    text: textOf(base),
    attributes: attributesOf(base),
  }));
