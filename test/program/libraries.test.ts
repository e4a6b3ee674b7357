import { NOT_AUTOLOADED } from '../../src/program/libraries.js';
import { folderWith, testOnBoth } from '../engine/support.js';

testOnBoth('an unknown predicate of a library that is not loaded names the library', async (t, { open }) => {
  const program = await open(folderWith(t, { 'p.pl': 'columns(Rows, Xs) :- transpose(Rows, Xs).' })('p.pl'));
  const { outcome } = await program.run('columns([[1]], Xs)');
  t.is(
    outcome.error.message,
    'Unknown procedure: transpose/2. library(clpfd) has one of that name, but is not loaded.',
  );
});

testOnBoth('each listed predicate is unknown until its library is loaded', async (t, { open }) => {
  const at = folderWith(t, {
    'p.pl': 'known(M, N/A) :- functor(H, N, A), predicate_property(M:H, defined).',
  });
  const program = await open(at('p.pl'));
  for (const [library, indicators] of Object.entries(NOT_AUTOLOADED)) {
    const [each, module] = [`member(I, [${indicators}])`, `'with ${library}'`];
    const early = await program.answers(`${each}, known(bare, I)`);
    const late = await program.answers(
      `${module}:use_module(library(${library})), ${each}, \\+ known(${module}, I)`,
    );
    t.deepEqual([early.outcome.kind, late.outcome.kind], ['failure', 'failure'], library);
  }
});
