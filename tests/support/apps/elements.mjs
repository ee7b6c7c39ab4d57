import { buildSync } from 'esbuild';

const contents = `import * as ui from './src/ui';
  window.ui = ui;
  window.search = new ui.HttpSearch('/api');
  search.setOptions({ browse: true, match: 'most' });
  search.syncUrl();
  ui.defineElements(() => search);`;

/** It defines the elements, over a browse that is kept in the address. */
export const ELEMENTS = buildSync({
  stdin: { contents, resolveDir: '.' },
  bundle: true,
  write: false,
}).outputFiles[0].text;
