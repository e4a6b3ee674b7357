% maplist/3 with a lambda, again and again: most calls come from library code, and stay in the proof.
%
% run(+Calls, -Result) makes about Calls calls of the predicates in this file.

run(Calls, Row) :-
    Rounds is Calls // 5,
    rounds(Rounds, [1, 2, 3, 4], Row).

rounds(0, Row, Row) :- !.
rounds(N, Row0, Row) :-
    maplist([X, Y]>>next(X, Y), Row0, Row1),
    M is N - 1,
    rounds(M, Row1, Row).

next(N, M) :-
    M is N + 1.
