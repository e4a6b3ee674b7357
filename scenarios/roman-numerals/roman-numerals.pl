% Arithmetic with Roman numerals below 400.

% add_romans(+Numerals, -Total, -Roman): their sum, as a number and as a numeral.
add_romans(Numerals, Total, Roman) :-
    sum_romans(Numerals, 0, Total),
    spell(Total, Parts),
    atomic_list_concat(Parts, Roman).

% sum_romans(+Numerals, +Sum0, -Sum)
sum_romans([], Sum, Sum).
sum_romans([Numeral|Numerals], Sum0, Sum) :-
    atom_chars(Numeral, Letters),
    letters_value(Letters, Value),
    Sum1 is Sum0 + Value,
    sum_romans(Numerals, Sum1, Sum).

% letters_value(+Letters, -Value): a letter before a greater one is taken away from it.
letters_value([], 0) :- !.
letters_value([A,B|Letters], Value) :-
    letter(A, Small),
    letter(B, Great),
    Small < Great,
    !,
    letters_value([B|Letters], Rest),
    Value is Great - Small + Rest.
letters_value([A|Letters], Value) :-
    letter(A, First),
    letters_value(Letters, Rest),
    Value is First + Rest.

% letter(?Letter, ?Value)
letter('I', 1).
letter('V', 5).
letter('X', 10).
letter('L', 50).
letter('C', 100).

% spell(+Number, -Parts): the pieces of its numeral, greatest first.
spell(0, []) :- !.
spell(Number, [Part|Parts]) :-
    greatest_part(Number, Part, Value),
    Rest is Number - Value,
    spell(Rest, Parts).

% greatest_part(+Number, -Part, -Value): the greatest piece that is at most Number.
greatest_part(Number, Part, Value) :-
    part(Part, Value),
    Value =< Number,
    !.

% part(?Part, ?Value), greatest first.
part('C', 100).
part('XC', 90).
part('L', 50).
part('XL', 40).
part('X', 10).
part('IX', 9).
part('V', 5).
part('IV', 4).
part('I', 1).
