import { objectOf } from '../../model/arguments';
import { hasCode, invalid } from '../../model/errors';
import { configOf } from '../../sync/config';
import type { AttachOptions, Attachment, SourceCollection } from '../../types';
import { engine, limits } from './host';
import { log } from './log';
import { forDriver, fromDriver } from './values';

/** The app's selector and transform use the values of Meteor's collections. */
function withDriverValues(given: AttachOptions): AttachOptions {
  objectOf('the options of attach', given);
  const { selector, transform } = given;
  const options = { ...given, selector: forDriver(selector) };
  if (typeof transform !== 'function') return options;
  return {
    ...options,
    transform: async (document) => forDriver(await transform(fromDriver(document))),
  };
}

async function start(source: SourceCollection, options: AttachOptions): Promise<Attachment> {
  for (;;) {
    try {
      return await (await engine()).attach(source, options);
    } catch (error) {
      log(`The collection ${source.collectionName} could not be attached.`, error);
      // Each try has waited for MongoDB already.
      if (!hasCode(error, 'unavailable')) throw error;
    }
  }
}

/** Returns at once, so that the app starts while the collection is indexed. A wrong option throws. */
export function attach(collection: { rawCollection(): unknown }, given: AttachOptions): Attachment {
  if (typeof collection?.rawCollection !== 'function')
    throw invalid('the collection', 'a Mongo.Collection', collection);
  const source = collection.rawCollection() as SourceCollection;
  const options = withDriverValues(given);
  configOf(source, options, 'none', limits());
  const started = start(source, options);
  started.catch(() => undefined); // It is logged, and `settled()` rejects with it.
  return {
    settled: async () => (await started).settled(),
    refresh: async (selector) => (await started).refresh(forDriver(selector)),
    stop: async () => (await started).stop(),
  };
}
