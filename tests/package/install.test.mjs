import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, inject, test } from 'vitest';
import { ROOT } from '../../scripts/processes';
import { copyProject, folderWith, newRepository, run } from '../support/apps/checkout.mjs';

const APP = `
import { MongoClient, ObjectId } from 'mongodb';
import { createEngine, type Indexer, type SearchResult, SpometError } from 'spomet';
import type { SearchSource } from 'spomet/ui';

export type Source = SearchSource;
const letters: Indexer = { name: 'letters', tokenize: (text) => [{ token: text[0], pos: 0 }] };

async function main(url: string): Promise<void> {
  const client = await MongoClient.connect(url);
  const db = client.db('install' + new ObjectId().toHexString());
  const engine = await createEngine({ db, indexers: [letters] });
  const posts = db.collection<{ title: string }>('posts');
  const attachment = await engine.attach(posts, { fields: { title: 1 } });
  await attachment.settled();
  const { insertedId } = await posts.insertOne({ title: 'Rye bread' });
  await attachment.settled();
  await engine.close();

  const reopened = await createEngine({ db });
  const [{ base }]: SearchResult[] = (await reopened.search('braed')).results;
  // @ts-expect-error A phrase is a string.
  const refused = await reopened.search(7).catch((error: unknown) => error instanceof SpometError);
  console.log(base instanceof ObjectId && base.equals(insertedId), refused, (await reopened.check()).ok);
  await reopened.close();
  await db.dropDatabase();
  await client.close();
}
void main(process.argv[2]);
`;

const PAGE = `
import { SpometConsole, SpometFacet, SpometResults, SpometTitle, useSearch } from 'spomet/react';
import type { HttpSearch } from 'spomet/ui';
import type { ConsoleOptions } from 'spomet/console';

export const Console = (props: ConsoleOptions) => <SpometConsole {...props} />;

export function Page() {
  const { search, total } = useSearch({ url: '/api', browse: true });
  const source: HttpSearch = search;
  // @ts-expect-error A phrase is a string.
  search.find(total);
  // @ts-expect-error A facet needs its attribute.
  const facet = <SpometFacet search={source} />;
  return <>{facet}<SpometResults search={source} row={(result) => <SpometTitle result={result} />} /></>;
}
`;

const tool = (name) => join(ROOT, 'node_modules/.bin', name);
let repository;
let tarball;

beforeAll(async () => {
  repository = await newRepository();
  const copy = await copyProject(folderWith());
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  tarball = join(copy, (await run(copy, 'npm', 'pack', '--silent')).trim().split('\n').at(-1));
});

test.each([
  ['the tarball', '4.17', 'cts'],
  ['a git URL', '*', 'mts'],
])(
  'from %s, with mongodb@%s, a strict .%s app type-checks and searches',
  async (source, driver, ending) => {
    const compilerOptions = {
      strict: true,
      module: 'node16',
      target: 'es2022',
      types: ['node'],
      skipLibCheck: true,
    };
    const app = folderWith({
      'package.json': { private: true },
      'tsconfig.json': { compilerOptions },
      [`app.${ending}`]: APP,
    });
    const spomet = source === 'the tarball' ? tarball : `git+${repository}`;
    await run(
      app,
      'npm',
      'install',
      '--omit=optional',
      spomet,
      `mongodb@${driver}`,
      '@types/node@20',
    );
    expect(existsSync(join(app, 'node_modules/react'))).toBe(false);
    await run(app, tool('tsc'));
    for (const server of ['standalone', 'replicaSet']) {
      expect(
        await run(app, process.execPath, `app.${ending.replace('t', 'j')}`, inject(server)),
      ).toBe('true true true\n');
    }
    // Spomet's own declarations are checked too, with no other package's.
    const alone = [
      '--strict',
      '--noEmit',
      '--module',
      'node16',
      '--target',
      'es2022',
      '--typeRoots',
      'none',
    ];
    await run(
      app,
      tool('tsc'),
      ...alone,
      'node_modules/spomet/dist/create-engine.d.ts',
      'node_modules/spomet/dist/ui.d.mts',
    );
  },
  600_000,
);

test.each(['18', '19'])(
  'a strict React %s app gets the types of spomet/react, however it resolves modules',
  async (major) => {
    const app = folderWith({
      'package.json': { private: true },
      'common/page.tsx': PAGE,
      'modules/package.json': { type: 'module' },
      'modules/page.tsx': PAGE,
    });
    const react = ['react', 'react-dom', '@types/react'].map((name) => `${name}@${major}`);
    await run(app, 'npm', 'install', '--omit=optional', tarball, ...react);
    const check = ['--strict', '--noEmit', '--target', 'es2022', '--jsx', 'react-jsx'];
    const pages = ['--typeRoots', 'none', 'common/page.tsx', 'modules/page.tsx'];
    for (const module of ['node16', 'preserve'])
      await run(app, tool('tsc'), ...check, '--module', module, ...pages);
  },
);

test.each(['react.js', 'react.mjs'])('%s is marked as code for the client', async (file) => {
  const code = await run(ROOT, 'tar', '-xzOf', tarball, `package/dist/${file}`);
  expect(code).toMatch(/^'use client';/);
});

test('the tarball holds only what users need, and publint and attw accept it', async () => {
  const files = (await run(ROOT, 'tar', '-tzf', tarball)).trim().split('\n');
  const others = files.filter((file) => !/\.d\.m?ts$/.test(file)).sort();
  expect(others).toEqual(
    [
      'LICENSE',
      'NOTICE',
      'README.md',
      'dist/console.js',
      'dist/console.mjs',
      'dist/engine.js',
      'dist/react.js',
      'dist/react.mjs',
      'dist/ui.js',
      'dist/ui.mjs',
      'package.json',
    ].map((file) => `package/${file}`),
  );
  await run(ROOT, tool('publint'), '--strict', tarball);
  await run(ROOT, tool('attw'), tarball);
});
