% An accumulator loop: a tree as deep as it is large.
%
% run(+Calls, -Result) makes about Calls calls of the predicates in this file.

run(Calls, Sum) :-
    sum_to(Calls, 0, Sum).

sum_to(0, Sum, Sum) :- !.
sum_to(N, Sum0, Sum) :-
    Sum1 is Sum0 + N,
    M is N - 1,
    sum_to(M, Sum1, Sum).
