% Insertion sort with if-then-else: a test and a branch in every call.
%
% run(+Calls, -Result) makes about Calls calls of the predicates in this file.

run(Calls, Largest) :-
    Length is max(1, round(sqrt(2 * Calls)) - 1),
    numlist(1, Length, List),
    sort_all(List, [], Sorted),
    last(Sorted, Largest).

sort_all([], Sorted, Sorted).
sort_all([X|Xs], Sorted0, Sorted) :-
    insert(Sorted0, X, Sorted1),
    sort_all(Xs, Sorted1, Sorted).

insert([], X, [X]).
insert([Y|Ys], X, Sorted) :-
    (   X =< Y
    ->  Sorted = [X, Y|Ys]
    ;   Sorted = [Y|Rest],
        insert(Ys, X, Rest)
    ).
