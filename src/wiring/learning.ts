import type { SearchIndex } from '../index/search-index';
import { type Counter, eraseCounts } from '../learning/counter';
import { countingOf } from '../learning/options';
import { decodeRule } from '../learning/rule';
import type { Rules } from '../learning/rules';
import { assertString, integerOf, objectOf, optionsOf } from '../model/arguments';
import { SpometError } from '../model/errors';
import { assertLimit } from '../model/limits';
import type { ValueFactory } from '../model/values/values';
import type { Learning } from '../types/learning';
import { recordNameOf } from '../write/document-selector';
import type { Calls } from './calls';

export interface LearningParts {
  index: SearchIndex;
  rules: Rules;
  /** Absent without the option `insights`. */
  counter: Counter | undefined;
  values: ValueFactory;
  calls: Calls;
}

/** The engine's calls for insights and curation. */
export function learning({ index, rules, counter, values, calls }: LearningParts): Learning {
  const { limits } = index;
  return {
    insights: (options) =>
      calls.run(() => {
        const { days } = optionsOf('the options of insights', options, ['days']);
        if (counter) return counter.report(days === undefined ? days : integerOf('days', days, 1));
        const message = 'Searches are not being counted; turn on the option insights.';
        throw new SpometError('invalid-argument', message);
      }),
    countOpen: (opened) =>
      calls.run(() => {
        const { phrase, visitor, ...record } = objectOf('the opened result', opened, [
          'phrase',
          'type',
          'base',
          'visitor',
        ]);
        const text = assertString('phrase', phrase);
        assertLimit(limits, 'phraseLength', 'The length of the phrase', text.length);
        recordNameOf(record, limits);
        const counting = countingOf({ visitor });
        counter?.countOpen(text, counting.visitor);
      }),
    eraseInsights: () => calls.run(() => eraseCounts(index, counter)),
    curation: {
      set: (id, rule) => calls.run(() => rules.set(id, rule)),
      remove: (id) => calls.run(() => rules.remove(id)),
      list: () =>
        calls.run(async () =>
          (await rules.list()).map(({ id, ...rule }) => ({ id, ...decodeRule(rule, values) })),
        ),
    },
  };
}
