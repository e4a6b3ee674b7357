:- module(whittle_wrap,
          [ wrap/4,                     % +Head, +Name, -Original, +Body
            unwrap/2,                   % +Indicator, +Name
            can_unwrap/0
          ]).
:- set_module(base(system)).

/** <module> Wrappers that can be taken off again

In SWI-Prolog 9.0, taking wrappers off and putting them on again corrupts
memory. There a wrapper stays, and is changed into one that does nothing.
For the same reason the host gives each program a new native engine.
*/

%!  wrap(+Head, +Name, -Original, +Body) is det.
%
%   As wrap_predicate/4. Body runs in the context of the caller, as meta-predicates need.

wrap(Module:Head, Name, Original, Body) :-
    @('$wrap_predicate'(Module:Head, Name, _, Original, Body), Module).

%!  unwrap(+Indicator, +Name) is det.

unwrap(Module:Functor/Arity, Name) :-
    (   can_unwrap
    ->  ignore(unwrap_predicate(Module:Functor/Arity, Name))
    ;   functor(Head, Functor, Arity),
        wrap(Module:Head, Name, Original, Original)
    ).

%!  can_unwrap is semidet.

can_unwrap :-
    current_prolog_flag(version, Version),
    Version >= 100100.
