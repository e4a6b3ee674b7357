#!/usr/bin/env node
import { existsSync } from 'node:fs';

const entry = new URL('../dist/bundle/main.js', import.meta.url);

if (!existsSync(entry)) await import('../src/build/set-up.js');
const args = process.argv.slice(2);
// The engine takes longest to start, so it goes first.
if (
  ['debug', 'replay', 'tree', 'slice'].includes(args[0]) &&
  !args.some((each) => /^(-h|--help|(--engine=)?native)$/.test(each))
)
  (await import('../dist/bundle/embedded.js')).bootAhead();
const { main } = await import(entry.href);
await main(args);
