import { lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gives } from './support.js';

/** All that can be seen of a folder and what is in it, to tell whether it has been touched. */
export function snapshot(path) {
  const stats = lstatSync(path);
  const contents = stats.isDirectory()
    ? readdirSync(path).map((name) => [name, snapshot(join(path, name))])
    : stats.isSymbolicLink()
      ? readlinkSync(path)
      : stats.isFile() && readFileSync(path, 'latin1');
  return { contents, mode: stats.mode, changed: stats.ctimeMs, modified: stats.mtimeMs };
}

/** As `gives`, but leaves out variables like `_S`, whose values differ from run to run. Others have one letter. */
export function shows(t, program, goal, results, output = '') {
  const shown = `[${[...new Set(goal.match(/(?<![\w'])[A-Z]\b/g))]}]`;
  return gives(t, program, `findall(${shown}, (${goal}), [${shown}])`, results, output);
}
