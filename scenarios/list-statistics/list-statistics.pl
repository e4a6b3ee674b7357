% Summary statistics of a list of numbers.

% summary(+Numbers, -Summary)
summary(Numbers, summary(Sorted, range(Min, Max), median(Median), mode(Mode))) :-
    merge_sort(Numbers, Sorted),
    Sorted = [Min|_],
    final(Sorted, Max),
    median(Sorted, Median),
    runs(Sorted, Runs),
    longest(Runs, Mode-_).

% merge_sort(+Numbers, -Sorted): ascending, with duplicates kept.
merge_sort([], []).
merge_sort([X], [X]).
merge_sort([X,Y|Rest], Sorted) :-
    deal([X,Y|Rest], Left, Right),
    merge_sort(Left, SortedLeft),
    merge_sort(Right, SortedRight),
    merge_lists(SortedLeft, SortedRight, Sorted).

% deal(+List, -Odd, -Even): the items at odd places, and those at even places.
deal([], [], []).
deal([X|Xs], [X|Odd], Even) :-
    deal(Xs, Even, Odd).

% merge_lists(+Sorted1, +Sorted2, -Sorted)
merge_lists([], Ys, Ys).
merge_lists([X|Xs], [], [X|Xs]).
merge_lists([X|Xs], [Y|Ys], [X|Zs]) :-
    X =< Y,
    merge_lists(Xs, [Y|Ys], Zs).
merge_lists([X|Xs], [Y|Ys], [Y|Zs]) :-
    X > Y,
    merge_lists([X|Xs], Ys, Zs).

% final(+List, -Last)
final([X], X).
final([_,Y|Ys], Last) :-
    final([Y|Ys], Last).

% median(+Sorted, -Median): the middle number, or the mean of the middle two.
median(Sorted, Median) :-
    middle(Sorted, Sorted, Low-High),
    Median is (Low + High) / 2.

% middle(+Slow, +Fast, -Pair): goes one step along Slow for two along Fast. Pair is
% X-X if Fast has one item left, and the next two items of Slow if it has two.
middle([X|_], [_], X-X).
middle([X,_|_], [_,_], X-X).
middle([_|Slow], [_,_,Z|Fast], Pair) :-
    middle(Slow, [Z|Fast], Pair).

% runs(+List, -Runs): each run of equal items, as Item-Length.
runs([], []).
runs([X|Xs], Runs) :-
    runs(Xs, Later),
    extend(X, Later, Runs).

% extend(+Item, +Runs, -More): the runs with Item put in front.
extend(X, [], [X-1]).
extend(X, [X-N|Runs], [X-M|Runs]) :-
    M is N + 1.
extend(X, [Y-N|Runs], [X-1,Y-N|Runs]) :-
    X \== Y.

% longest(+Runs, -Run): the first of the longest runs.
longest([Run], Run).
longest([X-N,Next|Runs], Best) :-
    longest([Next|Runs], Y-M),
    (   N >= M
    ->  Best = X-N
    ;   Best = Y-M
    ).
