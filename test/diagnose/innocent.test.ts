/** Bugs beside which an innocent clause stands to be blamed. */
import test from 'ava';
import { diagnose } from '../../src/diagnose/diagnose.js';
import { complain } from '../repair/support.js';

const BUGS = {
  'a ground call whose answers are counted': [
    `degree(X, N) :- findall(x, linked(X), Xs), length(Xs, N).
linked(X) :- member(X-W, [a-1, a-2, a-3]), W ⟦>¦>=⟧ 2.`,
    'degree(a, N)',
  ],
  'a recursion with the wrong arguments, before a clause that takes all': [
    `steps([A,B|T], [A-B|Ps]) :- steps(⟦Ps, [B|T]¦[B|T], Ps⟧), !.
steps(_, []) :- !.`,
    'steps([a,b,c], Ps)',
  ],
  'a call after a guard that held': [
    `strip([], []) :- !.
strip([X|Xs], Ys) :- X = gap, rest(Xs, ⟦X¦Ys⟧), !.
strip([X|Xs], [X|Ys]) :- strip(Xs, Ys).
rest(Xs, Ys) :- strip(Xs, Ys).`,
    'strip([a,gap,b], L)',
  ],
  'a variable that is left unbound, and written into a text': [
    `letter(Name, Line) :- line(Name, Line).
line(⟦_Name¦Name⟧, Line) :- format(string(Line), "Dear ~w", [Name]).`,
    'letter(ann, L)',
  ],
  'library code that fills the memory': [
    `total(Items, Counts) :- id(Items, Same), counts(Same, Counts).
id(X, X).
counts(⟦Counts, Items¦Items, Counts⟧) :- findall(Items, member(a, Items), Counts).`,
    'total([a], C)',
  ],
  'an unbound variable that is passed, and written into a text': [
    `line(Name, Line) :- format(string(Line), "Dear ~w", [Name]).
letter(Name, Line) :- atom(Name), line(⟦_¦Name⟧, Line).`,
    'letter(ann, L)',
  ],
};

for (const [title, [marked, goal]] of Object.entries(BUGS)) {
  test.serial(title, async (t) => {
    const { run, symptom, oracle } = await complain(marked, goal);
    const { verdict } = await diagnose(run, symptom, oracle);
    t.is(verdict?.line, marked.split('\n').findIndex((line) => line.includes('⟦')) + 1);
  });
}
