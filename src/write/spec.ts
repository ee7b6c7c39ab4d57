import {
  isMarkup,
  type Notation,
  notationOf,
  PLAIN_TEXT,
  plainTextOf,
} from '../analysis/formats/formats';
import { languageOf } from '../analysis/languages/languages';
import { Pacer } from '../async/pacer';
import { documentTokens } from '../indexers/document-tokens';
import type { RegisteredIndexer } from '../indexers/registry';
import { objectOf, assertString } from '../model/arguments';
import type { StoredAttributes } from '../model/attributes';
import { assertLimit } from '../model/limits';
import { encodeValue } from '../model/values/encode';
import type { StoredBase } from '../model/values/values';
import type { Limits } from '../types';
import type { Language } from '../types/language';
import { checkAttributeNames, checkAttributesSize } from './attribute-checks';
import { baseOf, boundedName } from './names';

/** A spec whose values have been checked and whose defaults are filled in. */
export interface CheckedSpec {
  type: string;
  base: StoredBase;
  path: string;
  text: string;
  /** A markup format means that `text` is still to be made plain. */
  notation: Notation | undefined;
  language: Language;
  attributes: StoredAttributes | undefined;
}

const SPEC_KEYS = ['text', 'base', 'type', 'path', 'language', 'format', 'keep', 'attributes'];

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
    const notation = notationOf('', spec);
    return {
      type: spec.type === undefined ? 'default' : boundedName('type', spec.type, limits),
      base: baseOf('base', spec.base, limits),
      path: spec.path === undefined ? '/' : boundedName('path', spec.path, limits),
      text: this.checkText(assertString('text', spec.text), notation, language),
      notation,
      language,
      attributes: spec.attributes === undefined ? undefined : this.attributes(spec.attributes),
    };
  }

  /** A checked spec with the text that is stored. Reading markup can take a while, and can fail. */
  async plain(spec: CheckedSpec): Promise<CheckedSpec> {
    const text = await this.plainText(spec.text, spec.notation, spec.language);
    return { ...spec, text, notation: PLAIN_TEXT };
  }

  async plainText(
    given: string,
    notation: Notation | undefined,
    language: Language,
  ): Promise<string> {
    this.checkText(given, notation, language);
    if (!isMarkup(notation)) return given;
    return this.checkText(await plainTextOf(given, notation, this.pacer), PLAIN_TEXT, language);
  }

  /** An app's indexer reads a plain text now, while its failure can still refuse the write. */
  checkText(text: string, notation: Notation | undefined, language: Language): string {
    assertLimit(this.limits, 'textLength', 'The length of a text', text.length);
    for (const indexer of isMarkup(notation) ? [] : this.appIndexers) {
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
