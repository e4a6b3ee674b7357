% Reads a duration such as '2h 5m'. The grammar works on character codes.

% duration(+Text, -Parts, -Seconds): Parts are Number-Unit.
duration(Text, Parts, Seconds) :-
    atom_codes(Text, Codes),
    phrase(parts(Parts), Codes),
    seconds(Parts, Seconds).

% parts(-Parts)//: one or more, with a space between them.
parts([Part]) --> part(Part).
parts([Part|Parts]) --> part(Part), " ", parts(Parts).

part(Number-Unit) --> digit(First), digits(First, Number), unit(Unit).

% digits(+SoFar, -Number)//: all the digits that come next.
digits(SoFar, Number) --> digit(D), !, { Next is SoFar * 10 + D }, digits(Next, Number).
digits(Number, Number) --> [].

digit(D) --> [Code], { between(0'0, 0'9, Code), D is Code - 0'0 }.

% unit(-Unit)//: one of the letters h, m and s.
unit(hours) --> "h".
unit(minutes) --> [m].
unit(seconds) --> "s".

% seconds(+Parts, -Seconds)
seconds([], 0).
seconds([Number-Unit|Parts], Seconds) :-
    unit_seconds(Unit, Each),
    seconds(Parts, Rest),
    Seconds is Number * Each + Rest.

unit_seconds(hours, 3600).
unit_seconds(minutes, 60).
unit_seconds(seconds, 1).
