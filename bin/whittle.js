#!/usr/bin/env node
import { existsSync } from 'node:fs';

const entry = new URL('../dist/bundle/main.js', import.meta.url);
const setUp = new URL('../src/build/set-up.js', import.meta.url);
const args = process.argv.slice(2);

// A checkout builds the page only when it is wanted. A package has it, and has no `setUp`.
if (!existsSync(entry) || (args[0] === 'web' && existsSync(setUp))) await import(setUp.href);
// The engine takes longest to start, so it goes first.
if (
  ['debug', 'replay', 'tree', 'slice'].includes(args[0]) &&
  !args.some((each) => /^(-h|--help|(--engine=)?native)$/.test(each))
)
  (await import('../dist/bundle/embedded.js')).bootAhead();
const { main } = await import(entry.href);
await main(args);
