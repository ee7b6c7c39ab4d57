import type { StoredManifest } from '../../store/store';
import { randomId, sequenceOf } from './state';

/** Names a commit, so that a manifest can be asked whether it has it. */
export type Mark = [writer: string, stamp: string];

/**
 * A name under which a process commits. It never commits on a manifest that lacks its last commit, as
 * a restored one does; the process then takes a new name. So all commits of one name lie on one line of
 * history, which sequence numbers alone cannot show, since a restored manifest uses them again.
 */
export class Author {
  readonly id = randomId();
  /** Its last commit. That is durable, so no failover undoes it. */
  mark: Mark | undefined;
}

/** Whether a manifest is known to have a commit. One whose writer it has forgotten is not. */
export function hasCommit({ writers }: StoredManifest, mark: Mark | undefined): boolean {
  if (!mark) return true;
  const [writer, stamp] = mark;
  const last = writers[writer];
  return last !== undefined && (last === stamp || sequenceOf(last) > sequenceOf(stamp));
}

/** Whether `next` has all that `before` has. It has not after a restore, or a failover's rollback. */
export function follows(next: StoredManifest, before: StoredManifest): boolean {
  const latest = Object.entries(before.writers).find(([, stamp]) => stamp === before.stamp);
  return hasCommit(next, latest);
}
