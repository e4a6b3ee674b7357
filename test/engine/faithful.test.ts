/** Programs that bend the language, each recorded by the full twins and, after a long start, by the lean ones. */
import { folderWith, gives, outline, testOnBoth } from './support.js';

const BURN = 'burn(0) :- !.\nburn(N) :- M is N - 1, burn(M).\n';

/** Each case is a program, and all the results of its `p(X)`. */
function faithful(title, cases) {
  testOnBoth(title, async (t, { open }) => {
    for (const [text, ...results] of cases) {
      const program = await open(folderWith(t, { 'p.pl': BURN + text })('p.pl'));
      await gives(t, program, 'p(X)', results);
      await gives(t, program, 'burn(5200), p(X)', results);
    }
  });
}

faithful("a program's own predicate is not taken for the library's", [
  [
    `ignore(noise). not(here, there). not(no).
     p(X) :- member(X, [noise, no, word]), ( ignore(X) ; not(X) ).`,
    'X = noise',
    'X = no',
  ],
]);

faithful('text is expanded once, as SWI-Prolog did it', [
  [
    `goal_expansion(serial(S), S = N) :- flag(serial, N, N + 1).
     goal_expansion(only(G), (G, !)).
     :- multifile system:term_expansion/2.
     system:term_expansion(metres(M), centimetres(C)) :- C is M * 100.
     metres(3).
     q(S) :- serial(S).
     r(S) :- only(member(S, [a, b])).
     r(c).
     p(A-B-C-D) :- serial(A), q(B), r(C), centimetres(D).`,
    'X = 1-0-a-300',
  ],
  [
    `:- set_prolog_flag(optimise, true).
     :- use_module(library(debug)).
     p(X) :- assertion(1 > 2), X = unchecked.`,
    'X = unchecked',
  ],
]);

faithful('changes to the database are those of a plain run', [
  [
    `:- dynamic seen/1.
     turn(0).
     next :- turn(N), M is N + 1, abolish(turn/1), assertz(turn(M)).
     p(X) :- next, next, turn(X).
     p(X) :- snapshot((assertz(seen(lost)), burn(6000))), transaction((assertz(seen(kept)), burn(6000))), seen(X).`,
    'X = 2',
    'X = kept',
  ],
]);

faithful('=> rules, catchers and resource errors', [
  [
    `:- dynamic kind/2.
     same(A, B, R), A = B, B = 1 => R = bound.
     same(_, _, R) => R = free.
     p(X) :- same(_, _, X).
     p(X) :- assertz((kind(a, K) => K = letter)), assertz((kind(_, K) => K = other)), kind(_, X).
     p(X) :- catch(catch((Ball = mine, throw(yours)), Ball, X = inner), _, X = outer).
     p(_) :- throw(error(resource_error(seats), _)).`,
    'X = free',
    'X = other',
    'X = outer',
    'error resource_error(seats)',
  ],
]);

testOnBoth('code that is autoloaded, loaded by the run or renamed is in the tree', async (t, { open }) => {
  const path = folderWith(t, {
    'p.pl': `:- autoload(lazy, [lazy/1]).
      :- use_module(named, [value/1 as renamed]).
      p(A, B, C) :- lazy(A), renamed(B), ensure_loaded(late), late(C).`,
    'lazy.pl': ':- module(lazy, [lazy/1]).\nlazy(X) :- one(X).\none(1).',
    'named.pl': ':- module(named, [value/1]).\nvalue(X) :- two(X).\ntwo(2).',
    'late.pl': 'late(X) :- three(X).\nthree(3).',
  });
  const { proof } = await (await open(path('p.pl'))).run('p(A, B, C)');
  const calls = (await outline(proof)).map((line) => /(\w+)\(/.exec(line)[1]);
  t.deepEqual(calls, ['p', 'lazy', 'one', 'value', 'two', 'late', 'three']);
});

testOnBoth('no run sees the globals, flags or files that another has made or loaded', async (t, { open }) => {
  const path = folderWith(t, {
    'p.pl': `:- initialization(nb_setval(chrome, 0)).
      :- dynamic loads/1.
      p(N, Flag, Loads) :-
          nb_getval(chrome, M), N is M + 1, nb_setval(chrome, N),
          ( current_prolog_flag(made, Flag) -> true ; Flag = none ), create_prolog_flag(made, yes, []),
          ensure_loaded(late), findall(L, loads(L), Loads).`,
    'late.pl': ':- assertz(loads(late)).',
  });
  const program = await open(path('p.pl'));
  for (let turn = 0; turn < 2; turn++)
    await gives(t, program, 'p(N, Flag, Loads)', ['N = 1, Flag = none, Loads = [late]']);
});
