import { createHash } from 'crypto';
import uniq from 'lodash/uniq';
import type { Collection, Document } from 'mongodb';
import { type Notation, notationOf } from '../analysis/formats/formats';
import { languageOf } from '../analysis/languages/languages';
import type { Names } from '../index/commit/state';
import { lacking } from '../index/pending';
import {
  booleanOf,
  functionOf,
  isPlainObject,
  listOf,
  nameOf,
  objectOf,
  optional,
  weightOf,
} from '../model/arguments';
import { invalid } from '../model/errors';
import { isUnder } from '../model/record';
import { selectorKey } from '../query/filter/selector-key';
import { EVERY_STRING } from '../query/ranking/weights';
import type { Limits, Selector } from '../types';
import type { Language } from '../types/language';
import { checkAttributeNames } from '../write/attribute-checks';
import { boundedName } from '../write/names';
import { isForeignValue } from './documents/members';

/** The options of `attach`, checked and with their defaults. */
export interface AttachConfig {
  collection: Collection<Document>;
  type: string;
  fields: string[];
  /** Whether the fields had `'$**'`, which `fields` leaves out. */
  everyString: boolean;
  weights: [path: string, weight: number][];
  /** Sorted by path, so a field stands after those that it lies under. */
  notations: [path: string, notation: Notation][];
  /** The paths that have a language of their own. */
  languages: Map<string, Language>;
  attributes: string[];
  title: string | undefined;
  keepEmpty: boolean;
  selector: Selector;
  /** Whether the selector asks what time it is. */
  dependsOnTime: boolean;
  transform: ((document: Document) => unknown) | undefined;
  languageField: string;
  language: Language;
  /** Set for an attachment of a Meteor app. Neither option changes a record. */
  forClients?: { hasRule: boolean; publish: string[] | undefined };
  /** Differs whenever the same collection would give other records. Weights are no part of it. */
  fingerprint: string;
  /** Like the fingerprint, and with the weights and the title. */
  optionsId: string;
}

interface Field {
  path: string;
  weight?: number;
  notation?: Notation;
  language?: Language;
}

/** Raise this when the same options make other records of a document. */
const RECORDS_VERSION = 4;

const OPTIONS_ID_LENGTH = 16;

const OPTIONS = [
  'type',
  'fields',
  'attributes',
  'title',
  'keepEmpty',
  'selector',
  'transform',
  'version',
  'languageField',
];

/** An empty step, a step that starts with `$`, or a NUL. */
const BAD_PATH = /(^|\.)([$.]|$)|\0/;

function pathOf(name: string, value: unknown): string {
  if (value === EVERY_STRING || !BAD_PATH.test(nameOf(name, value))) return value as string;
  throw invalid(name, `a dotted path or "${EVERY_STRING}"`, value);
}

function fieldOf(path: string, given: unknown): Field {
  const name = `fields.${pathOf('a key of fields', path)}`;
  if (!isPlainObject(given)) return { path, weight: weightOf(name, given) };
  const options = objectOf(name, given, ['weight', 'format', 'keep', 'language']);
  return {
    path,
    weight: optional(`${name}.weight`, options.weight, weightOf),
    notation: notationOf(`${name}.`, options),
    language: optional(`${name}.language`, options.language, languageOf),
  };
}

function fieldsOf(given: unknown): Field[] {
  const fields = Array.isArray(given)
    ? listOf('fields', given, pathOf).map((path) => ({ path }))
    : Object.entries(objectOf('fields', given)).map(([path, field]) => fieldOf(path, field));
  if (fields.length === 0) throw invalid('fields', 'at least one path', given);
  return fields;
}

/** One option of the fields that have it. */
function byPath<Key extends keyof Field>(
  fields: Field[],
  key: Key,
): [path: string, value: NonNullable<Field[Key]>][] {
  return fields.flatMap((field) => (field[key] ? [[field.path, field[key]]] : []));
}

function titleIn(paths: string[], name: string, value: unknown): string {
  const title = pathOf(name, value);
  const has = (path: string): boolean =>
    path === EVERY_STRING || isUnder(title, path) || isUnder(path, title);
  if (title !== EVERY_STRING && paths.some(has)) return title;
  throw invalid(name, 'one of the fields or attributes', value);
}

function versionOf(name: string, value: unknown): string | number {
  if (typeof value === 'string' || Number.isFinite(value)) return value as string | number;
  throw invalid(name, 'a number or a string', value);
}

/** MongoDB applies an attachment's selector, so it may hold any value that MongoDB stores. */
function keyOfBsonValue(name: string, value: unknown): string {
  if (['undefined', 'function', 'symbol'].includes(typeof value) || isForeignValue(value))
    throw invalid(name, 'a value that MongoDB stores', value);
  return `${typeof value} ${typeof value === 'object' ? JSON.stringify(value) : String(value)}`;
}

/** Checks a selector on source documents, and gives a string that differs for any two. */
export function sourceSelectorKey(name: string, selector: unknown, limits: Limits): string {
  return selectorKey(name, objectOf(name, selector), limits, keyOfBsonValue);
}

const digestOf = (text: string): string => createHash('sha1').update(text).digest('hex');

export function configOf(
  givenCollection: unknown,
  given: unknown,
  language: Language,
  limits: Limits,
): AttachConfig {
  const collection = givenCollection as Collection<Document> | undefined;
  if (typeof collection?.watch !== 'function' || typeof collection.collectionName !== 'string') {
    throw invalid('the collection', 'a Collection of the mongodb driver', givenCollection);
  }
  const options = objectOf('the options of attach', given, OPTIONS);
  const fields = fieldsOf(options.fields).sort((a, b) => (a.path < b.path ? -1 : 1));
  const paths = fields.map(({ path }) => path);
  const [notations, weights] = [byPath(fields, 'notation'), byPath(fields, 'weight')];
  const languages = byPath(fields, 'language');
  const attributes = [...new Set(listOf('attributes', options.attributes ?? [], nameOf))];
  checkAttributeNames(attributes, limits);
  const title = optional('title', options.title, (name, value) =>
    titleIn([...paths, ...attributes], name, value),
  );
  const keepEmpty = optional('keepEmpty', options.keepEmpty, booleanOf) ?? false;
  const selector = optional('selector', options.selector, objectOf) ?? {};
  const key = sourceSelectorKey('selector', selector, limits);
  const transform = optional('transform', options.transform, functionOf<AttachConfig['transform']>);
  const version = optional('version', options.version, versionOf);
  const languageField = optional('languageField', options.languageField, pathOf) ?? 'language';

  const { textLength, recordLength, recordDocuments, attributesLength, nameLength } = limits;
  const identity = JSON.stringify([
    [RECORDS_VERSION, collection.namespace, key, Boolean(transform), version],
    [paths, notations, languages, attributes, languageField, language],
    [textLength, recordLength, recordDocuments, attributesLength, nameLength],
    ...(keepEmpty ? ['keepEmpty'] : []),
  ]);
  return {
    collection,
    type: boundedName('type', options.type ?? collection.collectionName, limits),
    fields: paths.filter((path) => path !== EVERY_STRING),
    everyString: paths.includes(EVERY_STRING),
    weights,
    notations,
    languages: new Map(languages),
    attributes,
    title,
    keepEmpty,
    selector,
    dependsOnTime: /\$\$(NOW|CLUSTER_TIME)/.test(key),
    transform,
    languageField,
    language,
    fingerprint: digestOf(identity),
    optionsId: digestOf(identity + JSON.stringify(weights) + (title ?? '')).slice(
      0,
      OPTIONS_ID_LENGTH,
    ),
  };
}

function publishOf(name: string, given: unknown): string[] {
  const entries = Object.entries(objectOf(name, given));
  if (entries.length === 0) throw invalid(name, 'at least one field, such as { text: 1 }', given);
  return entries.map(([path, value]) => {
    if (BAD_PATH.test(path)) throw invalid(`a key of ${name}`, 'a dotted path', path);
    if (value !== 1 && value !== true)
      throw invalid(`${name}.${path}`, '1, since only named fields are sent', value);
    return path;
  });
}

/** The same for a Meteor app, which has two more options. Its rules are asked elsewhere. */
export function configForClientsOf(
  collection: unknown,
  given: unknown,
  language: Language,
  limits: Limits,
): AttachConfig {
  const known = [...OPTIONS, 'publish', 'restrict'];
  const { publish, restrict, ...options } = objectOf('the options of attach', given, known);
  return {
    ...configOf(collection, options, language, limits),
    forClients: {
      hasRule: restrict !== undefined,
      publish: optional('publish', publish, publishOf),
    },
  };
}

export function namesOf({ fields, everyString, attributes }: AttachConfig): Names {
  return { fields: everyString ? [EVERY_STRING, ...fields] : fields, attributes };
}

/** The fields and attributes of these options that records made with `had` lack. */
export function pendingOf(config: AttachConfig, had: Names): string[] {
  const { fields, attributes } = namesOf(config);
  return uniq([...lacking(fields, had.fields), ...lacking(attributes, had.attributes)]);
}
