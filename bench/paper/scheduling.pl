% Start days for the jobs on a building site. Jobs that need the same crew may not overlap.
:- use_module(library(clpfd)).

job(dig, 3, [], labourers).
job(walls, 5, [dig], masons).
job(chimney, 2, [dig], masons).
job(roof, 3, [walls, chimney], joiners).
job(windows, 2, [walls], joiners).
job(garden, 2, [dig], labourers).

schedule(Names, Deadline, Tasks) :-
    tasks(Names, Deadline, Tasks),
    precedences(Tasks, Tasks),
    crews(Tasks),
    start_early(Tasks).

tasks([], _, []).
tasks([Name|Names], Deadline, [task(Name, Start, Days, Crew)|Tasks]) :-
    job(Name, Days, _, Crew),
    Start #>= 0,
    Start + Days #=< Deadline,
    tasks(Names, Deadline, Tasks).

precedences([], _).
precedences([task(Name, Start, _, _)|Rest], Tasks) :-
    job(Name, _, Needs, _),
    after(Needs, Start, Tasks),
    precedences(Rest, Tasks).

after([], _, _).
after([Need|Needs], Start, Tasks) :-
    end_of(Need, Tasks, End),
    End #=< Start,
    after(Needs, Start, Tasks).

end_of(Name, [task(Other, Start, Days, _)|Tasks], End) :-
    (   Name == Other
    ->  End #= Start + Days
    ;   end_of(Name, Tasks, End)
    ).

crews([]).
crews([Task|Tasks]) :-
    apart(Tasks, Task),
    crews(Tasks).

apart([], _).
apart([task(_, S1, D1, Crew1)|Tasks], task(Name, S2, D2, Crew2)) :-
    (   Crew1 == Crew2
    ->  ( S2 + D2 #=< S1 ; S1 + D1 #=< S2 )
    ;   true
    ),
    apart(Tasks, task(Name, S2, D2, Crew2)).

start_early([]).
start_early([task(_, Start, _, _)|Tasks]) :-
    indomain(Start),
    start_early(Tasks).
