// A method's client drops its simulated write when the server says that all data is sent. So that must
// wait for the documents that searches publish, as it does for those of any cursor.

import { succeedsWithin } from '../../async/timeout';
import type { DocumentSource } from '../../types/live';
import { optionalPackage } from './packages';
import { forDriver } from './values';

/** Meteor's own observers use these. */
interface Internals {
  _InvalidationCrossbar?: {
    listen(
      trigger: { collection: string },
      listener: (write: { id?: unknown }) => void,
    ): { stop(): void };
  };
  _getCurrentFence?(): { beginWrite(): { committed(): void } } | undefined;
}

const LONGEST_WAIT_MILLIS = 2000;

/** Tells the documents of this server's writes by id. Returns the way to stop. */
export function followOwnWrites(documents: DocumentSource): () => void {
  const { DDPServer } = optionalPackage('ddp-server') as { DDPServer: Internals };
  const trigger = { collection: documents.collectionName };
  const listening = DDPServer._InvalidationCrossbar?.listen(trigger, ({ id }) => {
    if (id === undefined) return;
    const write = DDPServer._getCurrentFence?.()?.beginWrite();
    // If this read fails, the change stream still brings the change.
    void succeedsWithin(documents.changed([forDriver(id)]), LONGEST_WAIT_MILLIS).then(() =>
      write?.committed(),
    );
  });
  return () => listening?.stop();
}
