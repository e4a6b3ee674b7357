:- module(whittle_wrap,
          [ wrap/4                      % +Head, +Name, -Original, +Body
          ]).
:- set_module(base(system)).

/** <module> Wrappers that can be taken off again

unwrap_predicate/2 of SWI-Prolog 9.0 lets go of the wrapper's name and
closure once too often, and the engine crashes when they are collected.
*/

:- dynamic held/2.

%!  wrap(+Head, +Name, -Original, +Body) is det.
%
%   As wrap_predicate/4, holding on to the atoms for good.

wrap(Head, Name, Original, Body) :-
    '$wrap_predicate'(Head, Name, Closure, Original, Body),
    assertz(held(Name, Closure)),
    assertz(held(Name, Closure)).
