% The sum of the numbers up to N, and the sum of their squares.
:- use_module(library(clpq)).

sums(N, Sum, Squares) :-
    count_down(N, Numbers),
    totals(Numbers, Sum, Squares).

count_down(0, []) :- !.
count_down(N, [N|Rest]) :-
    {N >= 1, M = N - 1},
    count_down(M, Rest).

totals([], 0, 0).
totals([X|Xs], Sum, Squares) :-
    square(X, Square),
    {Sum = X + Sum0},
    {Squares = Square + Squares0},
    totals(Xs, Sum0, Squares0).

square(X, Y) :-
    {Y = X * X}.
