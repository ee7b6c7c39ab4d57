import type { Spec } from '../../src/create-engine';
import { seeded } from '../speed/queries';
import { readWordNet } from '../speed/wordnet';

const GLOSSES_PER_RECORD = 5;

/** Records of five WordNet glosses each. Nearly every one has a `title` and a date of its own. */
export function* glossRecords(count: number): Generator<Spec> {
  const items = readWordNet();
  const below = seeded(1);
  for (let base = 0; base < count; base++) {
    const picked = Array.from({ length: GLOSSES_PER_RECORD }, () => items[below(items.length)]);
    const attributes = {
      title: `${picked[0].title} ${base}`,
      subjects: picked.map(({ subject }) => subject),
      lot: picked[0].lot,
      at: new Date(base * 60_000),
    };
    yield { base, text: picked.map(({ text }) => text).join('. '), attributes };
  }
}
