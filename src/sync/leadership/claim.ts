import uniq from 'lodash/uniq';
import {
  type AttachmentState,
  attachmentOf,
  type Names,
  randomId,
  type State,
} from '../../index/commit/state';
import { lacking, namesInAll } from '../../index/pending';
import type { SearchIndex } from '../../index/search-index';
import { countOfType } from '../../index/type-count';
import { type AttachConfig, namesOf, pendingOf } from '../config';
import type { AttachmentNote } from './note';
import { historyWith } from './seniority';

export type Claim = AttachmentState & { run: string };

/** The names that both lists cover. */
function common(a: string[], b: string[]): string[] {
  const all = uniq([...a, ...b]);
  const uncovered = new Set([...lacking(all, a), ...lacking(all, b)]);
  return all.filter((name) => !uncovered.has(name));
}

/** What every record was made with. A leader that names no run tells of its progress only in the note. */
function namesBefore(
  before: AttachmentState | undefined,
  config: AttachConfig,
  { state, basis }: AttachmentNote,
): Names {
  if (before?.run) return namesInAll(before);
  if (!before || state !== 'following') return namesInAll(undefined);
  return basis?.startsWith(config.fingerprint) ? namesOf(config) : namesInAll(before);
}

/** A type's entry in the manifest for a new leader. */
export async function claimOf(
  index: SearchIndex,
  state: State,
  config: AttachConfig,
  note: AttachmentNote,
): Promise<Claim> {
  const { type, weights, title, fingerprint } = config;
  const before = attachmentOf(state, type);
  const wanted = namesOf(config);
  const present = namesBefore(before, config, note);
  const isFilled =
    pendingOf(config, present).length === 0 || (await countOfType(index, type, 1)) === 0;
  const had = {
    fields: common(present.fields, wanted.fields),
    attributes: common(present.attributes, wanted.attributes),
  };
  const history = historyWith(before?.history, config);
  const isRollback = history.at(-1) !== config.optionsId;
  const earlier = uniq([...(before?.withdrawn ?? []), ...(before?.attributes ?? [])]);
  return {
    type,
    owner: randomId(),
    weights,
    ...wanted,
    ...(title && { title }),
    fingerprint,
    run: (before?.fingerprint === fingerprint && before.run) || randomId(),
    history,
    ...(isRollback && { withdrawn: lacking(earlier, wanted.attributes) }),
    ...(!isFilled && { had }),
  };
}
