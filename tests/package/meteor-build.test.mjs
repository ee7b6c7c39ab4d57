import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { onPath, ROOT } from '../../scripts/processes';
import { run } from '../support/apps/checkout.mjs';
import { blocksOf } from '../support/apps/docs.mjs';
import { newApp } from '../support/apps/meteor.mjs';

const SERVER = `
import { Mongo } from 'meteor/mongo';
import { type SearchResult, Spomet } from 'meteor/spomet';

Spomet.attach(new Mongo.Collection('posts'), { fields: { title: 1 } });
export const first = async (): Promise<SearchResult> => (await Spomet.find('rye')).results[0];
// @ts-expect-error A phrase is a string.
Spomet.find(7);
`;

const CLIENT = `
import { SpometFacet, SpometSearch, useSearch } from 'meteor/spomet/react';

export function Page() {
  const { search } = useSearch();
  // @ts-expect-error A phrase is a string.
  search.find(search.results().count());
  // @ts-expect-error A facet needs its attribute.
  const facet = <SpometFacet />;
  return <>{facet}<SpometSearch search={Spomet.defaultSearch} /></>;
}
`;

/** As in an app from `meteor create --typescript`. */
const COMPILER_OPTIONS = {
  target: 'es2018',
  module: 'esnext',
  moduleResolution: 'node',
  lib: ['esnext', 'dom'],
  jsx: 'preserve',
  noEmit: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  esModuleInterop: true,
  preserveSymlinks: true,
  baseUrl: '.',
};

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

describe.skipIf(!onPath('meteor'))('the built Meteor package', () => {
  const manual = blocksOf('docs/meteor.md').find(({ heading }) => heading === 'Types');
  const { paths } = JSON.parse(manual.code).compilerOptions;
  let app;

  beforeAll(async () => {
    app = await newApp({
      '.meteor/packages': 'meteor\nspomet\n',
      'imports/server.ts': SERVER,
      'imports/page.tsx': CLIENT,
    });
    const types = ['meteor@2', 'node@20', 'react@18', 'react-dom@18'];
    await run(app, 'npm', 'install', ...types.map((name) => `@types/${name}`));
    await run(app, 'meteor', 'build', '--directory', '.built', '--server-only', '--debug');
  });

  /** Where Meteor has put a file of the package. */
  function built(path) {
    const folder = join(app, '.meteor/local/isopacks/spomet');
    const { resources } = readJson(join(folder, 'os.json'));
    return join(folder, resources.find((resource) => resource.path === path).file);
  }

  function typeCheck(options) {
    const config = { compilerOptions: { ...COMPILER_OPTIONS, ...options }, include: ['imports'] };
    writeFileSync(join(app, 'tsconfig.json'), JSON.stringify(config));
    return run(app, join(ROOT, 'node_modules/.bin/tsc'), '--skipLibCheck');
  }

  test('has its types beside package-types.json, where zodern:types looks for them', async () => {
    const config = built('package-types.json');
    const entry = join(dirname(config), readJson(config).typesEntry);
    await typeCheck({ strict: true, paths: { ...paths, 'meteor/spomet': [entry] } });
  });

  test.each([true, false])("has types by the manual's paths, with strict %s", async (strict) => {
    await typeCheck({ strict, paths });
  });

  test("takes Snowball's notice into the app's bundle", () => {
    const notice = join(app, '.built/bundle/programs/server/assets/packages/spomet/NOTICE');
    expect(readFileSync(notice, 'utf8')).toContain('Snowball');
  });
});
