:- module(whittle_libraries,
          [ with_libraries/1            % :Goal
          ]).
:- set_module(base(system)).

/** <module> Autoloading that no limit can stop

A trial has few inferences and little time, and a library that is stopped
halfway through loading stays broken.
*/

:- meta_predicate with_libraries(0).
:- dynamic sparing/0, loading/0, loaded/0.

%!  with_libraries(:Goal) is semidet.
%
%   Runs Goal once, with no limit on what it autoloads. If it does autoload,
%   it is run again, as its counts of inferences are then too high.

with_libraries(Goal) :-
    setup_call_cleanup(assertz(sparing), findall(Goal, once(Goal), Solutions), retractall(sparing)),
    (   retract(loaded)
    ->  once(Goal)
    ;   Solutions = [Goal]
    ).

:- multifile user:exception/3.

user:exception(undefined_predicate, Indicator, retry) :-
    sparing,
    \+ loading,
    strip_module(user:Indicator, Module, Name/Arity),
    functor(Head, Name, Arity),
    setup_call_cleanup(lift(Limits), once(predicate_property(Module:Head, defined)), restore(Limits)),
    ( loaded -> true ; assertz(loaded) ).

lift(limits(Last, Heartbeat, Before)) :-
    Endless is 1 << 60,
    '$inference_limit'(Endless, Last),
    set_last_inference(Endless),
    statistics(inferences, Before),
    current_prolog_flag(heartbeat, Heartbeat),
    set_prolog_flag(heartbeat, 0),
    assertz(loading).

restore(limits(Last, Heartbeat, Before)) :-
    retractall(loading),
    set_prolog_flag(heartbeat, Heartbeat),
    statistics(inferences, After),
    ( integer(Last) -> Later is min(Last + After - Before, (1 << 63) - 1) ; Later = Last ),
    set_last_inference(Later).

% It is what call_with_inference_limit/3 puts back an outer limit with.
set_last_inference(Last) :-
    ignore('$inference_limit_false'(Last)).
