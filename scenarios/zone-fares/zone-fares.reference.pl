% A ticket machine. It asks who is travelling and how far, and works out the fare in cents.

order(Party, Total) :-
    ask_number('How many zones', Zones),
    ask_party(Party),
    total(Party, Zones, Total).

% Asks until the reply is a whole number above zero.
ask_number(Prompt, Number) :-
    format("~w? ", [Prompt]),
    read(Reply),
    (   integer(Reply),
        Reply > 0
    ->  Number = Reply
    ;   Reply \== end_of_file,
        writeln('Please type a number, and a full stop.'),
        ask_number(Prompt, Number)
    ).

ask_party(Party) :-
    format("Age of the next traveller, or done? "),
    read(Reply),
    party(Reply, Party).

party(done, []).
party(Age, [Kind|Others]) :-
    integer(Age),
    kind(Age, Kind),
    ask_party(Others).

kind(Age, child) :- Age < 16.
kind(Age, adult) :- Age >= 16, Age < 65.
kind(Age, senior) :- Age >= 65.

total([], _, 0).
total([Kind|Others], Zones, Total) :-
    rate(Kind, Rate),
    total(Others, Zones, Rest),
    Total is Rest + Rate * Zones.

rate(child, 40).
rate(adult, 120).
rate(senior, 60).
