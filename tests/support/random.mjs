import { seeded } from '../../bench/speed/queries';

/** `SPOMET_SOAK=50 npm test` runs the seeded tests on fifty times as many seeds. */
export const SOAK = Number(process.env.SPOMET_SOAK ?? 1);
export const seeds = (count) => Array.from({ length: count * SOAK }, (_, i) => i + 1);

export function random(seed) {
  const below = seeded(Math.imul(seed, 0x9e3779b1));
  const pick = (items) => items[below(items.length)];
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make);
  return { below, pick, some };
}
