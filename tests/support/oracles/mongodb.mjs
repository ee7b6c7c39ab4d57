import { newDb, open } from '../engines.mjs';

/** The same rows in a collection and in an engine of several segments. A row's `n` is its id. */
export async function besideMongo(rows) {
  const collection = (await newDb()).collection('rows');
  await collection.insertMany(rows.map((row, n) => ({ ...row, n, _id: n })));
  const engine = await open({}, { tuning: { segmentRecords: Math.ceil(rows.length / 3) } });
  await engine.addMany(rows.map((row, n) => ({ base: n, text: 'rye', attributes: { ...row, n } })));
  return { collection, engine };
}

export const idsOf = (cursor) => cursor.map(({ _id }) => _id).toArray();
