import uniq from 'lodash/uniq';
import { splitPath, type StoredAttributes } from '../model/attributes';
import { isUnder } from '../model/record';
import { attachmentOf, type AttachmentState, type Names, type State } from './commit/state';

/**
 * While attributes are being filled, each record that is written gets the id of the run under this
 * name. A missing attribute can then be told from one that has not been read yet. It has the form of
 * an outline, so results leave it out, and no selector can name it.
 */
export const STAMP = '$$run';

/** The records of a type for which some attributes are not known: all that lack this stamp. */
export interface Gap {
  type: string;
  /** Absent if the attributes are not being filled, so that no record has them. */
  run?: string;
}

export function stampOf(attributes: StoredAttributes): unknown {
  return attributes.find(([name]) => name === STAMP)?.[1];
}

const covers = (names: string[], path: string): boolean =>
  names.some((name) => isUnder(path, name));

/** The `wanted` names that `had` does not cover. */
export function lacking(wanted: string[], had: string[]): string[] {
  return wanted.filter((name) => !covers(had, name));
}

/** What every record of an attached type was made with. */
export function namesInAll(attachment: AttachmentState | undefined): Names {
  if (!attachment) return { fields: [], attributes: [] };
  const { had, weights, fields = weights.map(([path]) => path), attributes = [] } = attachment;
  return had ?? { fields, attributes };
}

/**
 * Tells which attributes some records lack although their documents may have them. Those are the ones
 * that a leader is filling, and those that the index does not keep, although this server has asked for
 * them or only a rollback has taken them away.
 */
export class PendingAttributes {
  /** Changes when this server asks for attributes, which can change answers without a commit. */
  edition = 0;
  private readonly asked = new Map<string, string[]>();
  private readonly listeners: (() => void)[] = [];

  ask(type: string, attributes: string[]): void {
    this.asked.set(type, attributes);
    this.edition++;
    for (const listener of this.listeners) listener();
  }

  listen(listener: () => void): void {
    this.listeners.push(listener);
  }

  hasAskedFor(type: string): boolean {
    return this.asked.has(type);
  }

  /** The records for which one of the paths of their type is not known. */
  gaps(state: State, pathsOf: (type: string) => string[]): Gap[] {
    const types = uniq([...this.asked.keys(), ...state.attachments.map(({ type }) => type)]);
    return types.flatMap((type): Gap[] => {
      const paths = pathsOf(type);
      const attachment = attachmentOf(state, type);
      const kept = attachment?.attributes ?? [];
      const had = namesInAll(attachment).attributes;
      const expected = [...(this.asked.get(type) ?? []), ...(attachment?.withdrawn ?? [])];
      if (touches(paths, lacking(expected, kept), had)) return [{ type }];
      return touches(paths, lacking(kept, had), had) ? [{ type, run: attachment!.run }] : [];
    });
  }

  /** Those of the paths that are not known for every record of these types. */
  among(state: State, paths: string[], types?: string[]): string[] {
    const isSearched = ({ type }: Gap): boolean => types?.includes(type) ?? true;
    if (!this.gaps(state, () => paths).some(isSearched)) return [];
    return uniq(paths).filter((path) => this.gaps(state, () => [path]).some(isSearched));
  }
}

/** A path can reach an attribute through array indexes and parents, so only first steps are compared. */
function touches(paths: string[], missing: string[], had: string[]): boolean {
  if (missing.length === 0) return false;
  const roots = new Set(missing.map((name) => splitPath(name).root));
  return lacking(paths, had).some((path) => roots.has(splitPath(path).root));
}
