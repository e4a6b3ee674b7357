/** Scripts that version 0.1.0 saved, unchanged. Their references are gone, so there is nobody else to ask. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import test from 'ava';
import { workspace } from './cli/whittle.js';

test('every released script replays to its verdict', async (t) => {
  const { json } = await workspace(t).whittle(['replay', resolve('test/fixtures/released'), '--json']);
  const failures = json.scripts.filter(({ ok }) => !ok);
  t.deepEqual(
    failures.map(({ script, error, unanswered, verdict }) => [script, error ?? unanswered ?? verdict]),
    [],
  );
  t.true(json.passed >= 40);
});

test('a released script that expects no verdict on a loop of right steps still gets none', async (t) => {
  const { json } = await workspace(t, {
    'r.pl': 'edge(a,b). edge(b,a).\nreach(X, Y) :- edge(X, Y).\nreach(X, Y) :- edge(X, Z), reach(Z, Y).\n',
    'r.whittle': `whittle 1
program r.pl
goal reach(a,d)
symptom loop
yes reach(a,d) should call reach(b,d)
yes reach(b,d) should call reach(a,d)
expect none
`,
  }).whittle(['replay', 'r.whittle', '--json']);
  t.like(json, { passed: 1 });
});

test('a released script that lacks answers is not helped to a verdict that it does not expect', async (t) => {
  const folder = 'test/fixtures/released/chr-caller';
  const { json } = await workspace(t, {
    'chr-caller.pl': readFileSync(`${folder}/chr-caller.pl`),
    'c.whittle': readFileSync(`${folder}/chr-caller.whittle`, 'utf8').replace(/:\d+\n$/, ':4\n'),
  }).whittle(['replay', 'c.whittle', '--json']);
  t.like(json.scripts[0], { ok: false, verdict: null, unanswered: { kind: 'answer' } });
});
