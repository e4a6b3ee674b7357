% A ticket machine: it asks for zones and an age, and prints the fare.

sell :-
    ask('Zones', Zones),
    ask('Age', Age),
    fare(Zones, Age, Fare),
    format("Pay ~d~n", [Fare]).

ask(What, Number) :-
    format("~w? ", [What]),
    read_line_to_string(user_input, Line),
    number_string(Number, Line).

fare(Zones, Age, Fare) :-
    zone_fare(Zones, Full),
    reduced(Age, Full, Fare).

zone_fare(1, 20) :- !.
zone_fare(2, 30) :- !.
zone_fare(_, 50).

reduced(Age, Full, Fare) :-
    (   Age < 18
    ->  Fare is Full // 2
    ;   Fare = Full
    ).
