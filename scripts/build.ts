import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from './processes';

const DIST = join(ROOT, 'dist');

/** One CommonJS file for Node, with its packages left outside. */
export function bundleForNode(entry: string, outfile: string): void {
  buildSync({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    packages: 'external',
  });
}

/** An entry as an ES module and as CommonJS. */
function bundleForBrowsers(entry: 'ui' | 'react'): void {
  for (const [format, ending] of [
    ['esm', 'mjs'],
    ['cjs', 'js'],
  ] as const) {
    const { outputFiles } = buildSync({
      entryPoints: [`${ROOT}/src/${entry}/index.ts`],
      bundle: true,
      minify: true,
      format,
      target: 'es2020',
      external: ['react', 'react-dom', '*/ui'],
      write: false,
    });
    // Both entries must share one copy of the widgets, which holds the app's own words.
    const code = outputFiles[0].text.replaceAll('"../ui"', `"./ui.${ending}"`);
    writeFileSync(join(DIST, `${entry}.${ending}`), code);
  }
  writeFileSync(join(DIST, `${entry}.d.mts`), `export * from './${entry}/index.js';\n`);
}

/** Deletes the declarations that no entry point leads to. */
function keepPublicTypes(): void {
  const kept = new Set(
    ['create-engine', 'ui/index', 'react/index'].map((name) => join(DIST, `${name}.d.ts`)),
  );
  for (const file of kept) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(
      /(?:from |import\()['"](\.[^'"]*)/g,
    )) {
      const target = join(dirname(file), path);
      kept.add(existsSync(`${target}.d.ts`) ? `${target}.d.ts` : join(target, 'index.d.ts'));
    }
  }
  for (const name of readdirSync(DIST, { recursive: true, encoding: 'utf8' })) {
    if (name.endsWith('.d.ts') && !kept.has(join(DIST, name))) rmSync(join(DIST, name));
  }
}

/** Writes `dist/`: the engine as CommonJS with types, and the widgets for browsers. */
export function build(): void {
  rmSync(DIST, { recursive: true, force: true });
  const tsc = require.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], {
    cwd: ROOT,
    stdio: 'inherit',
  });
  keepPublicTypes();
  bundleForNode(`${ROOT}/src/create-engine.ts`, `${DIST}/engine.js`);
  bundleForBrowsers('ui');
  bundleForBrowsers('react');
}

if (require.main === module) build();
