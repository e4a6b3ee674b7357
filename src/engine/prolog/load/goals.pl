:- module(whittle_goals,
          [ assign_roles/1,             % +Body
            goal_uses/2,                % +Goal, -Uses
            goal_commitment/2,          % +Goal, -Commitment
            silent/3                    % +Role, +Goal, -Outcome
          ]).
:- set_module(base(system)).
:- use_module('../record/meta', [inner_goal/2]).
:- use_module('../record/models', [models/3]).
:- use_module('../record/purity', [impure_goal/2, redirects/1]).
:- use_module('../record/roles', [builtin_role/3, commitment/2, constraint_module/1, settled/2, state_use/2, wakes/1]).
:- use_module(clauses, [body_goals/2]).
:- use_module(program, [feature/1, model_predicate/2, predicate/5, predicate_of/3]).

/** <module> What each goal of the program does

A Role is call(Predicate), retract(Predicate), model(Predicate), one of
those of roles.pl, or `library`.
*/

%!  assign_roles(+Body) is det.
%
%   Binds the Role of each goal, and notes the features that it gives the program.

assign_roles(Body) :-
    body_goals(Body, Goals),
    assign_each(Goals).

assign_each([]).
assign_each([Each|Goals]) :-
    Each = goal(_, Module, Goal, _, Expanded, Role),
    (   nonvar(Role)
    ->  true
    ;   once(role(Module, Goal, Expanded, Role)),
        forall(( goal_feature(Each, Feature), \+ feature(Feature) ), assertz(feature(Feature)))
    ),
    assign_each(Goals).

role(Module, Goal, Expanded, Role) :-
    predicate_of(Module, Goal, Id),
    !,
    (   Expanded == Goal
    ->  Role = call(Id)
    ;   Role = library
    ).
role(Module, retract(Fact), Expanded, retract(Id)) :-
    Expanded == retract(Fact),
    callable(Fact),
    Fact \= (_ :- _),
    Fact \= _:_,
    predicate_of(Module, Fact, Id),
    predicate(Id, _, _, _, Kind),
    memberchk(Kind, [dynamic, late]).
role(Module, Goal, Expanded, Role) :-
    functor(Goal, Name, Arity, _),
    (   builtin_role(Name, Arity, Role0)
    ->  (   Expanded \== Goal,
            memberchk(Role0, [unify, closure, assert, inert, control, cut])
        ->  Role = library
        ;   Role = Role0
        )
    ;   predicate_property(Module:Goal, implementation_module(Home)),
        (   models(Home, Name, Arity)
        ->  model_predicate(Goal, Id),
            Role = model(Id)
        ;   constraint_module(Home),
            \+ memberchk(Name, [label, labeling, indomain, transpose])
        ->  Role = constraint
        )
    ).
role(_, _, _, library).

goal_feature(goal(_, _, _, _, _, constraint), constraints).
goal_feature(Goal, constraints) :-
    posts_chr(Goal).
goal_feature(goal(_, _, _, _, _, Role), open) :-
    memberchk(Role, [library, constraint, collect, state]).
goal_feature(goal(_, _, Goal, _, _, call(_)), Use) :-
    compound(Goal),
    arg(_, Goal, Term),
    state_use(Term, Use).
goal_feature(goal(_, Module, _, _, Expanded, Role), Feature) :-
    memberchk(Role, [library, collect, closure, call(_)]),
    inner_goal(Module:Expanded, _:Inner),
    (   redirects(Inner) -> Feature = redirects
    ;   wakes(Inner) -> Feature = wakes
    ).
goal_feature(Goal, Use) :-
    Goal \= goal(_, _, _, _, _, inert),
    goal_uses(Goal, Uses),
    '$member'(Use, Uses).

%!  goal_uses(+Goal, -Uses) is det.
%
%   See `StateUse` in program.ts.

goal_uses(Goal, Uses) :-
    findall(Use, goal_use(Goal, Use), Found),
    sort(Found, Uses).

goal_use(Goal, write) :-
    posts_chr(Goal).
goal_use(goal(_, _, Goal, _, _, Role), Use) :-
    \+ memberchk(Role, [call(_), unify, print]),
    state_use(Goal, Use).
goal_use(goal(_, Module, Goal, _, Expanded, Role), unseen) :-
    memberchk(Role, [library, collect, closure, print, constraint, model(_), call(_)]),
    ( Role == constraint -> Run = Goal ; Run = Expanded ),
    \+ \+ ( impure_goal(Module:Run, _) ; feature(redirects), prints(Module:Run) ).

posts_chr(goal(_, _, _, _, Expanded, _)) :-
    subsumes_term(whittle_chr_store:post(_), Expanded).

prints(Goal) :-
    inner_goal(Goal, _:Inner),
    functor(Inner, Name, Arity, _),
    builtin_role(Name, Arity, print).

%!  goal_commitment(+Goal, -Commitment) is semidet.

goal_commitment(Goal, condition) :-
    posts_chr(Goal),
    !.
goal_commitment(goal(_, Module, Goal, _, _, Role), Commitment) :-
    memberchk(Role, [library, collect, closure, model(_)]),
    commitment(Module:Goal, Commitment).

%!  silent(+Role, +Goal, -Outcome) is semidet.
%
%   A lean twin need not log this goal. It must if that can be where an
%   endless run is found.

silent(Role, Goal, Outcome) :-
    settled(Role, Outcome),
    Goal \= between(_, _, _).
