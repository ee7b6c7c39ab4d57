/** The records that a batch changes are too large to hold at once. Nothing has been committed. */
export class BatchTooLarge extends Error {}

/**
 * Commits the edits at once, or in halves if that throws `BatchTooLarge`. They cannot be divided
 * beforehand, because the size of the stored records is known only once they are looked up.
 */
export async function commitInParts<T>(
  edits: T[],
  commit: (part: T[]) => Promise<void>,
): Promise<void> {
  try {
    if (edits.length > 0) await commit(edits);
  } catch (error) {
    if (!(error instanceof BatchTooLarge)) throw error;
    const half = Math.floor(edits.length / 2);
    await commitInParts(edits.slice(0, half), commit);
    await commitInParts(edits.slice(half), commit);
  }
}
