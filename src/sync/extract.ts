import type { Document } from 'mongodb';
import { findLanguage, type Language } from '../analysis/languages';
import { isPlainObject } from '../model/arguments';
import { isUnder } from '../model/record';
import type { AttachConfig } from './config';

/** What a source document gives to the index. */
export interface Extract {
  /** Each item of an array is a document of its own, so that no phrase spans two. */
  documents: { path: string; version: number; text: string }[];
  attributes: [string, unknown][];
  language: Language;
}

const BSON_NUMBERS = ['Long', 'Decimal128', 'Double', 'Int32'];

function isNumeric(value: unknown): boolean {
  if (typeof value === 'number' || typeof value === 'bigint') return true;
  return BSON_NUMBERS.includes((value as { _bsontype?: string } | undefined)?._bsontype ?? '');
}

/** The value at a dotted path. Through an array of objects it is the array of their values. */
function valueAt(value: unknown, steps: string[]): unknown {
  if (Array.isArray(value))
    return value.flatMap((item) => valueAt(item, steps) ?? (steps.length > 0 ? [] : null));
  if (steps.length === 0)
    return isNumeric(value) ? Number(typeof value === 'object' ? String(value) : value) : value;
  return isPlainObject(value) && Object.hasOwn(value, steps[0])
    ? valueAt(value[steps[0]], steps.slice(1))
    : undefined;
}

export function extract(source: Document, config: AttachConfig): Extract {
  const { fields, everyString, languageField } = config;
  const documents: Extract['documents'] = [];
  const versions = new Map<string, number>();
  const walk = (value: unknown, path: string): void => {
    if (Array.isArray(value)) return value.forEach((item) => walk(item, path));
    const named = fields.some((field) => isUnder(path, field));
    const wild = everyString && path !== '_id' && path !== languageField;
    if (isPlainObject(value)) {
      if (!named && !wild && !fields.some((field) => isUnder(field, path))) return;
      for (const [key, item] of Object.entries(value)) walk(item, `${path}.${key}`);
    } else if (
      typeof value === 'string' ? value !== '' && (named || wild) : named && isNumeric(value)
    ) {
      versions.set(path, (versions.get(path) ?? 0) + 1);
      documents.push({ path, version: versions.get(path)!, text: String(value) });
    }
  };
  // Sorted, so that an update which only moves a field changes nothing.
  for (const key of Object.keys(source).sort()) walk(source[key], key);

  const attributes = config.attributes.map((name): [string, unknown] => [
    name,
    valueAt(source, name.split('.')),
  ]);
  const named = valueAt(source, languageField.split('.'));
  return {
    documents,
    attributes: attributes.filter(([, value]) => value !== undefined),
    language: (typeof named === 'string' && findLanguage(named)) || config.language,
  };
}

/** Only the fields that are used cross the wire. */
export function projectionOf({
  fields,
  everyString,
  attributes,
  languageField,
}: AttachConfig): Document | undefined {
  if (everyString) return undefined;
  return Object.fromEntries(
    [...fields, ...attributes, languageField].map((path) => [path.split('.')[0], 1]),
  );
}
