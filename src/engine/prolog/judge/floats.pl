:- module(whittle_floats,
          [ near/2,                     % +Term, +Other
            near_unify/2,               % ?Term, ?Other
            near_variant/2,             % +Term, +Other
            loosened/2                  % +Goal, -Test
          ]).
:- set_module(base(system)).

/** <module> Compare terms, but for the last digits of CLP(R)'s numbers

Those depend on the order in which constraints were posted, and so does
whether a whole number is an integer. Without CLP(R), comparison is exact.
*/

%!  near(+Term, +Other) is semidet.
%!  near_unify(?Term, ?Other) is semidet.
%!  near_variant(+Term, +Other) is semidet.
%
%   As ==/2, =/2 and =@=/2.

near(Term, Other) :-
    ( inexact(Term-Other) -> alike(==, Term, Other) ; Term == Other ).

near_unify(Term, Other) :-
    ( inexact(Term-Other) -> alike(=, Term, Other) ; Term = Other ).

near_variant(Term, Other) :-
    (   Term =@= Other
    ->  true
    ;   inexact(Term-Other),
        copy_term_nat(Term, Left),
        copy_term_nat(Other, Right),
        numbervars(Left, 0, _),
        numbervars(Right, 0, _),
        alike(==, Left, Right)
    ).

inexact(Term) :-
    current_module(clpr),
    acyclic_term(Term).

alike(Exact, Term, Other) :-
    (   compound(Term),
        compound(Other)
    ->  compound_name_arguments(Term, Name, Arguments),
        compound_name_arguments(Other, Name, Others),
        all_alike(Arguments, Others, Exact)
    ;   call(Exact, Term, Other)
    ->  true
    ;   ( float(Term), number(Other) ; number(Term), float(Other) )
    ->  catch(abs(Term - Other) =< 1.0e-9 * (1 + abs(Term) + abs(Other)), error(_, _), fail)
    ).

all_alike([], [], _).
all_alike([Term|Terms], [Other|Others], Exact) :-
    alike(Exact, Term, Other),
    all_alike(Terms, Others, Exact).

%!  loosened(+Goal, -Test) is semidet.
%
%   Goal is a ground constraint of CLP(R) that admits equality. What Test lets
%   it be off by grows with the numbers in it.

loosened(clpr:{Constraint}, Excess =< 1.0e-9 * (1 + Size)) :-
    ground(Constraint),
    Constraint =.. [Operator, Left, Right],
    excess(Operator, Left - Right, Excess),
    size(Left - Right, Size).

excess(=, Difference, abs(Difference)).
excess(=<, Difference, Difference).
excess(>=, Difference, -Difference).

size(Sum, Size) :-
    (   ( Sum = A + B ; Sum = A - B )
    ->  size(A, First),
        size(B, Second),
        Size is First + Second
    ;   Size is abs(Sum)
    ).
