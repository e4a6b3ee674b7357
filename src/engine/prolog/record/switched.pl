:- module(whittle_switched, [switched/3]).
:- set_module(base(system)).

/** <module> A setting that holds only while control is inside a goal */

:- meta_predicate switched(0, 0, 0).

%!  switched(:Enter, :Goal, :Leave) is nondet.
%
%   Runs Enter on each way into Goal, backtracking too, and Leave on each way out.

switched(Enter, Goal, Leave) :-
    ( once(Enter) ; Leave, fail ),
    catch(call_cleanup(Goal, Finished = true), Ball, ( Leave, throw(Ball) )),
    (   Finished == true
    ->  !,
        once(Leave)
    ;   ( once(Leave) ; Enter, fail )
    ).
