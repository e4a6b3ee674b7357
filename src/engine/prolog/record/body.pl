:- module(whittle_body,
          [ clause_code/7,              % +Prefix, +Extra, +Place, +ClauseId, +Cut, +Body, -Code
            goal_code/7,                % +Role, +Module, +Goal, +Expanded, +Site, +State, -Code
            model_call/4,               % +Module, +Goal, +Expanded, -Call
            maps_own/1,                 % +Call
            runnable/5                  % +Module, +Goal, +Expanded, +Site, -Run
          ]).
:- set_module(base(system)).
:- use_module('../load/program', [feature/1, predicate/5, program_clause/5]).
:- use_module(codes, [code/2]).
:- use_module(meta, [inner_goal/2]).
:- use_module(models, [closure_arity/3]).
:- use_module(roles, [counts_steps/1, reads_clock/1, settled/2]).
:- use_module(twins, [add/3, arguments/2, declared/1, twin/5]).
% What the generated code calls.
:- use_module('../inspect/trace', []).
:- use_module('../replay/bounded', []).
:- use_module(collect, []).
:- use_module(stored, []).

/** <module> The body of a full twin, which logs each of its goals

A context is context(ClauseId, State, Cut, Attempt). Cut is the code for a
cut, and Attempt is `none` unless the twin is traced.
*/

%!  clause_code(+Prefix, +Extra, +Place, +ClauseId, +Cut, +Body, -Code) is det.

clause_code(c, [State, _], _, Id, Cut, Body, Code) :-
    body_code(Body, context(Id, State, Cut, none), Code).
clause_code(t, [State, _, Trace], Place, Id, Cut, Body,
            (whittle_trace:entered(Trace, Place, Attempt), Code, whittle_trace:answered(Attempt))) :-
    body_code(Body, context(Id, State, (Cut, whittle_trace:committed(Attempt)), attempt(Attempt)), Code).

body_code(none, _, fail).
body_code(and([]), _, true).
body_code(and([Cut|Bodies]), Context,
     (   CutCode,
         (   prolog_current_choice(Before), Rest, prolog_current_choice(After)
         ->  ( Before == After -> true ; whittle_errors:not_det(nondet, guard, Module:Head, State) )
         ;   whittle_errors:not_det(fail, guard, Module:Head, State)
         )
     )) :-
    Cut = goal(_, _, $, _, _, cut),
    !,
    Context = context(Id, State, _, _),
    program_clause(Id, _, _, clause(Module, _, Head, _, _), _),
    body_code(Cut, Context, CutCode),
    local_cut(Context, Local),
    body_code(and(Bodies), Local, Rest).
body_code(and([Body|Bodies]), Context, Code) :-
    body_code(Body, Context, First),
    (   Bodies == []
    ->  Code = First
    ;   body_code(and(Bodies), Context, Rest),
        Code = (First, Rest)
    ).
body_code(or(Left, Right), Context, (LeftCode ; RightCode)) :-
    branch(left, Left, Context, LeftCode),
    branch(right, Right, Context, RightCode).
body_code(if(Arrow, Condition, Then, Else), Context, (Guarded ; ElseCode)) :-
    local_cut(Context, Local),
    branch(left, Condition, Local, ConditionCode),
    body_code(Then, Context, ThenCode),
    Guarded =.. [Arrow, ConditionCode, ThenCode],
    branch(right, Else, Context, ElseCode).
body_code(not(Body), Context, (whittle_log:log(State, Code), \+ Inner, Code = Done)) :-
    arg(2, Context, State),
    code(done, Done),
    local_cut(Context, Local),
    body_code(Body, Local, Inner).
body_code(catch(Body, goal(_, _, Ball, _, _, _), Recovery), Context,
     catch(BodyCode, Catcher, (whittle_errors:caught(Catcher), RecoveryCode))) :-
    arg(1, Ball, Catcher),
    arg(2, Context, State),
    local_cut(Context, Local),
    branch(left, Body, Local, BodyCode),
    body_code(Recovery, Local, Recover),
    term_variables(Ball, Vars),
    code(right, Right),
    RecoveryCode = (whittle_log:log(State, Right), whittle_probe:probed(true, Ball, Vars, State), Recover).
body_code(goal(Index, Module, Goal, _, Expanded, Role), context(Id, State, Cut, Attempt), Code) :-
    goal_code(Role, Module, Goal, Expanded, site(Id, Index, Cut), State, Plain),
    !,
    traced(Attempt, Role, Id, Index, Goal, State, Plain, Code).

local_cut(context(Id, State, _, Attempt), context(Id, State, !, Attempt)).

branch(Side, Body, Context, (whittle_log:log(State, Code), Rest)) :-
    arg(2, Context, State),
    code(Side, Code),
    body_code(Body, Context, Rest).

traced(none, _, _, _, _, _, Code, Code).
traced(attempt(Attempt), Role, Id, Index, Goal, State, Plain,
       (whittle_trace:reached(Attempt, Id, Index, Goal, State), Tried)) :-
    Passed = whittle_trace:passed(Attempt, Index, Goal),
    (   Role == cut
    ->  Tried = (Plain, Passed)
    ;   Tried = (Plain *-> Passed ; whittle_trace:failed(Attempt, Index, Goal))
    ).

%!  goal_code(+Role, +Module, +Goal, +Expanded, +Site, +State, -Code) is multi.
%
%   Site is site(ClauseId, Index, Cut). The first Code is the one to use.

goal_code(cut, _, _, _, site(_, _, Cut), _, Cut).
goal_code(control, _, Goal, _, _, _, Goal).
goal_code(Role, _, Goal, _, _, State, (whittle_log:log(State, Done), Goal)) :-
    (   Role == inert
    ;   Role == unify,
        \+ feature(constraints)         % a solver can refuse a value with an error
    ),
    code(done, Done).
goal_code(call(Id), Module, Goal, _, _, State, Code) :-
    direct_call(Id, Module, Goal, State, Code).
goal_code(retract(Id), Module, retract(Fact), _, _, State,
          (   whittle_stored:only_facts(Module:Fact)
          ->  Entry,
              whittle_stored:erase_found
          ;   whittle_probe:probed(Module:retract(Fact), retract(Fact), Vars, State)
          )) :-
    term_variables(Fact, Vars),
    twin(e, Id, Fact, [State], Entry).
goal_code(model(Id), Module, Goal, Expanded, _, State,
          ( Test -> Entry ; whittle_probe:probed(Module:Expanded, Goal, Vars, State) )) :-
    term_variables(Goal, Vars),
    model_call(Module, Goal, Expanded, Call),
    ( maps_own(Call) -> Test = true ; Test = whittle_callbacks:modelled(Module:Goal, State) ),
    twin(e, Id, Call, [State], Entry).
goal_code(closure, Module, Goal, _, _, State, whittle_callbacks:closure(Module:Closure, Args, Goal, Vars, State)) :-
    Goal =.. [call, Closure|Args],
    term_variables(Goal, Vars).
goal_code(assert, Module, Goal, _, _, State, whittle_stored:asserting(Module:Goal, State)).
goal_code(Role, Module, Goal, Expanded, site(Id, Index, _), State, Code) :-
    term_variables(Goal, Vars),
    runnable(Module, Goal, Expanded, Id-Index, Run),
    (   settled(Role, Outcome)
    ->  code(Outcome, Value),
        Code = ( whittle_log:log(State, Slot),
                 State = state(Start, _, _, _, _, _),
                 catch(Run, Ball, whittle_errors:raised(Ball, Goal, Start, State)),
                 Slot = Value
               )
    ;   Role == collect
    ->  Code = whittle_collect:collecting(Run, Goal, Vars, State)
    ;   Role == constraint
    ->  Code = (   whittle_watch:left_out(Id-Index, State)
               ->  whittle_probe:probed(true, Goal, Vars, State)
               ;   whittle_probe:probed(Run, Goal, Vars, State)
               )
    ;   Code = whittle_probe:probed(Run, Goal, Vars, State)
    ).

%!  model_call(+Module, +Goal, +Expanded, -Call) is det.
%
%   Call is the goal as its model takes it.

model_call(Module, Goal, Expanded, Call) :-
    (   functor(Goal, Name, Arity),
        functor(Expanded, Name, Arity)
    ->  Expanded =.. [Name, First|Args]
    ;   Goal =.. [Name, First|Args]
    ),
    (   memberchk(Name, [append, member])
    ->  Call =.. [Name, First|Args]
    ;   Call =.. [Name, Module:First|Args]
    ).

%!  maps_own(+Call) is semidet.
%
%   The model calls a predicate of the program for each item. It is then used
%   however long the run is: it only doubles the calls, and is quicker.

maps_own(Call) :-
    functor(Call, Mapper, Count),
    closure_arity(Mapper, Count, Extra),
    arg(1, Call, Qualified),
    strip_module(Qualified, Module, Closure),
    callable(Closure),
    functor(Closure, Name, Given, _),
    Arity is Given + Extra,
    predicate(_, Module, Name, Arity, static),
    !.

%!  runnable(+Module, +Goal, +Expanded, +Site, -Run) is det.
%
%   The goal as a twin runs it. An expansion can be a large body, which is better compiled once.

runnable(Module, Goal, Expanded, _, whittle_effects:clock_reading(Module:Expanded)) :-
    reads_clock(Goal),
    !.
runnable(Module, Goal, Expanded, _, whittle_callbacks:unrecorded(Module:Expanded)) :-
    Goal = reset(_, _, _),              % a call that is left by shift/1 has no place in a tree
    !.
runnable(Module, Goal, Expanded, _, whittle_bounded:bounded(Module:Expanded)) :-
    counts_steps(Goal),
    !.
runnable(Module, _, Expanded, _, whittle_callbacks:without_callbacks(Module:Expanded)) :-
    inner_goal(Module:Expanded, _:Inner),
    counts_steps(Inner),                % once for the whole goal, as taking wrappers off is slow
    !.
runnable(Module, _, tnot(Goal), _, whittle_tables:tabled_negation(Module:Goal)) :-
    !.
runnable(Module, Goal, Expanded, _, Module:Goal) :-
    Expanded == Goal,
    !.
runnable(Module, _, Expanded, Id-Index, whittle_code:Head) :-
    atomic_list_concat([g, Id, Index], '_', Name),
    term_variables(Expanded, Vars),
    Head =.. [Name|Vars],
    (   declared(Head)
    ->  true
    ;   program_clause(Id, Predicate, _, _, _),
        add(Predicate, Head, Module:Expanded)
    ).

direct_call(Id, Module, Goal, State, Code) :-
    predicate(Id, Home, Name, _, _),
    arguments(Goal, Args),
    Own =.. [Name|Args],
    (   '$get_predicate_attribute'(Home:Own, meta_predicate, _)
    ->  Code = whittle_callbacks:enter(Module, Home, Own, State)
    ;   twin(e, Id, Goal, [State], Code)
    ).
