:- module(whittle_clauses,
          [ source_clause/5,            % +Term, ?Pos, +Compiled, +Module, -Clause
            body_goals/2,               % +Body, -Goals
            evaluates_dict/1            % +Term
          ]).
:- set_module(base(system)).
:- use_module(grammar, [argument_positions/3, bare_position/2, rule_clause/6]).

/** <module> The structure of a clause

A clause is clause(Module, Neck, Head, HeadPos, Body). A body is one of

  - and(Bodies), or(Left, Right), not(Body)
  - if(Arrow, Condition, Then, Else), where Else can be `none`
  - catch(Body, Ball, Recovery), where Ball is a made-up goal
  - goal(Index, Module, Goal, Pos, Expanded, Role)

The structure is that of the clause that SWI-Prolog compiled. Goal is as it
was written, and Expanded is what runs in its place. Where an expansion has
changed more than single goals, the two are the same. Role is left unbound.
*/

%!  source_clause(+Term, ?Pos, +Compiled, +Module, -Clause) is semidet.
%
%   Compiled is a clause that was made from Term, and shares its variables.
%   Fails for what is not a well-formed clause.

source_clause(Term, Pos, Compiled, Module, Clause) :-
    (   term_variables(Term-Compiled, Fixed),
        aligned(Term, Pos, Compiled, Module, Fixed, Clause)
    ->  true
    ;   positions_in(Compiled, Term, Pos, Found),
        aligned(Compiled, Found, Compiled, Module, [], Clause)
    ),
    arg(5, Clause, Body),
    body_goals(Body, Goals),
    number_goals(Goals, 0).

aligned(Term, Pos, Compiled, Module, Fixed, clause(HeadModule, Neck, Head, HeadPos, Body)) :-
    parts(Term, Pos, Module, Neck, HeadModule:Head, HeadPos, Written, BodyPos),
    parts(Compiled, none, Module, Compiling, HeadModule:Made, _, Run, _),
    ( Neck == (=>) -> Compiling == (=>) ; Compiling \== (=>) ),
    linked(Head, Made, Fixed),
    (   Run = _:True,
        True == true,
        Written == Run
    ->  Body = and([])
    ;   body(Written, made(none, [none, BodyPos]), Run, Module, Fixed, Body),
        (   Neck == (-->)
        ->  term_variables(Fixed-Written, All),
            same_length(Fixed, All)
        ;   true
        )
    ).

same_length(List, Other) :-
    length(List, Length),
    length(Other, Length).

% A grammar rule is translated twice, each time with hidden variables of its own.
linked(Written, Compiled, Fixed) :-
    (   Written == Compiled
    ->  true
    ;   subsumes_term(Written-Fixed, Compiled-Fixed),
        Written = Compiled
    ).

parts(Term0, Pos0, Module0, Neck, HeadModule:Head, HeadPos, Module:Body, BodyPos) :-
    unqualified(Term0, Pos0, Module0, Term, Pos, Module),
    nonvar(Term),
    parts(Term, Pos, Neck, Head0, HeadPos0, Body, BodyPos),
    unqualified(Head0, HeadPos0, Module, Head, HeadPos, HeadModule),
    callable(Head).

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

%!  body(+Written, ?Pos, +Compiled, +Module, +Fixed, -Body) is semidet.

body(Written0, Pos0, Compiled0, Module0, Fixed, Body) :-
    unqualified(Written0, Pos0, Module0, Written, Pos, Module),
    unqualified(Compiled0, none, Module0, Compiled, _, Home),
    (   construct(Module, Written, Pos, Shape, Parts, Positions),
        construct(Home, Compiled, none, Shape, Runs, _),
        Home == Module,
        parts_bodies(Parts, Positions, Runs, Module, Fixed, Bodies)
    ->  structure(Shape, Bodies, Module, Written, Pos, Body)
    ;   \+ ( construct(Module, Written, none, Shape, _, _), Shape \= called(_) ),
        ( Compiled == Written -> true ; \+ cuts(Compiled) )
    ->  (   Home == Module
        ->  ignore(linked(Written, Compiled, Fixed)),
            Expanded = Compiled
        ;   Expanded = Home:Compiled
        ),
        goal(Written, Pos, Expanded, Module, Body)
    ;   \+ construct(Module, Written, none, _, _, _),
        positions_in(Compiled, Written, Pos, Found),
        body(Compiled, Found, Compiled, Home, Fixed, Body)
    ).

parts_bodies([], [], [], _, _, []).
parts_bodies([Part|Parts], [Pos|Positions], [Run|Runs], Module, Fixed, [Body|Bodies]) :-
    (   Pos == absent
    ->  Run == true, Body = and([])
    ;   body(Part, Pos, Run, Module, Fixed, Body)
    ),
    parts_bodies(Parts, Positions, Runs, Module, Fixed, Bodies).

goal(Written, Pos, Expanded, Module, Goal) :-
    (   ( var(Written) ; Written = _:_ )
    ->  bare_position(Pos, Bare),
        ( Expanded == Written -> Run = call(Written) ; Run = Expanded ),
        Goal = goal(_, Module, call(Written), made(Bare, [Pos]), Run, _)
    ;   callable(Written),
        Goal = goal(_, Module, Written, Pos, Expanded, _)
    ).

%!  construct(+Module, +Term, ?Pos, ?Shape, -Parts, -Positions) is semidet.
%
%   Term is a control construct over these goals. A program can have its
%   own ignore/1 or not/1, which is none.

construct(Module, Term, Pos, Shape, Parts, Positions) :-
    compound(Term),
    control(Term, Found, Parts, Given, Positions),
    !,
    (   Found = called(_)
    ->  predicate_property(Module:Term, implementation_module(Home)),
        module_property(Home, class(system))
    ;   true
    ),
    argument_positions(Term, Pos, Given),
    (   var(Shape)
    ->  Shape = Found
    ;   ( Shape == Found ; Shape == called(Found) )     % library(apply_macros) writes once/1 out
    ->  true
    ).

control((A, B), and, [A, B], P, P).
control((A ; B), Shape, [A, B], P, P) :- disjunction(A, Shape).
control('|'(A, B), Shape, [A, B], P, P) :- disjunction(A, Shape).
control((A -> B), then(->), [A, B], P, P).
control((A *-> B), then(*->), [A, B], P, P).
control(\+ A, not, [A], P, P).
control(not(A), called(not), [A], P, P).
control(once(A), called(then(->)), [A, true], [P], [P, absent]).
control(ignore(A), called(ignore), [A], P, P).
control(catch(A, Catcher, B), called(catch(Catcher)), [A, B], [P, _, Q], [P, Q]).
control(catch_with_backtrace(A, Catcher, B), called(catch(Catcher)), [A, B], [P, _, Q], [P, Q]).

disjunction(Left, Shape) :-
    (   nonvar(Left),
        ( Left = (_ -> _) ; Left = (_ *-> _) )
    ->  Shape = else
    ;   Shape = or
    ).

structure(and, [First, Rest], _, _, _, and([First|Others])) :-
    ( Rest = and(Others) -> true ; Others = [Rest] ).
structure(or, [Left, Right], _, _, _, or(Left, Right)).
structure(else, [if(Arrow, Condition, Then, none), Else], _, _, _, if(Arrow, Condition, Then, Else)).
structure(then(Arrow), [Condition, Then], _, _, _, if(Arrow, Condition, Then, none)).
structure(not, [Body], _, _, _, not(Body)).
structure(ignore, [Condition], _, _, _, if(->, Condition, and([]), and([]))).
structure(catch(Catcher), [Body, Recovery], Module, Written, Pos, catch(Body, Ball, Recovery)) :-
    argument_positions(Written, Pos, [_, CatcherPos, _]),
    arg(1, Written, Guarded),
    term_variables(Guarded, Vars),
    findall(none, '$member'(_, Vars), Nowhere),
    Term =.. [catch, Catcher|Vars],
    Ball = goal(_, Module, Term, made(none, [CatcherPos|Nowhere]), Term, library).
structure(called(Shape), Bodies, Module, Written, Pos, Body) :-
    structure(Shape, Bodies, Module, Written, Pos, Body).

% It has a cut that prunes the clause.
cuts(Term) :-
    strip_module(Term, _, Plain),
    nonvar(Plain),
    (   ( Plain == ! ; Plain == ($) )
    ->  true
    ;   ( Plain = (A, B) ; Plain = (A ; B) )
    ->  ( cuts(A) -> true ; cuts(B) )
    ;   ( Plain = (_ -> Then) ; Plain = (_ *-> Then) )
    ->  cuts(Then)
    ).

%!  positions_in(+Compiled, +Written, ?Pos, -Found) is det.
%
%   Found has the places in Written of those goals of Compiled that stand there.

positions_in(Compiled, Written, Pos, Found) :-
    (   callable(Compiled),
        position_in(Compiled, Written, Pos, 50, Found)
    ->  true
    ;   compound(Compiled),
        ( Compiled = (_ :- _) ; Compiled = (_ => _) ; Compiled = _:_ ; control(Compiled, _, _, _, _) )
    ->  findall(Each, ( arg(_, Compiled, Part), positions_in(Part, Written, Pos, Each) ), Positions),
        Found = made(none, Positions)
    ;   Found = none
    ).

position_in(Goal, Term, Pos, Depth, Found) :-
    (   Goal == Term
    ->  Found = Pos
    ;   compound(Term),
        Depth > 0,
        Left is Depth - 1,
        argument_positions(Term, Pos, Positions),
        Places =.. [places|Positions],
        arg(Index, Term, Arg),
        arg(Index, Places, Place),
        position_in(Goal, Arg, Place, Left, Found)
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

%!  evaluates_dict(+Term) is semidet.

evaluates_dict(Term) :-
    compound(Term),
    (   compound_name_arity(Term, '.', 2)
    ->  true
    ;   arg(_, Term, Arg),
        evaluates_dict(Arg)
    ).
