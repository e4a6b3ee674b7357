% The voltage across a network of resistors and cells, and the current through it.
:- use_module(library(clpq)).

circuit(resistor(R), V, I) :-
    ohm(V, I, R).
circuit(cell(E, R), V, I) :-
    {V = Drop - E},
    ohm(Drop, I, R).
circuit(series(A, B), V, I) :-
    {V = Va + Vb},
    circuit(A, Va, I),
    circuit(B, Vb, I).
circuit(parallel(A, B), V, I) :-
    {I = Ia + Ib},
    circuit(A, V, Ia),
    circuit(B, V, Ib).

ohm(V, I, R) :-
    {V = I * R}.
