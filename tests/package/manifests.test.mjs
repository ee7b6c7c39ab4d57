import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import manifest from '../../package.json';

test('package.js and package.json name the same versions', () => {
  const source = readFileSync('package.js', 'utf8');
  const depends = /Npm\.depends\(\{([^}]*)\}/.exec(source)[1].matchAll(/'?([\w-]+)'?: '([^']+)'/g);
  expect(Object.fromEntries(Array.from(depends, ([, name, version]) => [name, version]))).toEqual(
    manifest.dependencies,
  );
  expect(source).toContain(`version: '${manifest.version}'`);
});

// With Rspack, Meteor ignores the names of an app's own folders in its packages too.
test('no folder of the Meteor package has a name that most apps have', () => {
  const taken = ['client', 'server', 'imports'];
  const clashes = ['src', 'tests/meteor/package']
    .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isDirectory() && taken.includes(entry.name));
  expect(clashes).toEqual([]);
});

test('the Meteor client is under 32 kB minified and gzipped, and has no stemmer and no React', () => {
  const { outputFiles, metafile } = buildSync({
    entryPoints: ['src/meteor/frontend/main.ts'],
    external: ['meteor/*'],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(32_000);
  expect(
    Object.keys(metafile.inputs).filter((file) =>
      /analysis|stem|porter|re2|lru|react|opencc/.test(file),
    ),
  ).toEqual([]);
});
