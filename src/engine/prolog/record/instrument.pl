:- module(whittle_instrument,
          [ instrument_program/0,
            instrument_lean/0,
            forget_instruments/1,       % +FromPredicate
            install_callbacks/0,
            remove_callbacks/0,
            traced_goal/6               % +Predicate, +Goal, +State, +Event, +Trace, -Traced
          ]).
:- set_module(base(system)).
:- use_module('../load/program').
:- use_module('../load/goals', [silent/3]).
:- use_module(roles).
:- use_module(wrap).

/** <module> Compile clauses that record themselves

The program's own clauses stay as they are. Each predicate gets a twin in
the module `whittle_code`, which logs what it does (see record.pl):

  - `eN(Args..., State)` counts and logs a call of predicate N
  - `cN(Args..., State, Event)` has its clauses
  - `lN(Args..., State, Event)` has them lean: tests, arithmetic and
    unifications just run, and log nothing. It takes over late in a long
    run, and is compiled then.
  - `tN(Args..., State, Event, Trace)` has them again, counting what becomes
    of each goal. It is compiled when a call is first inspected.

Twins call each other directly. A wrapper on each of the program's
predicates leads calls from library code into the twin.
*/

:- dynamic
    instrumented/2,                     % Predicate, Variant
    generated/2,                        % Name/Arity, Predicate
    wrapped/1.                          % Module:Name/Arity

:- set_module(whittle_code:base(system)).
:- dynamic
    whittle_code:entry/4,               % Goal, Module, State, Entry
    whittle_code:clauses/4.             % Predicate, Goal, State, Event

%!  instrument_program is det.
%
%   Compiles the twins that do not exist yet.

instrument_program :-
    optimised(true, forall(( predicate(Id, _, _, _, _), \+ instrumented(Id, c) ),
                     ( add_clauses(Id, c), add_entry(Id) ))).

%!  instrument_lean is det.

instrument_lean :-
    forall(( predicate(Id, _, _, _, _), \+ instrumented(Id, l), has_lean_twin(Id) ),
           ( optimised(false, add_clauses(Id, l)),
             forall(( generated(Name/Arity, Id), \+ sub_atom(Name, 0, _, _, t) ),
                    compile_predicates([whittle_code:Name/Arity]))      % static code is a third quicker
           )).

has_lean_twin(Id) :-
    predicate(Id, Module, Name, Arity, Kind),
    memberchk(Kind, [static, model]),
    functor(Goal, Name, Arity),
    \+ predicate_property(Module:Goal, det).

% The counting is compiled inline. The program's own arithmetic is not, as its errors would differ.
optimised(Flag, Goal) :-
    current_prolog_flag(optimise, Old),
    setup_call_cleanup(set_prolog_flag(optimise, Flag), Goal, set_prolog_flag(optimise, Old)).

%!  forget_instruments(+FromPredicate) is det.

forget_instruments(From) :-
    whittle_effects:forget_readings,
    forall(( instrumented(Id, c), Id >= From ), forget_twin(Id)).

forget_twin(Id) :-
    predicate(Id, Module, Name, Arity, _),
    remove_callback(Module:Name/Arity),
    retractall(instrumented(Id, _)),
    functor(Goal, Name, Arity),
    retractall(whittle_code:entry(Goal, Module, _, _)),
    retractall(whittle_code:clauses(Id, _, _, _)),
    forall(retract(generated(Indicator, Id)), forget_generated(Indicator)).

% Unlike retracting them, this also forgets whether its clauses were => rules.
forget_generated(Name/Arity) :-
    functor(Head, Name, Arity),
    dynamic(whittle_code:Name/Arity),
    retractall(whittle_code:Head),
    abolish(whittle_code:Name/Arity).

%!  traced_goal(+Predicate, +Goal, +State, +Event, +Trace, -Traced) is det.

traced_goal(Id, Goal, State, Event, Trace, whittle_code:Traced) :-
    (   instrumented(Id, t)
    ->  true
    ;   optimised(true, add_clauses(Id, t))
    ),
    twin(t, Id, Goal, [State, Event, Trace], Traced).

twin(Prefix, Id, Goal, Extra, Twin) :-
    arguments(Goal, Args),
    '$append'(Args, Extra, All),
    atom_concat(Prefix, Id, Name),
    Twin =.. [Name|All].

arguments(Goal, Args) :-
    (   compound(Goal)
    ->  compound_name_arguments(Goal, _, Args)
    ;   Args = []
    ).

declare(Head) :-
    functor(Head, Name, Arity),
    (   generated(Name/Arity, _)
    ->  true
    ;   b_getval('$whittle_twin', Id),
        assertz(generated(Name/Arity, Id)),
        dynamic(whittle_code:Name/Arity)
    ).

add(Head, Body) :-
    declare(Head),
    assertz(whittle_code:(Head :- Body)).

add_entry(Id) :-
    predicate(Id, Module, Name, Arity, _),
    functor(Goal, Name, Arity),
    twin(e, Id, Goal, [State], Entry),
    twin(c, Id, Goal, [State, Event], Twin),
    (   predicate_property(Module:Goal, det)
    ->  Clauses = whittle_record:deterministic(whittle_code:Twin, Module:Goal, State)
    ;   Clauses = Twin
    ),
    (   has_lean_twin(Id)
    ->  twin(l, Id, Goal, [State, Event], Quick),
        declare(Quick)
    ;   Quick = Clauses
    ),
    add(Entry,
        ( State = state(Count, Watch, e(_, _, _, Next), Inside, _),
          Call is Count + 1,
          nb_setarg(1, State, Call),
          Event = e(_, Call, Goal, _),
          (   Call < Watch,
              Inside == false
          ->  Next = Event,
              setarg(3, State, Event),
              Quick
          ;   whittle_watch:watched(Id, Event, State)
          )
        )),
    assertz(whittle_code:entry(Goal, Module, State, Entry)),
    assertz((whittle_code:clauses(Id, Goal, State, Event) :- whittle_code:Clauses)).

% Variant is c, l or t. Extra is [State, Event], and for t also the Trace.
add_clauses(Id, Variant) :-
    assertz(instrumented(Id, Variant)),
    b_setval('$whittle_twin', Id),
    predicate(Id, Module, Name, Arity, Kind),
    functor(Goal, Name, Arity),
    extra(Variant, Extra),
    twin(Variant, Id, Goal, Extra, Head),
    declare(Head),
    add_clauses(Kind, Id, Variant, Module:Goal, Head, Extra).

extra(c, [_, _]).
extra(l, [_, _]).
extra(t, [_, _, _]).

add_clauses(opaque, Id, _, Goal, Head, [State, Event|_]) :-
    !,
    stub(Id, Stub),
    add(Head, whittle_record:opaque(Goal, Stub, Event, State)).
add_clauses(Kind, Id, Variant, Goal, Head, Extra) :-
    memberchk(Kind, [dynamic, late]),
    !,
    stub(Id, Stub),
    Extra = [State, Event|_],
    Goal = _:Plain,
    atom_concat(d, Variant, Prefix),
    twin(Prefix, Id, Plain, Extra, Twin),
    twin(Prefix, Id, Twin, [Choice], WithChoice),
    WithChoice =.. [Name|Args],
    Written =.. [Name, ClauseId|Args],
    add(Head,
        ( prolog_current_choice(Choice),
          whittle_record:stored_clause(Goal, Body, Ref),
          (   whittle_record:written_clause(Ref, ClauseId)
          ->  Written
          ;   whittle_record:asserted(Goal, Body, Ref, Choice, Stub, Event, State)
          )
        )),
    forall(own_clause(Id, Place, Own, Clause), add_dynamic_clause(Variant, Name, Place, Own, Clause)).
add_clauses(_, Id, Variant, Goal, Head, [State|_]) :-
    forall(own_clause(Id, Place, Own, Clause), add_static_clause(Variant, Id, Place, Own, Clause)),
    (   own_clause(Id, _, _, clause(_, =>, _, _, _))
    ->  assertz(whittle_code:(Head => whittle_record:no_rule(Goal, State)))
    ;   true
    ).

own_clause(Predicate, Place, Id, Clause) :-
    findall(Id0, ( program_clause(Id0, Predicate, _, _, _), \+ stub(Predicate, Id0) ), Ids),
    Counter = count(0),
    '$member'(Id, Ids),
    arg(1, Counter, Before),
    Place is Before + 1,
    nb_setarg(1, Counter, Place),
    program_clause(Id, _, _, Clause, _).

% The event is filled in by the body. In the head, the engine would come to index on it instead of on the
% program's arguments, and leave choices open. In a => rule, =/2 would be taken for part of the match.
add_static_clause(Variant, Predicate, Place, Id, clause(_, Neck, Head, _, Body)) :-
    extra(Variant, Extra),
    Extra = [_, Event|_],
    clause_code(Variant, Extra, Place, Id, !, Body, Code),
    (   Variant \== t,
        Neck \== (=>)
    ->  hoisted(Head, Body, Indexed, Called)
    ;   Indexed = Head
    ),
    (   Variant == l
    ->  whittle_record:lean_code(Id, Logged)
    ;   Logged = Id
    ),
    twin(Variant, Predicate, Indexed, Extra, Twin),
    (   Neck == (=>)
    ->  matched_first(Body, (arg(1, Event, Logged), Code), Guarded),
        assertz(whittle_code:'?=>'(Twin, Guarded))
    ;   assertz(whittle_code:(Twin :- Event = e(Logged, _, Called, _), Code))
    ).

% SWI-Prolog takes some unifications at the start of a guard for part of the match, so they stay at the start.
matched_first(Body, Code, Guarded) :-
    leading_unifications([Body], Unifications),
    before(Unifications, Code, Guarded).

before([], Code, Code).
before([Goal|Goals], Code, (Goal, Rest)) :-
    before(Goals, Code, Rest).

leading_unifications(Bodies, Unifications) :-
    (   Bodies = [and(Parts)|Later]
    ->  '$append'(Parts, Later, Flat),
        leading_unifications(Flat, Unifications)
    ;   Bodies = [goal(_, _, _, _, Goal, _)|Later],
        ( Goal = (_ = _) ; Goal == true )
    ->  Unifications = [Goal|More],
        leading_unifications(Later, More)
    ;   Unifications = []
    ).

add_dynamic_clause(Variant, Name, Place, Id, clause(_, _, Head, _, Body)) :-
    extra(Variant, Extra),
    Extra = [_, e(Id, _, _, _)|_],
    clause_code(Variant, Extra, Place, Id, prolog_cut_to(Choice), Body, Code),
    arguments(Head, Args),
    '$append'(Extra, [Choice], Last),
    '$append'(Args, Last, All),
    Twin =.. [Name, Id|All],
    add(Twin, Code).

%!  hoisted(+Head, +Body, -Indexed, -Called) is det.
%
%   SWI-Prolog moves each leading `Argument = Term` into the head, where it
%   serves indexing. So does the twin, or it would leave more choices open,
%   and a => rule would bind what it should only match. Called takes the
%   moved arguments from the call.

hoisted(Head, Body, Indexed, Called) :-
    (   compound(Head),
        compound_name_arguments(Head, Name, Args),
        same_length_list(Args, Given),
        hoist_goals([Body], Args, Given, New),
        New \== Args
    ->  Indexed =.. [Name|New],
        Called =.. [Name|Given]
    ;   Indexed = Head
    ).

same_length_list(List, Fresh) :-
    length(List, Length),
    length(Fresh, Length).

hoist_goals(Goals, Args, Given, New) :-
    (   Goals = [and(Parts)|Later]
    ->  '$append'(Parts, Later, Flat),
        hoist_goals(Flat, Args, Given, New)
    ;   Goals = [goal(_, _, Left = Right, _, _, unify)|Later],
        ( var(Left) -> Var = Left, Term = Right ; Var = Right, Term = Left ),
        var(Var),
        nonvar(Term),
        '$append'(Before, [Arg|After], Args),
        Arg == Var,
        term_variables(Before-After-Term, Others),
        \+ ( '$member'(Other, Others), Other == Var )
    ->  '$append'(Before, [Term|After], Moved),
        same_length_list(Before, Skipped),
        '$append'(Skipped, [Var|_], Given),
        hoist_goals(Later, Moved, Given, New)
    ;   New = Args
    ).

clause_code(l, [State, _], _, Id, Cut, Body, Code) :-
    code(Body, context(Id, State, Cut, lean), Code).
clause_code(c, [State, _], _, Id, Cut, Body, Code) :-
    code(Body, context(Id, State, Cut, none), Code).
clause_code(t, [State, _, Trace], Place, Id, Cut, Body,
            (whittle_trace:entered(Trace, Place, Attempt), Code, whittle_trace:answered(Attempt))) :-
    code(Body, context(Id, State, (Cut, whittle_trace:committed(Attempt)), attempt(Attempt)), Code).

code(none, _, fail).
code(and([]), _, true).
code(and([Cut|Bodies]), Context,
     (   CutCode,
         (   prolog_current_choice(Before), Rest, prolog_current_choice(After)
         ->  ( Before == After -> true ; whittle_record:not_det(nondet, guard, Module:Head, State) )
         ;   whittle_record:not_det(fail, guard, Module:Head, State)
         )
     )) :-
    Cut = goal(_, _, $, _, _, cut),
    !,
    Context = context(Id, State, _, _),
    program_clause(Id, _, _, clause(Module, _, Head, _, _), _),
    code(Cut, Context, CutCode),
    local_cut(Context, Local),
    code(and(Bodies), Local, Rest).
code(and([Body|Bodies]), Context, Code) :-
    code(Body, Context, First),
    (   Bodies == []
    ->  Code = First
    ;   code(and(Bodies), Context, Rest),
        Code = (First, Rest)
    ).
code(or(Left, Right), Context, (LeftCode ; RightCode)) :-
    branch(left, Left, Context, LeftCode),
    branch(right, Right, Context, RightCode).
code(if(Arrow, Condition, Then, Else), Context, (Guarded ; ElseCode)) :-
    local_cut(Context, Local),
    branch(left, Condition, Local, ConditionCode),
    code(Then, Context, ThenCode),
    Guarded =.. [Arrow, ConditionCode, ThenCode],
    branch(right, Else, Context, ElseCode).
code(not(Body), Context, (whittle_record:log(State, Code), \+ Inner, Code = Done)) :-
    arg(2, Context, State),
    whittle_record:code(done, Done),
    local_cut(Context, Local),
    code(Body, Local, Inner).
code(catch(Body, goal(_, _, Ball, _, _, _), Recovery), Context,
     catch(BodyCode, Catcher, (whittle_record:caught(Catcher, State), RecoveryCode))) :-
    arg(1, Ball, Catcher),
    arg(2, Context, State),
    local_cut(Context, Local),
    branch(left, Body, Local, BodyCode),
    code(Recovery, Local, Recover),
    term_variables(Ball, Vars),
    RecoveryCode = (whittle_record:probed(true, Ball, Vars, State), Recover).
code(goal(Index, Module, Goal, _, Expanded, Role), context(Id, _, _, lean), Code) :-
    silent(Role, Goal, _),
    !,
    term_variables(Goal, Vars),
    runnable(Module, Goal, Expanded, Vars, Id-Index, Code).
code(goal(Index, Module, Goal, _, Expanded, Role), context(Id, State, Cut, Attempt), Code) :-
    goal_code(Role, Module, Goal, Expanded, site(Id, Index, Cut), State, Plain),
    !,
    traced(Attempt, Role, Id, Index, Goal, State, Plain, Code).

local_cut(context(Id, State, _, Attempt), context(Id, State, !, Attempt)).

branch(Side, Body, Context, (whittle_record:log(State, Code), Rest)) :-
    arg(2, Context, State),
    whittle_record:code(Side, Code),
    code(Body, Context, Rest).

traced(none, _, _, _, _, _, Code, Code).
traced(lean, _, _, _, _, _, Code, Code).
traced(attempt(Attempt), Role, Id, Index, Goal, State, Plain,
       (whittle_trace:reached(Attempt, Id, Index, State), Tried)) :-
    Passed = whittle_trace:passed(Attempt, Index),
    (   Role == cut
    ->  Tried = (Plain, Passed)
    ;   Tried = (Plain *-> Passed ; whittle_trace:failed(Attempt, Index, Goal))
    ).

goal_code(cut, _, _, _, site(_, _, Cut), _, Cut).
goal_code(control, _, Goal, _, _, _, Goal).
goal_code(Role, _, Goal, _, _, State, (whittle_record:log(State, Done), Goal)) :-
    (   Role == inert
    ;   Role == unify,
        \+ feature(constraints)         % a solver can refuse a value with an error
    ),
    whittle_record:code(done, Done).
goal_code(call(Id), Module, Goal, _, _, State, Code) :-
    direct_call(Id, Module, Goal, State, Code).
goal_code(retract(Id), Module, retract(Fact), _, _, State,
          (   whittle_record:only_facts(Module:Fact)
          ->  Entry,
              whittle_record:erase_found
          ;   whittle_record:probed(Module:retract(Fact), retract(Fact), Vars, State)
          )) :-
    term_variables(Fact, Vars),
    twin(e, Id, Fact, [State], Entry).
goal_code(model(Id), Module, Goal, Expanded, _, State,
          (   whittle_record:modelled(Module:Goal, State)
          ->  Entry
          ;   whittle_record:probed(Module:Expanded, Goal, Vars, State)
          )) :-
    term_variables(Goal, Vars),
    (   functor(Goal, Name, Arity),
        functor(Expanded, Name, Arity)
    ->  Expanded =.. [Name, First|Args]
    ;   Goal =.. [Name, First|Args]
    ),
    (   memberchk(Name, [append, member])
    ->  Call =.. [Name, First|Args]
    ;   Call =.. [Name, Module:First|Args]
    ),
    twin(e, Id, Call, [State], Entry).
goal_code(closure, Module, Goal, _, _, State, whittle_record:closure(Module:Closure, Args, Goal, Vars, State)) :-
    Goal =.. [call, Closure|Args],
    term_variables(Goal, Vars).
goal_code(assert, Module, Goal, _, _, State, whittle_record:asserting(Module:Goal, State)).
goal_code(Role, Module, Goal, Expanded, site(Id, Index, _), State, Code) :-
    term_variables(Goal, Vars),
    runnable(Module, Goal, Expanded, Vars, Id-Index, Run),
    (   settled(Role, Outcome)
    ->  whittle_record:code(Outcome, Value),
        Code = ( whittle_record:log(State, Slot),
                 catch(Run, Ball, whittle_record:raised(Ball, Goal, State)),
                 Slot = Value
               )
    ;   Role == collect
    ->  Code = whittle_record:collecting(Run, Goal, Vars, State)
    ;   Role == constraint
    ->  Code = whittle_record:posting(Id-Index, Run, Goal, Vars, State)
    ;   Code = whittle_record:probed(Run, Goal, Vars, State)
    ).

% The goal as the twin runs it. An expansion can be a large body, which is better compiled once.
runnable(Module, Goal, _, _, _, whittle_effects:clock_reading(Module:Goal)) :-
    reads_clock(Goal),
    !.
runnable(Module, Goal, _, _, _, (whittle_effects:starting_process, Module:Goal)) :-
    functor(Goal, process_create, 3, _),
    !.
runnable(Module, Goal, _, _, _, whittle_record:unrecorded(Module:Goal)) :-
    Goal = reset(_, _, _),              % a call that is left by shift/1 has no place in a tree
    !.
runnable(Module, Goal, _, _, _, whittle_instrument:without_callbacks(Module:Goal)) :-
    counts_steps(Goal),
    !.
runnable(Module, Goal, Expanded, _, _, Module:Goal) :-
    Expanded == Goal,
    !.
runnable(Module, _, Expanded, Vars, Id-Index, whittle_code:Head) :-
    atomic_list_concat([g, Id, Index], '_', Name),
    Head =.. [Name|Vars],
    functor(Head, Name, Arity),
    (   generated(Name/Arity, _)
    ->  true
    ;   optimised(false, add(Head, Module:Expanded))
    ).

direct_call(Id, Module, Goal, State, Code) :-
    predicate(Id, Home, Name, _, _),
    arguments(Goal, Args),
    Own =.. [Name|Args],
    (   '$get_predicate_attribute'(Home:Own, meta_predicate, _)
    ->  Code = whittle_record:enter(Module, Home, Own, State)
    ;   twin(e, Id, Goal, [State], Code)
    ).

%!  install_callbacks is det.
%!  remove_callbacks is det.

install_callbacks :-
    feature(counts_steps),
    \+ can_unwrap,                      % the wrappers would be counted
    !.
install_callbacks :-
    forall(( predicate(_, Module, Name, Arity, Kind),
             memberchk(Kind, [static, dynamic, opaque]),
             \+ wrapped(Module:Name/Arity),
             functor(Goal, Name, Arity)
           ),
           ( wrap(Module:Goal, whittle, Original,
                  (   nb_current('$whittle', State),
                      State \== off
                  ->  context_module(Caller),
                      whittle_record:callback(Caller, Module, Goal, State)
                  ;   Original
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

%!  without_callbacks(:Goal) is nondet.
%
%   Runs Goal on the program's own clauses alone, so that it counts none of the recorder's steps.

without_callbacks(Goal) :-
    ( remove_callbacks ; install_callbacks, fail ),
    catch(call_cleanup(Goal, Finished = true), Ball, ( install_callbacks, throw(Ball) )),
    (   Finished == true
    ->  !,
        install_callbacks
    ;   ( install_callbacks ; remove_callbacks, fail )
    ).
