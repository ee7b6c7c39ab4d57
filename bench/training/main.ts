// Usage: npm run train
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import partition from 'lodash/partition';
import { format, resolveConfig } from 'prettier';
import { ROOT } from '../../scripts/processes';
import { type UnitVector, unitVectorOf } from '../../src/index/vectors/vector';
import { LIKELY } from '../../src/query/meaning/doubts/chances';
import { chanceBy, type Plane } from '../../src/semantic/minilm/classifier';
import { keptModel } from '../semantic/kept-model';
import { type Item, readLicence, readWordNet } from '../speed/wordnet';
import { englishStems } from './english-stems';
import { makeExamples } from './examples';
import { fit } from './regression';

const ORIGIN = '`npm run train` writes this file.';
/** One example in so many is kept out of the training, to judge it by. */
const HELD_OUT = 10;

const rounded = (number: number): number => Number(number.toFixed(2));

/** The vectors to learn from, and those to judge by. */
function split(vectors: Float32Array[]): [Float32Array[], Float32Array[]] {
  const [learnt, held] = partition([...vectors.entries()], ([i]) => i % HELD_OUT !== 0);
  return [learnt.map(([, vector]) => vector), held.map(([, vector]) => vector)];
}

function train(label: string, members: Float32Array[], ordinary: Float32Array[]): Plane {
  const [[own, ownHeld], [others, othersHeld]] = [split(members), split(ordinary)];
  const { weights, bias } = fit(own, others);
  const trained = { bias: rounded(bias), weights: weights.map(rounded) };
  const taken = (vectors: Float32Array[]): string => {
    const count = vectors.filter((vector) => chanceBy(trained, vector) >= LIKELY).length;
    return `${((100 * count) / vectors.length).toFixed(1)}%`;
  };
  console.log(
    `${label}: ${taken(ownHeld)} are told, and ${taken(othersHeld)} of ordinary texts mistaken.`,
  );
  return trained;
}

async function write(path: string, content: string): Promise<void> {
  const filepath = join(ROOT, path);
  writeFileSync(filepath, await format(content, { ...(await resolveConfig(filepath)), filepath }));
}

async function writeWeights(items: Item[]): Promise<void> {
  const { embed } = await keptModel();
  // A search classifies vectors of length 1, and the model's are longer.
  const vectorsOf = async (texts: string[]): Promise<UnitVector[]> =>
    (await embed(texts)).map(unitVectorOf);
  const examples = makeExamples(items);
  const ordinary = await vectorsOf(examples.ordinary);
  const fits = {
    NAME: train('Names', await vectorsOf(examples.names), ordinary),
    NONSENSE: train('Nonsense', await vectorsOf(examples.nonsense), ordinary),
  };
  const constants = Object.entries(fits).map(
    ([name, own]) => `export const ${name} = ${JSON.stringify(own)};`,
  );
  await write('src/semantic/minilm/weights.ts', [`// ${ORIGIN}`, ...constants].join('\n\n'));
}

async function writeStems(items: Item[]): Promise<void> {
  const stems = englishStems(items);
  console.log(`The dictionary has ${stems.length} stems.`);
  const content = { origin: ORIGIN, licence: readLicence(), stems: stems.join(' ') };
  await write('src/analysis/languages/english-stems.json', JSON.stringify(content));
}

async function main(): Promise<void> {
  const items = readWordNet();
  await writeStems(items);
  await writeWeights(items);
}

void main();
