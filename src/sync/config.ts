import { createHash } from 'crypto';
import type { Collection, Document } from 'mongodb';
import type { Language } from '../analysis/languages';
import { listOf, nameOf, objectOf, optional, weightOf } from '../model/arguments';
import { invalid } from '../model/errors';
import type { Limits } from '../model/limits';
import type { Selector } from '../model/types';
import { selectorKey } from '../query/filter/selector';
import { EVERY_STRING } from '../query/score/weights';
import { boundedName, checkAttributeNames } from '../write/spec';

export interface AttachConfig {
  collection: Collection<Document>;
  type: string;
  fields: string[];
  everyString: boolean;
  weights: [string, number][];
  attributes: string[];
  selector: Selector;
  languageField: string;
  language: Language;
  /** Differs whenever the same source would give other records. Weights are no part of it. */
  fingerprint: string;
}

/** Raise this when the same options make other records of a document. */
const EXTRACT_VERSION = 2;

function pathOf(name: string, value: unknown): string {
  if (value === EVERY_STRING || !/(^|\.)([$.]|$)|\0/.test(nameOf(name, value)))
    return value as string;
  throw invalid(name, `a dotted path or "${EVERY_STRING}"`, value);
}

function anyBsonValue(name: string, value: unknown): string {
  if (value === undefined || typeof value === 'function') throw invalid(name, 'a value', value);
  return `${typeof value} ${typeof value === 'object' ? JSON.stringify(value) : String(value)}`;
}

export function configOf(
  source: unknown,
  given: unknown,
  language: Language,
  limits: Limits,
): AttachConfig {
  const collection = source as Collection<Document> | undefined;
  if (typeof collection?.watch !== 'function' || typeof collection.collectionName !== 'string') {
    throw invalid('the collection', 'a Collection of the mongodb driver', source);
  }
  const options = objectOf('the options of attach', given, [
    'type',
    'fields',
    'attributes',
    'selector',
    'languageField',
  ]);
  const weights = Object.entries(
    Array.isArray(options.fields) ? {} : objectOf('fields', options.fields),
  ).map(([path, weight]): [string, number] => [path, weightOf(`fields.${path}`, weight)]);
  const paths = listOf(
    'fields',
    Array.isArray(options.fields) ? options.fields : weights.map(([path]) => path),
    pathOf,
  );
  if (paths.length === 0) throw invalid('fields', 'at least one path', options.fields);
  const attributes = [...new Set(listOf('attributes', options.attributes ?? [], nameOf))];
  checkAttributeNames(attributes, limits);
  const selector = optional('selector', options.selector, objectOf) ?? {};
  const languageField = optional('languageField', options.languageField, pathOf) ?? 'language';

  const shape = [
    EXTRACT_VERSION,
    collection.namespace,
    [...paths].sort(),
    attributes,
    languageField,
    language,
  ];
  const sizes = [
    limits.textLength,
    limits.recordLength,
    limits.recordDocuments,
    limits.attributesLength,
  ];
  const identity = JSON.stringify([
    shape,
    sizes,
    selectorKey('selector', selector, limits, anyBsonValue),
  ]);
  return {
    collection,
    type: boundedName('type', options.type ?? collection.collectionName, limits),
    fields: paths.filter((path) => path !== EVERY_STRING),
    everyString: paths.includes(EVERY_STRING),
    weights,
    attributes,
    selector,
    languageField,
    language,
    fingerprint: createHash('sha1').update(identity).digest('hex'),
  };
}
