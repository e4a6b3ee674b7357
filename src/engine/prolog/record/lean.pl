:- module(whittle_lean,
          [ has_lean_twin/1,            % +Predicate
            add_lean_clauses/2,         % +Prefix, +Predicate
            lean_entry/6,               % +Predicate, +Goal, +Call, +State, +Twins, -Code
            watched_from_lean/7         % +Predicate, +Node, +State, +Codes0, -Codes, +Nodes0, -Nodes
          ]).
:- set_module(base(system)).
:- use_module('../inspect/watch', [paused/2, watched/3]).
:- use_module('../load/clauses', [body_goals/2]).
:- use_module('../load/goals', [silent/3]).
:- use_module('../load/program', [feature/1, predicate/5]).
:- use_module(body, [goal_code/7, maps_own/1, model_call/4, runnable/5]).
:- use_module(callbacks, [last_modelled_call/1]).
:- use_module(codes, [call_code/3, code/2]).
:- use_module(meta, [first_order/1]).
:- use_module(roles, [settled/2]).
:- use_module(twins, [add/3, declare/2, hoisted/4, lean_closure/8, matched_first/3, own_clause/4, twin/5]).

/** <module> Lean twins, for long runs

A lean twin takes the open end of the log as an argument, and gives back the
new end, as a grammar rule does. Tests, arithmetic and unifications just run:
the host fills them in from the clause. Its frames go when the program's own
would, and it keeps no term alive.

  - `lN(Args..., State, Codes0, Codes)` logs only codes
  - `mN(Args..., State, Codes0, Codes, Nodes0, Nodes)` also logs the nodes

An _end_ is Codes-Nodes, where Nodes is `none` in an `l` twin. A goal that
can call back gets the end through the State, and runs as in a full twin.
*/

%!  has_lean_twin(+Predicate) is semidet.

has_lean_twin(Id) :-
    predicate(Id, Module, Name, Arity, Kind),
    memberchk(Kind, [static, model]),
    functor(Goal, Name, Arity),
    \+ '$get_predicate_attribute'(Module:Goal, det, 1),
    \+ ( '$get_predicate_attribute'(Module:Goal, number_of_rules, Rules),
         Rules > 0,
         own_clause(Id, _, _, clause(_, _, _, _, Body)),
         body_goals(Body, Goals),
         memberchk(goal(_, _, $, _, _, cut), Goals)
       ).

%!  lean_entry(+Predicate, +Goal, +Call, +State, +Twins, -Code) is det.
%
%   Code takes the end of the log from State, runs a lean twin, and puts the new end back.

lean_entry(Id, Goal, Call, State, Twins,
           ( State = state(_, _, at(Codes0, Nodes0), _, _, _),
             setarg(3, State, off),
             (   Twins == codes
             ->  Bare,
                 ( var(Nodes0) -> Nodes = Nodes0 ; true )       % a pause closes the list
             ;   Keeping
             ),
             setarg(3, State, at(Codes, Nodes))
           )) :-
    lean_call(Id, Goal, Call, State, Twins, Codes0-none, Codes-none, Bare),
    lean_call(Id, Goal, Call, State, Twins, Codes0-Nodes0, Codes-Nodes, Keeping).

lean_call(Id, Goal, Call, State, Twins, Codes0-Nodes0, End, Code) :-
    (   Nodes0 == none
    ->  lean_twin(Id, Goal, State, Codes0-none, End, Code)
    ;   lean_twin(Id, Goal, State, Codes0-Nodes, End, Twin),
        Code = ( (   Twins == terms
                 ->  Codes0 = [Logged|_],
                     Nodes0 = [e(Logged, Call, Goal)|Nodes]
                 ;   Nodes0 = [Call|Nodes]
                 ),
                 Twin
               )
    ).

lean_twin(Id, Goal, State, Codes0-Nodes0, Codes-Nodes, Twin) :-
    (   Nodes0 == none
    ->  twin(l, Id, Goal, [State, Codes0, Codes], Twin)
    ;   twin(m, Id, Goal, [State, Codes0, Codes, Nodes0, Nodes], Twin)
    ),
    declare(Id, Twin).

%!  watched_from_lean(+Predicate, +Node, +State, +Codes0, -Codes, +Nodes0, -Nodes) is nondet.

watched_from_lean(Id, Node, State, Codes0, Codes, Nodes0, Nodes) :-
    setarg(3, State, at(Codes0, Nodes0)),
    Node = e(_, Call, Goal),
    (   paused(Call, State)
    ->  State = state(_, _, at(Codes1, Nodes1), _, _, Twins),
        setarg(3, State, off),
        ( Twins == codes -> From = Codes1-none, To = Codes-none ; From = Codes1-Nodes1, To = Codes-Nodes ),
        lean_call(Id, Goal, Call, State, Twins, From, To, Code),
        whittle_code:Code
    ;   watched(Id, Node, State),
        arg(3, State, at(Codes, Nodes)),
        setarg(3, State, off)
    ).

%!  add_lean_clauses(+Prefix, +Predicate) is det.

add_lean_clauses(Prefix, Predicate) :-
    forall(own_clause(Predicate, _, Id, Clause), add_lean_clause(Prefix, Predicate, Id, Clause)),
    (   own_clause(Predicate, _, _, clause(Module, =>, Head, _, _))
    ->  functor(Head, Name, Arity, _),
        functor(Goal, Name, Arity),
        ends(Prefix, From, To),
        lean_twin(Predicate, Goal, State, From, To, Twin),
        assertz(whittle_code:(Twin => whittle_errors:no_rule(Module:Goal, State)))
    ;   true
    ),
    add_closures(Prefix, Predicate).

add_closures(Prefix, Id) :-
    (   predicate(Id, Module, Name, _, static),
        plain_lean_head(Id, Head)
    ->  ends(Prefix, From, To),
        counted(Id, Head, State, From, To, Code),
        atom_concat(k, Prefix, Counting),
        twin(Counting, Id, Head, [State, From, To], Twin),
        add(Id, Twin, Code),
        Head =.. [_|All],
        forall(( '$append'(Given, Args, All), Closure =.. [Name|Given] ),
               assertz(lean_closure(Closure, Module, Args, Prefix, State, From, To, Id-Twin)))
    ;   true
    ).

% A meta-predicate's arguments have to be qualified first.
plain_lean_head(Id, Head) :-
    predicate(Id, Home, Name, Arity, _),
    functor(Head, Name, Arity),
    \+ '$get_predicate_attribute'(Home:Head, meta_predicate, _),
    has_lean_twin(Id).

ends(l, _-none, _-none).
ends(m, _-_, _-_).

add_lean_clause(Prefix, Predicate, Id, clause(_, Neck, Head, _, Body)) :-
    ends(Prefix, From, To),
    call_code(lean, Id, Logged),
    logs([Logged], From, Next, Log),
    body(Body, Id-State, Next, End, Code),
    (   Neck == (=>)
    ->  lean_twin(Predicate, Head, State, From, To, Twin),
        same_end(End, To, Same),        % a match binds nothing
        matched_first(Body, (nonvar(State), Log, Same, Code), Guarded),
        assertz(whittle_code:'?=>'(Twin, Guarded))
    ;   ( feature(mutate) -> Indexed = Head ; hoisted(Head, Body, Indexed, _) ),
        lean_twin(Predicate, Indexed, State, From, End, Twin),
        assertz(whittle_code:(Twin :- Log, Code))
    ).

logs(Logged, Codes0-Nodes, Codes-Nodes, Codes0 = List) :-
    '$append'(Logged, Codes, List).

logs_event(Event, From, To, Log) :-
    code(Event, Code),
    logs([Code], From, To, Log).

same_end(Codes0-Nodes0, Codes-Nodes, Same) :-
    (   Nodes0 == none
    ->  Nodes = none, Same = (Codes = Codes0)
    ;   Same = (Codes = Codes0, Nodes = Nodes0)
    ).

fresh_end(_-Nodes0, _-Nodes) :-
    ( Nodes0 == none -> Nodes = none ; true ).

%!  body(+Body, +Context, +From, -To, -Code) is det.
%
%   Context is ClauseId-State.

body(none, _, End, End, fail).
body(and(Bodies), Context, From, To, Code) :-
    bodies(Bodies, Context, From, To, Code).
body(or(Left, Right), Context, From, To, (LeftCode ; RightCode)) :-
    fresh_end(From, To),
    branch(left, Left, Context, From, To, LeftCode),
    branch(right, Right, Context, From, To, RightCode).
body(if(Arrow, Condition, Then, Else), Context, From, To, (Guarded ; ElseCode)) :-
    fresh_end(From, To),
    logs_event(left, From, Next, Log),
    body(Condition, Context, Next, Passed, Test),
    joined(Then, Context, Passed, To, ThenCode),
    (   Passed == Next                  % a bare test is quicker
    ->  Guarded =.. [Arrow, Test, (Log, ThenCode)]
    ;   Guarded =.. [Arrow, (Log, Test), ThenCode]
    ),
    branch(right, Else, Context, From, To, ElseCode).
body(not(Body), Context, From, To, (Log, \+ Inner, Slot = Done)) :-
    logs([Slot], From, To, Log),
    code(done, Done),
    body(Body, Context, To, _, Inner).
body(catch(Body, goal(_, _, Ball, _, _, _), Recovery), Context, From, To,
     catch(BodyCode, Catcher, (whittle_errors:caught(Catcher), Log, Probe, Recover))) :-
    arg(1, Ball, Catcher),
    fresh_end(From, To),
    branch(left, Body, Context, From, To, BodyCode),
    logs_event(right, From, Next, Log),
    probed(true, Ball, Next, Probed, Probe),
    joined(Recovery, Context, Probed, To, Recover).
body(goal(Index, Module, Goal, _, Expanded, Role), Id-State, From, To, Code) :-
    (   goal(Role, Module, Goal, Expanded, Id-Index, State, From, To, Code)
    ->  true
    ;   fresh_end(From, To),
        as_full(Role, Module, Goal, Expanded, Id-Index, State, From, To, Code)
    ).

bodies([], _, End, End, true).
bodies([Body|Bodies], Context, From, To, Code) :-
    body(Body, Context, From, Next, First),
    (   Bodies == []
    ->  To = Next, Code = First
    ;   Code = (First, Rest),
        bodies(Bodies, Context, Next, To, Rest)
    ).

branch(Side, Body, Context, From, To, (Log, Code)) :-
    logs_event(Side, From, Next, Log),
    joined(Body, Context, Next, To, Code).

% The ends are joined first, so that a last call stays one.
joined(Body, Context, From, Codes-Nodes, Code) :-
    body(Body, Context, From, Codes-Last, Rest),
    (   From = _-First,
        Last == First,
        First \== none
    ->  Code = (Nodes = Last, Rest)
    ;   Nodes = Last, Code = Rest
    ).

as_full(Role, Module, Goal, Expanded, Id-Index, State, From, To,
        ( setarg(3, State, at(Codes0, Nodes0)),
          Code,
          State = state(_, _, at(Codes, Nodes), _, _, _),
          setarg(3, State, off)
        )) :-
    open_ends(From, To, Codes0, Codes, Nodes0, Nodes),
    once(goal_code(Role, Module, Goal, Expanded, site(Id, Index, !), State, Code)).

open_ends(Codes0-Before, Codes-After, Codes0, Codes, Nodes0, Nodes) :-
    ( Before == none -> true ; Nodes0 = Before, Nodes = After ).

% Fails for a goal that has to run as in a full twin.
goal(Role, _, Goal, _, _, _, End, End, Goal) :-
    memberchk(Role, [cut, control]).
goal(Role, Module, Goal, Expanded, Site, _, From, To, Code) :-
    settled(Role, Outcome),
    runnable(Module, Goal, Expanded, Site, Qualified),
    inline(Qualified, Run),
    (   silent(Role, Goal, _)
    ->  To = From, Code = Run
    ;   logs([Slot], From, To, Log),
        code(Outcome, Value),
        Code = (Log, Run, Slot = Value)
    ).
goal(call(Id), _, Goal, _, _, State, From, To, Code) :-
    plain_lean_head(Id, Head),
    Goal =.. [_|Args],
    Head =.. [_|Args],
    fresh_end(From, To),
    counted(Id, Head, State, From, To, Code).
goal(closure, Module, Goal, Expanded, Site, State, From, To,
     (   nonvar(Closure),
         ( Closure = Caller:Plain -> atom(Caller), nonvar(Plain) ; Caller = Module, Plain = Closure ),
         whittle_twins:lean_closure(Plain, Caller, Args, Prefix, State, From, To, _-Twin)
     ->  whittle_code:Twin
     ;   Other
     )) :-
    Goal =.. [call, Closure|Args],
    ( From = _-Nodes, Nodes == none -> Prefix = l ; Prefix = m ),
    fresh_end(From, To),
    as_full(closure, Module, Goal, Expanded, Site, State, From, To, Other).
goal(model(Id), Module, Goal, Expanded, _, State, From, To, Code) :-
    model_call(Module, Goal, Expanded, Call),
    maps_own(Call),
    fresh_end(From, To),
    counted(Id, Call, State, From, To, Code).
goal(model(Id), Module, Goal, Expanded, _, State, From, To,
     ( State = state(Calls, _, _, _, _, _), ( Calls @=< Last -> Modelled ; Probed, Same ) )) :-
    Goal == Expanded,
    first_order(Module:Goal),
    last_modelled_call(Last),
    fresh_end(From, To),
    counted(Id, Goal, State, From, To, Modelled),
    probed(Module:Goal, Goal, From, End, Probed),
    same_end(End, To, Same).
goal(Role, Module, Goal, Expanded, Site, _, From, To, Code) :-
    memberchk(Role, [library, state]),
    Goal == Expanded,
    first_order(Module:Goal),
    runnable(Module, Goal, Expanded, Site, Qualified),
    inline(Qualified, Run),
    probed(Run, Goal, From, To, Code).

% The compiler has instructions for some goals, but not behind a module.
inline(Module:Goal, Run) :-
    (   '$get_predicate_attribute'(system:Goal, system, 1),
        \+ '$get_predicate_attribute'(system:Goal, transparent, 1),
        predicate_property(Module:Goal, implementation_module(system))
    ->  Run = Goal
    ;   Run = Module:Goal
    ).

counted(Id, Goal, State, From, To,
        ( State = state(Count, Watch, _, _, _, Twins),
          Call is Count + 1,
          nb_setarg(1, State, Call),
          (   Call == Watch
          ->  whittle_lean:watched_from_lean(Id, e(_, Call, Goal), State, Codes0, Codes, Nodes0, Nodes)
          ;   Lean
          )
        )) :-
    open_ends(From, To, Codes0, Codes, Nodes0, Nodes),
    lean_call(Id, Goal, Call, State, Twins, From, To, Lean).

% As probed/4 of probe.pl, written out.
probed(Run, Goal, From, To, (Log, Before, Run, After, Slot = Done)) :-
    term_variables(Goal, Vars),
    probes(Vars, Digits, Slot, Before, After),
    code(probed, Probed),
    code(done, Done),
    logs([Probed|Digits], From, To, Log).

probes([], [Slot], Slot, true, true).
probes([Var|Vars], [Digit|Digits], Slot,
       ( ( atomic(Var) -> Digit = Already ; true ), Before ),
       ( ( nonvar(Digit) -> true ; atomic(Var) -> Digit = Ground ; whittle_probe:probe(Var, Digit) ), After )) :-
    code(groundBefore, Already),
    code(groundAfter, Ground),
    probes(Vars, Digits, Slot, Before, After).
