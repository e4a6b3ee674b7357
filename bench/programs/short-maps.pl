% maplist/3 on short lists, again and again: every other call is of a closure.
%
% run(+Calls, -Result) makes about Calls calls of the predicates in this file.

% A round takes 11 calls, with the steps of maplist/3, which are recorded too.
run(Calls, Row) :-
    Rounds is Calls // 11,
    rounds(Rounds, [1, 2, 3, 4], Row).

rounds(0, Row, Row) :- !.
rounds(N, Row0, Row) :-
    maplist(next, Row0, Row1),
    M is N - 1,
    rounds(M, Row1, Row).

next(N, M) :-
    M is N + 1.
