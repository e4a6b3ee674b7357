// How long a small program takes to reach its first question, and the engine alone to boot.
import { spawn, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const DEBUG = `node bin/whittle.js debug scenarios/insertion-sort/insertion-sort.pl 'isort([3,1,2], S)' --wrong S`;
const BOOT = `node -e "require('swipl-wasm/dist/swipl-node')({ arguments: ['-q'] }).then(() => console.log('booted'))"`;

/** The time until a shell command has printed some text. */
function timeTo(command, text) {
  return new Promise((resolve, reject) => {
    const started = performance.now();
    const child = spawn('sh', ['-c', `exec ${command}`], { cwd: root });
    let seen = '';
    let time = null;
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (bytes) => {
        seen += bytes;
        if (time !== null || !seen.includes(text)) return;
        time = performance.now() - started;
        child.stdin.end('\x03');
      });
    }
    child.stdin.on('error', () => undefined);
    child.on('close', () =>
      time === null ? reject(new Error(`${command} printed: ${seen}`)) : resolve(time),
    );
  });
}

/** Times in ms, `rounds` of each, taken in turn. The screen needs util-linux's `script` for a terminal. */
export async function measureStartUp(rounds) {
  const hasScript = spawnSync('script', ['--version']).status === 0;
  const times = { boot: [], plain: [], screen: [] };
  for (let round = 0; round < rounds; round++) {
    times.boot.push(await timeTo(BOOT, 'booted'));
    times.plain.push(await timeTo(`${DEBUG} --plain`, 'Is this right?'));
    if (hasScript)
      times.screen.push(
        await timeTo(`script -qc "stty cols 80 rows 24; ${DEBUG}" /dev/null`, 'Is this right?'),
      );
  }
  return times;
}
