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

test('the Meteor client is under 32 kB minified and gzipped, and has no stemmer, no React and no console', () => {
  const { outputFiles, metafile } = buildSync({
    entryPoints: ['src/meteor/frontend/main.ts'],
    external: ['meteor/*'],
    bundle: true,
    minify: true,
    format: 'esm',
    splitting: true,
    outdir: 'unwritten',
    write: false,
    metafile: true,
  });
  const eager = Object.keys(metafile.outputs).filter((file) => !file.includes('console-page'));
  const files = outputFiles.filter(({ path }) => eager.some((file) => path.endsWith(file)));
  expect(gzipSync(files.map(({ text }) => text).join('')).length).toBeLessThan(32_000);
  const inputs = eager.flatMap((file) => Object.keys(metafile.outputs[file].inputs));
  expect(
    inputs.filter((file) => /analysis|stem|porter|re2|lru|react|opencc|ui\/console/.test(file)),
  ).toEqual([]);
});
