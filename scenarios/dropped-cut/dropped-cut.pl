% Free time in a diary. An interval is From-To, in hours.

% free_time(+Meetings, +Day, -Busy, -Free, -Hours): the busy stretches of the day, the
% gaps between them, and how long those are together. There is one answer.
free_time(Meetings, Day, Busy, Free, Hours) :-
    by_start(Meetings, Sorted),
    coalesce(Sorted, Busy),
    gaps(Busy, Day, Free),
    duration(Free, Hours).

% by_start(+Intervals, -Sorted): earliest start first.
by_start([], []).
by_start([Pivot|Intervals], Sorted) :-
    split(Intervals, Pivot, Before, After),
    by_start(Before, Early),
    by_start(After, Late),
    append(Early, [Pivot|Late], Sorted).

% split(+Intervals, +Pivot, -Before, -After): those that start before Pivot, and the others.
split([], _, [], []).
split([Interval|Intervals], Pivot, [Interval|Before], After) :-
    starts_before(Interval, Pivot),
    !,
    split(Intervals, Pivot, Before, After).
split([Interval|Intervals], Pivot, Before, [Interval|After]) :-
    split(Intervals, Pivot, Before, After).

starts_before(A-_, B-_) :- A < B.

% coalesce(+Sorted, -Stretches): intervals that touch or overlap become one.
coalesce([], []).
coalesce([First,Second|Intervals], Stretches) :-
    touches(First, Second),
    span(First, Second, Both),
    coalesce([Both|Intervals], Stretches).
coalesce([Interval|Intervals], [Interval|Stretches]) :-
    coalesce(Intervals, Stretches).

% touches(+Earlier, +Later)
touches(_-End, Start-_) :- Start =< End.

% span(+Earlier, +Later, -Both)
span(Start-End1, _-End2, Start-End) :- End is max(End1, End2).

% gaps(+Busy, +Day, -Free)
gaps([], Day, Free) :-
    unless_empty(Day, [], Free).
gaps([Start-End|Busy], From-To, Free) :-
    gaps(Busy, End-To, Later),
    unless_empty(From-Start, Later, Free).

% unless_empty(+Interval, +Intervals, -More): puts Interval in front if it has any length.
unless_empty(From-To, Intervals, Intervals) :- From >= To, !.
unless_empty(Interval, Intervals, [Interval|Intervals]).

% duration(+Intervals, -Hours)
duration([], 0).
duration([From-To|Intervals], Hours) :-
    duration(Intervals, Rest),
    Hours is Rest + To - From.
