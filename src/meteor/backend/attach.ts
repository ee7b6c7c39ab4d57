import once from 'lodash/once';
import { ruleOf } from '../../live/access';
import { objectOf, optional } from '../../model/arguments';
import { hasCode, invalid } from '../../model/errors';
import { configForClientsOf } from '../../sync/config';
import type { Attachment, SourceCollection } from '../../types';
import { attachedAlready } from '../../wiring/attachments';
import type { MeteorAttachOptions } from '../api';
import { access, refreshAccess } from './access';
import { engine, limits } from './host';
import { log } from './log';
import { followOwnWrites } from './own-writes';
import { forDriver, fromDriver } from './values';

/** By type, from the call of `attach` until the attachment has failed to start or has stopped. */
const attached = new Map<string, Attachment>();
/** By type, why its latest attachment has failed to start. */
const failures = new Map<string, unknown>();

/** The app's selector and transform use the values of Meteor's collections. */
function withDriverValues(given: MeteorAttachOptions): MeteorAttachOptions {
  objectOf('the options of attach', given);
  const { selector, transform } = given;
  const options = { ...given, selector: forDriver(selector) };
  if (typeof transform !== 'function') return options;
  return {
    ...options,
    transform: async (document) => forDriver(await transform(fromDriver(document))),
  };
}

async function start(source: SourceCollection, options: object): Promise<Attachment> {
  for (;;) {
    try {
      return await (await engine()).attachForClients(source, options);
    } catch (error) {
      log(`The collection ${source.collectionName} could not be attached.`, error);
      // Each try has waited for MongoDB already.
      if (!hasCode(error, 'unavailable')) throw error;
    }
  }
}

/** Open searches then get their documents too. Resolves to the way to stop. */
async function publishDocuments(type: string): Promise<() => void> {
  const documents = (await engine()).documentsOf(type);
  if (!documents) return () => undefined;
  refreshAccess();
  return followOwnWrites(documents);
}

/** Returns at once, so that the app starts while the collection is indexed. A wrong option throws. */
export function attach(
  collection: { rawCollection(): unknown },
  given: MeteorAttachOptions,
): Attachment {
  if (typeof collection?.rawCollection !== 'function')
    throw invalid('the collection', 'a Mongo.Collection', collection);
  const source = collection.rawCollection() as SourceCollection;
  const options = withDriverValues(given);
  const { type } = configForClientsOf(source, options, 'none', limits());
  const rule = optional('restrict', options.restrict, ruleOf);
  // The rule holds from this call on. One that cannot take effect must not pass in silence.
  if (rule && attached.has(type)) throw attachedAlready(type);
  const closeType = rule && access.restrictType(type, rule);
  if (rule) refreshAccess();

  let stopPublishing: (() => void) | undefined;
  const started = start(source, options).then(async (running) => {
    stopPublishing = await publishDocuments(type);
    return running;
  });
  const end = once((): void => {
    if (attached.get(type) === attachment) attached.delete(type);
    closeType?.();
    if (rule || options.publish) refreshAccess();
  });
  started.catch((error) => {
    if (attached.get(type) === attachment) failures.set(type, error);
    end();
  });
  const attachment: Attachment = {
    settled: async () => (await started).settled(),
    refresh: async (selector) => (await started).refresh(forDriver(selector)),
    async stop() {
      end();
      failures.delete(type);
      await (await started).stop();
      stopPublishing?.();
    },
  };
  if (!attached.has(type)) attached.set(type, attachment);
  failures.delete(type);
  return attachment;
}

export async function allSettled(): Promise<void> {
  for (const error of failures.values()) throw error;
  await Promise.all(Array.from(attached.values(), (attachment) => attachment.settled()));
}
