% Insertion sort.

% isort(+List, -Sorted): Sorted has the numbers of List in ascending order.
isort([], []).
isort([X|Xs], Sorted) :-
    isort(Xs, Rest),
    insert(X, Rest, Sorted).

% insert(+X, +Sorted, -Longer): Longer is Sorted with X in its place.
insert(X, [], [X]).
insert(X, [Y|Ys], [X,Y|Ys]) :-
    X =< Y.
insert(X, [Y|Ys], [Y|Zs]) :-
    X > Y,
    insert(X, Ys, Zs).
