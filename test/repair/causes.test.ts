import test from 'ava';
import { mended } from './support.js';

const R = String.raw;
const ROOMS = 'room(attic). room(cellar). booked(cellar).\n';
const LIKES = 'likes(al, tea). likes(bo, jam).\n';
const FD = ':- use_module(library(clpfd)).\n';

/**
 * For each kind: a bug that it explains, the text that it points at, and words of its sentence. Then a program that
 * looks much the same, and is wrong for another reason.
 */
const KINDS = {
  'unbound-negation': [
    [
      R`${ROOMS}free(R) :- ⟦\+ booked(R), room(R)¦room(R), \+ booked(R)⟧.`,
      'free(R)',
      R`\+ booked(R)`,
      /R was unbound/,
    ],
    [R`${ROOMS}free(R) :- room(R), \+ ⟦room¦booked⟧(R).`, 'free(R)'],
  ],
  'unbound-test': [
    [
      R`n(1). n(2). two(A, B) :- ⟦A \= B, n(A), n(B)¦n(A), n(B), A \= B⟧.`,
      'two(A, B)',
      R`A \= B`,
      /A was unbound/,
    ],
    [R`n(1). n(2). two(A, B) :- n(A), n(B), A \= ⟦A¦B⟧.`, 'two(A, B)'],
  ],
  'missing-library': [
    [
      '⟦¦:- use_module(library(clpfd)).\n⟧columns(Rows, Columns) :- transpose(Rows, Columns).',
      'columns([[1,2],[3,4]], Cs)',
      'transpose(Rows, Columns)',
      /transpose\/2 is in library\(clpfd\)/,
    ],
    ['tag(a).\n⟦¦label(X) :- tag(X).\n⟧show(X) :- label(X).', 'show(X)'],
  ],
  'format-arguments': [
    [
      'line(N, P) :- C is N * P, format("~d for ~d~n", [N⟦¦, C⟧]).',
      'line(2, 30)',
      '[N]',
      /fewer arguments than/,
    ],
    ['line(N, P) :- format("⟦~d¦~w⟧ for ~d~n", [N, P]).', 'line(tea, 30)'],
  ],
  'greedy-cut': [
    ['n(1). n(7). big(X) :- n(X), ⟦!, ¦⟧X > 5.', 'big(X)', '!', /threw away the other answers/],
    ['n(7). n(1). big(X) :- n(X), !, X ⟦<¦>⟧ 5.', 'big(X)'],
  ],
  'overlapping-clauses': [
    [
      'size(N, big) :- N > 9.\nsize(N, small) :- N > 0⟦¦, N =< 9⟧.',
      'size(12, S)',
      'size(N, small)',
      /lines 1 and 2/,
    ],
    ['size(N, ⟦huge¦big⟧) :- N > 9, !.\nsize(_, small).', 'size(12, S)'],
  ],
  'two-proofs': [
    [
      'has(al, 1). has(al, 2).\nowner(P) :- ⟦has(P, N), N > 0¦distinct(P, (has(P, N), N > 0))⟧.',
      'owner(P)',
      'has(P, N)',
      /twice.*N = 1.*N = 2/,
    ],
    ['has(al, 1). has(bo, 2).\nowner(P) :- has(P, N), N > ⟦0¦1⟧.', 'owner(P)'],
  ],
  'equals-for-is': [
    ['next(A, B) :- B ⟦=¦is⟧ A + 1.', 'next(2, B)', '=', /took 2\+1 as a term/],
    ['pair(A, B) :- B = ⟦A - 1¦1 - A⟧.', 'pair(2, B)'],
  ],
  'unevaluated-argument': [
    [
      'word(1, one).\nbefore(N, W) :- ⟦word(N-1, W)¦M is N-1, word(M, W)⟧.',
      'before(2, W)',
      'N-1',
      /stayed the term 2-1/,
    ],
    ['key(2-1, ⟦one¦two⟧).\nfind(N, W) :- key(N-1, W).', 'find(2, W)'],
  ],
  'is-for-equals': [
    ['same(A, B) :- B ⟦is¦=⟧ A.', 'same(tea, B)', 'is', /was given tea/],
    ['twice(A, B) :- B is A * ⟦3¦2⟧.', 'twice(2, B)'],
  ],
  'is-backwards': [
    ['half(N, H) :- ⟦N is H * 2¦H is N // 2⟧.', 'half(8, H)', 'H', /right to left/],
    ['n(4). twice(N) :- ⟦N is H * 2, n(H)¦n(H), N is H * 2⟧.', 'twice(8)'],
  ],
  'unbound-input': [
    ['n(4). next(N) :- ⟦N is M + 1, n(M)¦n(M), N is M + 1⟧.', 'next(N)', 'M', /left to right/],
    ['n(4). next(N) :- n(M), N is M ⟦-¦+⟧ 1.', 'next(N)'],
  ],
  'reassigned-variable': [
    ['len([], 0).\nlen([_|T], N) :- len(T, ⟦N¦M⟧), N is ⟦N¦M⟧ + 1.', 'len([a,b], N)', 'N', /N was already 0/],
    ['even(N) :- Z = 0, Z is N mod ⟦3¦2⟧.', 'even(4)'],
  ],
  'predicate-as-function': [
    [
      'size(L, N) :- ⟦N is length(L)¦length(L, N)⟧.',
      'size([a,b], N)',
      'length(L)',
      /length\/2 is a predicate/,
    ],
    ['task(L, length(L), ⟦1¦2⟧).', 'task([a], T, N)'],
  ],
  'atoms-as-numbers': [
    ['before(A, B) :- A ⟦<¦@<⟧ B.', 'before(fig, pear)', '<', /Use @</],
    ['before(A, B) :- A ⟦>¦<⟧ B.', 'before(1, 2)'],
  ],
  'in-for-ins': [
    [`${FD}p(L) :- L = [_,_], L ⟦in¦ins⟧ 1..2, label(L).`, 'p(L)', 'in', /Use ins/],
    [`${FD}p(X) :- X in ⟦0¦1⟧..2, label([X]).`, 'p(X)'],
  ],
  'not-linear': [
    [
      ':- use_module(library(clpr)).\nside(A, S) :- ⟦{ A = S * (S + 2) }¦S is sqrt(A + 1) - 1⟧.',
      'side(48, S)',
      'S * (S + 2)',
      /not linear/,
    ],
    [':- use_module(library(clpr)).\narea(W, H, A) :- { A = W * ⟦W¦H⟧ }.', 'area(2, 3, A)'],
  ],
  'text-types': [
    [
      'vowel(⟦"a"¦a⟧).\nstarts(W) :- atom_chars(W, [C|_]), vowel(C).',
      'starts(ant)',
      '"a"',
      /the atom a met the string "a"/,
    ],
    ['vowel(⟦e¦a⟧).\nstarts(W) :- atom_chars(W, [C|_]), vowel(C).', 'starts(ant)'],
  ],
  'free-variable': [
    [`${LIKES}foods(L) :- setof(F, ⟦¦P^⟧likes(P, F), L).`, 'foods(L)', 'P', /P was a free variable/],
    [`${LIKES}foods(P, L) :- setof(⟦P¦F⟧, likes(P, F), L).`, 'foods(al, L)'],
  ],
  'empty-bag': [
    [
      `${LIKES}foods(P, L) :- ⟦bagof¦findall⟧(F, likes(P, F), L).`,
      'foods(cy, L)',
      'bagof(F, likes(P, F), L)',
      /found nothing/,
    ],
    [`${LIKES}foods(P, L) :- bagof(F, likes(⟦F, P¦P, F⟧), L).`, 'foods(al, L)'],
  ],
  'lambda-copy': [
    [
      ':- use_module(library(yall)).\n:- use_module(library(apply)).\nall(V, L) :- maplist(⟦¦{V}/⟧[X]>>(X = V), L).',
      'all(V, [1,2])',
      'V',
      /own copy of V/,
    ],
    ['add(N, L, R) :- maplist([X,Y]>>(Y is X ⟦-¦+⟧ N), L, R).', 'add(1, [5], R)'],
  ],
  'misspelt-variable': [
    [
      'copy([], []).\ncopy([H|T], [H|Rest]) :- copy(T, ⟦Rets¦Rest⟧).',
      'copy([a,b], L)',
      'Rets',
      /Rets occurs only once/,
    ],
    ['pick(Item, Items, ⟦2¦1⟧).', 'pick(a, [a], N)'],
  ],
  'misspelt-predicate': [
    ['parent(al, bo).\nchild(C, P) :- ⟦parnet¦parent⟧(P, C).', 'child(bo, P)', 'parnet', /nearly as parent/],
    ['parent(al, bo). patent(al, x).\nchild(C, P) :- parent(⟦C, P¦P, C⟧).', 'child(bo, P)'],
  ],
  'misspelt-constant': [
    [
      'plant(kale). plant(⟦leak¦leek⟧).\nok(L) :- maplist(plant, L).',
      'ok([kale,leek])',
      'leak',
      /leak did not match leek/,
    ],
    ['plant(leak). ⟦¦plant(kale).⟧\nok(L) :- maplist(plant, L).', 'ok([kale])'],
  ],
  'lower-case-variable': [
    ['next(A, B) :- ⟦sum¦Sum⟧ is A + 1, B = ⟦sum¦Sum⟧.', 'next(1, B)', 'sum', /starts with a small letter/],
    ['tag(Sum, sum(⟦0¦Sum⟧), sum).', 'tag(1, A, B)'],
  ],
  'capital-constant': [
    ["city(lyon, ⟦Paris¦'Paris'⟧).\ncity(pisa, 'Rome').", "city(C, 'Rome')", 'Paris', /in quotes: 'Paris'/],
    ['price(Any, ⟦1¦2⟧).', 'price(tea, P)'],
  ],
  'wrong-arity': [
    ['add(A, B, C) :- C is A + B.\nsame(A, B) :- add(A, ⟦¦0, ⟧B).', 'same(3, B)', 'add', /only add\/3/],
    ['add(A, B, C) :- C is A + B.\nadd(A, B) :- add(A, ⟦2¦1⟧, B).', 'add(3, B)'],
  ],
  'comma-for-bar': [
    ['end([X], X).\nend([_⟦,¦|⟧T], X) :- end(T, X).', 'end([a,b,c], X)', '[_,T]', /exactly 2 items/],
    ['sum([A,B], S) :- S is A ⟦-¦+⟧ B.', 'sum([1,2], S)'],
  ],
  'early-full-stop': [
    [
      'adult(al). adult(bo). fit(bo).\nok(P) :-\n    adult(P)⟦.¦,⟧\n    fit(P).',
      'ok(al)',
      '.',
      /fit\(P\) is not part of it/,
    ],
    ['adult(al). adult(bo).\nok(P) :-\n    ⟦adult¦fit⟧(P).\nfit(bo).', 'ok(al)'],
  ],
  'unbound-result': [
    [
      'copy([], ⟦_¦[]⟧).\ncopy([H|T], [H|R]) :- copy(T, R).',
      'copy([a], L)',
      '_',
      /argument 2 came out unbound/,
    ],
    ['slot(_, ⟦1¦2⟧).', 'slot(S, N)'],
  ],
  'result-passed-down': [
    [
      'copy([], []).\ncopy([H|T], ⟦R¦[H|R]⟧) :- copy(T, ⟦[H|R]¦R⟧).',
      'copy([a,b], L)',
      '[H|R]',
      /Build the result in the head/,
    ],
    ['rev([], A, ⟦[]¦A⟧).\nrev([H|T], A, R) :- rev(T, [H|A], R).', 'rev([a,b], [], L)'],
  ],
  'missing-branch': [
    ['gain(N, A, B) :- ( N > 0 -> B is A + N⟦¦ ; B = A⟧ ).', 'gain(-1, 5, B)', '->', /no ; branch/],
    ['gain(N, A, B) :- ( N ⟦<¦>⟧ 0 -> B is A + N ).', 'gain(2, 5, B)'],
  ],
  'missing-dynamic': [
    [
      '⟦¦:- dynamic seen/1.\n⟧note(X) :- \\+ seen(X), assertz(seen(X)).',
      'note(a)',
      'seen(X)',
      /declared dynamic/,
    ],
    [':- dynamic seen/1.\nnote(X) :- ⟦¦\\+ ⟧seen(X), assertz(seen(X)).', 'note(a)'],
  ],
  'stale-fact': [
    [
      ':- dynamic n/1.\nn(0).\nup :- ⟦n(A)¦retract(n(A))⟧, B is A + 1, assertz(n(B)).\ngo(L) :- up, findall(N, n(N), L).',
      'go(L)',
      'assertz(n(B))',
      /n\(0\) is still there/,
    ],
    [
      ':- dynamic n/1.\nn(0).\nup :- n(A), B is A + ⟦2¦1⟧, assertz(n(B)).\ngo(L) :- up, findall(N, n(N), L).',
      'go(L)',
    ],
  ],
  'missing-braces': [
    ['one(N) --> [a], ⟦N is 1¦{ N is 1 }⟧.', 'phrase(one(N), [a])', 'N is 1', /goes in \{ \}/],
    ['one(N) --> [a], { N is ⟦2¦1⟧ }.', 'phrase(one(N), [a])'],
  ],
  'bare-terminal': [
    ['hi --> ⟦hello¦[hello]⟧, [you].', 'phrase(hi, [hello,you])', 'hello', /goes in \[ \]/],
    ['hi --> ⟦greting¦greeting⟧, [you].\ngreeting --> [hello].', 'phrase(hi, [hello,you])'],
  ],
  'neck-for-arrow': [
    ['s ⟦:-¦-->⟧ n, n.\nn --> [a].\nok(L) :- phrase(s, L).', 'ok([a,a])', ':-', /written with -->/],
    ['s --> n⟦¦, n⟧.\nn --> [a].\nok(L) :- phrase(s, L).', 'ok([a,a])'],
  ],
  'left-recursion': [
    [
      'e(a, b).\np(X, Y) :- ⟦p(Z, Y), e(X, Z)¦e(X, Z), p(Z, Y)⟧.\np(X, Y) :- e(X, Y).',
      'p(a, Y)',
      'p(Z, Y)',
      /Left recursion/,
    ],
    ['len([], ⟦1¦0⟧).\nlen([_|T], N) :- len(T, M), N is M + 1.', 'len([a], N)'],
  ],
  'no-progress': [
    ['down(0).\ndown(N) :- N > 0, M is N - 1, down(⟦N¦M⟧).', 'down(2)', 'down(N)', /same arguments/],
    ['down(⟦-1¦0⟧).\ndown(N) :- N > 0, M is N - 1, down(M).', 'down(2)'],
  ],
  'unread-trail': [
    [
      R`e(a, b). e(b, a). e(b, c).
p(X, X, S, S).
p(X, Y, S, P) :- e(X, Z), ⟦¦\+ memberchk(Z, S), ⟧p(Z, Y, [Z|S], P).`,
      'p(a, c, [a], P)',
      '[Z|S]',
      /S lists where it has been/,
    ],
    [
      'e(a, b). e(b, ⟦b¦c⟧).\np(X, X, S, S).\np(X, Y, S, P) :- e(X, Z), p(Z, Y, [Z|S], P).',
      'p(a, c, [a], P)',
    ],
  ],
  cycle: [
    [
      'e(a, b). e(b, a).\np(X, X).\n⟦p(X, Y) :- e(X, Z), p(Z, Y).¦p(X, Y) :- e(X, Y).⟧',
      'p(a, c)',
      'p(Z, Y)',
      /p\(a,c\) → p\(b,c\) → p\(a,c\)/,
    ],
    ['e(a, b). e(b, ⟦d¦c⟧).\np(X, X).\np(X, Y) :- e(X, Z), p(Z, Y).', 'p(a, c)'],
  ],
};

for (const [kind, [[program, goal, at, words], [other, otherGoal]]] of Object.entries(KINDS)) {
  test.serial(`${kind} is given, at its place`, async (t) => {
    const found = await mended(program, goal);
    t.is(found.cause?.kind, kind);
    t.regex(found.cause.text, words);
    t.is(found.at, at);
  });

  test.serial(`${kind} is not given for a near miss`, async (t) => {
    t.not((await mended(other, otherGoal)).cause?.kind, kind);
  });
}

test.serial('the values beside a failed negation are those that it was called with', async (t) => {
  const [[program, goal]] = KINDS['unbound-negation'];
  const { values } = await mended(program, goal);
  t.deepEqual(
    values.map(({ name, value }) => [name, value.kind]),
    [['R', 'var']],
  );
});

test.serial('of two tests that both take equal values, one is made strict', async (t) => {
  const { fixes } = await mended('m(A, B, A) :- A >= B.\nm(A, B, B) :- A ⟦=<¦<⟧ B.', 'm(2, 2, M)');
  t.regex(fixes[0].summary, /^Change (>= to >|=< to <)$/);
});

test.serial('where each step round a cycle is right, the first fix is a table', async (t) => {
  const program =
    'e(a, b). e(b, a). e(b, c).\n⟦¦:- table r/2.\n⟧r(X, Y) :- e(X, Y).\nr(X, Y) :- e(X, Z), r(Z, Y).';
  const { cause, fixed, right } = await mended(program, 'r(a, d)');
  t.is(cause.kind, 'cycle');
  t.is(fixed, right);
});
