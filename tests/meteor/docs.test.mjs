// Runs each section of the manual that has Meteor samples, all in one app that is cleared for each.
import { expect, inject, test } from 'vitest';
import { onPath } from '../../scripts/processes';
import { useBrowser } from '../support/apps/browser.mjs';
import { run } from '../support/apps/checkout.mjs';
import { bodyOf, DOC_FILES, expectAnswer, importsOf, sectionsOf } from '../support/apps/docs.mjs';
import { newApp, startMeteor } from '../support/apps/meteor.mjs';

const newPage = useBrowser();

const FOLLOWED_STEP_BY_STEP = ['README.md', 'docs/tutorial.md'];
const SECTIONS = DOC_FILES.filter((file) => !FOLLOWED_STEP_BY_STEP.includes(file))
  .flatMap(sectionsOf)
  .map(({ heading, blocks }) => ({
    heading,
    server: blocks.find(({ side }) => side === 'server'),
    client: blocks.find(({ side }) => side === 'client'),
    template: blocks.find(({ language }) => language === 'handlebars'),
    shown: blocks.find(({ typing }) => typing),
  }))
  .filter(({ server, client }) => server || client);

/** One side's samples as an array of functions. A sample may use a collection `Posts` of its own. */
function samplesOf(side) {
  const samples = SECTIONS.map((section) => section[side] ?? { code: '' });
  const functions = samples.map(
    (sample, i) =>
      `async () => { const Posts = new Mongo.Collection('posts${i}'); {\n${bodyOf(sample)}} }`,
  );
  return `${samples.flatMap(importsOf).join('')}const SAMPLES = [${functions.join(',\n')}];`;
}

const FILES = {
  '.meteor/packages':
    'meteor-base\nmongo\ntracker\necmascript\nblaze-html-templates\njquery\nspomet',
  'server/main.js': `${samplesOf('server')}
    const attachments = [];
    const { attach } = Spomet;
    Spomet.attach = (...args) => attachments[attachments.push(attach(...args)) - 1];
    Meteor.methods({
      async runSample(i) {
        for (const attachment of attachments.splice(0)) await attachment.stop();
        await Spomet.reset();
        Spomet.restrict({});
        return SAMPLES[i]();
      },
      logInAs(userId) { return this.setUserId(userId); },
    });`,
  'client/main.jsx': `${samplesOf('client')}
    window.runSample = async (i) => {
      const answer = await SAMPLES[i]();
      if (Template['section' + i]) Blaze.render(Template['section' + i], document.body);
      return answer;
    };`,
  'client/main.html': SECTIONS.map(({ template }, i) =>
    template ? `<template name="section${i}">${template.code}</template>` : '',
  ).join('\n'),
};

async function tryOut(page, { heading, server, client, shown }, i) {
  const call = (...args) => page.evaluate((all) => Meteor.callAsync(...all), args);
  const ofServer = await call('runSample', i);
  if (server?.answer) expectAnswer(ofServer, server.answer);
  if (client?.user) await call('logInAs', client.user);
  const ofClient = await page.evaluate((n) => window.runSample(n), i);
  if (client?.answer) expectAnswer(ofClient, client.answer);
  if (!shown) return;
  await page.keyboard.press('Control+k'); // for a palette
  await page.getByRole('combobox').fill(shown.typing);
  await expect
    .poll(async () => (await page.innerText('body')).split('\n'), { message: heading })
    .toEqual(expect.arrayContaining(shown.code.trim().split('\n')));
}

test.skipIf(!onPath('meteor'))(
  'every sample runs, and gives the answer that the manual shows',
  { timeout: 900_000 },
  async () => {
    const app = await newApp(FILES);
    await run(app, 'npm', 'install', 'react', 'react-dom');
    const { url } = await startMeteor(app, ['run'], `${inject('replicaSet')}/docs`);
    for (const [i, section] of SECTIONS.entries()) await tryOut(await newPage(url), section, i);
  },
);
