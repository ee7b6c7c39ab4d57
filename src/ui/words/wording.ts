import { assertString, nameOf, objectOf } from '../../model/arguments';
import { ENGLISH, type Words } from './english';

export type WordKey = Exclude<keyof Words, 'results'>;
type Values = Record<string, string | number | Node>;

const ALIASES: Record<string, string> = { nb: 'no', nn: 'no' };
const PLURALS = ['zero', 'one', 'two', 'few', 'many', 'other'];

/** By language tag, in lower case. */
const replaced = new Map<string, Partial<Words>>();
const listeners = new Set<() => void>();
let observer: MutationObserver | undefined;
let translationOf: (code: string) => Words | undefined = () => undefined;

export function wordsChanged(): void {
  for (const listener of listeners) listener();
}

/** Says where Spomet's own translations come from. One that comes late calls `wordsChanged`. */
export function setTranslations(find: typeof translationOf): void {
  translationOf = find;
}

/**
 * Replaces some of the widgets' words in one language, or gives them in a new one.
 *
 * @example setWords('en', { results: { one: 'One product', other: '{count} products' } });
 */
export function setWords(language: string, words: Partial<Words>): void {
  const tag = nameOf('the language', language).toLowerCase();
  const { results, ...texts } = objectOf('the words', words, Object.keys(ENGLISH));
  const forms =
    results === undefined ? {} : { other: undefined, ...objectOf('results', results, PLURALS) };
  for (const [name, text] of Object.entries({ ...texts, ...forms })) assertString(name, text);
  replaced.set(tag, { ...replaced.get(tag), ...words });
  wordsChanged();
}

/** Calls `listener` when an app replaces words or a `lang` changes. Returns the way to stop. */
export function watchWords(listener: () => void): () => void {
  if (!observer) {
    observer = new MutationObserver(wordsChanged);
    observer.observe(document, { subtree: true, attributeFilter: ['lang'] });
  }
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** The nearest `lang`, also beyond a shadow root, if it is a valid tag. */
function languageAt(element: Element): string | undefined {
  const tag = element.closest('[lang]')?.getAttribute('lang');
  const root = element.getRootNode();
  if (typeof tag !== 'string')
    return root instanceof ShadowRoot ? languageAt(root.host) : undefined;
  try {
    return Intl.getCanonicalLocales(tag.replace(/_/g, '-'))[0];
  } catch {
    return undefined;
  }
}

/** The widgets' words and numbers in the language of one place on the page. */
export class Wording {
  /** Without a `lang`, numbers are written as the browser's user writes them. */
  readonly locale: string | undefined;
  private readonly words: Words;
  private readonly pluralLocale: string;

  constructor(element: Element) {
    this.locale = languageAt(element);
    const tag = this.locale?.toLowerCase() ?? 'en';
    const [primary] = tag.split('-');
    const code = ALIASES[primary] ?? primary;
    const own = {
      ...translationOf(code),
      ...replaced.get(code),
      ...replaced.get(primary),
      ...replaced.get(tag),
    };
    this.words = { ...ENGLISH, ...replaced.get('en'), ...own };
    this.pluralLocale = own.results ? tag : 'en';
  }

  text(key: WordKey, values?: Values): string {
    return this.parts(key, values).join('');
  }

  /** For a text with an element in it. */
  parts(key: WordKey, values: Values = {}): (string | Node)[] {
    return this.fill(this.words[key], values);
  }

  results(count: number): string {
    const { results } = this.words;
    const form = results[new Intl.PluralRules(this.pluralLocale).select(count)] ?? results.other;
    return this.fill(form, { count }).join('');
  }

  number(value: number): string {
    return value.toLocaleString(this.locale);
  }

  private fill(template: string, values: Values): (string | Node)[] {
    return template.split(/\{(\w+)\}/).map((part, i) => {
      const value = i % 2 === 0 ? part : (values[part] ?? `{${part}}`);
      return typeof value === 'number' ? this.number(value) : value;
    });
  }
}
