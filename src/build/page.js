// A step of the build: the page of `whittle web`, as one file with the engine in it.
import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { noticesOf } from './notices.js';
import { quickWidth } from './quick-width.js';

/** @type {typeof import('../web/project.js')} */
const { CARGO_ID, CARGO_MARK } = await import(new URL('../../dist/web/project.js', import.meta.url).href);
const ENGINE = 'node_modules/swipl-wasm/dist/swipl/swipl-web';

/** @type {(entry: string, external?: string[]) => Promise<{ text: string, inputs: string[] }>} */
async function bundle(entry, external = []) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    minify: true,
    metafile: true,
    legalComments: 'none',
    define: { 'process.env.NODE_ENV': '"production"' },
    external,
    ...quickWidth('src/session/view/width.ts'),
    logLevel: 'error',
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

const [early, main, worker, style] = await Promise.all([
  bundle('src/web/engine/early.ts'),
  bundle('src/web/main.tsx'),
  // The engine names these, for when it runs under Node.
  bundle('src/web/engine/worker.ts', ['node:*', 'fs']),
  bundle('src/web/styles/page.css'),
]);
// Esbuild writes no `</script`, but this would change how one is read.
const script = main.text.replaceAll('<!--', '\\x3c!--');

/** @type {(text: string) => string} */
const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** A worker made from a blob has the page's policy, so a program can reach no network and run no JavaScript. */
const policy = [
  "default-src 'none'",
  `script-src ${hashOf(early.text)} ${hashOf(script)} 'wasm-unsafe-eval'`,
  'worker-src blob:',
  "style-src 'unsafe-inline'",
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** @type {(id: string, type: string, text: string) => string} */
const data = (id, type, text) => `<script id="${id}" type="${type}">${text}</script>`;
/** @type {(id: string, bytes: Buffer) => string} */
const part = (id, bytes) => data(id, 'application/octet-stream', bytes.toString('base64'));
/** @type {(id: string, file: string) => string} */
const packed = (id, file) => part(id, gzipSync(readFileSync(file)));
const notices = `${readFileSync('LICENSE', 'utf8')}\n----\n\n${noticesOf([...main.inputs, ...worker.inputs])}`;

const page = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Whittle</title>
<link rel="icon" href="data:,">
<style>${style.text}</style>
</head>
<body>
<div id="root"></div>
<noscript>Whittle needs JavaScript.</noscript>
${part('worker', Buffer.from(worker.text))}
<script>${early.text}</script>
${packed('wasm', `${ENGINE}.wasm`)}
${packed('library', `${ENGINE}.data`)}
${packed('image', 'dist/engine/recorder.image')}
${data(CARGO_ID, 'application/json', CARGO_MARK)}
<script>${script}</script>
${data('licences', 'text/plain', notices.replaceAll('<', '‹').replaceAll('>', '›'))}
</body>
</html>
`;
const partial = `dist/page.html.${process.pid}`;
writeFileSync(partial, page);
renameSync(partial, 'dist/page.html');
