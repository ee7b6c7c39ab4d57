import { Meteor } from 'meteor/meteor';
import { Mongo, MongoInternals } from 'meteor/mongo';
import { Decimal } from 'meteor/mongo-decimal';
import { Spomet as Imported } from 'meteor/spomet';
import { Tinytest } from 'meteor/tinytest';

Spomet.allow({
  add: (_, { type }) => type !== 'forbidden',
  replace: () => true,
  remove: () => true,
});

let delay = 0;
Spomet.restrict(async () => {
  const millis = delay;
  delay = 0;
  await new Promise((resolve) => setTimeout(resolve, millis));
  return {};
});
Meteor.methods({ delayNextSearch: (millis) => void (delay = millis) });

const { Binary, Long } = MongoInternals.NpmModules.mongodb.module;
const Exact = new Mongo.Collection('exact');
Meteor.methods({
  async attachExact() {
    await Exact.rawCollection().deleteMany({});
    await Exact.rawCollection().insertMany(
      ['9007199254740993', '9007199254740995'].map((digits, i) => ({
        _id: new Binary(Buffer.from(`0000000${i}000040008000000000000000`, 'hex'), 4),
        name: '<b>wal</b>nut',
        owner: Long.fromString(digits),
        meta: { note: `a\nb${i}`, 'x.org': [{ bytes: Buffer.from([i]) }] },
      })),
    );
    const options = { fields: { name: { format: 'html' } }, attributes: ['owner', 'meta'] };
    const attachment = Spomet.attach(Exact, options);
    await attachment.settled();
    await attachment.stop();
  },
  countExact: (_id, owner) => Exact.find({ _id, owner }).countAsync(),
});

const bases = async (...search) => (await Spomet.find(...search)).results.map(({ base }) => base);

Tinytest.add('Spomet is a global and an import', (test) => test.isTrue(Spomet === Imported));

Tinytest.addAsync('the tables for Chinese load when they are first needed', async (test) => {
  await Spomet.add({ base: 'china', text: '中國歷史' });
  test.equal(await bases('历史'), ['china']);
  test.equal(await Spomet.suggest('历'), ['歷史']);
  await Spomet.remove({ base: 'china' });
});

Tinytest.addAsync('writes resolve, call back, and keep a Mongo.ObjectID', async (test) => {
  const base = new Mongo.ObjectID();
  const calls = [];
  const note = (...args) => calls.push(args);
  const added = await Spomet.add({ base, text: 'quince', attributes: { owner: base } }, note);
  const replaced = await Spomet.replace({ base, text: 'quince jelly' }, note);
  test.equal(calls, [[added], [replaced]]);
  const [result] = (await Spomet.find('jelly', { filter: { owner: base } })).results;
  test.instanceOf(result.base, Mongo.ObjectID);
  test.equal([result.base, result.attributes.owner], [base, base]);
  test.equal(
    (await Spomet.remove({ base })).map(({ version }) => version),
    [2],
  );
});

Tinytest.addAsync(
  'options set the defaults, and refuse what is wrong or too late',
  async (test) => {
    await Spomet.addMany(
      [1, 2, 3].map((base) => ({ base, type: 'fig', text: 'fig', attributes: { n: base } })),
    );
    Spomet.options.resultsCount = 2;
    Spomet.options.sort = { field: 'n', direction: -1 };
    Spomet.options.synonyms = [['fig', 'ficus']];
    test.equal(await bases('ficus'), [3, 2]);
    test.equal((await Meteor.callAsync('spometFind', 'fig')).total, 3);
    Object.assign(Spomet.options, { resultsCount: 20, sort: { score: -1 }, synonyms: [] });
    test.throws(() => (Spomet.options.resultCount = 5), /resultCount/);
    test.throws(() => (Spomet.options.resultsCount = '5'), /resultsCount/);
    test.throws(() => (Spomet.options.language = 'german'), /before the first use/);
    await Spomet.remove({ type: 'fig' });
  },
);

Tinytest.addAsync('the eight methods switch their indexers', async (test) => {
  const disabled = async () =>
    (await Spomet.status()).indexers.filter(({ enabled }) => !enabled).map(({ name }) => name);
  for (const label of ['FullWord', 'ThreeGram', 'WordGroup', 'Custom']) {
    await Meteor.callAsync(`disable${label}Index`);
    test.equal(await disabled(), [label.toLowerCase()]);
    await Meteor.callAsync(`enable${label}Index`);
  }
  test.equal(await disabled(), []);
});

Tinytest.addAsync(
  'attach follows a collection with Mongo.ObjectID ids and selectors',
  async (test) => {
    const Pears = new Mongo.Collection('pears', { idGeneration: 'MONGO' });
    const grove = new Mongo.ObjectID();
    test.throws(() => Spomet.attach(Pears, { fields: { name: 0 } }), /fields.name/);
    const attachment = Spomet.attach(Pears, { fields: ['name'], selector: { grove } });
    const id = await Pears.insertAsync({ name: 'pear', grove });
    await Pears.insertAsync({ name: 'pear' });
    await attachment.settled();
    test.equal(await bases('pear'), [id]);
    await Pears.removeAsync({});
    await attachment.settled();
    test.equal(await bases('pear'), []);
    await attachment.stop();
  },
);

Tinytest.addAsync('a selector and a transform use the values of Meteor', async (test) => {
  const Plums = new Mongo.Collection('plums', { idGeneration: 'MONGO' });
  const Growers = new Mongo.Collection('growers', { idGeneration: 'MONGO' });
  const growerId = await Growers.insertAsync({ name: 'Damson' });
  const cheap = await Plums.insertAsync({ growerId, price: Decimal('0.10') });
  await Plums.insertAsync({ growerId, price: Decimal('2.50') });
  const attachment = Spomet.attach(Plums, {
    fields: { grower: { format: 'markdown' } },
    attributes: ['price', 'growerId'],
    selector: { price: { $lt: Decimal('1') } },
    async transform(plum) {
      const { name } = await Growers.findOneAsync(plum.growerId);
      return { ...plum, price: plum.price.times(2), grower: `**${name}**` };
    },
  });
  await attachment.settled();
  const { results } = await Spomet.find('damson');
  test.equal(
    results.map(({ base, attributes, subDocs }) => [
      base,
      attributes,
      subDocs['grower-1'].snippet.text,
    ]),
    [[cheap, { price: 0.2, growerId }, 'Damson']],
  );
  const refusal = await Spomet.find('damson', { filter: { price: Decimal('0.2') } }).catch(
    (e) => e,
  );
  test.equal(refusal.code, 'invalid-argument');
  await Plums.removeAsync({});
  await attachment.settled();
  await attachment.stop();
});
