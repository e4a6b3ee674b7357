% Fibonacci numbers, by double recursion.
:- use_module(library(clpq)).

fib(0, 1).
fib(1, 1).
fib(N, F) :-
    {N > 1},
    {N1 = N - 1},
    {N2 = N - 2},
    fib(N1, F1),
    fib(N2, F2),
    add(F1, F2, F).

add(X, Y, Z) :-
    {Z = X + Y}.
