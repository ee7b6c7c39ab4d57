import { Blaze } from 'meteor/blaze';
import { Meteor } from 'meteor/meteor';
import { Mongo } from 'meteor/mongo';
import { Template } from 'meteor/templating';
import { Tinytest } from 'meteor/tinytest';
import { Tracker } from 'meteor/tracker';
import './client.html';

const sleep = (millis) => new Promise((resolve) => setTimeout(resolve, millis));

async function until(holds) {
  for (let tries = 0; !holds(); tries++) {
    if (tries > 1500) throw new Error(`Never true: ${holds}`);
    await sleep(20);
  }
}

const bases = (search) => search.results().map(({ base }) => base);
const answered = (...searches) => until(() => searches.every((search) => !search.isSearching()));
const ID = new Mongo.ObjectID();

/** A test on three records, with a maker of searches that are stopped after it. */
function scenario(name, body) {
  Tinytest.addAsync(name, async (test) => {
    const searches = [];
    const add = (base, text, n) =>
      Spomet.add({ type: 'tree', base, path: 'a.b', text, attributes: { n, 'x.y': n } });
    await Promise.all([add(7, 'maple', 1), add(ID, 'maple syrup', 2), add('m-1', 'mango', 2)]);
    try {
      await body(test, () => searches[searches.push(new Spomet.Search()) - 1]);
    } finally {
      for (const search of searches) search.stop();
      await Spomet.remove({ type: 'tree' });
    }
  });
}

scenario(
  'a search gives a sorted live cursor with the bases unchanged',
  async (test, newSearch) => {
    const search = newSearch();
    const cursor = search.results();
    let seen;
    const computation = Tracker.autorun(
      () => (seen = [cursor.map(({ base }) => base), search.count()]),
    );
    test.equal(seen, [[], 0]);
    test.isUndefined(search.find('maple'));
    test.isTrue(search.isSearching());
    await answered(search);
    Tracker.flush();
    test.equal(seen, [[7, ID], 2]);
    test.instanceOf(seen[0][1], Mongo.ObjectID);
    test.equal(cursor.fetch()[0].attributes, { n: 1, x: { y: 1 } });
    await Spomet.remove({ base: 7 });
    await until(() => seen[1] === 1);
    search.clearSearch();
    test.equal([bases(search), search.count(), search.getCurrentPhrase()], [[], 0, '']);
    computation.stop();
  },
);

scenario('two searches for one phrase keep their own rows and counts', async (test, newSearch) => {
  const [one, two] = [newSearch(), newSearch()];
  two.setFilter({ n: 2 });
  one.find('maple');
  two.find('maple');
  await answered(one, two);
  test.equal([bases(one), one.count(), bases(two), two.count()], [[7, ID], 2, [ID], 1]);
  one.stop();
  await sleep(200);
  test.equal([bases(one), bases(two)], [[], [ID]]);
});

scenario('setters search again, and getters tell', async (test, newSearch) => {
  const search = newSearch();
  search.find('maple magno');
  search.setOptions({ facets: ['x.y'] });
  search.setSort({ n: -1, score: 1 });
  search.setLimit(1);
  search.setOffset(1);
  search.setExcludes([ID]);
  search.setIndexNames(['fullword', 'threegram']);
  await answered(search);
  test.equal([bases(search), search.count()], [[7], 2]);
  test.equal(search.facets(), {
    'x.y': [
      { value: 1, count: 1 },
      { value: 2, count: 1 },
    ],
  });
  test.equal(search.corrections(), [{ from: 'magno', to: 'mango' }]);
  const getters = ['Options', 'Sort', 'Limit', 'Offset', 'Excludes', 'IndexNames'].map((name) =>
    search[`get${name}`](),
  );
  test.equal(getters, [
    { facets: ['x.y'] },
    { n: -1, score: 1 },
    1,
    1,
    [ID],
    ['fullword', 'threegram'],
  ]);
  search.find('mango');
  test.equal(search.getOffset(), 0);
  search.setFilter({ $where: '1' });
  await answered(search);
  test.equal([search.error().error, bases(search)], ['invalid-argument', []]);
  search.setFilter(undefined);
  await answered(search);
  test.equal([search.error(), bases(search)], [null, ['m-1']]);
});

scenario(
  'a slow answer never replaces a newer one, and the list never blinks',
  async (test, newSearch) => {
    const search = newSearch();
    search.find('syrup');
    await answered(search);
    const lists = [];
    const computation = Tracker.autorun(() => lists.push(bases(search)));
    await Meteor.callAsync('delayNextSearch', 800);
    search.find('ma');
    await sleep(100);
    search.find('maple');
    await answered(search);
    await sleep(1000);
    computation.stop();
    test.equal(lists, [[ID], [7, ID]]);
  },
);

scenario('a first search shows interim results from CommonTerms', async (test, newSearch) => {
  const search = newSearch();
  await until(() => Spomet.CommonTerms.findOne({ token: 'syrup' }));
  const { documentsCount, tlength, documents } = Spomet.CommonTerms.findOne({ token: 'mango' });
  test.equal([documentsCount, tlength, documents], [1, 5, [{ docId: 'tree-m%2D1-a.b-1', pos: 0 }]]);
  test.throws(() => Spomet.CommonTerms.insert({}), /read-only/);
  search.find('syr');
  const shown = () => search.results().map(({ base, interim }) => [base, interim]);
  test.equal(shown(), [[ID, true]]);
  await answered(search);
  test.equal(shown(), [[ID, false]]);
});

scenario(
  'exact ids and objects reach a client, and find their way back',
  async (test, newSearch) => {
    await Meteor.callAsync('attachExact');
    const search = newSearch();
    const ids = async (filter) => {
      search.setFilter(filter);
      search.find('walnut');
      await answered(search);
      return search.error()?.error ?? bases(search).map(String).sort();
    };
    const [first, second] = [0, 1].map((i) => `0000000${i}-0000-4000-8000-000000000000`);
    test.equal(await ids({}), [first, second]);
    test.equal(await ids({ owner: undefined }), 'invalid-argument');
    test.equal(await ids({ 'meta.note': /a.b0/ }), []);
    test.equal(await ids({ 'meta.note': /a.b0/s }), [first]);
    test.equal(await ids({ owner: BigInt('9007199254740995') }), [second]);
    const [{ base, attributes }] = search.results().fetch();
    test.equal(String(attributes.owner), '9007199254740995');
    test.equal(attributes.meta, { note: 'a\nb1', 'x%2Eorg': [{ bytes: new Uint8Array([1]) }] });
    test.equal(await Meteor.callAsync('countExact', base, attributes.owner), 1);
    test.equal(await ids({ owner: { $ne: attributes.owner } }), [first]);
    search.setExcludes([Spomet.uuid(first)]);
    test.equal(await ids({}), [second]);
    test.equal(
      (await Meteor.callAsync('spometFind', 'walnut', { excludes: [base] })).results[0].base,
      Spomet.uuid(first),
    );
    test.equal((await Spomet.remove({ type: 'exact', base }))[0].base, base);
    await Spomet.remove({ type: 'exact' });
  },
);

scenario('a client writes only what the rules allow', async (test) => {
  const codeOf = (call) =>
    call.then(
      () => 'allowed',
      ({ error }) => error,
    );
  test.equal(
    await codeOf(Spomet.add({ type: 'forbidden', base: 1, text: '' }, () => test.fail())),
    'not-allowed',
  );
  test.equal(await codeOf(Meteor.callAsync('disableCustomIndex')), 'not-allowed');
  test.equal(await codeOf(Spomet.remove({ type: 'tree', base: undefined })), 'invalid-argument');
  let told;
  await Spomet.replace(
    { type: 'tree', base: 7, path: 'a.b', text: 'oak' },
    1,
    (result) => (told = result),
  );
  test.equal(told.removed, { type: 'tree', base: 7, path: 'a.b', version: 1 });
});

scenario('a refused write with a callback is logged, and rejects nothing unheard', async (test) => {
  const heard = [];
  const { error } = console;
  const onRejection = () => heard.push('unhandled');
  console.error = (message) => heard.push(message);
  addEventListener('unhandledrejection', onRejection);
  Spomet.add({ type: 'forbidden', base: 1, text: '' }, () => test.fail());
  await until(() => heard.length > 0);
  await sleep(100);
  console.error = error;
  removeEventListener('unhandledrejection', onRejection);
  test.length(heard, 1);
  test.matches(heard[0], /not-allowed/);
});

scenario(
  'a search browses, refines, loads more, and stops browsing when stopped',
  async (test, newSearch) => {
    const search = newSearch();
    search.setOptions({ browse: true, types: ['tree'], ranges: ['x.y'], sort: { n: 1 }, limit: 1 });
    await answered(search);
    test.equal([bases(search), search.ranges()], [[7], { 'x.y': { min: 1, max: 2 } }]);
    search.loadMore();
    await answered(search);
    test.length(bases(search), 2);
    search.refine('n', [2]);
    await answered(search);
    test.equal([bases(search).length, search.count(), search.getRefinements()], [1, 2, { n: [2] }]);
    search.stop();
    search.need({ facets: ['n'] });
    test.equal([bases(search), search.isSearching()], [[], false]);
  },
);

scenario(
  'the list shows a first guess, and a row gets its title and excerpt',
  async (test, newSearch) => {
    const search = newSearch();
    await Spomet.add({ type: 'tree', base: ID, path: 'title', text: 'Sweet' });
    const host = document.body.appendChild(document.createElement('div'));
    const view = Blaze.renderWithData(Template.marked, { mine: search }, host);
    await until(() => Spomet.CommonTerms.findOne({ token: 'sweet' }));
    search.find('swe');
    Tracker.flush();
    test.equal(host.querySelector('.spomet-guess a mark').textContent, 'sweet');
    await until(() => host.querySelector('h2'));
    test.equal(
      [host.querySelector('h2 mark').textContent, host.querySelector('h3').textContent],
      ['Sweet', 'maple syrup'],
    );
    Blaze.remove(view);
  },
);

scenario(
  "the templates drive the given search and render the app's rows",
  async (test, newSearch) => {
    const search = newSearch();
    const host = document.body.appendChild(document.createElement('div'));
    const view = Blaze.renderWithData(Template.page, { mine: search }, host);
    Tracker.flush();
    const all = (selector) =>
      Array.from(host.querySelectorAll(selector), (node) => node.textContent.trim());
    test.equal(all('.big + .spomet-submit'), ['Go']);
    const input = host.querySelector('input[placeholder=Trees]');
    input.value = 'syrup';
    input.form.requestSubmit();
    await until(() => all('.block').length > 0);
    test.equal(
      [all('.named'), all('.named mark'), all('.block')],
      [['maple syrup'], ['syrup'], ['2']],
    );
    test.equal(Spomet.defaultSearch.getCurrentPhrase(), '');
    Spomet.defaultSearch.find('mango');
    await until(() => all('.default mark').length > 0);
    test.equal(host.querySelector('spomet-search input').value, 'mango');
    Blaze.remove(view);
    test.equal(host.children.length, 0);
    Spomet.defaultSearch.stop();
  },
);
