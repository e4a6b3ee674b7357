:- module(whittle_callbacks,
          [ install_callbacks/0,
            remove_callbacks/0,
            remove_callback/1,          % +Indicator
            called_back/2,              % +Goal, +State
            without_callbacks/1,        % +Goal
            unrecorded/1,               % +Goal
            opaque/4,                   % +Goal, +Code, +Node, +State
            modelled/2,                 % +Goal, +State
            last_modelled_call/1,       % -Call
            closure/5,                  % +Closure, +Args, +Written, +Vars, +State
            enter/4                     % +Caller, +Home, +Goal, +State
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).
:- use_module('../load/program', [predicate/5]).
:- use_module('../run/unlimited', [unlimited/1]).
:- use_module(collect, [collect_proof/4, collector_full/1]).
:- use_module(probe, [log_callback/3, log_return/3, probed/4]).
:- use_module(record, [recall/2, remember/2]).
:- use_module(switched, [switched/3]).
:- use_module(twins, [arguments/2, entry/5]).
:- autoload(library(occurs), [sub_term/2]).
:- use_module(wrap, [unwrap/2, wrap/4]).

/** <module> Calls of the program's predicates that no clause spells out

A wrapper on each predicate leads calls from library code, and from woken
goals, into its twin. Closures are looked up.
*/

:- dynamic wrapped/1.                   % Module:Name/Arity

%!  install_callbacks is det.
%!  remove_callbacks is det.
%!  remove_callback(+Indicator) is det.

install_callbacks :-
    forall(( predicate(Id, Module, Name, Arity, Kind),
             memberchk(Kind, [static, dynamic, tabled, opaque]),
             \+ wrapped(Module:Name/Arity),
             functor(Goal, Name, Arity),
             arguments(Goal, Args),
             entry(Goal, Module, Caller, State, Entry)
           ),
           ( wrap(Module:Goal, whittle, Original,
                  (   nb_current('$whittle', State),
                      State \== off
                  ->  context_module(Caller),
                      whittle_callbacks:callback(Goal, Args, Entry, State)
                  ;   whittle_callbacks:note_if_aside(Id),
                      Original
                  )),
             assertz(wrapped(Module:Name/Arity))
           )).

remove_callbacks :-
    forall(wrapped(Indicator), remove_callback(Indicator)).

remove_callback(Indicator) :-
    (   retract(wrapped(Indicator))
    ->  unwrap(Indicator, whittle)
    ;   true
    ).

% Another thread or engine has none of the run's global variables, so its calls cannot be logged.
note_if_aside(Id) :-
    (   ( nb_current('$whittle_stop', _) ; recall(aside, Id) )
    ->  true
    ;   remember(aside, Id)
    ).

% Entry is the way into the twin of Goal, which has these Args.
callback(Goal, Args, Entry, State) :-
    State = state(Calls, Watch, At, _, Collector, _),
    (   At == off                       % such as portray/1, from a goal that a lean twin does not log
    ->  setarg(3, State, at(_, _)),
        whittle_code:Entry,
        setarg(3, State, off)
    ;   Collector = kept(_, _)
    ->  setarg(5, State, within(At)),
        (   Watch > Calls + 1,          % late in a long run, a proof that will not be kept is not probed
            collector_full(Collector)
        ->  logged([], Entry, State)
        ;   logged(Args, Entry, State),
            arg(3, State, End),
            collect_proof(Collector, Goal, At, End)
        ),
        setarg(5, State, Collector)
    ;   logged(Args, Entry, State)
    ).

logged(Args, Entry, State) :-
    log_callback(State, Args, 300),
    whittle_code:Entry,
    log_return(State, Args, 300).

%!  called_back(+Goal, +State) is nondet.
%
%   As call/1, but records the calls that Goal spells out even if there are no wrappers.

called_back(Qualified, State) :-
    strip_module(Qualified, Module, Goal),
    (   subsumes_term((_, _), Goal),
        \+ ( sub_term(Cut, Goal), Cut == ! )
    ->  Goal = (First, Rest),
        called_back(Module:First, State),
        called_back(Module:Rest, State)
    ;   own_goal(Module:Goal, [], State, Own, Entry)
    ->  arguments(Own, Args),
        callback(Own, Args, Entry, State)
    ;   call(Module:Goal)
    ).

%!  without_callbacks(+Goal) is nondet.
%
%   Runs Goal on the program's own clauses alone, so that it counts none of the recorder's steps.

without_callbacks(Goal) :-
    (   wrapped(_)
    ->  switched(unlimited(remove_callbacks), Goal, unlimited(install_callbacks))
    ;   call(Goal)
    ).

%!  unrecorded(+Goal) is nondet.
%!  opaque(+Goal, +Code, +Node, +State) is nondet.
%
%   A predicate that is not looked into runs as it is, with all that it calls.

unrecorded(Goal) :-
    b_getval('$whittle', State),
    b_setval('$whittle', off),
    call(Goal),
    b_setval('$whittle', State).

opaque(Module:Goal, Code, e(Code, _, _), State) :-
    Goal =.. [_|Args],
    probed(whittle_callbacks:unrecorded(Module:Goal), Goal, Args, State).

%!  modelled(+Goal, +State) is semidet.
%!  last_modelled_call(-Call) is det.
%
%   Goal is to be recorded through its model. Late in a long run it is not,
%   so that library code cannot use up the run's calls or memory. See also maps_own/1.

modelled(Module:Goal, state(Calls, _, _, _, _, _)) :-
    (   Goal = phrase(Rule, List)
    ->  plain_phrase(Module:Rule, List, [])
    ;   Goal = phrase(Rule, List, Rest)
    ->  plain_phrase(Module:Rule, List, Rest)
    ;   last_modelled_call(Last),
        Calls =< Last
    ).

last_modelled_call(99 999).

plain_phrase(Rule, List, Rest) :-
    \+ \+ ( var(List) ; List = [] ; List = [_|_] ),
    \+ \+ ( var(Rest) ; Rest = [] ; Rest = [_|_] ),
    own_goal(Rule, [_, _], _, _, _).

%!  closure(+Closure, +Args, +Written, +Vars, +State) is nondet.
%
%   The goal Written, with these Vars, is call/N of Closure and Args.

closure(Module:Closure, Args, Written, Vars, State) :-
    (   own_goal(Module:Closure, Args, State, _, Entry)
    ->  whittle_code:Entry
    ;   probed(Module:Written, Written, Vars, State)
    ).

own_goal(Closure, Args, State, Goal, Entry) :-
    strip_module(Closure, Caller, Plain),
    callable(Plain),
    (   atom(Plain)
    ->  Goal =.. [Plain|Args]
    ;   compound_name_arguments(Plain, Name, Given),
        '$append'(Given, Args, All),
        compound_name_arguments(Goal, Name, All)
    ),
    entry(Goal, Home, Caller, State, Entry),
    (   Home == Caller
    ->  true
    ;   predicate_property(Caller:Goal, implementation_module(Home))
    ),
    !.

%!  enter(+Caller, +Home, +Goal, +State) is nondet.
%
%   Calls the twin of Home:Goal, from the module Caller.

enter(Caller, Home, Goal, State) :-
    entry(Goal, Home, Caller, State, Entry),
    !,
    whittle_code:Entry.

% The way into a meta-predicate.
qualifying(Specs, Given, Caller, Args, Entry) :-
    qualified_arguments(Specs, Given, Caller, Args),
    whittle_code:Entry.

qualified_arguments([], [], _, []).
qualified_arguments([Spec|Specs], [Arg0|Args0], Caller, [Arg|Args]) :-
    (   ( integer(Spec) ; memberchk(Spec, [:, ^, //]) )
    ->  strip_module(Caller:Arg0, Module, Plain),
        Arg = Module:Plain
    ;   Arg = Arg0
    ),
    qualified_arguments(Specs, Args0, Caller, Args).
