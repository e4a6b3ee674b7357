% A backtracking search for a subset with a given sum. Nearly all its calls fail.
%
% run(+Calls, -Result) makes about Calls calls of the predicates in this file.

% A search of N items takes about 2^(N+1) calls. Sizes in between are made up of smaller ones.
run(Calls, []) :-
    Calls < 8,
    !.
run(Calls, [Chosen|More]) :-
    Count is msb(Calls) - 1,
    numlist(1, Count, Items),
    Sum is Count * (Count + 1) // 2,
    subset_with(Items, Sum, Chosen),
    Left is Calls - 2 ** (Count + 1),
    run(Left, More).

subset_with([], 0, []).
subset_with([_|Items], Sum, Chosen) :-
    subset_with(Items, Sum, Chosen).
subset_with([Item|Items], Sum, [Item|Chosen]) :-
    Rest is Sum - Item,
    subset_with(Items, Rest, Chosen).
