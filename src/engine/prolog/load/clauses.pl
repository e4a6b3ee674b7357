:- module(whittle_clauses,
          [ source_clause/4,            % +Term, ?Pos, +Module, -Clause
            body_goals/2,               % +Body, -Goals
            evaluates_dict/1            % +Term
          ]).
:- set_module(base(system)).
:- use_module(grammar).

/** <module> The structure of a clause as it was written

A clause is clause(Module, Neck, Head, HeadPos, Body). A body is one of

  - and(Bodies), or(Left, Right), not(Body)
  - if(Arrow, Condition, Then, Else), where Else can be `none`
  - catch(Body, Ball, Recovery), where Ball is a made-up goal
  - goal(Index, Module, Goal, Pos, Expanded, Role)

Expanded is Goal after goal expansion. Role is left unbound: it is known
only when the whole program has been loaded.
*/

%!  source_clause(+Term, ?Pos, +Module, -Clause) is semidet.
%
%   Fails for what is not a well-formed clause.

source_clause(Term, Pos, _, Clause) :-
    Term = Module:Inner,
    !,
    atom(Module),
    nonvar(Inner),
    argument_positions(Term, Pos, [_, InnerPos]),
    source_clause(Inner, InnerPos, Module, Clause).
source_clause(Term, Pos, Module, clause(HeadModule, Neck, Head, HeadPos, Body)) :-
    parts(Term, Pos, Neck, Head0, HeadPos0, Body0, BodyPos),
    unqualified(Head0, HeadPos0, Module, Head, HeadPos, HeadModule),
    callable(Head),
    \+ evaluates_dict(Head),
    (   Body0 == true
    ->  Body = and([])
    ;   body(Body0, BodyPos, Module, Body)
    ),
    body_goals(Body, Goals),
    number_goals(Goals, 0).

parts((Head :- Body), Pos, :-, Head, HeadPos, Body, BodyPos) :-
    !,
    argument_positions((Head :- Body), Pos, [HeadPos, BodyPos]).
parts((Left --> Right), Pos, -->, Head, HeadPos, Body, BodyPos) :-
    !,
    rule_clause((Left --> Right), Pos, Head, HeadPos, Body, BodyPos).
parts((Left => Right), Pos, =>, Head, HeadPos, Body, BodyPos) :-
    !,
    argument_positions((Left => Right), Pos, [LeftPos, RightPos]),
    Committed = made(none, [none, RightPos]),
    (   nonvar(Left),
        Left = (Head, Guard)
    ->  argument_positions(Left, LeftPos, [HeadPos, GuardPos]),
        Body = (Guard, !, Right),
        BodyPos = made(none, [GuardPos, Committed])
    ;   Head = Left, HeadPos = LeftPos,
        Body = (!, Right), BodyPos = Committed
    ).
parts(Head, Pos, :-, Head, Pos, true, none).

unqualified(Term, Pos, _, Plain, PlainPos, Module) :-
    nonvar(Term),
    Term = Module0:Inner,
    atom(Module0),
    !,
    argument_positions(Term, Pos, [_, InnerPos]),
    unqualified(Inner, InnerPos, Module0, Plain, PlainPos, Module).
unqualified(Term, Pos, Module, Term, Pos, Module).

%!  evaluates_dict(+Term) is nondet.

evaluates_dict(Term) :-
    compound(Term),
    (   compound_name_arity(Term, '.', 2)
    ->  true
    ;   arg(_, Term, Arg),
        evaluates_dict(Arg)
    ).

body(Term0, Pos0, Module0, Body) :-
    unqualified(Term0, Pos0, Module0, Term, Pos, Module),
    (   ( var(Term) ; Term = _:_ )
    ->  bare_position(Pos, Bare),
        Body = goal(_, Module, call(Term), made(Bare, [Pos]), call(Term), _)
    ;   compound(Term),
        argument_positions(Term, Pos, Positions),
        control(Term, Positions, Module, Body)
    ->  true
    ;   callable(Term),
        Term \= (_, _),
        expanded(Term, Expanded),
        Body = goal(_, Module, Term, Pos, Expanded, _)
    ).

control((A, B), [APos, BPos], Module, and([First|Others])) :-
    body(A, APos, Module, First),
    body(B, BPos, Module, Rest),
    (   Rest = and(Others)
    ->  true
    ;   Others = [Rest]
    ).
control('|'(A, B), Positions, Module, Body) :-
    control((A ; B), Positions, Module, Body).
control((A ; B), [APos, BPos], Module, Body) :-
    body(A, APos, Module, Left),
    body(B, BPos, Module, Right),
    (   nonvar(A),
        ( A = (_ -> _) ; A = (_ *-> _) )
    ->  Left = if(Arrow, Condition, Then, none),
        Body = if(Arrow, Condition, Then, Right)
    ;   Body = or(Left, Right)
    ).
control((A -> B), [APos, BPos], Module, if(->, Condition, Then, none)) :-
    body(A, APos, Module, Condition),
    body(B, BPos, Module, Then).
control((A *-> B), [APos, BPos], Module, if(*->, Condition, Then, none)) :-
    body(A, APos, Module, Condition),
    body(B, BPos, Module, Then).
control(once(A), [Pos], Module, if(->, Condition, and([]), none)) :-
    body(A, Pos, Module, Condition).
control(ignore(A), [Pos], Module, if(->, Condition, and([]), and([]))) :-
    body(A, Pos, Module, Condition).
control(\+ A, [Pos], Module, not(Body)) :-
    body(A, Pos, Module, Body).
control(not(A), [Pos], Module, not(Body)) :-
    body(A, Pos, Module, Body).
control(catch(A, Catcher, B), [APos, CatcherPos, BPos], Module, catch(Body, Ball, Recovery)) :-
    body(A, APos, Module, Body),
    body(B, BPos, Module, Recovery),
    term_variables(A, Vars),
    findall(none, '$member'(_, Vars), Nowhere),
    Term =.. [catch, Catcher|Vars],
    Ball = goal(_, Module, Term, made(none, [CatcherPos|Nowhere]), Term, library).

% The first conjunct tells the expansion that the variables may be bound.
expanded(Goal, Expanded) :-
    term_variables(Goal, Vars),
    (   catch(expand_goal(('$whittle_seen'(Vars), Goal), Both), _, fail),
        Both = (_, Expanded0)
    ->  Expanded = Expanded0
    ;   Expanded = Goal
    ).

number_goals([], _).
number_goals([Goal|Goals], Index) :-
    arg(1, Goal, Index),
    Next is Index + 1,
    number_goals(Goals, Next).

%!  body_goals(+Body, -Goals) is det.
%
%   The goals of Body, in source order.

body_goals(Body, Goals) :-
    goals(Body, Goals, []).

goals(none) --> [].
goals(and(Bodies)) --> all_goals(Bodies).
goals(or(Left, Right)) --> all_goals([Left, Right]).
goals(not(Body)) --> goals(Body).
goals(if(_, Condition, Then, Else)) --> all_goals([Condition, Then, Else]).
goals(catch(Body, Ball, Recovery)) --> all_goals([Body, Ball, Recovery]).
goals(goal(I, M, G, P, E, R)) --> [goal(I, M, G, P, E, R)].

all_goals([]) --> [].
all_goals([Body|Bodies]) --> goals(Body), all_goals(Bodies).
