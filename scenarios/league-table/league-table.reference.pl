% A football league: three points for a win and one for a draw.

% standings(-Rows): row(Team, Points, GoalDifference), best first.
standings(Rows) :-
    teams(Teams),
    rows(Teams, Unsorted),
    ranked(Unsorted, Rows).

teams([ajax, bern, celta, derby]).

% match(?Home, ?Away, ?HomeGoals, ?AwayGoals)
match(ajax, bern, 2, 0).
match(celta, derby, 1, 1).
match(ajax, celta, 1, 3).
match(bern, derby, 2, 2).
match(derby, ajax, 0, 1).
match(bern, celta, 4, 1).

% played(?Team, ?For, ?Against): once for each match of Team, at home or away.
played(Team, For, Against) :-
    match(Team, _, For, Against).
played(Team, For, Against) :-
    match(_, Team, Against, For).

% rows(+Teams, -Rows)
rows([], []).
rows([Team|Teams], [row(Team, Points, Difference)|Rows]) :-
    points(Team, Points),
    goal_difference(Team, Difference),
    rows(Teams, Rows).

% points(+Team, -Points)
points(Team, Points) :-
    findall(P, earned(Team, P), Each),
    total(Each, Points).

% earned(+Team, -Points): once for each match of Team.
earned(Team, Points) :-
    played(Team, For, Against),
    compare(Order, For, Against),
    worth(Order, Points).

worth(>, 3).
worth(=, 1).
worth(<, 0).

% goal_difference(+Team, -Difference): goals scored less goals let in.
goal_difference(Team, Difference) :-
    findall(D, (played(Team, For, Against), D is For - Against), Each),
    total(Each, Difference).

% total(+Numbers, -Sum)
total([], 0).
total([N|Ns], Sum) :-
    total(Ns, Rest),
    Sum is N + Rest.

% ranked(+Rows, -Sorted)
ranked([], []).
ranked([Row|Rows], Sorted) :-
    ranked(Rows, Others),
    place(Others, Row, Sorted).

% place(+Sorted0, +Row, -Sorted)
place([], Row, [Row]).
place([First|Rows0], Row, Sorted) :-
    (   above(First, Row)
    ->  place(Rows0, Row, Rows),
        Sorted = [First|Rows]
    ;   Sorted = [Row,First|Rows0]
    ).

% above(+Row1, +Row2): more points, or as many and a better goal difference.
above(row(_, P, _), row(_, Q, _)) :- P > Q.
above(row(_, P, D), row(_, P, E)) :- D > E.
