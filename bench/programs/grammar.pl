% A grammar over a long input: every call holds the rest of the text.
%
% run(+Calls, -Result) makes about Calls calls of the predicates in this file.

% A four-digit number and its comma take 10 calls.
run(Calls, Sum) :-
    Count is max(1, Calls // 10),
    length(Numbers, Count),
    maplist(=(1234), Numbers),
    atomic_list_concat(Numbers, ',', Text),
    atom_codes(Text, Codes),
    phrase(numbers(0, Sum), Codes).

numbers(Sum0, Sum) -->
    digits(0, Number),
    { Sum1 is Sum0 + Number },
    (   ","
    ->  numbers(Sum1, Sum)
    ;   { Sum = Sum1 }
    ).

digits(SoFar, Number) -->
    digit(D),
    !,
    { Next is SoFar * 10 + D },
    digits(Next, Number).
digits(Number, Number) --> [].

digit(D) --> [Code], { Code >= 0'0, Code =< 0'9, D is Code - 0'0 }.
