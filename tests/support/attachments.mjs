import { open, TINY } from './engines.mjs';

export const QUICK = { ...TINY, watchMillis: 20, leaseMillis: 1500, compareMillis: 100 };
export const POSTS = { fields: { title: 10, body: 1 }, attributes: ['ownerId'] };

/** An engine that has caught up with the collection `posts`. */
export async function attached(db, options = POSTS, platform = {}) {
  const engine = await open({ db }, { tuning: QUICK, ...platform });
  const attachment = await engine.attach(db.collection('posts'), options);
  await attachment.settled();
  const status = async () => (await engine.status()).attachments[0];
  return { engine, status, ...attachment };
}
