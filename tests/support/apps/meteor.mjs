import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { freePort, startChild, waitFor } from '../../../scripts/processes';
import { copyProject, folderWith, run } from './checkout.mjs';

/** A new Meteor app with these files, and a copy of the project in its `packages/`. */
export async function newApp(files) {
  const app = folderWith({
    'package.json': { private: true },
    '.meteor/release': 'METEOR@3.0.4\n',
    '.meteor/platforms': 'browser\nserver\n',
    ...files,
  });
  await copyProject(join(app, 'packages/spomet'));
  await run(app, 'npm', 'install', '@babel/runtime@7', 'jquery@3');
  return app;
}

/** Runs a `meteor` command that serves the app, until the test ends. */
export async function startMeteor(app, args, MONGO_URL) {
  const address = `127.0.0.1:${await freePort()}`;
  const env = { ...process.env, NODE_ENV: undefined, BIND_IP: '127.0.0.1', MONGO_URL };
  const all = [
    ...args,
    '--port',
    address,
    '--exclude-archs',
    'web.browser.legacy',
    '--no-release-check',
  ];
  const meteor = startChild('meteor', all, { cwd: app, env, stdio: ['ignore', 'pipe', 'pipe'] });
  onTestFinished(() => meteor.stop());
  const running = { url: `http://${address}`, output: '' };
  for (const stream of [meteor.process.stdout, meteor.process.stderr])
    stream.on('data', (data) => (running.output += data));
  const settled = /App running at|Your application (has errors|is crashing)|Errors prevented/;
  await waitFor(
    'meteor',
    async () => settled.test(running.output) || meteor.process.exitCode !== null,
    800,
  );
  expect(running.output).toContain('App running at');
  return running;
}

/** Builds an app for production, and gives the folder of its bundle. */
export async function bundleOf(app) {
  const output = folderWith();
  await run(app, 'meteor', 'build', '--directory', output);
  await run(join(output, 'bundle/programs/server'), 'npm', 'install');
  return join(output, 'bundle');
}

export async function startBundle(bundle, port, given) {
  const url = `http://127.0.0.1:${port}`;
  const env = {
    PATH: process.env.PATH,
    BIND_IP: '127.0.0.1',
    PORT: `${port}`,
    ROOT_URL: url,
    ...given,
  };
  const child = startChild(process.execPath, ['main.js'], { cwd: bundle, env, stdio: 'ignore' });
  await waitFor('the bundle', async () => (await fetch(url)).ok);
  return { url, port, child };
}
