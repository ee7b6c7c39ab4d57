import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { ROOT } from './processes';

/** One CommonJS file for Node, with its packages left outside. */
export function bundleForNode(entry: string, outfile: string): void {
  buildSync({ entryPoints: [entry], outfile, bundle: true, platform: 'node', target: 'node20', packages: 'external' });
}

/** Writes `dist/`: the engine as CommonJS with types, and the search box as one browser module. */
export function build(): void {
  rmSync(`${ROOT}/dist`, { recursive: true, force: true });
  const tsc = require.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], {
    cwd: ROOT,
    stdio: 'inherit',
  });
  bundleForNode(`${ROOT}/src/engine.ts`, `${ROOT}/dist/engine.js`);
  buildSync({
    entryPoints: [`${ROOT}/src/ui/index.ts`],
    outfile: `${ROOT}/dist/ui.mjs`,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2020',
  });
  writeFileSync(`${ROOT}/dist/ui.d.mts`, "export * from './ui/index.js';\n");
}

if (require.main === module) build();
