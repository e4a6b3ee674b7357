import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'ava';
import { diagnose } from '../../src/diagnose/diagnose.js';
import { limitsTerm, term } from '../../src/engine/protocol.js';
import { EngineWorkshop, WORKSHOP_LIMITS } from '../../src/engine/workshop.js';
import { load } from '../../src/host/node.js';
import { ReferenceOracle } from '../../src/oracle/reference.js';
import { applyEdits } from '../../src/program/edits/edit.js';
import { askerOf } from '../../src/repair/questions.js';
import { repair } from '../../src/repair/repair.js';

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'repair-test-')));
const engines = {};

test.after.always(async () => {
  await Promise.all(Object.values(engines).map((loaded) => loaded.close()));
  rmSync(folder, { recursive: true });
});

/** Loads a text on the engine that the tests of a file share for this role. */
export async function open(role, text, name = role) {
  const file = join(folder, `${name}.pl`);
  writeFileSync(file, text);
  const options = { limits: { calls: 20_000 } };
  return (engines[role] = await (engines[role]?.reload({ file }) ?? load(file, options)));
}

/** As `loaded.workshop()`, but on a shared engine. It needs no closing. */
export function workshopFor({ program }) {
  const [{ path, text }] = program.files;
  const copy = async (sources) => {
    const loaded = await open('workshop', sources[path] ?? text, 'copy');
    const request = (task, progress) =>
      loaded.engine.connection.request('workshop', [task, limitsTerm(WORKSHOP_LIMITS)], { progress });
    await request(term('open'));
    const faults = loaded.warnings.filter(({ severity }) => severity === 'error').length;
    return { faults, request, reload: copy, close: async () => undefined };
  };
  return new EngineWorkshop(program, copy);
}

/** The two programs in a text that holds its bug as `⟦wrong¦right⟧`. */
export const sidesOf = (marked) =>
  ['$1', '$2'].map((side) => `${marked.replace(/⟦([^¦]*)¦([^⟧]*)⟧/g, side)}\n`);

/** The symptom that the right program finds in the wrong one. */
export async function complain(marked, goal) {
  const [wrong, right] = sidesOf(marked);
  const loaded = await open('wrong', wrong);
  const oracle = new ReferenceOracle(await open('right', right));
  return { loaded, oracle, wrong, right, ...(await oracle.findSymptom(await loaded.run(goal))) };
}

/** Debugs the wrong program with the right one answering. `fixed` is its text after the first fix. */
export async function mended(marked, goal, options = {}) {
  const { loaded, oracle, wrong, right, run, symptom } = await complain(marked, goal);
  const { verdict, questions } = await diagnose(run, symptom, oracle);
  const conviction = { run, symptom, verdict, exchanges: questions };
  const found = await repair(workshopFor(loaded), conviction, { ask: askerOf(oracle), ...options });
  const fixed = found.fixes[0] && applyEdits(wrong, found.fixes[0].patch);
  return { ...found, fixed, wrong, right, at: found.place && wrong.slice(found.place.from, found.place.to) };
}
