% Direct-current networks in CLP(Q). A network is a part's name, series(A, B) or parallel(A, B).

:- use_module(library(clpq)).

% analyse(+Name, +Volts, -Current, -Power, -Readings): a design across a supply of Volts.
analyse(Name, Volts, Current, Power, Readings) :-
    design(Name, Network),
    network(Network, Volts, Current, Readings, []),
    dissipated(Readings, Power).

% design(?Name, ?Network)
design(divider, series(r1, r2)).
design(ladder, series(r1, parallel(r2, series(r3, parallel(r4, series(lamp, diode)))))).

% part(?Name, ?Kind)
part(r1, resistor(2)).
part(r2, resistor(6)).
part(r3, resistor(1)).
part(r4, resistor(4)).
part(lamp, resistor(3)).
part(diode, drop(1)).

% network(+Network, ?V, ?I, -Readings, ?Tail): the voltage V across it drives the current I
% through it. There is a reading(Name, V, I) for each part.
network(series(A, B), V, I, Readings, Tail) :-
    total(VA, VB, V),
    network(A, VA, I, Readings, Rest),
    network(B, VB, I, Rest, Tail).
network(parallel(A, B), V, I, Readings, Tail) :-
    total(I, IB, IA),
    network(A, V, IA, Readings, Rest),
    network(B, V, IB, Rest, Tail).
network(Name, V, I, [reading(Name, V, I)|Tail], Tail) :-
    part(Name, Kind),
    law(Kind, V, I).

% total(?A, ?B, ?Sum)
total(A, B, Sum) :- { Sum = A + B }.

% law(+Kind, ?V, ?I): Ohm's law, or a fixed drop in voltage.
law(resistor(Ohms), V, I) :- { V = I * Ohms }.
law(drop(Volts), V, _) :- { V = Volts }.

% dissipated(+Readings, -Watts): the power of all the parts together.
dissipated([], 0).
dissipated([Reading|Readings], Watts) :-
    power(Reading, First),
    dissipated(Readings, Rest),
    total(First, Rest, Watts).

% power(+Reading, -Watts)
power(reading(_, V, I), Watts) :- { Watts = V * I }.
