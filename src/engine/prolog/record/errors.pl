:- module(whittle_errors,
          [ forget_errors/0,
            see_errors_from/1,          % +Call
            raised/4,                   % +Ball, +Goal, +Start, +State
            raise_number/2,             % +Ball, -Number
            caught/1,                   % +Catcher
            no_rule/2,                  % +Goal, +State
            deterministic/3,            % +Clauses, +Goal, +State
            not_det/4                   % +Found, +Promise, +Goal, +State
          ]).
:- set_module(base(system)).
:- use_module('../inspect/watch', [at_raise/3]).
:- use_module(record, [stopped/1]).

/** <module> Number a run's errors, and raise those that SWI-Prolog would

A lean twin does not see which of its goals raises an error, so an error
counts only if no lean twin can have run inside the goal that it leaves.
*/

%!  forget_errors is det.

forget_errors :-
    nb_setval('$whittle_raised', raised(0, -1, none, 0)).

%!  see_errors_from(+Call) is det.
%
%   Lean twins run until this call.

see_errors_from(Call) :-
    nb_getval('$whittle_raised', Raised),
    nb_setarg(4, Raised, Call).

%!  raised(+Ball, +Goal, +Start, +State)
%
%   Goal, begun after call number Start, raised Ball. The goals around it
%   pass it on, and do not count.

raised(Ball, Goal, Start, State) :-
    arg(1, State, Calls),
    nb_getval('$whittle_raised', raised(Count, LastCalls, LastBall, From)),
    (   (   LastCalls == Calls, LastBall =@= Ball
        ;   Start < From, Start < Calls
        )
    ->  true
    ;   Next is Count + 1,
        nb_setval('$whittle_raised', raised(Next, Calls, Ball, From)),
        at_raise(Next, Ball, Goal)
    ),
    throw(Ball).

raise(Ball, Goal, State) :-
    arg(1, State, Calls),
    raised(Ball, Goal, Calls, State).

%!  raise_number(+Ball, -Number) is det.
%
%   Ball is the run's Numberth error; or 0, if no goal was seen to raise it.

raise_number(Ball, Number) :-
    nb_getval('$whittle_raised', raised(Count, Calls, Last, _)),
    (   Calls >= 0,
        Last =@= Ball
    ->  Number = Count
    ;   Number = 0
    ).

%!  caught(+Catcher) is det.
%
%   The program has caught a ball. It cannot keep one that ends the run.

caught(Catcher) :-
    (   stopped(Reason)
    ->  throw(whittle_stop(Reason))
    ;   Catcher == inference_limit_exceeded
    ->  throw(Catcher)
    ;   nb_getval('$whittle_raised', Raised),
        nb_setarg(2, Raised, -1)
    ).

%!  no_rule(+Goal, +State)
%
%   No => rule matches Goal.

no_rule(Module:Goal, State) :-
    ( Module == user -> Shown = Goal ; Shown = Module:Goal ),
    indicator(Module:Goal, Indicator),
    raise(error(existence_error(matching_rule, Shown), context(Indicator, _)), Goal, State).

%!  deterministic(+Clauses, +Goal, +State) is det.
%!  not_det(+Found, +Promise, +Goal, +State)
%
%   Hold Goal to its det/1 declaration, or a clause to its $/0.

deterministic(Clauses, Goal, State) :-
    (   call_cleanup(Clauses, Finished = true),
        ( Finished == true -> Found = det ; Found = nondet )
    ->  true
    ;   Found = fail
    ),
    (   Found == det
    ->  true
    ;   not_det(Found, property, Goal, State)
    ).

not_det(Found, Promise, Module:Goal, State) :-
    indicator(Module:Goal, Indicator),
    raise(error(determinism_error(Indicator, det, Found, Promise), _), Goal, State).

indicator(Module:Goal, Indicator) :-
    functor(Goal, Name, Arity, _),
    ( Module == user -> Indicator = Name/Arity ; Indicator = Module:Name/Arity ).
