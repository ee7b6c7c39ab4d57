import {
  functionOf,
  integerOf,
  nameOf,
  numberBetween,
  objectOf,
  optional,
} from '../model/arguments';
import { DEFAULT_SHARE } from '../query/meaning/meaning';
import type { Classify, Embed, SemanticOptions } from '../types';
import { classifierFor } from './minilm/classifier';

export type SemanticSettings = Required<Omit<SemanticOptions, 'classify'>> &
  Pick<SemanticOptions, 'classify'>;

const DEFAULTS = {
  share: DEFAULT_SHARE,
  minSimilarity: 0.25,
  batchSize: 32,
  queryMillis: 2000,
  batchMillis: 60_000,
};

/** A timer with a longer delay fires at once. */
const LONGEST_TIMER_MILLIS = 2 ** 31 - 1;

/** A hook that gives anything but two chances fails the search with a clear error. */
function checked(name: string, classify: Classify): Classify {
  return (...given) => {
    const chances = classify(...given);
    if (chances === undefined) return undefined;
    const own = objectOf(`what ${name} gives`, chances);
    return {
      name: numberBetween(`the name that ${name} gives`, own.name, 0, 1),
      nonsense: numberBetween(`the nonsense that ${name} gives`, own.nonsense, 0, 1),
    };
  };
}

export function semanticOf(name: string, given: unknown): SemanticSettings {
  const options = objectOf(name, given, ['model', 'embed', 'classify', ...Object.keys(DEFAULTS)]);
  const valueOf = (key: keyof typeof DEFAULTS): [name: string, value: unknown] => [
    `${name}.${key}`,
    options[key] === undefined ? DEFAULTS[key] : options[key],
  ];
  const model = nameOf(`${name}.model`, options.model);
  const classify = optional(`${name}.classify`, options.classify, functionOf<Classify>);
  return {
    model,
    classify: classify ? checked(`${name}.classify`, classify) : classifierFor(model),
    embed: functionOf<Embed>(`${name}.embed`, options.embed),
    share: numberBetween(...valueOf('share'), 0, 1),
    minSimilarity: numberBetween(...valueOf('minSimilarity'), 0, 1),
    batchSize: integerOf(...valueOf('batchSize'), 1),
    queryMillis: numberBetween(...valueOf('queryMillis'), 1, LONGEST_TIMER_MILLIS),
    batchMillis: numberBetween(...valueOf('batchMillis'), 1, LONGEST_TIMER_MILLIS),
  };
}
