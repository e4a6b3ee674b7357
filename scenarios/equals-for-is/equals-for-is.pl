% Scoring ten-pin bowling.

% score(+Rolls, +Count, -Frames, -Total): the points of each of Count frames, and their sum.
score(Rolls, Count, Frames, Total) :-
    frames(Count, Rolls, Frames),
    total(Frames, Total).

% frames(+Count, +Rolls, -Points)
frames(0, _, []).
frames(Count, Rolls, [Points|Frames]) :-
    Count > 0,
    frame(Rolls, Points, Rest),
    Left is Count - 1,
    frames(Left, Rest, Frames).

% frame(+Rolls, -Points, -Rest): a strike adds the next two rolls, and a spare the next one.
frame([10,A,B|Rolls], Points, [A,B|Rolls]) :-
    Points is 10 + A + B.
frame([A,B,C|Rolls], Points, [C|Rolls]) :-
    spare(A, B),
    Points = 10 + C.
frame([A,B|Rolls], Points, Rolls) :-
    open_frame(A, B),
    Points is A + B.

% spare(+First, +Second): it took both rolls to clear the pins.
spare(A, B) :- A < 10, A + B =:= 10.

% open_frame(+First, +Second): some pins were left standing.
open_frame(A, B) :- A + B < 10.

% total(+Numbers, -Sum)
total([], 0).
total([N|Ns], Sum) :-
    total(Ns, Rest),
    Sum is N + Rest.
