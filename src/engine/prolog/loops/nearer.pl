:- module(whittle_nearer, [draws_nearer/1]).
:- set_module(base(system)).

/** <module> Whether the turns of a recursion seem to bring it nearer to its end

This is a guess, which only decides what is tried first.
*/

%!  draws_nearer(+Calls) is semidet.
%
%   In one argument, each of these calls of a predicate has a shorter list
%   than the one before, a smaller ground term, or an integer that is nearer
%   to zero or to another argument.

draws_nearer([First|Later]) :-
    compound(First),
    arg(Index, First, _),
    measure(First, Measure),
    size(Measure, Index, First, Size),
    shrinks(Later, Measure, Index, Size),
    !.

measure(_, length).
measure(_, cells).
measure(_, number).
measure(Call, distance(Index)) :-
    arg(Index, Call, _).

shrinks([], _, _, _).
shrinks([Call|Calls], Measure, Index, Before) :-
    size(Measure, Index, Call, Size),
    Size < Before,
    shrinks(Calls, Measure, Index, Size).

size(Measure, Index, Call, Size) :-
    arg(Index, Call, Term),
    size_of(Measure, Call, Term, Size).

size_of(length, _, List, Length) :-
    '$skip_list'(Length, List, Tail),
    Tail == [].
size_of(cells, _, Term, Cells) :-
    ground(Term),
    '$term_size'(Term, _, Cells).
size_of(number, _, Number, Number) :-
    integer(Number),
    Number >= 0.
size_of(distance(Index), Call, Number, Distance) :-
    integer(Number),
    arg(Index, Call, Bound),
    integer(Bound),
    Distance is abs(Bound - Number).
