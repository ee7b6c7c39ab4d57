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

/** Deletes the declarations that no entry point leads to. */
function keepPublicTypes(): void {
  const kept = new Set([join(DIST, 'engine.d.ts'), join(DIST, 'ui/index.d.ts')]);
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

/** Writes `dist/`: the engine as CommonJS with types, and the search box for browsers. */
export function build(): void {
  rmSync(DIST, { recursive: true, force: true });
  const tsc = require.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], {
    cwd: ROOT,
    stdio: 'inherit',
  });
  keepPublicTypes();
  bundleForNode(`${ROOT}/src/engine.ts`, `${DIST}/engine.js`);
  for (const [format, name] of [
    ['esm', 'ui.mjs'],
    ['cjs', 'ui.js'],
  ] as const) {
    const entryPoints = [`${ROOT}/src/ui/index.ts`];
    buildSync({
      entryPoints,
      outfile: join(DIST, name),
      bundle: true,
      minify: true,
      format,
      target: 'es2020',
    });
  }
  writeFileSync(`${DIST}/ui.d.mts`, "export * from './ui/index.js';\n");
}

if (require.main === module) build();
