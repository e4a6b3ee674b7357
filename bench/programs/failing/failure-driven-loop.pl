% A failure-driven loop: each round succeeds, and is backtracked over.
%
% run(+Calls, -Result) makes about Calls calls of the predicates in this file.

run(Calls, Rounds) :-
    Rounds is Calls // 2,
    check_all(Rounds).

check_all(Rounds) :-
    between(1, Rounds, N),
    square(N, Square),
    positive(Square),
    fail.
check_all(_).

square(N, Square) :-
    Square is N * N.

positive(N) :-
    N > 0.
