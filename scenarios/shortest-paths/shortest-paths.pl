% Dijkstra's shortest paths. A route is route(Town, Distance, Previous).

% routes(+Start, -Routes): the shortest route to each town, nearest first.
routes(Start, Routes) :-
    search([route(Start, 0, none)], [], Routes).

% roads(?Town, ?Roads): the one-way roads out of Town, as To-Length.
roads(a, [b-7, c-9, f-14]).
roads(b, [c-10, d-15]).
roads(c, [d-11, f-2]).
roads(d, [e-6]).
roads(e, [a-3]).
roads(f, [e-9]).

% search(+Frontier, +Settled, -Routes): the routes to the towns not yet in Settled.
search([], _, []).
search([First|Others], Settled, [Best|Routes]) :-
    nearest(Others, First, Best, Rest),
    Best = route(Town, _, _),
    roads(Town, Roads),
    relax(Roads, Best, Settled, Rest, Frontier),
    search(Frontier, [Town|Settled], Routes).

% nearest(+Routes, +SoFar, -Best, -Rest): the shortest of SoFar and Routes, and the others.
nearest([], Best, Best, []).
nearest([Route|Routes], SoFar, Best, [Longer|Rest]) :-
    rank(Route, SoFar, Shorter, Longer),
    nearest(Routes, Shorter, Best, Rest).

% rank(+New, +Old, -Shorter, -Longer): Old wins a tie.
rank(New, Old, New, Old) :- distance(New, N), distance(Old, O), N < O.
rank(New, Old, Old, New) :- distance(New, N), distance(Old, O), N >= O.

distance(route(_, Distance, _), Distance).

% relax(+Roads, +Route, +Settled, +Frontier0, -Frontier): tries each road on from Route.
relax([], _, _, Frontier, Frontier).
relax([To-Length|Roads], Route, Settled, Frontier0, Frontier) :-
    (   memberchk(To, Settled)
    ->  Frontier1 = Frontier0
    ;   onward(Route, To-Length, Further),
        offer(Frontier0, Further, Frontier1)
    ),
    relax(Roads, Route, Settled, Frontier1, Frontier).

% onward(+Route, +Road, -Further)
onward(route(Town, Distance, _), To-Length, route(To, Total, Town)) :-
    Total is Distance + Length.

% offer(+Frontier0, +Route, -Frontier): keeps the shorter of two routes to one town.
offer([], Route, [Route]).
offer([Old|Routes], New, [Kept|Routes]) :-
    same_town(Old, New),
    rank(New, Old, _, Kept).
offer([Old|Routes0], New, [Old|Routes]) :-
    \+ same_town(Old, New),
    offer(Routes0, New, Routes).

same_town(route(Town, _, _), route(Town, _, _)).
