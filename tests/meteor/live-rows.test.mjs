import { expect, inject, test } from 'vitest';
import { onPath } from '../../scripts/processes';
import { texts, useBrowser } from '../support/apps/browser.mjs';
import { run } from '../support/apps/checkout.mjs';
import { newApp, startMeteor } from '../support/apps/meteor.mjs';

const newPage = useBrowser();

const FILES = {
  '.meteor/packages': 'meteor-base\nmongo\necmascript\nstatic-html\nspomet',
  'server/main.js': `
    const Notes = new Mongo.Collection('notes', { idGeneration: 'MONGO' });
    for (const room of ['red', 'blue']) await Notes.insertAsync({ text: 'rye in ' + room, room, likes: 0 });
    await Spomet.attach(Notes, { fields: ['text'], attributes: ['room'], publish: { likes: 1 } }).settled();
    Meteor.methods({ like: (room) => Notes.updateAsync({ room }, { $inc: { likes: 1 } }) });`,
  'client/main.html': '<body><div id="app"></div></body>',
  'client/main.jsx': `
    import { SpometAutocomplete, SpometResults, useDoc, useSearch } from 'meteor/spomet/react';
    import React from 'react';
    import { createRoot } from 'react-dom/client';
    new Mongo.Collection('notes');
    const Row = ({ result }) => <b>{result.attributes.room} {useDoc(result)?.likes}</b>;
    const row = (result) => <Row result={result} />;
    function App() {
      const { search, groups } = useSearch({ browse: true, sort: { room: 1 }, group: { by: '_type' } });
      return <>
        <p id="groups">{groups.map(({ value, total, results }) => [value, total, results.length].join())}</p>
        <SpometAutocomplete search={search} group="room" row={row} />
        <SpometResults search={search} row={row} />
      </>;
    }
    createRoot(document.getElementById('app')).render(<React.StrictMode><App /></React.StrictMode>);`,
};

test.skipIf(!onPath('meteor'))(
  'rows in React follow their documents, in a list and in groups',
  { timeout: 900_000 },
  async () => {
    const app = await newApp(FILES);
    await run(app, 'npm', 'install', 'react', 'react-dom');
    const page = await newPage(
      (await startMeteor(app, ['run'], `${inject('replicaSet')}/rows`)).url,
    );
    await texts(page, '#groups, .spomet-result b').toEqual(['notes,2,2', 'blue 0', 'red 0']);
    await page.getByRole('combobox').fill('rye red');
    await texts(page, '[role=group] b').toEqual(['red 0', 'blue 0']);
    await page.evaluate(() => Meteor.callAsync('like', 'red'));
    await texts(page, 'b').toEqual(['red 1', 'blue 0', 'blue 0', 'red 1']);
    await page.keyboard.press('Escape');
    await page.evaluate(() => Meteor.callAsync('like', 'blue'));
    await texts(page, 'b').toEqual(['blue 1', 'red 1']);
    expect(await page.getByRole('option').count()).toBe(0);
  },
);
