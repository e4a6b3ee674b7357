:- module(whittle_guards,
          [ install_guards/0
          ]).
:- set_module(base(system)).
:- use_module('../record/wrap', [wrap/4]).
:- use_module(commands, [command_guard/3]).
:- use_module(files, [file_guard/3]).
:- use_module(harmless, [harmless/2]).
:- use_module(opening, [opening_guard/3]).
:- use_module(phase, [end_run/1, guarding/0, phase/1, refuse/2]).

/** <module> A guard on every foreign predicate that is not known to be harmless

Prolog code can reach a file only through a predicate that is written in C.
Each of those has a guard of its own, is harmless, or is refused.
*/

:- dynamic examined/3.                  % Name, Arity, Module

%!  install_guards is det.
%
%   Guards the predicates that there are, and those of each library that is loaded later.

install_guards :-
    forall(( loads_code(Head), foreign(system:Head) ),
           wrap(system:Head, whittle, Original, ( Original, whittle_guards:guard_new ))),
    guard_new.

loads_code(call_shared_object_function(_, _)).
loads_code('$activate_static_extension'(_)).

guard_new :-
    forall(( current_module(Module),
             '$c_current_predicate'(_, Module:Head),
             foreign(Module:Head),
             functor(Head, Name, Arity),
             \+ examined(Name, Arity, Module)
           ),
           ( assertz(examined(Name, Arity, Module)),
             examine(Module:Head, Name, Arity)
           )).

foreign(Head) :-
    '$get_predicate_attribute'(Head, foreign, 1),
    \+ '$get_predicate_attribute'(Head, imported, _).

examine(Module:Head, Name, Arity) :-
    (   (   guard(Module:Head, Original, Guarded)
        ->  true
        ;   \+ harmless(Module, Name),
            \+ loads_code(Head),
            \+ trusted(Module, Name),
            Guarded = whittle_guards:unknown(Module:Name/Arity)
        )
    ->  wrap(Module:Head, whittle, Original, ( whittle_guards:guarding -> Guarded ; Original ))
    ;   true
    ).

guard(system:halt(Status), Original, whittle_guards:halted(Status, Original)).
guard(system:abort, Original, whittle_guards:halted(abort, Original)).
guard(system:trace, _, true).
guard(system:'$open_wic'(_, _), _, whittle_guards:refuse('a state that it saved would hold the debugger too', [])).
guard(socket:tcp_bind(_, Address), Original, whittle_guards:bound(Address, Original)).
guard(Head, Original, Guarded) :- file_guard(Head, Original, Guarded).
guard(Head, Original, Guarded) :- opening_guard(Head, Original, Guarded).
guard(Head, Original, Guarded) :- command_guard(Head, Original, Guarded).

halted(Status, Original) :-
    ( phase(idle), thread_self(main) -> call(Original) ; end_run(halt(Status)) ).

% An address that is neither a port nor Host:Port is the name of a file to make.
bound(Address, Original) :-
    (   ( atom(Address) ; string(Address) ; is_list(Address) )
    ->  refuse('it would make the socket ~w, which is a real file', [Address])
    ;   call(Original)
    ).

trusted(Module, Name) :-
    getenv('WHITTLE_TRUST', Text),
    atomic_list_concat(Trusted, ',', Text),
    ( memberchk(Name, Trusted) ; memberchk(Module, Trusted) ),
    !.

unknown(Module:Name/Arity) :-
    (   current_prolog_flag(emscripten, true)
    ->  refuse('it calls ~q/~d, which could change real files', [Name, Arity])
    ;   ( Module == system -> Word = Name ; Word = Module ),
        refuse('it calls ~q/~d, which is foreign code that could change real files. \c
                To let that run, in every run of the goal, set WHITTLE_TRUST=~w', [Name, Arity, Word])
    ).
