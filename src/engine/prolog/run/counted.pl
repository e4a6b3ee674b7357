:- module(whittle_counted, []).
:- set_module(base(system)).
:- use_module('../load/program', [feature/1]).
:- use_module('../record/callbacks', [without_callbacks/1]).
:- use_module('../record/roles', [counts_steps/1]).
:- use_module('../record/switched', [switched/3]).
:- use_module('../record/wrap', [wrap/4]).
:- use_module(limits, [beat/0]).

/** <module> Keep Whittle's steps out of the program's own counts

call_with_depth_limit/3 and call_with_inference_limit/3 would count the
recorder's wrappers and the heartbeat, and so give other answers. Both are
off inside them, and the limits are checked on the way in.
*/

:- initialization(forall(counts_steps(Head),
                         wrap('$syspreds':Head, whittle, Original,
                              ( context_module(Caller), whittle_counted:counted(Caller, Original) )))).

counted(Caller, Original) :-
    (   feature(counts_steps),
        \+ sub_atom(Caller, 0, _, _, whittle_)
    ->  beat,
        current_prolog_flag(heartbeat, Period),
        without_callbacks(whittle_counted:switched(set_prolog_flag(heartbeat, 0),
                                                   @(Original, Caller),
                                                   set_prolog_flag(heartbeat, Period)))
    ;   @(Original, Caller)
    ).
