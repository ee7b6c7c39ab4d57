import { Mongo } from 'meteor/mongo';
import type { Attachment, AttachOptions, SourceCollection } from '../../api';
import { isPlainObject, objectOf } from '../../model/arguments';
import { hasCode, invalid } from '../../model/errors';
import { configOf } from '../../sync/config';
import { engine, limits, log } from './host';
import { driver } from './values';

function withDriverIds(value: unknown): unknown {
  if (value instanceof Mongo.ObjectID) return new driver.ObjectId(value.toHexString());
  if (Array.isArray(value)) return value.map(withDriverIds);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withDriverIds(item)]));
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
  const options = {
    ...given,
    selector: withDriverIds(objectOf('the options of attach', given).selector),
  } as AttachOptions;
  configOf(source, options, 'none', limits());
  const started = start(source, options);
  started.catch(() => undefined); // It is logged, and `settled()` rejects with it.
  return {
    settled: async () => (await started).settled(),
    stop: async () => (await started).stop(),
  };
}
