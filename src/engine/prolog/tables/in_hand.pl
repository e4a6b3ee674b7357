:- module(whittle_in_hand, [table_in_hand/0]).
:- set_module(base(system)).

/** <module> The steps of tabling that a limit must not cut short

SWI-Prolog makes a table a few steps before it sets the handler that discards
it. A ball thrown in between, or in that handler while an earlier ball is on
its way out, leaves tabling in a state in which it later hangs or aborts.
*/

%!  table_in_hand is semidet.
%
%   The heartbeat that calls this has come in one of those steps.

table_in_hand :-
    '$tbl_scc'(_),
    prolog_current_frame(Frame),
    nearest_step(Frame, 10, Step),
    '$member'(Prefix, [start_, create_, finished_]),
    sub_atom(Step, 0, _, _, Prefix),
    !.

nearest_step(Frame, Most, Step) :-
    Most > 0,
    prolog_frame_attribute(Frame, parent, Parent),
    prolog_frame_attribute(Parent, predicate_indicator, Indicator),
    (   Indicator = '$tabling':Name/_
    ->  Step = Name
    ;   Fewer is Most - 1,
        nearest_step(Parent, Fewer, Step)
    ).
