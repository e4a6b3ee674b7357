#!/usr/bin/env node
import { existsSync } from 'node:fs';

const entry = new URL('../dist/cli/main.js', import.meta.url);
// React's development build is slower to load and to draw, and the screen has no use for it.
process.env.NODE_ENV ??= 'production';

if (!existsSync(entry)) await import('./set-up.js');
const args = process.argv.slice(2);
// The engine takes longest to start, so it goes first.
if (
  ['debug', 'replay', 'tree', 'slice'].includes(args[0]) &&
  !args.some((each) => /^(-h|--help|(--engine=)?native)$/.test(each))
)
  (await import('../dist/engine/embedded.js')).bootAhead();
const { main } = await import(entry.href);
await main(args);
