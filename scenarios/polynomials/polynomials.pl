% Polynomials as lists of coefficients, the constant first: [3,0,1] is 3 + x^2.

% expand(+Factors, +X, -Product, -Derivative, -Value): Value is that of the product at X.
expand(Factors, X, Product, Derivative, Value) :-
    product(Factors, Product),
    derivative(Product, Derivative),
    evaluate(Product, X, Value).

% product(+Polynomials, -Product)
product([], [1]).
product([P|Ps], Product) :-
    product(Ps, Rest),
    multiply(P, Rest, Product).

% multiply(+P, +Q, -Product)
multiply([C], Q, Product) :-
    scale(Q, C, Product).
multiply([C,D|P], Q, Product) :-
    scale(Q, C, Low),
    multiply([D|P], Q, High),
    add(Low, [0|High], Product).

% scale(+P, +Factor, -Scaled)
scale([], _, []).
scale([C|P], Factor, [D|Scaled]) :-
    D is C * Factor,
    scale(P, Factor, Scaled).

% add(+P, +Q, -Sum)
add([], Q, Q).
add([C|P], [], [C|P]).
add([C|P], [D|Q], [E|Sum]) :-
    E is C + D,
    add(P, Q, Sum).

% derivative(+P, -Derivative)
derivative([_|P], Derivative) :-
    weigh(P, 1, Derivative).

% weigh(+Coefficients, +N, -Weighed): multiplies them by N, N+1 and so on.
weigh([], _, []).
weigh([C|P], N, [D|Weighed]) :-
    D is C * N,
    Next is N + 1,
    weigh(P, N, Weighed).

% evaluate(+P, +X, -Value), by Horner's rule.
evaluate([], _, 0).
evaluate([C|P], X, Value) :-
    evaluate(P, X, Rest),
    Value is C + X * Rest.
