import type { Document } from 'mongodb';
import { inGroups } from '../async/in-groups';
import type { SearchIndex } from '../index/search-index';
import type { AttachConfig } from './config';
import { RecordMaker } from './documents/record-maker';
import { TRANSFORMS_AT_ONCE, transformed } from './documents/transform';
import type { Tenure } from './leadership/tenure';
import type { Trial } from './retries';
import type { Source } from './source';

/** It passes over a document that is gone or undecodable by now, since the stream has that change. */
export function trialOf(
  index: SearchIndex,
  config: AttachConfig,
  source: Source,
  tenure: Tenure,
): Trial {
  return async (ids, onPassed) => {
    const maker = new RecordMaker(index, config, tenure.findings);
    const documents = source.withIds(ids, maker.projection, tenure.signal, () => undefined);
    const attempt = async (document: Document): Promise<void> => {
      const { _id } = document; // The transform may change it.
      await transformed(document, config);
      onPassed(_id);
    };
    for await (const group of inGroups(documents, () => TRANSFORMS_AT_ONCE)) {
      tenure.guard();
      await Promise.allSettled(group.map(attempt));
    }
  };
}
