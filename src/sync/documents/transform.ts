import type { Document } from 'mongodb';
import { withTimeout } from '../../async/timeout';
import { splitPath } from '../../model/attributes';
import { messageOf, show } from '../../model/errors';
import type { AttachConfig } from '../config';
import { membersOf } from './members';

const TRANSFORM_MILLIS = 60_000;
/** A transform often asks a database, and then mostly waits. */
export const TRANSFORMS_AT_ONCE = 8;

/** Unlike other failures of a document, this one may pass by itself, so the document is tried again. */
export class TransformFailed extends Error {}

/** Only the paths that are used cross the wire, but a transform may use any. */
export function projectionOf({ transform }: AttachConfig, paths: string[]): Document | undefined {
  if (transform) return undefined;
  return Object.fromEntries(paths.map((path) => [splitPath(path).root, 1]));
}

/** `null` for a document that is left out. */
export async function transformed(
  original: Document,
  { transform }: AttachConfig,
): Promise<Document | null> {
  if (!transform) return original;
  let result: unknown;
  try {
    result = await withTimeout(Promise.resolve(transform(original)), TRANSFORM_MILLIS);
  } catch (error) {
    throw new TransformFailed(`The transform failed (${messageOf(error)}).`);
  }
  if (result === null) return null;
  const members = membersOf(result);
  if (members) return members;
  throw new TransformFailed(`The transform must give a document or null; got ${show(result)}.`);
}
