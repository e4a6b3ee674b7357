// A step of the build: bundles the command. Imported file by file, Ink alone takes longer than the engine's boot.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { noticesOf } from './notices.js';
import { quickWidth } from './quick-width.js';

/** Two folders below the package, like the modules in it, which find the package's files from there. */
const outdir = 'dist/bundle';

const { metafile } = await build({
  entryPoints: {
    main: 'dist/cli/main.js',
    embedded: 'dist/host/embedded.js',
    process: 'dist/measure/process.js',
  },
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  minifyWhitespace: true,
  external: ['swipl-wasm', '@viz-js/viz', 'inquirer', 'react-devtools-core', 'ws'],
  // Ink's layout engine would fetch its WebAssembly from a `data:` URL, which loads all of Node's HTTP client.
  define: { 'process.env.NODE_ENV': '"production"', fetch: 'undefined' },
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  ...quickWidth('dist/session/view/width.js'),
  metafile: true,
});

writeFileSync(join(outdir, 'LICENSES.txt'), noticesOf(Object.keys(metafile.inputs)));
