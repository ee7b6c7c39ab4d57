import { booleanOf, nameOf, objectOf, optional } from '../../model/arguments';
import { invalid } from '../../model/errors';

/** The arguments of `Intl.Collator`, which uses the same Unicode tables as MongoDB. */
export interface Collation {
  locale: string;
  options: Intl.CollatorOptions;
}

const LONGEST_LOCALE = 100;
/** By MongoDB's `strength`, from 1. */
const SENSITIVITIES = ['base', 'accent', 'variant'] as const;
/** The variants that MongoDB spells out, and a language tag shortens. */
const SHORT_NAMES: Record<string, string> = {
  phonebook: 'phonebk',
  traditional: 'trad',
  dictionary: 'dict',
  gb2312han: 'gb2312',
};

/** `de_AT@collation=phonebook` is `de-AT-u-co-phonebk`. */
function tagOf(locale: string): string | undefined {
  if (locale.length > LONGEST_LOCALE) return undefined;
  const tag = locale
    .replaceAll('_', '-')
    .replace(/@collation=(\w+)$/, (_, name: string) => `-u-co-${SHORT_NAMES[name] ?? name}`);
  try {
    return Intl.Collator.supportedLocalesOf(tag)[0];
  } catch {
    return undefined;
  }
}

/** The locale `simple` is the order of code points, which needs no collation. */
export function collationOf(name: string, value: unknown): Collation | undefined {
  const given = objectOf(name, value, ['locale', 'numericOrdering', 'strength']);
  const numeric = optional(`${name}.numericOrdering`, given.numericOrdering, booleanOf);
  const { strength = SENSITIVITIES.length } = given;
  const sensitivity = typeof strength === 'number' && SENSITIVITIES[strength - 1];
  if (!sensitivity) throw invalid(`${name}.strength`, '1, 2 or 3', strength);
  if (given.locale === 'simple' && !numeric) return undefined;
  const locale = tagOf(nameOf(`${name}.locale`, given.locale));
  if (!locale)
    throw invalid(`${name}.locale`, 'a known locale, such as "de" or "fr_CA"', given.locale);
  return { locale, options: { numeric, sensitivity } };
}
