:- module(whittle_libraries,
          [ with_libraries/1            % :Goal
          ]).
:- set_module(base(system)).
:- use_module('../run/unlimited', [unlimited/1]).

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
    unlimited(setup_call_cleanup(assertz(loading), once(predicate_property(Module:Head, defined)), retractall(loading))),
    ( loaded -> true ; assertz(loaded) ).
