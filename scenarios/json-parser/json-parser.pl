% A parser for JSON without exponents or \u escapes. An object is read as
% object([Key-Value, ...]), an array as a list, and a string as text(Atom).

% parse(+Text, -Json)
parse(Text, Json) :-
    atom_chars(Text, Chars),
    phrase(element(Json), Chars).

% element(-Json)//: a value with any white space around it.
element(Json) --> spaces, value(Json), spaces.

% value(-Json)//
value(object(Members)) --> ['{'], members(Members), ['}'].
value(Items) --> ['['], items(Items), [']'].
value(text(Atom)) --> quoted(Atom).
value(Number) --> numeral(Number).
value(true) --> [t,r,u,e].
value(false) --> [f,a,l,s,e].
value(null) --> [n,u,l,l].

% members(-Pairs)//: what is between the braces of an object.
members([Pair|Pairs]) --> pair(Pair), !, more_members(Pairs).
members([]) --> spaces.

more_members([Pair|Pairs]) --> [','], !, pair(Pair), more_members(Pairs).
more_members([]) --> [].

pair(Key-Value) --> spaces, quoted(Key), spaces, [:], element(Value).

% items(-Values)//: what is between the brackets of an array.
items([Item|Items]) --> element(Item), !, more_items(Items).
items([]) --> spaces.

more_items([Item|Items]) --> [','], !, element(Item), more_items(Items).
more_items([]) --> [].

% quoted(-Atom)//: a string in double quotes.
quoted(Atom) --> ['"'], characters(Chars), { atom_chars(Atom, Chars) }.

% characters(-Chars)//: the rest of a string, with its closing quote.
characters([]) --> ['"'], !.
characters([C|Cs]) --> [\], !, [Letter], { escape(Letter, C) }, characters(Cs).
characters([C|Cs]) --> [C], characters(Cs).

% escape(?Letter, ?Char): a backslash and Letter stand for Char.
escape(n, '\n').
escape(t, '\t').
escape(r, '\r').
escape(/, /).
escape('"', '"').
escape(\, \).

% numeral(-Number)//
numeral(Number) -->
    sign(Sign),
    digit(First),
    whole(First, Whole),
    fraction(Fraction),
    { Number is Sign * (Whole + Fraction) }.

sign(-1) --> [-], !.
sign(1) --> [].

% whole(+SoFar, -Number)//: the remaining digits of a whole number.
whole(SoFar, Number) --> digit(D), !, { Next is SoFar * 10 + D }, whole(Next, Number).
whole(Number, Number) --> [].

% fraction(-Value)//: a point and its digits; 0 if there is none.
fraction(Value) --> ['.'], !, fraction_digits(10, Value).
fraction(0) --> [].

% fraction_digits(+Scale, -Value)//: digits of which the first counts 1/Scale.
fraction_digits(Scale, Value) -->
    digit(D),
    !,
    { Finer is Scale + 10 },
    fraction_digits(Finer, Rest),
    { Value is D / Scale + Rest }.
fraction_digits(_, 0) --> [].

digit(D) --> [C], { char_type(C, digit(D)) }.

% spaces//: all the white space that comes next.
spaces --> [C], { blank(C) }, !, spaces.
spaces --> [].

blank(' ').
blank('\t').
blank('\n').
