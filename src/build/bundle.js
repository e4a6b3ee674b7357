// A step of the build: bundles the command. Imported file by file, Ink alone takes longer than the engine's boot.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';

/** Two folders below the package, like the modules in it, which find the package's files from there. */
const outdir = 'dist/bundle';

/** @type {import('esbuild').Plugin} */
const quickWidth = {
  name: 'quick-width',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^string-width$/ }, ({ importer }) =>
      importer.includes('node_modules', process.cwd().length)
        ? { path: resolve('dist/session/view/width.js') }
        : undefined,
    ),
};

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
  define: { 'process.env.NODE_ENV': '"production"' },
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  plugins: [quickWidth],
  metafile: true,
});

const packages = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
);
const notices = [...packages].sort().map((folder) => {
  const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${file ? readFileSync(join(folder, file), 'utf8') : license}`;
});
writeFileSync(join(outdir, 'LICENSES.txt'), notices.join('\n\n----\n\n'));
