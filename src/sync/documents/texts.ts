import get from 'lodash/get';
import type { Document } from 'mongodb';
import { type Notation, PLAIN_TEXT } from '../../analysis/formats/formats';
import { findLanguage } from '../../analysis/languages/languages';
import { show, SpometError } from '../../model/errors';
import { isUnder } from '../../model/record';
import { bsonTypeOf, DEEPEST_VALUE } from '../../model/values/encode';
import { EVERY_STRING } from '../../query/ranking/weights';
import type { Language } from '../../types/language';
import type { AttachConfig } from '../config';
import { membersOf } from './members';

/** Each item of an array is a text of its own, so that no phrase spans two. */
export interface SourceText {
  path: string;
  version: number;
  text: string;
  notation: Notation | undefined;
  language: Language;
}

/** A place in a document, and what is looked for below it. */
interface Place {
  path: string;
  depth: number;
  fields: string[];
  everyString: boolean;
  /** That of the nearest field or subdocument around it that has one. */
  language: Language;
}

const BSON_NUMBERS = ['Long', 'Decimal128', 'Double', 'Int32'];

function isNumeric(value: unknown): boolean {
  if (typeof value === 'number' || typeof value === 'bigint') return true;
  return BSON_NUMBERS.includes(bsonTypeOf(value) ?? '');
}

/** The notation of the nearest field that a path lies under. */
function notationAt(path: string, { notations }: AttachConfig): Notation | undefined {
  const nearest = notations.findLast(([field]) => isUnder(path, field));
  return (nearest ?? notations.find(([field]) => field === EVERY_STRING))?.[1];
}

function languageIn(members: Document, { languageField }: AttachConfig): Language | undefined {
  const named: unknown = get(members, languageField.split('.'));
  return typeof named === 'string' ? findLanguage(named) : undefined;
}

/** The strings and numbers that an attachment's fields name in a document. */
export function textsIn(document: Document, config: AttachConfig): SourceText[] {
  const texts: SourceText[] = [];
  const versions = new Map<string, number>();

  const add = ({ path, language }: Place, text: string, notation: Notation | undefined): void => {
    const version = (versions.get(path) ?? 0) + 1;
    versions.set(path, version);
    texts.push({ path, version, text, notation, language });
  };

  const inside = (outer: Place, path: string): Place => {
    const language = config.languages.get(path) ?? outer.language;
    return { ...outer, path, depth: outer.depth + 1, language };
  };

  const walkItems = (items: unknown[], place: Place): void => {
    const { path } = place;
    const below = place.fields.filter((field) => field.startsWith(`${path}.`));
    items.forEach((item, i) => {
      walk(item, inside(place, path));
      // A field such as `v.0.t` names a place in the array.
      const fields = below.filter((field) => isUnder(field, `${path}.${i}`));
      if (fields.length > 0)
        walk(item, inside({ ...place, fields, everyString: false }, `${path}.${i}`));
    });
  };

  const walk = (value: unknown, place: Place): void => {
    const { path, fields } = place;
    const isNamed = fields.some((field) => isUnder(path, field));
    const isWild = place.everyString && path !== '_id' && path !== config.languageField;
    // The walk goes on only inside a field, or on the way to one.
    if (!isNamed && !isWild && !fields.some((field) => isUnder(field, path))) return;
    // Only a transform can give this, by an object that holds itself.
    if (place.depth > 2 * DEEPEST_VALUE)
      throw new SpometError('too-large', `The field ${show(path)} is nested too deep; flatten it.`);
    const members = membersOf(value);
    if (Array.isArray(value)) {
      walkItems(value, place);
    } else if (members) {
      const subdocument = { ...place, language: languageIn(members, config) ?? place.language };
      for (const [key, item] of Object.entries(members))
        walk(item, inside(subdocument, `${path}.${key}`));
    } else if (typeof value === 'string') {
      if (value !== '' && (isNamed || isWild)) add(place, value, notationAt(path, config));
    } else if (isNamed && isNumeric(value)) {
      add(place, String(value), PLAIN_TEXT);
    }
  };

  const { fields, everyString, languages } = config;
  const language = languageIn(document, config) ?? languages.get(EVERY_STRING) ?? config.language;
  const root: Place = { path: '', depth: 0, fields, everyString, language };
  // Sorted, so that an update which only moves a field changes nothing.
  for (const key of Object.keys(document).sort()) walk(document[key], inside(root, key));
  return texts;
}
