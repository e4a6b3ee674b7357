% In how many ways a staircase can be climbed, one or two steps at a time.

:- table ways/2.

% climbs(+Floors, -Ways): each floor is twelve steps up.
climbs(Floors, Ways) :-
    Steps is Floors * 12,
    ways(Steps, Ways).

% ways(+Steps, -Ways)
ways(0, 1).
ways(1, 1).
ways(Steps, Ways) :-
    Steps > 1,
    Short is Steps - 1,
    Long is Steps - 2,
    ways(Short, AfterShort),
    ways(Long, AfterLong),
    Ways is AfterShort + AfterLong.
