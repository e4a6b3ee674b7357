:- module(whittle_wrap,
          [ wrap/4,                     % +Head, +Name, -Original, +Body
            unwrap/2                    % +Indicator, +Name
          ]).
:- set_module(base(system)).

/** <module> Wrappers that can be taken off again

SWI-Prolog 9 releases a wrapper's name and its closure twice when it takes the
wrapper off, and then frees them while they are in use. So there each gets one
more reference first. To unload a program could do the same, which is why the
host gives each program a new native engine.
*/

%!  wrap(+Head, +Name, -Original, +Body) is det.
%
%   As wrap_predicate/4. Body runs in the context of the caller, as meta-predicates need.

wrap(Module:Head, Name, Original, Body) :-
    lasting(@('$wrap_predicate'(Module:Head, Name, _, Original, Body), Module)).

%!  unwrap(+Indicator, +Name) is det.

unwrap(Module:Functor/Arity, Name) :-
    functor(Head, Functor, Arity),
    (   '$wrapped_implementation'(Module:Head, Name, Original)
    ->  hold(Name, Original),
        lasting(unwrap_predicate(Module:Functor/Arity, Name))
    ;   true
    ).

% In a record, as the program's transaction could undo a clause.
hold(Name, Original) :-
    (   current_prolog_flag(version, Version),
        Version < 100100
    ->  functor(Original, Closure, _, _),
        recordz('$whittle_held', Name-Closure)
    ;   true
    ).

% In 9.0 a wrapper's clause is undone with the transaction that it was made in,
% and the next call crashes. Another engine is in no transaction.
lasting(Goal) :-
    (   current_transaction(_),
        \+ current_predicate(system:'$notransact'/1)
    ->  setup_call_cleanup(engine_create(Goal, Goal, Engine), engine_next(Engine, Goal), engine_destroy(Engine))
    ;   call(Goal)
    ).
