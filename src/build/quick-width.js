// Keeps `string-width` out of the start of a bundle. Its pattern for emoji is slow even to read, and most text has none.
import { resolve } from 'node:path';

const LAZY = "export default (text) => require('string-width').default(text);";

/**
 * Options for esbuild. Packages get `quick`, which is `session/view/width`, and that loads the real one when it must.
 * @type {(quick: string) => Pick<import('esbuild').BuildOptions, 'supported' | 'plugins'>}
 */
export const quickWidth = (quick) => ({
  // The pattern is then written as a string.
  supported: { 'regexp-set-notation': false },
  plugins: [
    {
      name: 'quick-width',
      setup(bundler) {
        bundler.onResolve({ filter: /^string-width$/, namespace: 'file' }, ({ importer }) =>
          importer.includes('node_modules', process.cwd().length)
            ? { path: resolve(quick) }
            : { path: 'string-width', namespace: 'lazy' },
        );
        bundler.onLoad({ filter: /./, namespace: 'lazy' }, () => ({
          contents: LAZY,
          resolveDir: process.cwd(),
        }));
      },
    },
  ],
});
