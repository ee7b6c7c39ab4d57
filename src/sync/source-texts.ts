import get from 'lodash/get';
import type { Document } from 'mongodb';
import { findLanguage, type Language } from '../analysis/languages';
import { isPlainObject } from '../model/arguments';
import type { StoredAttributes } from '../model/attributes';
import { isUnder } from '../model/record';
import type { AttachConfig } from './config';
import { attributesIn } from './source-attributes';

/** What a source document gives to the index. */
export interface Extract {
  /** Each item of an array is a document of its own, so that no phrase spans two. */
  documents: { path: string; version: number; text: string }[];
  attributes: StoredAttributes;
  language: Language;
}

const BSON_NUMBERS = ['Long', 'Decimal128', 'Double', 'Int32'];

function isNumeric(value: unknown): boolean {
  if (typeof value === 'number' || typeof value === 'bigint') return true;
  return BSON_NUMBERS.includes((value as { _bsontype?: string } | undefined)?._bsontype ?? '');
}

function languageIn(source: Document, { languageField, language }: AttachConfig): Language {
  const named: unknown = get(source, languageField.split('.'));
  return (typeof named === 'string' && findLanguage(named)) || language;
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

  return {
    documents,
    attributes: attributesIn(source, config.attributes),
    language: languageIn(source, config),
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
