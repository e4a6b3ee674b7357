import test from 'ava';
import { diagnose } from '../../src/diagnose/diagnose.js';
import { applyEdits } from '../../src/program/edits/edit.js';
import { oneLine } from '../../src/program/edits/tokens.js';
import { candidatesFor } from '../../src/repair/candidates/index.js';
import { Lexicon } from '../../src/repair/candidates/lexicon.js';
import { priorOf } from '../../src/repair/prior.js';
import { askerOf } from '../../src/repair/questions.js';
import { repair } from '../../src/repair/repair.js';
import { complain, mended, open, sidesOf, workshopFor } from './support.js';

const R = String.raw;
const LEN = 'len([], 0).\n';

/** For each kind of edit, a bug that it undoes. */
const KINDS = {
  'another variable': `${LEN}len([_|T], N) :- len(T, M), N is ⟦N¦M⟧ + 1.`,
  'another number': 'len([], ⟦1¦0⟧).',
  'another atom': 'in(a, hall). in(b, ⟦hall¦attic⟧). in(c, attic).',
  'another operator': 'low(A, B) :- A ⟦<¦=<⟧ B.',
  'an operator for a function': 'h(A, B, H) :- H is ⟦A + B¦max(A, B)⟧.',
  brackets: 'c(F, C) :- C is ⟦F - 32¦(F - 32)⟧ * 5 / 9.',
  'brackets round the end of a sum': 'r(C, K, R) :- R is 97 + ⟦C + K¦(C + K)⟧ mod 26.',
  'the first item for a number': 'm([], B, B). top(L, M) :- ⟦m(L, 0, M)¦L = [Value|_], m(L, Value, M)⟧.',
  'an item kept': 'b(W, [⟦_¦X⟧|T], ⟦R¦[X|R]⟧) :- b(W, T, R).',
  'a part kept': 'i(V, t(⟦_¦X⟧, R), t(⟦R¦X⟧, S)) :- i(V, R, S).',
  'a result kept': 'n(ace, 1). p(R, ⟦R¦X⟧) :- n(R, ⟦_¦X⟧).',
  'an argument given to a closure': 'f(K, A, A-K). s(K, L, M) :- maplist(⟦f, K¦f(K)⟧, L, M).',
  'another name': 'up(a, b). over(X, Y) :- up(X, Z), ⟦up¦over⟧(Z, Y).',
  'another library predicate': 's(L, S) :- ⟦sort¦msort⟧(L, S).',
  'arguments swapped': 'r(A, B, C) :- append(⟦B, A¦A, B⟧, C).',
  'an argument added': 's(L, S) :- s(L, ⟦¦0, ⟧S).\ns([], A, A).',
  'an argument dropped': 's([], 0).\nt(L, S) :- s(L⟦, L¦⟧, S).',
  'a term wrapped': 'add(s(M), N, ⟦R¦s(R)⟧) :- add(M, N, R).',
  'the whole for a part': 'up([A,B|T]) :- A < B, up(⟦T¦[B|T]⟧).',
  'a goal moved': 'n(1). p(Y) :- ⟦Y is X, n(X)¦n(X), Y is X⟧.',
  'a goal dropped': 'n(1). p(X) :- n(X)⟦, X > 1¦⟧.',
  'a call added': 'n(1). odd(1). p(X) :- n(X)⟦¦, odd(X)⟧.',
  'a guard added': R`d(X, [X|T], T). d(X, [Y|T], [Y|R]) :- ⟦¦X \= Y, ⟧d(X, T, R).`,
  'a negation added': R`n(1). p(X) :- ⟦¦\+ ⟧n(X).`,
  'a cut added': 'p(X, a) :- X > 0⟦¦, !⟧. p(_, b).',
  'a cut dropped': 'n(1). p(X) :- n(X)⟦, !¦⟧.',
  'a branch added': 'p(X, Y) :- ( X < 0 -> Y is -X⟦¦ ; X = Y⟧ ).',
  'the branches swapped': 'p(X, Y) :- ( X < 0 -> ⟦Y = a ; Y = b¦Y = b ; Y = a⟧ ).',
  'a test moved into findall': 'n(1). p(L) :- findall(X, ⟦n(X), L), X > 0¦(n(X), X > 0), L)⟧.',
  'a recursion added': 'all([H|T], L) :- member(H, L)⟦¦, all(T, L)⟧.',
  'a base case added': `⟦¦${LEN}⟧len([_|T], N) :- len(T, M), N is M + 1.`,
  'a rule added': R`c(X, [X|T], N) :- c(X, T, M), N is M + 1.⟦¦ c(X, [Other|T], M) :- Other \= X, c(X, T, M).⟧`,
  'a clause dropped': 'n(1).⟦ n(2).¦⟧',
  'two clauses swapped': '⟦f(_, 1). f(a, 0) :- !.¦f(a, 0) :- !. f(_, 1).⟧',
  'a fact retracted': ':- dynamic n/1.\nup :- ⟦n(A)¦retract(n(A))⟧, B is A + 1, assertz(n(B)).',
  'a constraint added': ':- use_module(library(clpfd)).\np(L) :- L ins 1..3, ⟦¦all_different(L), ⟧label(L).',
  'more of a list for its rest': 'f([10, A, B | R]) :- A < B, f(⟦R¦[A, B | R]⟧).',
  'a goal like the one before': 'in(X, Y) :- X >= 0⟦¦, Y >= 0⟧.',
  'a goal that the siblings have':
    'k(A, B, a) :- ⟦¦ok(A, B, 3), ⟧A < B. k(B, A, b) :- ok(A, B, 3). ok(_, _, _).',
  'a test added in findall': R`n(1). old(1). p(L) :- findall(X, ⟦n(X)¦(n(X), \+ old(X))⟧, L).`,
  'another aggregate': 'n(1). p(T) :- aggregate_all(⟦count¦sum(N)⟧, n(N), T).',
  'a recursion on a part': 's(neg(neg(A)), ⟦A¦A1⟧) :- !⟦¦, s(A, A1)⟧.',
  'a nonterminal added': 'ws --> []. pair --> "k", ws, "=", ⟦¦ws, ⟧"v".',
  'a fact used up': ':- dynamic has/1.\ndrop(X) :- ⟦has(X)¦retract(has(X))⟧.',
  'the facts cleared':
    ':- dynamic memo/2.\nf(N, F) :- ⟦¦retractall(memo(_, _)), ⟧g(N, F). g(N, N) :- assertz(memo(N, N)).',
  'a word of a text': 'hi :- format("⟦Helo¦Hello⟧, ~w~n", [you]).',
  'the same edit in siblings': 's(X, a) :- X ⟦<¦=<⟧ 1. s(X, b) :- X ⟦<¦=<⟧ 5.',
};

const squeezed = (text) => oneLine(text).replaceAll(' ', '');

for (const [kind, marked] of Object.entries(KINDS))
  test.serial(`the candidates hold ${kind}`, async (t) => {
    const [wrong, right] = sidesOf(marked);
    const lexicon = new Lexicon((await open('wrong', wrong)).program);
    const targets = lexicon.clauses.map((clause) => ({ draft: lexicon.draft(clause), cost: 0 }));
    const hints = { lexicon, expected: [], wrong: null, misprints: [['Helo, you\n', 'Hello, you\n']] };
    const texts = candidatesFor(targets, hints).map(({ patch }) => squeezed(applyEdits(wrong, patch)));
    t.true(texts.includes(squeezed(right)));
  });

const FIXED = {
  'a general base case, not one that fits the example': [
    'sum([], ⟦_, 0¦X, X⟧).\nsum([H|T], A, S) :- B is A + H, sum(T, B, S).',
    'sum([3,4], 0, S)',
  ],
  'two edits where one is not enough': [
    'f(0, 0).\nf(1, 1).\nf(N, F) :- N > 1, A is N - 1, B is N - 2, f(A, FA), f(B, FB), F is ⟦A + B¦FA + FB⟧.',
    'f(6, F)',
  ],
  'a new case beside the old, not in its place': [
    'v(N, N) :- number(N).\nv(A+B, V) :- v(A, X), v(B, Y), V is X + Y.⟦¦\nv(A-B, V) :- v(A, X), v(B, Y), V is X - Y.⟧',
    'v(7-3, V)',
  ],
  'a case for a term that no head has': [
    'v(num(N), N).\nv(add(A, B), V) :- v(A, X), v(B, Y), V is X + Y.⟦¦\nv(sub(A, B), V) :- v(A, X), v(B, Y), V is X - Y.⟧',
    'v(sub(num(7), num(3)), V)',
  ],
  'a word that a grammar lacks': [
    'np(N) --> [the], noun(N).\nnoun(cat) --> [cat].⟦¦\nnoun(bird) --> [bird].⟧',
    'phrase(np(N), [the, bird])',
  ],
  'a row in its place in an ordered table': [
    'coin(50, half).\n⟦¦coin(10, dime).\n⟧coin(5, nickel).\nfirst(N, C) :- coin(V, C), V =< N, !.',
    'first(12, C)',
  ],
  'a base case that builds a pair': [
    'r([], ⟦_, _, []¦Y, X, [X-Y]⟧).\nr([C|T], C, N, R) :- !, M is N + 1, r(T, C, M, R).\nr([D|T], C, N, [N-C|R]) :- r(T, D, 1, R).',
    'r([a,b,b], a, 1, R)',
  ],
  'a conversion that suits the value': [
    'letters(W, Cs) :- ⟦string_chars(W¦string_lower(W, W1), string_chars(W1⟧, Cs).',
    'letters("Alpha", Cs)',
  ],
  'a sign to split at': [
    'words(S, Ws) :- split_string(S, ⟦" "¦" -"⟧, "", Ws).',
    'words("a well-known fact", Ws)',
  ],
  'an item in a list of constants': ['vowel(C) :- memberchk(C, [a, e, i, o⟦¦, u⟧]).', 'vowel(u)'],
  'the modulus that the wrong number shows': ['hour(T, H) :- H is T // 60⟦¦ mod 24⟧.', 'hour(1455, H)'],
  'borne out by the goal, where the call only changes the database': [
    ':- dynamic b/1.\nb(50).\ntake(A) :- b(B), ( A ⟦<¦=<⟧ B -> retract(b(B)), C is B - A, assertz(b(C)) ; true ).\nleft(A, B) :- take(A), b(B).',
    'left(50, B)',
  ],
  'not ruled out by a call on which the right program raises an error': [
    'd(N, D) :- D * D ⟦<¦=<⟧ N, N mod D =:= 0.\nd(N, D) :- D * D < N, E is D + 1, d(N, E).',
    'd(9, 2)',
  ],
  'one that keeps a default for the other atoms': [
    '⟦fee(_, 10).\n¦⟧fee(child, 0) :- !.\nfee(senior, 5) :- !.⟦¦\nfee(_, 10).⟧',
    'fee(child, F)',
  ],
  'printed text': ['bill(N) :- format("⟦Totl¦Total⟧: ~w~n", [N]).', 'bill(3)'],
  'an answer that comes twice': ['in(X, L) :- ⟦member¦memberchk⟧(X, L).', 'in(a, [a,b,a])'],
  'an edit that keeps the layout and comments': [
    'n(4).\nnext(N) :-\n\t⟦N is M + 1¦n(M)⟧, % first\n\t⟦n(M)¦N is M + 1⟧.  % second',
    'next(N)',
  ],
};

for (const [title, [marked, goal]] of Object.entries(FIXED))
  test.serial(`the first fix is ${title}`, async (t) => {
    const { fixed, right, fixes, questions } = await mended(marked, goal);
    t.is(fixed, right);
    t.true(fixes.length <= 3 && questions.length <= 3);
  });

test.serial('a fix that would only fit the example is withheld', async (t) => {
  const { fixes } = await mended('cost(N, C) :- C is ⟦N * 4¦45 + (N - 9) * (N - 3)⟧.', 'cost(12, C)');
  t.deepEqual(fixes, []);
});

test.serial('a fix that takes answers away is asked about one of them', async (t) => {
  const marked = R`leap(Y) :- 0 is Y mod 400, !. leap(Y) :- 0 is Y mod 4⟦¦, Y mod 100 =\= 0⟧.`;
  t.deepEqual((await mended(marked, 'leap(1900)')).fixes, []);
});

test.serial('an edit that only stops a rule from answering is not offered', async (t) => {
  const marked = 'ty(i(_), int). ty(b(_), bool).\nty(if(C, A, B), T) :- ty(C, bool), ty(A, T), ty(B, ⟦_¦T⟧).';
  const { fixes, fixed, right } = await mended(marked, 'ty(if(b(t), i(3), b(f)), T)');
  t.is(fixes.length > 0 ? fixed : right, right);
});

test.serial(
  'an answer that a later search filled in does not rule out the constraints that left it open',
  async (t) => {
    const marked = [
      ':- use_module(library(clpfd)).',
      'digit(X) :- X in 1..4.',
      'pair(X, Y) :- digit(X), digit(Y), X ⟦#=<¦#<⟧ Y, label([X, Y]).',
    ].join('\n');
    const { loaded, run, symptom, oracle, wrong, right } = await complain(marked, 'pair(X, Y)');
    const { verdict, questions } = await diagnose(run, symptom, oracle, { strategy: 'top-down' });
    t.true(questions.some(({ question, answer }) => question.text === 'digit(1)' && answer.answer === 'yes'));
    const conviction = { run, symptom, verdict, exchanges: questions };
    const { fixes } = await repair(workshopFor(loaded), conviction, { ask: askerOf(oracle) });
    t.is(applyEdits(wrong, fixes[0].patch), right);
  },
);

test.serial('a "no" alone bears no fix, whether the questions are skipped or not asked', async (t) => {
  const marked = 'area(W, H, A) :- A is W ⟦+¦*⟧ H.';
  for (const ask of [undefined, async () => ({ answer: 'skip' })])
    t.deepEqual((await mended(marked, 'area(3, 4, A)', { ask })).fixes, []);
  t.is((await mended(marked, 'area(3, 4, A)')).fixes[0].summary, 'Change + to *');
});

test.serial(
  'an edit that turns an error into a failure is no fix, without an answer that says so',
  async (t) => {
    const marked = `n(ace, 1).\npts(c(R, _), ⟦R¦P⟧) :- n(R, ⟦_¦P⟧).\nsum(C, S) :- pts(C, P), S is P + 1.`;
    t.deepEqual((await mended(marked, 'sum(c(ace, red), S)', { ask: undefined })).fixes, []);
    t.regex((await mended(marked, 'sum(c(ace, red), S)')).fixed, /pts\(c\(R, _\), X\) :- n\(R, X\)/);
  },
);

test.serial('a known result raises the odds of the clause that an edit can mend', async (t) => {
  const marked = `twice(A, B) :- B is A * 2.\nword(6, six).\nword(8, ⟦eihgt¦eight⟧).\nsay(N, W) :- twice(N, M), word(M, W).`;
  const { loaded, run, symptom, oracle } = await complain(marked, 'say(4, W)');
  const suspicion = await priorOf(workshopFor(loaded), { run, symptom, expected: 'say(4, eight)' });
  const [twice, six, eight] = run.program.clauses.filter(({ origin }) => origin === 'source').map(suspicion);
  t.true(eight > 10 * Math.max(twice, six));
  const { questions } = await diagnose(run, symptom, oracle, { suspicion });
  t.deepEqual(
    questions.map(({ question }) => question.text),
    ['word(8,eihgt)'],
  );
});
