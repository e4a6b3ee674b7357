/** `whittle web`: opens or writes the page. */
import { mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Command } from 'commander';
import { openInBrowser } from '../host/browser.js';
import { nodeHost } from '../host/node.js';
import { PAGE_FILE } from '../host/paths.js';
import { bundledScenarios } from '../library.js';
import { WhittleError } from '../program/errors.js';
import { printable } from '../session/view/text.js';
import { exampleOf, loadedPage, projectOf } from '../web/cargo.js';
import { addExamples } from './options.js';
import { print } from './output.js';
import { interrupted } from './signals.js';

export function webCommand(): Command {
  const command = new Command('web')
    .description('debug in a browser, on a page that is one file and needs no network')
    .argument('[file]', 'a Prolog program or a .whittle script, for the page to carry')
    .argument('[goal]', 'the goal that goes wrong; the page runs it as it opens')
    .option('--output <html>', 'write the page to this file, and open nothing');
  addExamples(command, 'whittle web', "whittle web sort.pl 'isort([3,1,2], S)' --output bug.html");
  return command.action(web);
}

async function web(
  file: string | undefined,
  goal: string | undefined,
  { output }: { output?: string },
): Promise<void> {
  if (output !== undefined && nodeHost.kind(output) === 'file' && !isReplaceable(output))
    throw new WhittleError('This exists and is not a Whittle page, so it is left alone. Give another name.', {
      file: output,
    });
  const project = file === undefined ? null : await projectOf(nodeHost, file, goal, interrupted);
  const examples = bundledScenarios().map((scenario) => exampleOf(nodeHost, scenario));
  const path = output ?? join(mkdtempSync(join(tmpdir(), 'whittle-')), 'whittle.html');
  nodeHost.write(path, loadedPage(readFileSync(PAGE_FILE, 'utf8'), { project, examples }));
  if (output !== undefined) return print(printable(`Wrote ${output}.`));
  const { href } = pathToFileURL(path);
  print(
    (await openInBrowser(href)) ? `Opened ${href}` : `No browser could be started. Open this in one: ${href}`,
  );
}

function isReplaceable(path: string): boolean {
  const start = new TextDecoder().decode(nodeHost.read(path).subarray(0, 1000));
  return start === '' || start.includes('<title>Whittle</title>');
}
