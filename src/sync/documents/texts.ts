import type { Document } from 'mongodb';
import { type Notation, PLAIN_TEXT } from '../../analysis/formats/formats';
import { show, SpometError } from '../../model/errors';
import { isUnder } from '../../model/record';
import { bsonTypeOf, DEEPEST_VALUE } from '../../model/values/encode';
import { EVERY_STRING } from '../../query/score/weights';
import type { AttachConfig } from '../config';
import { membersOf } from './members';

/** Each item of an array is a text of its own, so that no phrase spans two. */
export interface SourceText {
  path: string;
  version: number;
  text: string;
  notation: Notation | undefined;
}

/** What is looked for below some place in a document. */
interface Wanted {
  fields: string[];
  everyString: boolean;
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

/** The strings and numbers that an attachment's fields name in a document. */
export function textsIn(document: Document, config: AttachConfig): SourceText[] {
  const texts: SourceText[] = [];
  const versions = new Map<string, number>();

  const add = (path: string, text: string, notation: Notation | undefined): void => {
    const version = (versions.get(path) ?? 0) + 1;
    versions.set(path, version);
    texts.push({ path, version, text, notation });
  };

  const walkItems = (items: unknown[], path: string, wanted: Wanted, depth: number): void => {
    const below = wanted.fields.filter((field) => field.startsWith(`${path}.`));
    items.forEach((item, i) => {
      walk(item, path, wanted, depth);
      // A field such as `v.0.t` names a place in the array.
      const fields = below.filter((field) => isUnder(field, `${path}.${i}`));
      if (fields.length > 0) walk(item, `${path}.${i}`, { fields, everyString: false }, depth);
    });
  };

  const walk = (value: unknown, path: string, wanted: Wanted, depth: number): void => {
    const isNamed = wanted.fields.some((field) => isUnder(path, field));
    const isWild = wanted.everyString && path !== '_id' && path !== config.languageField;
    // The walk goes on only inside a field, or on the way to one.
    if (!isNamed && !isWild && !wanted.fields.some((field) => isUnder(field, path))) return;
    // Only a transform can give this, by an object that holds itself.
    if (depth > 2 * DEEPEST_VALUE)
      throw new SpometError('too-large', `The field ${show(path)} is nested too deep; flatten it.`);
    const members = membersOf(value);
    if (Array.isArray(value)) {
      walkItems(value, path, wanted, depth + 1);
    } else if (members) {
      for (const [key, item] of Object.entries(members))
        walk(item, `${path}.${key}`, wanted, depth + 1);
    } else if (typeof value === 'string') {
      if (value !== '' && (isNamed || isWild)) add(path, value, notationAt(path, config));
    } else if (isNamed && isNumeric(value)) {
      add(path, String(value), PLAIN_TEXT);
    }
  };

  // Sorted, so that an update which only moves a field changes nothing.
  for (const key of Object.keys(document).sort()) walk(document[key], key, config, 0);
  return texts;
}
