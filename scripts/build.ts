import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as esbuild from 'esbuild';
import { ROOT } from './processes';

const DIST = join(ROOT, 'dist');
/** The folder of each entry for browsers. */
const FOLDERS = { ui: 'ui', react: 'react', console: 'ui/console' };

/** One CommonJS file for Node, with its packages left outside. */
export function bundleForNode(entry: string, outfile: string): void {
  esbuild.buildSync({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    packages: 'external',
  });
}

/** The styles are a string in the source, so minifying the code would leave them as they are. */
const minifiedStyles: esbuild.Plugin = {
  name: 'minified-styles',
  setup(bundler) {
    bundler.onLoad({ filter: /styles[\\/]css\.ts$/ }, async ({ path }) => {
      const [, css] = /CSS = `([^`]*)`/.exec(readFileSync(path, 'utf8'))!;
      const { code } = await esbuild.transform(css, { loader: 'css', minify: true });
      return { contents: `export const CSS = ${JSON.stringify(code)};` };
    });
  },
};

/** An entry as an ES module and as CommonJS, each with its types beside it. */
async function bundleForBrowsers(entry: keyof typeof FOLDERS): Promise<void> {
  for (const [format, ending, typesEnding] of [
    ['esm', 'mjs', 'd.mts'],
    ['cjs', 'js', 'd.ts'],
  ] as const) {
    const { outputFiles } = await esbuild.build({
      entryPoints: [`${ROOT}/src/${FOLDERS[entry]}/index.ts`],
      bundle: true,
      minify: true,
      format,
      target: 'es2020',
      external: ['react', 'react-dom', '*/ui', '*/ui/exports', '*/ui/console/index.js'],
      plugins: [minifiedStyles],
      // A server component may then import the components, which use hooks.
      banner: { js: entry === 'react' ? "'use client';" : '' },
      write: false,
    });
    // Both entries must share one copy of the widgets, which holds the app's own words.
    const code = outputFiles[0].text
      .replace(/"\.\.\/ui(\/exports)?"/g, `"./ui.${ending}"`)
      .replace('"../ui/console/index.js"', '"./console.mjs"');
    writeFileSync(join(DIST, `${entry}.${ending}`), code);
    // A declaration that imports `../ui` finds the file `ui.js` before the folder.
    const types = `export * from './${FOLDERS[entry]}/index.js';\n`;
    writeFileSync(join(DIST, `${entry}.${typesEnding}`), types);
  }
}

/** Deletes the declarations that no entry point leads to. */
function keepPublicTypes(): void {
  const kept = new Set(
    ['create-engine', 'ui/index', 'react/index', 'ui/console/index'].map((name) =>
      join(DIST, `${name}.d.ts`),
    ),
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
export async function build(): Promise<void> {
  rmSync(DIST, { recursive: true, force: true });
  const tsc = require.resolve('typescript/bin/tsc');
  // `npm run lint` checks the types, and doing it here too would double the time of every install.
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json', '--noCheck'], {
    cwd: ROOT,
    stdio: 'inherit',
  });
  keepPublicTypes();
  bundleForNode(`${ROOT}/src/create-engine.ts`, `${DIST}/engine.js`);
  for (const entry of ['ui', 'react', 'console'] as const) await bundleForBrowsers(entry);
}

if (require.main === module) void build();
