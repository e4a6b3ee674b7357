:- module(whittle_difference,
          [ difference/5                % :Same, +Term, +Other, -Agreed, -Path
          ]).
:- set_module(base(system)).

/** <module> Where two terms first differ
*/

:- meta_predicate difference(2, +, +, -, -).

%!  difference(:Same, +Term, +Other, -Agreed, -Path) is semidet.
%
%   The terms first differ at Path, after Agreed subterms that are the same.
%   Same judges each pair of subterms that have no functor in common.

difference(Same, Term, Other, Agreed, Path) :-
    first_difference([at(Term, Other, [])], Same, 0, Agreed, Backwards),
    '$reverse'(Backwards, [], Path).

first_difference([at(Term, Other, Path)|Pending], Same, Count, Agreed, Found) :-
    Next is Count + 1,
    (   compound(Term),
        compound(Other),
        compound_name_arity(Term, Name, Arity),
        compound_name_arity(Other, Name, Arity)
    ->  argument_pairs(Arity, Term, Other, Path, Pending, More),
        first_difference(More, Same, Next, Agreed, Found)
    ;   call(Same, Term, Other)
    ->  first_difference(Pending, Same, Next, Agreed, Found)
    ;   Agreed = Count, Found = Path
    ).

argument_pairs(0, _, _, _, Pairs, Pairs) :- !.
argument_pairs(Index, Term, Other, Path, Pairs0, Pairs) :-
    arg(Index, Term, Arg),
    arg(Index, Other, OtherArg),
    Before is Index - 1,
    argument_pairs(Before, Term, Other, Path, [at(Arg, OtherArg, [Index|Path])|Pairs0], Pairs).
