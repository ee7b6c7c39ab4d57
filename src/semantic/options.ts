import { functionOf, integerOf, nameOf, numberBetween, objectOf } from '../model/arguments';
import { DEFAULT_SHARE } from '../query/meaning/meaning';
import type { Embed, SemanticOptions } from '../types';

export type SemanticSettings = Required<SemanticOptions>;

const DEFAULTS = {
  share: DEFAULT_SHARE,
  minSimilarity: 0.25,
  batchSize: 32,
  queryMillis: 2000,
  batchMillis: 60_000,
};

/** A timer with a longer delay fires at once. */
const LONGEST_TIMER_MILLIS = 2 ** 31 - 1;

export function semanticOf(name: string, given: unknown): SemanticSettings {
  const options = objectOf(name, given, ['model', 'embed', ...Object.keys(DEFAULTS)]);
  const valueOf = (key: keyof typeof DEFAULTS): [name: string, value: unknown] => [
    `${name}.${key}`,
    options[key] === undefined ? DEFAULTS[key] : options[key],
  ];
  return {
    model: nameOf(`${name}.model`, options.model),
    embed: functionOf<Embed>(`${name}.embed`, options.embed),
    share: numberBetween(...valueOf('share'), 0, 1),
    minSimilarity: numberBetween(...valueOf('minSimilarity'), 0, 1),
    batchSize: integerOf(...valueOf('batchSize'), 1),
    queryMillis: numberBetween(...valueOf('queryMillis'), 1, LONGEST_TIMER_MILLIS),
    batchMillis: numberBetween(...valueOf('batchMillis'), 1, LONGEST_TIMER_MILLIS),
  };
}
