:- module(whittle_twins,
          [ twin/5,                     % +Prefix, +Predicate, +Goal, +Extra, -Twin
            arguments/2,                % +Goal, -Args
            entry/5,                    % ?Goal, ?Module, ?Caller, ?State, ?Entry
            lean_closure/8,             % ?Closure, ?Module, ?Args, ?Prefix, ?State, ?From, ?To, ?Way
            full_clauses/4,             % +Predicate, +Goal, +State, +Node
            own_clause/4,               % +Predicate, -Place, -ClauseId, -Clause
            hoisted/4,                  % +Head, +Body, -Indexed, -Called
            matched_first/3,            % +Body, +Code, -Guarded
            declare/2,                  % +Predicate, +Head
            declared/1,                 % +Head
            add/3,                      % +Predicate, +Head, +Body
            make_static/1,              % +Predicate
            forget_twins/1              % +Predicate
          ]).
:- set_module(base(system)).
:- use_module('../load/program', [predicate/5, program_clause/5, stub/2]).

/** <module> The generated predicates, in the module whittle_code

Predicate number N of the program has these twins:

  - `eN(Args..., State)` counts a call, and picks one of the others
  - `cN(Args..., State, Node)` has the clauses, and logs all their goals
  - `tN(Args..., State, Node, Trace)` also counts what becomes of each goal
  - `lN` and `mN` are lean, and `klN` and `kmN` count a closure's call of them: see lean.pl
*/

:- set_module(whittle_code:base(system)).
:- dynamic
    generated/2,                        % Name/Arity, Predicate
    entry/5,
    lean_closure/8,
    full_clauses/4.

%!  entry(?Goal, ?Module, ?Caller, ?State, ?Entry) is nondet.
%!  full_clauses(+Predicate, +Goal, +State, +Node) is nondet.
%
%   The ways into `eN` and `cN` for a goal that is known only in the run.
%   Caller is the module that it is called from.

%!  lean_closure(?Closure, ?Module, ?Args, ?Prefix, ?State, ?From, ?To, ?Way) is nondet.
%
%   Way is Predicate-Goal, and Goal is how a lean twin calls Closure with Args.

%!  twin(+Prefix, +Predicate, +Goal, +Extra, -Twin) is det.
%!  arguments(+Goal, -Args) is det.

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

%!  declare(+Predicate, +Head) is det.
%!  declared(+Head) is semidet.
%!  add(+Predicate, +Head, +Body) is det.

declare(Id, Head) :-
    (   declared(Head)
    ->  true
    ;   functor(Head, Name, Arity),
        assertz(generated(Name/Arity, Id)),
        dynamic(whittle_code:Name/Arity)
    ).

declared(Head) :-
    functor(Head, Name, Arity),
    generated(Name/Arity, _),
    !.

add(Id, Head, Body) :-
    declare(Id, Head),
    assertz(whittle_code:(Head :- Body)).

%!  make_static(+Predicate) is det.
%
%   Static code is a third quicker.

make_static(Id) :-
    forall(( generated(Name/Arity, Id),
             functor(Head, Name, Arity),
             '$get_predicate_attribute'(whittle_code:Head, (dynamic), 1),
             \+ '$get_predicate_attribute'(whittle_code:Head, number_of_clauses, 0)
           ),
           compile_predicates([whittle_code:Name/Arity])).

%!  forget_twins(+Predicate) is det.

forget_twins(Id) :-
    predicate(Id, Module, Name, Arity, _),
    functor(Goal, Name, Arity),
    retractall(entry(Goal, Module, _, _, _)),
    retractall(lean_closure(_, Module, _, _, _, _, _, Id-_)),
    retractall(full_clauses(Id, _, _, _)),
    forall(retract(generated(Indicator, Id)), forget_generated(Indicator)).

% Unlike retracting them, this also forgets whether its clauses were => rules.
forget_generated(Name/Arity) :-
    functor(Head, Name, Arity),
    dynamic(whittle_code:Name/Arity),
    retractall(whittle_code:Head),
    abolish(whittle_code:Name/Arity).

%!  own_clause(+Predicate, -Place, -ClauseId, -Clause) is nondet.
%
%   The clauses of Predicate but its stub, counted from 1.

own_clause(Predicate, Place, Id, Clause) :-
    findall(Id0, ( program_clause(Id0, Predicate, _, _, _), \+ stub(Predicate, Id0) ), Ids),
    Counter = count(0),
    '$member'(Id, Ids),
    arg(1, Counter, Before),
    Place is Before + 1,
    nb_setarg(1, Counter, Place),
    program_clause(Id, _, _, Clause, _).

%!  hoisted(+Head, +Body, -Indexed, -Called) is det.
%
%   SWI-Prolog moves each leading `Argument = Term` into the head, where it
%   serves indexing. So does the twin, or it would leave more choices open.
%   Called takes the moved arguments from the call.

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
    ;   Goals = [goal(_, _, _, _, Passed, _)|Later],
        ( Passed = (_ = _) ; Passed == true )
    ->  hoist_goals(Later, Args, Given, New)
    ;   New = Args
    ).

%!  matched_first(+Body, +Code, -Guarded) is det.
%
%   SWI-Prolog takes some unifications at the start of a => rule's guard for
%   part of the match, so they stay at the start.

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
