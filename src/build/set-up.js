// Makes a checkout ready to run: installs its packages and compiles it, each only when that is due.
// It runs before anything is installed, so it uses Node's own modules alone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * @typedef {object} Manifest What is read here of a package.json or a package-lock.json.
 * @property {string} name
 * @property {string} version
 * @property {object} dependencies
 * @property {object} devDependencies
 * @property {Record<string, { version: string }>} packages
 */

const root = fileURLToPath(new URL('../..', import.meta.url));
/** @param {string[]} parts */
const at = (...parts) => join(root, ...parts);
/** @type {(...parts: string[]) => Manifest} */
const readJson = (...parts) => JSON.parse(readFileSync(at(...parts), 'utf8'));

/**
 * What it prints goes to standard error, which leaves standard output to the command that follows.
 * @type {(doing: string, command: string, args: string[], options?: { shell?: boolean }) => void}
 */
function run(doing, command, args, options = {}) {
  console.error(`${doing}...`);
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (status === 0) return;
  console.error(`${doing} failed.`);
  process.exit(2);
}

/**
 * `npm install --global git+URL` links to npm's temporary clone, removes that, and reports success. `--install-links`
 * is no cure: npm then installs into one folder twice at once, which fails on a slow machine.
 */
function refuseDoomedLink() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !/_cacache.tmp.git-clone/.test(root)) return;
  const { name } = readJson('package.json');
  const links = ['lib/node_modules', 'node_modules'].map((folder) => join(prefix, folder, name));
  if (!links.some((link) => existsSync(link) && realpathSync(link) === realpathSync(root))) return;
  console.error('To install from a git URL, use: npm install --global "./$(npm pack --silent git+URL)"');
  process.exit(2);
}

function isInstalled() {
  const { dependencies, devDependencies } = readJson('package.json');
  const locked = existsSync(at('package-lock.json')) ? readJson('package-lock.json').packages : {};
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    if (!existsSync(at(folder, 'package.json'))) return false;
    return !locked[folder] || locked[folder].version === readJson(folder, 'package.json').version;
  });
}

function install() {
  // `npm install -g git+URL` runs this with its own settings in the environment, `global` among them.
  const here = ['--global=false', '--location=project', '--prefix=.', '--dry-run=false', '--include=dev'];
  const verb = existsSync(at('package-lock.json')) ? 'ci' : 'install';
  const args = [verb, ...here, '--ignore-scripts', '--no-audit', '--no-fund'];
  run('Installing packages', 'npm', args, { shell: process.platform === 'win32' });
}

/** @type {(folder: string) => string[]} */
const filesIn = (folder) =>
  readdirSync(at(folder))
    .sort()
    .map((name) => join(folder, name))
    .flatMap((path) => (statSync(at(path)).isDirectory() ? filesIn(path) : [path]));

function sourceHash(kinds = /\.(tsx?|js|pl)$/) {
  const hash = createHash('sha256');
  for (const path of ['tsconfig.json', ...filesIn('src').filter((each) => kinds.test(each))])
    hash.update(path).update(readFileSync(at(path)));
  return hash.digest('hex');
}

/** For a quick first start, this checks no types and compiles only what the command imports of `src/web`. */
function build() {
  const stamp = at('dist', '.built-from');
  const hash = sourceHash();
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;
  const tsc = at('node_modules', 'typescript', 'bin', 'tsc');
  run('Building', process.execPath, [tsc, '--noCheck', '--project', at('src', 'build', 'emit.json')]);
  removeLeftovers();
  run('Bundling', process.execPath, [at('src', 'build', 'bundle.js')]);
  run('Compiling the recorder', process.execPath, [at('dist', 'build', 'compile-recorder.js')]);
  writeFileSync(stamp, hash);
}

/** The page of `whittle web` is built only when `web` is among the arguments. */
function buildPage() {
  const stamp = at('dist', '.page-built-from');
  const hash = sourceHash(/./);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;
  run('Building the page', process.execPath, [at('src', 'build', 'page.js')]);
  writeFileSync(stamp, hash);
}

/** The compiler leaves behind what it made of sources that have since gone. */
function removeLeftovers() {
  for (const path of filesIn('dist')) {
    const source = at(path.replace(/^dist/, 'src').replace(/\.(d\.ts|js)$/, '.ts'));
    if (/\.(d\.ts|js)$/.test(path) && !existsSync(source) && !existsSync(`${source}x`)) rmSync(at(path));
  }
}

refuseDoomedLink();
if (!isInstalled()) install();
build();
if (process.argv.includes('web')) buildPage();
