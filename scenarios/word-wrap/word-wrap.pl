% Sets a headline: title case, wrapped to a width, and padded with dots.

% headline(+Text, +Width, -Lines, -Initials)
headline(Text, Width, Lines, Initials) :-
    words(Text, [First|Others]),
    capitalise(First, Capital),
    title_case(Others, Words),
    wrap([Capital|Words], Width, Lines),
    initials([Capital|Words], Initials).

% words(+Text, -Words): the strings between spaces.
words(Text, Words) :-
    split_string(Text, " ", "", Parts),
    exclude(==(""), Parts, Words).

% title_case(+Words, -Titled): all but the minor words get a capital.
title_case([], []).
title_case([Word|Words], [Titled|Rest]) :-
    (   minor(Word)
    ->  Titled = Word
    ;   capitalise(Word, Titled)
    ),
    title_case(Words, Rest).

minor("a").
minor("in").
minor("of").
minor("the").

% capitalise(+Word, -Capitalised)
capitalise(Word, Capitalised) :-
    first_letter(Word, First, Rest),
    string_upper(First, Upper),
    string_concat(Upper, Rest, Capitalised).

% first_letter(+Word, -First, -Rest)
first_letter(Word, First, Rest) :-
    sub_string(Word, 0, 1, After, First),
    sub_string(Word, 1, After, 0, Rest).

% wrap(+Words, +Width, -Lines): as many words on each line as fit.
wrap([], _, []).
wrap([Word|Words], Width, [Padded|Lines]) :-
    fill(Words, Word, Width, Line, Rest),
    pad(Line, Width, Padded),
    wrap(Rest, Width, Lines).

% fill(+Words, +Start, +Width, -Line, -Rest): adds words to Start while it stays within Width.
fill([], Line, _, Line, []).
fill([Word|Words], Start, Width, Line, Rest) :-
    spaced(Start, Word, Longer),
    (   fits(Start, Width)
    ->  fill(Words, Longer, Width, Line, Rest)
    ;   Line = Start,
        Rest = [Word|Words]
    ).

% spaced(+Left, +Right, -Both): with a space between them.
spaced(Left, Right, Both) :-
    string_concat(Left, " ", Start),
    string_concat(Start, Right, Both).

% fits(+Line, +Width)
fits(Line, Width) :-
    string_length(Line, Length),
    Length =< Width.

% pad(+Line, +Width, -Padded): dots fill a short line up to Width.
pad(Line, Width, Padded) :-
    string_concat(Line, ".", Longer),
    (   fits(Longer, Width)
    ->  pad(Longer, Width, Padded)
    ;   Padded = Line
    ).

% initials(+Words, -Initials): the first letters of the words that are not minor.
initials([], "").
initials([Word|Words], Initials) :-
    initials(Words, Rest),
    (   minor(Word)
    ->  Initials = Rest
    ;   first_letter(Word, First, _),
        string_concat(First, Rest, Initials)
    ).
