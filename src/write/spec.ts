import sumBy from 'lodash/sumBy';
import { formatOf, isMarkup, plainTextOf } from '../analysis/formats/formats';
import { languageOf } from '../analysis/languages';
import { Pacer } from '../async/pacer';
import { documentTokens } from '../indexers/document-tokens';
import type { RegisteredIndexer } from '../indexers/registry';
import { integerOf, nameOf, objectOf, assertString, optional } from '../model/arguments';
import type { StoredAttributes } from '../model/attributes';
import { invalid, show, SpometError } from '../model/errors';
import { assertLimit } from '../model/limits';
import { isUnder } from '../model/record';
import { encodeBase, encodeValue } from '../model/values/encode';
import type { StoredBase, Value } from '../model/values/values';
import type { Format, Limits } from '../types';
import type { Language } from '../types/language';

/** A spec whose values have been checked and whose defaults are filled in. */
export interface CheckedSpec {
  type: string;
  base: StoredBase;
  path: string;
  text: string;
  /** A markup format means that `text` is still to be made plain. */
  format: Format | undefined;
  language: Language;
  attributes: StoredAttributes | undefined;
}

export interface CheckedSelector {
  type?: string;
  base?: StoredBase;
  path?: string;
  version?: number;
}

const SPEC_KEYS = ['text', 'base', 'type', 'path', 'language', 'format', 'attributes'];
const SELECTOR_KEYS = ['type', 'base', 'path', 'version'];

/** What a number, a date or any other small value counts for in the size of attributes. */
const SCALAR_SIZE = 8;
/** Finds an empty part, a part with a leading `$`, a number as the last part, or a NUL. */
const BAD_ATTRIBUTE_NAME = /(^|\.)([$.]|$)|\.\d+$|\0/;

export function boundedName(name: string, value: unknown, limits: Limits): string {
  const { length } = nameOf(name, value);
  if (length > limits.nameLength)
    assertLimit(limits, 'nameLength', `The length of ${name}`, length);
  return value as string;
}

export function baseOf(name: string, value: unknown, limits: Limits): StoredBase {
  const base = encodeBase(name, value);
  if (typeof base === 'object' && 'x' in base)
    assertLimit(limits, 'nameLength', `The length of ${name}`, base.x.length / 2);
  return typeof base === 'string' ? boundedName(name, base, limits) : base;
}

/** A client shows `author.name` as a nested object, so such names must be able to nest. */
export function checkAttributeNames(names: string[], limits: Limits): void {
  assertLimit(limits, 'attributeCount', 'The number of attributes', names.length);
  for (const name of names) {
    boundedName('an attribute name', name, limits);
    if (BAD_ATTRIBUTE_NAME.test(name)) {
      throw invalid(
        'an attribute name',
        'a dotted path that has no empty part, no leading $, and no number as its last part',
        name,
      );
    }
    const parent =
      name.includes('.') && names.find((other) => other !== name && isUnder(name, other));
    if (parent) {
      throw new SpometError(
        'invalid-argument',
        `The attribute ${show(name)} lies inside ${show(parent)}; keep one.`,
      );
    }
  }
}

/** Roughly a value's characters. `m` has an object's members, and `x` a Binary's bytes in hex. */
function sizeOf(value: Value): number {
  if (typeof value === 'string') return value.length + 1;
  if (typeof value !== 'object' || value === null) return SCALAR_SIZE;
  if (Array.isArray(value)) return Math.max(1, sumBy(value, sizeOf));
  if ('m' in value) return 1 + sumBy(value.m, ([key, member]) => key.length + sizeOf(member));
  return 'x' in value ? Math.max(SCALAR_SIZE, value.x.length / 2) : SCALAR_SIZE;
}

export function checkAttributesSize(attributes: StoredAttributes, limits: Limits): void {
  const size = sumBy(attributes, ([, value]) => sizeOf(value));
  assertLimit(limits, 'attributesLength', 'The size of the attributes', size);
}

/** Checks specs for one write. */
export class SpecChecker {
  private readonly limits: Limits;
  private readonly language: Language;
  private readonly appIndexers: RegisteredIndexer[];
  private readonly pacer = new Pacer();

  constructor(limits: Limits, language: Language, indexers: RegisteredIndexer[] = []) {
    this.limits = limits;
    this.language = language;
    this.appIndexers = indexers.filter(({ builtIn }) => !builtIn);
  }

  spec(given: unknown): CheckedSpec {
    const { limits } = this;
    const spec = objectOf('a spec', given, SPEC_KEYS);
    const language =
      spec.language === undefined ? this.language : languageOf('language', spec.language);
    const format = optional('format', spec.format, formatOf);
    return {
      type: spec.type === undefined ? 'default' : boundedName('type', spec.type, limits),
      base: baseOf('base', spec.base, limits),
      path: spec.path === undefined ? '/' : boundedName('path', spec.path, limits),
      text: this.checkText(assertString('text', spec.text), format, language),
      format,
      language,
      attributes: spec.attributes === undefined ? undefined : this.attributes(spec.attributes),
    };
  }

  /** A checked spec with the text that is stored. Reading markup can take a while, and can fail. */
  async plain(spec: CheckedSpec): Promise<CheckedSpec> {
    const text = await this.plainText(spec.text, spec.format, spec.language);
    return { ...spec, text, format: 'text' };
  }

  async plainText(given: string, format: Format | undefined, language: Language): Promise<string> {
    this.checkText(given, format, language);
    if (!isMarkup(format)) return given;
    return this.checkText(await plainTextOf(given, format, this.pacer), 'text', language);
  }

  /** An app's indexer reads a plain text now, while its failure can still refuse the write. */
  checkText(text: string, format: Format | undefined, language: Language): string {
    assertLimit(this.limits, 'textLength', 'The length of a text', text.length);
    for (const indexer of isMarkup(format) ? [] : this.appIndexers) {
      const tokens = documentTokens(indexer, text, language);
      while (!tokens.next().done) {
        // The tokens are not needed, only the error that making them may throw.
      }
    }
    return text;
  }

  private attributes(given: unknown): StoredAttributes {
    const entries = Object.entries(objectOf('attributes', given));
    checkAttributeNames(
      entries.map(([name]) => name),
      this.limits,
    );
    const attributes = entries.map(([name, value]): StoredAttributes[0] => [
      name,
      encodeValue(`attributes.${name}`, value),
    ]);
    checkAttributesSize(attributes, this.limits);
    return attributes;
  }
}

export function selectorOf(given: unknown, limits: Limits): CheckedSelector {
  const selector = objectOf('the selector', given, SELECTOR_KEYS);
  if (Object.keys(selector).length === 0) {
    const message = 'The selector is empty; name a type, base, path or version, or call reset().';
    throw new SpometError('invalid-argument', message);
  }
  return {
    type: 'type' in selector ? boundedName('type', selector.type, limits) : undefined,
    base: 'base' in selector ? baseOf('base', selector.base, limits) : undefined,
    path: 'path' in selector ? boundedName('path', selector.path, limits) : undefined,
    version: 'version' in selector ? integerOf('version', selector.version, 1) : undefined,
  };
}
