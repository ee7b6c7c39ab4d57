import { assertString } from '../../model/arguments';
import { show, SpometError } from '../../model/errors';
import type { Language } from '../../types/language';

/** Stored terms name a language by its place in this table, so new ones go at the end. */
const CODES: Record<Language, string> = {
  none: 'none',
  danish: 'da',
  dutch: 'nl',
  english: 'en',
  finnish: 'fi',
  french: 'fr',
  german: 'de',
  hungarian: 'hu',
  italian: 'it',
  norwegian: 'nb',
  portuguese: 'pt',
  romanian: 'ro',
  russian: 'ru',
  spanish: 'es',
  swedish: 'sv',
  turkish: 'tr',
};

export const LANGUAGES = Object.keys(CODES) as Language[];

const BY_NAME = new Map<string, Language>([['no', 'norwegian']]);
for (const language of LANGUAGES) BY_NAME.set(language, language).set(CODES[language], language);

/** Reads a name, a two-letter code or a locale such as `pt-BR`. */
export function findLanguage(name: string): Language | undefined {
  return BY_NAME.get(name) ?? BY_NAME.get(name.toLowerCase().split(/[-_]/, 1)[0]);
}

export function languageOf(name: string, value: unknown): Language {
  const language = findLanguage(assertString(name, value));
  if (language) return language;
  throw new SpometError(
    'unknown-language',
    `Unknown language ${show(value)}; use one of ${LANGUAGES.slice(1).join(', ')} or none.`,
  );
}
