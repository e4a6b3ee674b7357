% Prints the morning's departures, with a failure-driven loop.

train(oslo, 545, 0).
train(bergen, 610, 25).
train(lund, 655, 3).
train(malmo, 790, 0).

board(Until) :-
    heading,
    departures(Until),
    summary(Until).

heading :-
    writeln('DEPARTURES'),
    rule(10).

rule(0) :-
    nl.
rule(N) :-
    N > 0,
    write(-),
    M is N - 1,
    rule(M).

departures(Until) :-
    due(Until, Town, Time, Delay),
    departure(Town, Time, Delay),
    fail.
departures(_).

due(Until, Town, Time, Delay) :-
    train(Town, Time, Delay),
    Time < Until.

departure(Town, Time, Delay) :-
    with_output_to(string(Clock), clock(Time)),
    format("~w~t~7|~w", [Clock, Town]),
    remark(Time, Delay),
    nl.

clock(Time) :-
    Hours is Time // 60,
    Minutes is Time mod 60,
    write(Hours),
    write(:),
    two_digits(Minutes).

two_digits(N) :-
    N < 10,
    !,
    write(0),
    write(N).
two_digits(N) :-
    write(N).

remark(Time, Delay) :-
    (   late(Delay)
    ->  Expected is Time + Delay,
        write(', now '),
        clock(Expected)
    ;   true
    ).

late(Delay) :-
    Delay >= 5.

summary(Until) :-
    findall(Town, ( due(Until, Town, _, Delay), late(Delay) ), Towns),
    length(Towns, Count),
    format("~d late~n", [Count]).
