import { spawnSync } from 'node:child_process';
import test from 'ava';

export const hasSwipl = spawnSync('swipl', ['--version']).status === 0;

/** For a test that needs the user's own SWI-Prolog. */
export const withSwipl = hasSwipl ? test.serial : test.serial.skip;

/** Runs a file's tests under plain `swipl`. */
export function runPlunit(file) {
  const { status, stdout, stderr } = spawnSync('swipl', ['-g', 'run_tests', '-t', 'halt', file], {
    encoding: 'utf8',
  });
  return { status, failed: Number(/(\d+) tests? failed/.exec(stdout + stderr)?.[1] ?? 0) };
}
