/** The documents of a database's collections whose names match, by name. */
export async function dump(db, names = /^spomet_/) {
  const collections = await db.listCollections({ name: names }).toArray();
  const read = async ({ name }) => [name, await db.collection(name).find().toArray()];
  return Object.fromEntries(await Promise.all(collections.map(read)));
}

/** Drops each collection and fills it again, as `mongorestore --drop` does. */
export async function restore(db, dumped, { keepIds = false } = {}) {
  for (const [name, documents] of Object.entries(dumped)) {
    const collection = db.collection(name);
    await (keepIds ? collection.deleteMany() : collection.drop().catch(ignoring(26)));
    // A running server may have been quicker, and mongorestore passes over such a document too.
    if (documents.length > 0)
      await collection.insertMany(documents, { ordered: false }).catch(ignoring(11000));
  }
}

const ignoring = (code) => (error) => {
  if (error.code !== code) throw error;
};

/** The pages, the manifest and the notes of a dump. */
export function partsOf({ spomet_manifest, spomet_attachments, ...pages }) {
  return { pages, manifest: { spomet_manifest }, notes: { spomet_attachments } };
}
