% N queens in CLP(FD): few calls, and much work in the solver.
%
% run(+Calls, -Result) makes about Calls calls of the predicates in this file.

:- use_module(library(clpfd)).

% One board of eight takes 46 calls. Larger boards would measure the search and little else.
run(Calls, Queens) :-
    Boards is max(1, Calls // 46),
    boards(Boards, Queens).

boards(1, Queens) :-
    !,
    queens(8, Queens).
boards(Count, Queens) :-
    queens(8, _),
    Left is Count - 1,
    boards(Left, Queens).

queens(N, Queens) :-
    length(Queens, N),
    Queens ins 1..N,
    safe(Queens),
    once(labeling([ff], Queens)).

safe([]).
safe([Queen|Queens]) :-
    no_attack(Queens, Queen, 1),
    safe(Queens).

no_attack([], _, _).
no_attack([Other|Queens], Queen, Distance) :-
    Queen #\= Other,
    Queen #\= Other + Distance,
    Queen #\= Other - Distance,
    Next is Distance + 1,
    no_attack(Queens, Queen, Next).
