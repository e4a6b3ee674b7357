:- module(whittle_database,
          [ note_built_in_predicates/0,
            note_database/0,
            note_loaded_clauses/1,      % +Head
            restore_database/0,
            forget_database/1,          % :Unload
            database_change/1,          % -Change
            erase_loaded/1,             % +Clause
            loaded_clause/3,            % ?Head, ?Clause, ?Ref
            redefined/1                 % -Indicator
          ]).
:- set_module(base(system)).
:- use_module('../load/later', [redefinable/2]).
:- use_module('../load/load', [library_file/1]).
:- use_module('../load/program', [clause_origin/2, feature/1, predicate/5]).
:- use_module('../load/written', [written_goal/1]).
:- use_module('../record/purity', [impure_goal/2]).

/** <module> The clauses that loading left

These are those of the program's dynamic predicates, of the static ones
that it redefines, and of the libraries whose impure predicates it calls.
*/

:- meta_predicate forget_database(0).

:- dynamic
    built_in/1,                         % Head, in the user module of an engine without a program
    stateful_library/1,                 % Module
    loaded_predicate/3,                 % Module:Head, dynamic or static, generation
    fixed_predicate/2,                  % Module:Head, generation
    loaded_clause/3.

%!  loaded_clause(?Head, ?Clause, ?Ref) is nondet.

%!  note_built_in_predicates is det.

note_built_in_predicates :-
    forall(local_predicate(user, Head), assertz(built_in(Head))).

local_predicate(Module, Head) :-
    '$c_current_predicate'(_, Module:Head),
    '$get_predicate_attribute'(Module:Head, defined, 1).

program_module(Module) :-
    current_module(Module),
    module_property(Module, class(Class)),
    memberchk(Class, [user, test]),
    \+ sub_atom(Module, 0, _, _, whittle_),
    Module \== prolog,
    \+ ( module_property(Module, file(File)), library_file(File) ).

program_predicate(Module:Head) :-
    program_module(Module),
    own_predicate(Module, Head).

own_predicate(Module, Head) :-
    local_predicate(Module, Head),
    \+ ( Module == user, built_in(Head) ),
    functor(Head, Name, _, _),
    \+ sub_atom(Name, 0, _, _, $).

%!  forget_database(:Unload) is det.
%
%   A predicate that has been called, and whose file is then unloaded, counts
%   as undefined. Until it is abolished it still fails, where it should be
%   unknown or be the library's.

forget_database(Unload) :-
    findall(Head, program_predicate(Head), Before),
    call(Unload),
    forall(( stateful_library(Module), changed_predicate(Module, Head) ), restore_predicate(Head)),
    forall(( '$member'(Head, Before), \+ '$get_predicate_attribute'(Head, (multifile), 1) ), remove_predicate(Head)),
    retractall(stateful_library(_)),
    retractall(loaded_predicate(_, _, _)),
    retractall(fixed_predicate(_, _)),
    retractall(loaded_clause(_, _, _)).

remove_predicate(Module:Head) :-
    functor(Head, Name, Arity, _),
    (   '$get_predicate_attribute'(Module:Head, (dynamic), 1),
        \+ predicate_property(Module:Head, imported_from(_))
    ->  retractall(Module:Head)
    ;   true
    ),
    catch(abolish(Module:Name/Arity), _, true).

%!  note_database is det.

note_database :-
    forall(( feature(unseen), written_goal(Goal), impure_goal(Goal, Module:_),
             module_property(Module, class(library)),
             \+ stateful_library(Module)
           ),
           assertz(stateful_library(Module))),
    forall(( kept_module(Module), dynamic_predicate(Module, Head) ), note_loaded_clauses(Head)),
    forall(( predicate(_, Module, Name, Arity, Kind), functor(Head, Name, Arity) ),
           note_static(Kind, Module:Head)).

note_static(Kind, Module:Head) :-
    (   ( predicate_property(Module:Head, dynamic) ; Kind == late ; Kind == model )
    ->  true
    ;   Kind \== opaque,
        redefinable(Module, Head)
    ->  note_loaded_clauses(Module:Head)
    ;   Kind == static
    ->  generation(Module:Head, Generation),
        assertz(fixed_predicate(Module:Head, Generation))
    ;   true
    ).

kept_module(Module) :- program_module(Module).
kept_module(Module) :- stateful_library(Module).

%!  note_loaded_clauses(+Head) is det.
%
%   Runs are to start with the clauses that this predicate has.

note_loaded_clauses(Head) :-
    retractall(loaded_clause(Head, _, _)),
    forall(stored(Head, Clause, Ref), assertz(loaded_clause(Head, Clause, Ref))),
    note_generation(Head).

dynamic_predicate(Module, Module:Head) :-
    own_predicate(Module, Head),
    '$get_predicate_attribute'(Module:Head, (dynamic), 1),
    \+ predicate_property(Module:Head, imported_from(_)),
    (   predicate_property(Module:Head, multifile)
    ->  functor(Head, Name, Arity, _),
        predicate(_, Module, Name, Arity, _)
    ;   true
    ).

stored(Module:Head, Clause, Ref) :-
    copy_term(Head, Instance),
    (   '$get_predicate_attribute'(Module:Head, ssu, 1)
    ->  nth_clause(Module:Instance, _, Ref),
        '$rule'(Module:Instance, Clause, Ref)
    ;   clause(Module:Instance, Body, Ref),
        ( Body == true -> Clause = Instance ; Clause = (Instance :- Body) )
    ).

note_generation(Head) :-
    retractall(loaded_predicate(Head, _, _)),
    generation(Head, Generation),
    nature(Head, Nature),
    assertz(loaded_predicate(Head, Nature, Generation)).

generation(Head, Generation) :-
    '$get_predicate_attribute'(Head, defined, 1),
    '$get_predicate_attribute'(Head, last_modified_generation, Generation).

nature(Head, Nature) :-
    ( '$get_predicate_attribute'(Head, (dynamic), 1) -> Nature = (dynamic) ; Nature = static ).

changed_predicate(Module, Module:Head) :-
    (   dynamic_predicate(Module, Module:Head),
        \+ loaded_predicate(Module:Head, _, _)
    ;   loaded_predicate(Module:Head, Nature, Generation),
        \+ ( generation(Module:Head, Generation), nature(Module:Head, Nature) )
    ).

%!  redefined(-Indicator) is semidet.
%
%   A run has changed a static predicate that was not expected to change.

redefined(Name/Arity) :-
    fixed_predicate(Module:Head, Generation),
    \+ generation(Module:Head, Generation),
    !,
    functor(Head, Name, Arity).

%!  restore_database is det.

restore_database :-
    findall(Head, ( kept_module(Module), changed_predicate(Module, Head) ), Heads),
    forall('$member'(Head, Heads), restore_predicate(Head)).

restore_predicate(Head) :-
    \+ loaded_predicate(Head, _, _),
    !,
    remove_predicate(Head).
restore_predicate(Module:Head) :-
    functor(Head, Name, Arity, _),
    dynamic(Module:Name/Arity),
    retractall(Module:Head),
    (   '$get_predicate_attribute'(Module:Head, ssu, 1)
    ->  abolish(Module:Name/Arity),     % or it would take only => rules
        dynamic(Module:Name/Arity)
    ;   true
    ),
    forall(retract(loaded_clause(Module:Head, Clause, Old)),
           ( assertz(Module:Clause, Ref),
             assertz(loaded_clause(Module:Head, Clause, Ref)),
             forall(retract(clause_origin(Old, Id)), assertz(clause_origin(Ref, Id)))
           )),
    ( loaded_predicate(Module:Head, static, _) -> compile_predicates([Module:Name/Arity]) ; true ),
    note_generation(Module:Head).

%!  database_change(-Change) is nondet.
%
%   What the run has done to the program's clauses: see changes.pl.

database_change(Change) :-
    findall(Head, ( program_module(Module), changed_predicate(Module, Head) ), Unsorted),
    sort(Unsorted, Heads),
    '$member'(Head, Heads),
    clause_change(Head, Change).

clause_change(Module:Head, removed(Module:Clause)) :-
    loaded_clause(Module:Head, Clause, Ref),
    clause_property(Ref, erased).
clause_change(Module:Head, Change) :-
    findall(Clause-Ref, ( generation(Module:Head, _), stored(Module:Head, Clause, Ref) ), Stored),
    (   '$append'(Before, [_-Original|After], Stored),
        loaded_clause(_, _, Original)
    ->  true
    ;   Before = [], After = Stored
    ),
    (   '$reverse'(Before, [], Backwards),
        '$member'(Clause-_, Backwards),
        Change = first(Module:Clause)
    ;   '$member'(Clause-Ref, After),
        \+ loaded_clause(_, _, Ref),
        Change = added(Module:Clause)
    ).

%!  erase_loaded(+Clause) is semidet.

erase_loaded(Module:Clause) :-
    loaded_clause(Module:_, Other, Ref),
    Other =@= Clause,
    \+ clause_property(Ref, erased),
    !,
    erase(Ref).
