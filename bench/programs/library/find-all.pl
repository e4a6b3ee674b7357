% findall/3 over a generator: each call comes from library code, and is backtracked over.
%
% run(+Calls, -Result) makes about Calls calls of the predicates in this file.

run(Calls, Count) :-
    findall(Square, ( between(1, Calls, N), square(N, Square) ), Squares),
    length(Squares, Count).

square(N, Square) :-
    Square is N * N.
