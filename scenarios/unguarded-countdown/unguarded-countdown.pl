% Throws of three-sided dice.

% throw_of(+Count, +Total, -Dice): each way for Count dice, in ascending order, to make Total.
throw_of(Count, Total, Dice) :-
    dice(Count, Dice),
    faces(Dice),
    ascending(Dice),
    pips(Dice, Total).

% dice(+Count, -Dice): a list of Count unbound variables.
dice(0, []).
dice(Count, [_|Dice]) :-
    Left is Count - 1,
    dice(Left, Dice).

% faces(?Dice): each die shows a face.
faces([]).
faces([Die|Dice]) :-
    face(Die),
    faces(Dice).

face(1).
face(2).
face(3).

% ascending(+Numbers): none is less than the one before it.
ascending([]).
ascending([_]).
ascending([A,B|Rest]) :-
    A =< B,
    ascending([B|Rest]).

% pips(+Dice, ?Total)
pips([], 0).
pips([Die|Dice], Total) :-
    pips(Dice, Rest),
    Total is Die + Rest.
