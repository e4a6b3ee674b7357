:- module(whittle_switched, [switched/3]).
:- set_module(base(system)).

/** <module> A setting that holds only while control is inside a goal */

:- meta_predicate switched(0, 0, 0).

%!  switched(:Enter, :Goal, :Leave) is nondet.
%
%   Runs Enter on each way into Goal, backtracking too, and Leave on each way out.
%   A limit's ball can come at any step, so Leave must bear being run once more.

switched(Enter, Goal, Leave) :-
    catch(switch(Enter, Goal, Leave), Ball, ( Leave, throw(Ball) )).

switch(Enter, Goal, Leave) :-
    ( once(Enter) ; Leave, fail ),
    call_cleanup(Goal, Finished = true),
    (   Finished == true
    ->  !,
        once(Leave)
    ;   ( once(Leave) ; Enter, fail )
    ).
