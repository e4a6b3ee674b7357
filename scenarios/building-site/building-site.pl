% Scheduling the building of a house in CLP(FD). A job is job(Name, Start, Days).

:- use_module(library(clpfd)).

% schedule(-Starts, -End): the first schedule found, as Name-Start pairs, and its last day.
schedule(Starts, End) :-
    jobs([base, walls, roof, pipes, wires, paint], Jobs),
    ordered([base-walls, walls-roof, walls-pipes, walls-wires, roof-paint, wires-paint], Jobs),
    crews(Jobs),
    finish(Jobs, End),
    starts(Jobs, Starts),
    pairs_values(Starts, Days),
    once(label(Days)).

% task(?Name, ?Days, ?Crew)
task(base, 3, masons).
task(walls, 5, masons).
task(roof, 2, roofers).
task(pipes, 4, fitters).
task(wires, 2, fitters).
task(paint, 3, painters).

% jobs(+Names, -Jobs): each starts on a day from 0 to 20.
jobs([], []).
jobs([Name|Names], [job(Name, Start, Days)|Jobs]) :-
    task(Name, Days, _),
    Start in 0..20,
    jobs(Names, Jobs).

% ordered(+Pairs, +Jobs): for each A-B, A is over when B starts.
ordered([], _).
ordered([A-B|Pairs], Jobs) :-
    memberchk(job(A, StartA, Days), Jobs),
    memberchk(job(B, StartB, _), Jobs),
    before(StartA, Days, StartB),
    ordered(Pairs, Jobs).

% before(?Start, +Days, ?Next)
before(Start, Days, Next) :- Start + Days #=< Next.

% crews(+Jobs): no crew has two jobs at once.
crews([]).
crews([Job|Jobs]) :-
    maplist(compatible(Job), Jobs),
    crews(Jobs).

% compatible(+Job1, +Job2): they have different crews, or do not overlap.
compatible(job(A, StartA, DaysA), job(B, StartB, DaysB)) :-
    task(A, _, CrewA),
    task(B, _, CrewB),
    (   CrewA == CrewB
    ->  apart(StartA-DaysA, StartB-DaysB)
    ;   true
    ).

% apart(+Start1-Days1, +Start2-Days2): one is over when the other starts.
apart(StartA-DaysA, StartB-DaysB) :-
    StartA + DaysB #=< StartB #\/ StartB + DaysA #=< StartA.

% finish(+Jobs, -End): the day on which the last job is over.
finish([], 0).
finish([job(_, Start, Days)|Jobs], End) :-
    finish(Jobs, Others),
    End #= max(Start + Days, Others).

% starts(+Jobs, -Pairs)
starts([], []).
starts([job(Name, Start, _)|Jobs], [Name-Start|Pairs]) :-
    starts(Jobs, Pairs).
