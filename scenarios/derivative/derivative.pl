% Symbolic differentiation, with simplification.

% tangent(+Expr, +X, +At, -Derivative, -Slope): the simplified derivative, and its value at At.
tangent(Expr, X, At, Derivative, Slope) :-
    d(Expr, X, Raw),
    simplify(Raw, Derivative),
    value(Derivative, X=At, Slope).

% d(+Expr, +X, -Derivative): not simplified.
d(X, X, 1) :- !.
d(C, _, 0) :- atomic(C), !.
d(-U, X, -DU) :- !, d(U, X, DU).
d(U+V, X, DU+DV) :- d(U, X, DU), d(V, X, DV).
d(U-V, X, DU-DV) :- d(U, X, DU), d(V, X, DV).
d(U*V, X, DU*V+U*DV) :- d(U, X, DU), d(V, X, DV).
d(U/V, X, (DU*V-U*DV)/V^2) :- d(U, X, DU), d(V, X, DV).
d(U^N, X, N*U^M*DU) :- integer(N), M is N - 1, d(U, X, DU).
d(Call, X, Outer*DU) :- Call =.. [F, U], outer(F, U, Outer), d(U, X, DU).

% outer(+Function, +U, -Derivative): the derivative of Function at U.
outer(sin, U, cos(U)).
outer(cos, U, sin(U)).
outer(exp, U, exp(U)).
outer(log, U, 1/U).

% simplify(+Expr, -Simpler): from the leaves up.
simplify(E, E) :- atomic(E), !.
simplify(-A, E) :- !, simplify(A, X), negation(X, E).
simplify(A+B, E) :- simplify(A, X), simplify(B, Y), sum(X, Y, E).
simplify(A-B, E) :- simplify(A, X), simplify(B, Y), difference(X, Y, E).
simplify(A*B, E) :- simplify(A, X), simplify(B, Y), product(X, Y, E).
simplify(A/B, E) :- simplify(A, X), simplify(B, Y), quotient(X, Y, E).
simplify(A^N, E) :- simplify(A, X), power(X, N, E).
simplify(Call, E) :- Call =.. [F, A], simplify(A, X), E =.. [F, X].

% Each of these builds one operation on simplified operands, leaving out zeros and
% ones, and working out what is all numbers.
negation(X, E) :- number(X), !, E is -X.
negation(-X, X) :- !.
negation(X, -X).

sum(X, Y, E) :- number(X), number(Y), !, E is X + Y.
sum(0, Y, Y) :- !.
sum(X, 0, X) :- !.
sum(X, Y, X+Y).

difference(X, Y, E) :- number(X), number(Y), !, E is X - Y.
difference(X, 0, X) :- !.
difference(0, Y, E) :- !, negation(Y, E).
difference(X, Y, X-Y).

product(X, Y, E) :- number(X), number(Y), !, E is X * Y.
product(0, _, 0) :- !.
product(_, 0, 0) :- !.
product(1, Y, Y) :- !.
product(X, 1, X) :- !.
product(X, Y, X*Y).

quotient(0, _, 0) :- !.
quotient(X, 1, X) :- !.
quotient(X, Y, X/Y).

power(_, 0, 1) :- !.
power(X, 1, X) :- !.
power(X, N, X^N).

% value(+Expr, +X=At, -Value)
value(N, _, N) :- number(N), !.
value(X, X=At, At) :- !.
value(Expr, Binding, Value) :-
    Expr =.. [F|Arguments],
    values(Arguments, Binding, Values),
    Numeric =.. [F|Values],
    Value is Numeric.

% values(+Exprs, +X=At, -Values)
values([], _, []).
values([Expr|Exprs], Binding, [Value|Values]) :-
    value(Expr, Binding, Value),
    values(Exprs, Binding, Values).
