:- module(whittle_instrument,
          [ instrument_program/0,
            instrument_lean/1,          % +Twins
            forget_instruments/1,       % +FromPredicate
            traced_goal/6               % +Predicate, +Goal, +State, +Node, +Trace, -Traced
          ]).
:- set_module(base(system)).
:- use_module('../effects/effects', [forget_readings/0]).
:- use_module('../load/program', [predicate/5, stub/2]).
:- use_module(body, [clause_code/7]).
:- use_module(callbacks, [remove_callback/1]).
:- use_module(codes, [call_code/3]).
:- use_module(lean, [add_lean_clauses/2, has_lean_twin/1, lean_entry/6]).
:- use_module(reading, []).
:- use_module(twins,
              [ add/3, arguments/2, declare/2, entry/5, forget_twins/1, full_clauses/4, hoisted/4, make_static/1,
                matched_first/3, own_clause/4, twin/5
              ]).

/** <module> Compile clauses that record themselves

The program's own clauses stay as they are. Each predicate gets twins that
log what it does (see twins.pl), and these call each other directly. All but
the entry and the full twin are compiled when they are first needed.
*/

:- dynamic instrumented/2.              % Predicate, the prefix of a twin

%!  instrument_program is det.
%
%   Compiles the twins that do not exist yet.

instrument_program :-
    compiling(forall(( predicate(Id, _, _, _, _), \+ instrumented(Id, c) ),
                     ( add_clauses(Id, c), add_entry(Id) ))).

%!  instrument_lean(+Twins) is semidet.
%
%   Makes sure of these lean twins. Fails inside a transaction of the
%   program's, which could take them away again.

instrument_lean(Twins) :-
    ( Twins == codes -> Prefix = l ; Prefix = m ),
    findall(Id, ( predicate(Id, _, _, _, _), \+ instrumented(Id, Prefix) ), Ids),
    (   Ids == []
    ->  true
    ;   \+ current_transaction(_),
        compiling(forall('$member'(Id, Ids),
                         ( assertz(instrumented(Id, Prefix)),
                           ( has_lean_twin(Id) -> add_lean_clauses(Prefix, Id) ; true ),
                           make_static(Id)
                         )))
    ).

% The program's flags must not change how its twins are compiled. Optimised arithmetic raises other errors.
compiling(Goal) :-
    Flags = [optimise, iso],
    findall(Flag-Value, ( '$member'(Flag, Flags), current_prolog_flag(Flag, Value) ), Old),
    setup_call_cleanup(forall('$member'(Flag, Flags), set_prolog_flag(Flag, false)),
                       Goal,
                       forall('$member'(Flag-Value, Old), set_prolog_flag(Flag, Value))).

%!  forget_instruments(+FromPredicate) is det.

forget_instruments(From) :-
    forget_readings,
    compiling(forall(( instrumented(Id, c), Id >= From, predicate(Id, Module, Name, Arity, _) ),
                     ( remove_callback(Module:Name/Arity),
                       retractall(instrumented(Id, _)),
                       forget_twins(Id)
                     ))).

%!  traced_goal(+Predicate, +Goal, +State, +Node, +Trace, -Traced) is det.

traced_goal(Id, Goal, State, Node, Trace, whittle_code:Traced) :-
    (   instrumented(Id, t)
    ->  true
    ;   compiling(add_clauses(Id, t))
    ),
    twin(t, Id, Goal, [State, Node, Trace], Traced).

add_entry(Id) :-
    predicate(Id, Module, Name, Arity, _),
    functor(Goal, Name, Arity),
    twin(e, Id, Goal, [State], Entry),
    twin(c, Id, Goal, [State, Node], Twin),
    (   '$get_predicate_attribute'(Module:Goal, det, 1)
    ->  Clauses = whittle_errors:deterministic(whittle_code:Twin, Module:Goal, State)
    ;   Clauses = Twin
    ),
    Full = ( Node = e(_, Call, Goal), whittle_log:log_call(State, Node), Clauses ),
    (   has_lean_twin(Id)
    ->  lean_entry(Id, Goal, Call, State, Twins, Lean),
        Quick = ( Twins == full -> Full ; Lean )
    ;   Quick = Full
    ),
    add(Id, Entry,
        ( State = state(Count, Watch, _, Inside, _, Twins),
          Call is Count + 1,
          nb_setarg(1, State, Call),
          (   Call \== Watch,
              Inside == false
          ->  Quick
          ;   whittle_watch:watched(Id, e(_, Call, Goal), State)
          )
        )),
    way_in(Id, Module:Goal, Caller, State, WayIn),
    assertz(entry(Goal, Module, Caller, State, WayIn)),
    assertz((full_clauses(Id, Goal, State, Node) :- whittle_code:Clauses)).

way_in(Id, Module:Goal, Caller, State, WayIn) :-
    (   '$get_predicate_attribute'(Module:Goal, meta_predicate, Declared)
    ->  Declared =.. [Name|Specs],
        arguments(Goal, Given),
        length(Given, Arity),
        length(Args, Arity),
        Qualified =.. [Name|Args],
        twin(e, Id, Qualified, [State], Entry),
        WayIn = whittle_callbacks:qualifying(Specs, Given, Caller, Args, Entry)
    ;   twin(e, Id, Goal, [State], WayIn)
    ).

% Prefix is c or t. Extra is [State, Node], and for t also the Trace.
add_clauses(Id, Prefix) :-
    assertz(instrumented(Id, Prefix)),
    predicate(Id, Module, Name, Arity, Kind),
    functor(Goal, Name, Arity),
    extra(Prefix, Extra),
    twin(Prefix, Id, Goal, Extra, Head),
    declare(Id, Head),
    add_clauses(Kind, Id, Prefix, Module:Goal, Head, Extra).

extra(c, [_, _]).
extra(t, [_, _, _]).

add_clauses(opaque, Id, _, Goal, Head, [State, Node|_]) :-
    !,
    stub_code(Id, Code),
    add(Id, Head, whittle_callbacks:opaque(Goal, Code, Node, State)).
add_clauses(reader, Id, _, Goal, Head, [State, Node|_]) :-
    !,
    stub_code(Id, Code),
    add(Id, Head, whittle_reading:read_clause(Goal, Code, Node, State)).
add_clauses(tabled, Id, Prefix, Module:Goal, Head, Extra) :-
    !,
    stub_code(Id, Code),
    Extra = [State, Node|_],
    atom_concat(own, Id, Own),
    twin(c, Own, Goal, [State, Node], Plain),
    twin(Prefix, Own, Goal, Extra, Shown),
    declare(Id, Shown),
    forall(own_clause(Id, Place, ClauseId, Clause), add_static_clause(Prefix, Own, Place, ClauseId, Clause)),
    add(Id, Head, whittle_tables:tabled(Module:Goal, Code, Node, State, whittle_code:Plain, whittle_code:Shown)).
add_clauses(Kind, Id, Prefix, Goal, Head, Extra) :-
    memberchk(Kind, [dynamic, late]),
    !,
    stub_code(Id, Code),
    Extra = [State, Node|_],
    Goal = _:Plain,
    stored_twin(Prefix, Id, ClauseId, Plain, Extra, Choice, Written),
    declare(Id, Written),
    add(Id, Head,
        ( prolog_current_choice(Choice),
          whittle_stored:stored_clause(Goal, Body, Ref),
          (   whittle_stored:written_clause(Ref, ClauseId)
          ->  Written
          ;   whittle_stored:asserted(Goal, Body, Ref, Choice, Code, Node, State)
          )
        )),
    forall(own_clause(Id, Place, Own, Clause), add_stored_clause(Prefix, Id, Place, Own, Clause)).
add_clauses(_, Id, Prefix, Goal, Head, [State|_]) :-
    forall(own_clause(Id, Place, Own, Clause), add_static_clause(Prefix, Id, Place, Own, Clause)),
    (   own_clause(Id, _, _, clause(_, =>, _, _, _))
    ->  assertz(whittle_code:(Head => whittle_errors:no_rule(Goal, State)))
    ;   true
    ).

stub_code(Id, Code) :-
    once(stub(Id, Stub)),
    call_code(full, Stub, Code).

stored_twin(Prefix, Predicate, Id, Goal, Extra, Choice, Twin) :-
    arguments(Goal, Args),
    '$append'(Extra, [Choice], Last),
    atom_concat(d, Prefix, Stored),
    Numbered =.. [clause, Id|Args],
    twin(Stored, Predicate, Numbered, Last, Twin).

% The node is filled in by the body. In the head, the engine would come to index on it instead of on the
% program's arguments, and leave choices open.
add_static_clause(Prefix, Predicate, Place, Id, clause(_, Neck, Head, _, Body)) :-
    extra(Prefix, Extra),
    Extra = [_, Node|_],
    clause_code(Prefix, Extra, Place, Id, !, Body, Code),
    call_code(full, Id, Logged),
    (   Neck == (=>)
    ->  twin(Prefix, Predicate, Head, Extra, Twin),
        matched_first(Body, (arg(1, Node, Logged), Code), Guarded),
        assertz(whittle_code:'?=>'(Twin, Guarded))
    ;   ( Prefix == t -> Indexed = Head ; hoisted(Head, Body, Indexed, Called) ),
        twin(Prefix, Predicate, Indexed, Extra, Twin),
        assertz(whittle_code:(Twin :- Node = e(Logged, _, Called), Code))
    ).

add_stored_clause(Prefix, Predicate, Place, Id, clause(_, _, Head, _, Body)) :-
    extra(Prefix, Extra),
    call_code(full, Id, Logged),
    Extra = [_, e(Logged, _, _)|_],
    clause_code(Prefix, Extra, Place, Id, prolog_cut_to(Choice), Body, Code),
    stored_twin(Prefix, Predicate, Id, Head, Extra, Choice, Twin),
    add(Predicate, Twin, Code).
