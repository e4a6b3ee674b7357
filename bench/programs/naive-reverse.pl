% Naive reverse: long lists that are copied again and again.
%
% run(+Calls, -Result) makes about Calls calls of the predicates in this file.

run(Calls, First) :-
    Length is max(1, round(sqrt(2 * Calls)) - 1),
    numlist(1, Length, List),
    nrev(List, [First|_]).

nrev([], []).
nrev([X|Xs], Reversed) :-
    nrev(Xs, Rest),
    app(Rest, [X], Reversed).

app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :-
    app(Xs, Ys, Zs).
