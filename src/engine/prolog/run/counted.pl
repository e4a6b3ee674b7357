:- module(whittle_counted, []).
:- set_module(base(system)).
:- use_module('../record/callbacks', [without_callbacks/1]).
:- use_module('../record/roles', [counts_steps/1]).
:- use_module('../record/switched', [switched/3]).
:- use_module('../record/wrap', [wrap/4]).
:- use_module(limits, [beat/0]).
:- use_module(unlimited, [unlimited/1]).

/** <module> Keep Whittle's steps out of the program's own counts

call_with_depth_limit/3 and call_with_inference_limit/3 would count the
recorder's wrappers and the heartbeat, and so give other answers. Both are
off inside them, and the limits are checked on the way in.
*/

:- initialization(forall(counts_steps(Head),
                         wrap('$syspreds':Head, whittle, Original,
                              ( context_module(Caller), whittle_counted:counted(Caller, Original) )))).

counted(Caller, Original) :-
    (   ( nb_current('$whittle_counting', true) ; sub_atom(Caller, 0, _, _, whittle_) )
    ->  @(Original, Caller)
    ;   beat,
        current_prolog_flag(heartbeat, Period),
        b_setval('$whittle_counting', true),
        without_callbacks(whittle_counted:switched(set_prolog_flag(heartbeat, 0),
                                                   keeping_depth(@(Original, Caller)),
                                                   set_prolog_flag(heartbeat, Period))),
        b_setval('$whittle_counting', false)
    ).

% A run's inferences can end just outside the catch/3 of call_with_depth_limit/3.
% Its limit would then stay, and every deeper call of every later run would fail.
keeping_depth(Goal) :-
    unlimited(depth_limit(Limit, Reached)),
    catch(Goal, Ball, '$depth_limit_except'(Limit, Reached, Ball)).

% To set another is the only way to read it.
depth_limit(Limit, Reached) :-
    '$depth_limit'(10, Limit, Reached),
    \+ '$depth_limit_false'(Limit, Reached, _).
