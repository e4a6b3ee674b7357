% Doubly recursive Fibonacci: a wide, shallow tree of arithmetic.
%
% run(+Calls, -Result) makes about Calls calls of the predicates in this file.

% fib(N, _) makes about 1.447 * 1.618^N calls. Sizes in between are made up of smaller ones.
run(Calls, 0) :-
    Calls < 5.
run(Calls, Sum) :-
    Calls >= 5,
    N is floor(log(Calls / 1.447) / log(1.618)),
    fib(N, F),
    Left is Calls - round(1.447 * 1.618 ** N),
    run(Left, Rest),
    Sum is F + Rest.

fib(0, 0).
fib(1, 1).
fib(N, F) :-
    N > 1,
    A is N - 1,
    B is N - 2,
    fib(A, FA),
    fib(B, FB),
    F is FA + FB.
