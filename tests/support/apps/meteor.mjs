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
