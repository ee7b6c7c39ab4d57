// A process that writes until it is killed, and prints the number of each write that was acknowledged.
// Its nth write sets the text and the attribute of one of five shared records to `${name} ${n}`, and
// adds one document to a record of its own.
import { writeSync } from 'node:fs';
import * as driver from 'mongodb';
import { openEngine } from '../../../src/wiring/open';

async function write([url, dbName, name, tuning]) {
  const db = (await driver.MongoClient.connect(url)).db(dbName);
  const engine = await openEngine({ db }, { driver, tuning: JSON.parse(tuning) });

  for (let n = 1; ; n++) {
    await engine.replace({
      type: 'shared',
      base: n % 5,
      text: `shared ${name} ${n}`,
      attributes: { by: `${name} ${n}` },
    });
    await engine.add({ type: 'own', base: `${name} ${n}`, text: 'own' });
    writeSync(1, `${n}\n`);
    if (n % 7 === 0) await engine.reindex();
  }
}

void write(process.argv.slice(2));
