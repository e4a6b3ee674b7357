:- module(whittle_test_steps,
          [ body_steps/4,               % +Module, +Before, +Body, -Steps
            step_goal/2,                % +Step, -Goal
            calls_program/2,            % +Module, +Goal
            own_call/3,                 % +Module, +Goal, -Predicate
            helper/2,                   % +Module, +Goal
            comparison/4,               % +Goal, -Operator, -Left, -Right
            negation/2,                 % +Goal, -Inner
            conjunction/2,              % +Goals, -Body
            occurs_in/2,                % +Var, +Term
            goals_text/4                % +Module, +Goals, +Names, -Text
          ]).
:- set_module(base(system)).
:- use_module('../load/load', [added_file/1]).
:- use_module('../load/program', [goal_module/1, predicate/5]).
:- use_module('../record/roles', [state_use/2]).
:- autoload(library(occurs), [sub_term/2]).

/** <module> The body of a test, as a list of steps

A step is goal(Goal), or assertion(Goal), which binds nothing and is not
retried. A _helper_ is a predicate of the tests rather than of the program.
*/

%!  body_steps(+Module, +Before, +Body, -Steps) is det.
%
%   `Input = [1,2]` only names a value, so it is done here, unless Before
%   or an earlier step has the variable. A helper of one clause is replaced
%   by its body, which brings its comparisons into view.

body_steps(Module, Before, Body, Steps) :-
    steps([Body-0], Module, Before, Steps).

steps([], _, _, []).
steps([Goal-Depth|Goals], Module, Before, Steps) :-
    (   nonvar(Goal),
        replacement(Goal, Depth, Module, Before, Parts)
    ->  '$append'(Parts, Goals, Next),
        steps(Next, Module, Before, Steps)
    ;   (   nonvar(Goal),
            Goal = assertion(Inner)
        ->  Steps = [assertion(Inner)|More]
        ;   Steps = [goal(Goal)|More]
        ),
        steps(Goals, Module, Goal-Before, More)
    ).

replacement(true, _, _, _, []).
replacement((A, B), Depth, _, _, [A-Depth, B-Depth]).
replacement(Left = Right, _, _, Before, []) :-
    ( Var = Left ; Var = Right ),
    var(Var),
    \+ occurs_in(Var, Before),
    unify_with_occurs_check(Left, Right).
replacement(Goal, Depth, Module, _, [Body-Deeper]) :-
    Depth < 3,
    Deeper is Depth + 1,
    helper(Module, Goal),
    predicate_property(Module:Goal, number_of_clauses(1)),
    \+ predicate_property(Module:Goal, dynamic),
    \+ predicate_property(Module:Goal, ssu),
    \+ predicate_property(Module:Goal, tabled),
    predicate_property(Module:Goal, implementation_module(Home)),
    memberchk(Home, [Module, user]),
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity),
    clause(Module:Head, Body),
    \+ ( sub_term(Cut, Body), Cut == ! ),
    subsumes_term(Head, Goal),
    Head = Goal.

%!  step_goal(+Step, -Goal) is det.

step_goal(goal(Goal), Goal).
step_goal(assertion(Goal), Goal).

%!  conjunction(+Goals, -Body) is det.

conjunction([], true).
conjunction([Goal|Goals], Body) :-
    (   Goals == []
    ->  Body = Goal
    ;   Body = (Goal, More),
        conjunction(Goals, More)
    ).

%!  occurs_in(+Var, +Term) is semidet.

occurs_in(Var, Term) :-
    term_variables(Term, Vars),
    '$member'(Other, Vars),
    Other == Var,
    !.

%!  comparison(+Goal, -Operator, -Left, -Right) is semidet.
%!  negation(+Goal, -Inner) is semidet.

comparison(Goal, Operator, Left, Right) :-
    compound(Goal),
    compound_name_arguments(Goal, Operator, [Left, Right]),
    memberchk(Operator, [==, =, =@=, =:=]).

negation(Goal, Inner) :-
    nonvar(Goal),
    ( Goal = (\+ Inner) ; Goal = not(Inner) ),
    !.

%!  helper(+Module, +Goal) is semidet.

helper(Module, Goal) :-
    callable(Goal),
    predicate_property(Module:Goal, implementation_module(Home)),
    '$c_current_predicate'(_, Home:Goal),
    '$get_predicate_attribute'(Home:Goal, defined, 1),
    (   module_property(Home, class(test))
    ;   predicate_property(Home:Goal, file(Path)),
        ( added_file(Path) ; file_name_extension(_, plt, Path) )
    ),
    !.

%!  own_call(+Module, +Goal, -Predicate) is semidet.
%
%   Goal is a call of this predicate of the program.

own_call(Module0, Goal0, Predicate) :-
    strip_module(Module0:Goal0, Module, Goal),
    callable(Goal),
    functor(Goal, Name, Arity, _),
    predicate(Predicate, Home, Name, Arity, _),
    predicate_property(Module:Goal, implementation_module(Home)),
    \+ helper(Module, Goal),
    !.

%!  calls_program(+Module, +Goal) is semidet.
%
%   Goal can run the program, or calls a predicate that the program lacks.

calls_program(Module0, Goal0) :-
    strip_module(Module0:Goal0, Module, Goal),
    (   \+ callable(Goal)
    ;   own_call(Module, Goal, _)
    ;   \+ predicate_property(Module:Goal, visible)
    ;   ( helper(Module, Goal) ; predicate_property(Module:Goal, meta_predicate(_)) ),
        names_program(Goal, [])
    ),
    !.

names_program(Term, Seen) :-
    named_predicate(Term, Module:Head),
    \+ memberchk(Module:Head, Seen),
    (   helper(Module, Head)
    ->  clause(Module:Head, Body),
        functor(Head, Name, Arity),
        functor(Any, Name, Arity),
        names_program(Body, [Module:Any|Seen])
    ;   true
    ),
    !.

% By name alone, as a closure lacks some of its arguments.
named_predicate(Term, Module:Head) :-
    sub_term(Part, Term),
    callable(Part),
    functor(Part, Name, _, _),
    predicate(_, Module, Name, Arity, Kind),
    \+ memberchk(Kind, [model, goal]),
    functor(Head, Name, Arity).

%!  goals_text(+Module, +Goals, +Names, -Text) is det.
%
%   Text is a goal that does at the top level what Goals do in Module.

goals_text(Module, Goals, Names, Text) :-
    goal_module(Top),
    findall(Written,
            ( '$member'(Goal, Goals),
              ( means_the_same(Goal, Module, Top) -> Placed = Goal ; Placed = Module:Goal ),
              format(string(Written), '~W',
                     [ Placed,
                       [quoted(true), spacing(next_argument), priority(999), variable_names(Names), module(Top)]
                     ])
            ),
            Parts),
    atomic_list_concat(Parts, ', ', Atom),
    atom_string(Atom, Text).

% In a unit's module, assert/1 makes a predicate of the unit.
means_the_same(Goal, Module, Top) :-
    \+ ( state_use(Goal, write), \+ own_call(Module, Goal, _), Goal \= _:_ ),
    \+ ( (   sub_term(Head, Goal),
             callable(Head),
             Head \= _:_,
             '$c_current_predicate'(_, Module:Head),
             predicate_property(Module:Head, defined)
         ;   named_predicate(Goal, Module:Head)
         ),
         predicate_property(Module:Head, implementation_module(Home)),
         \+ predicate_property(Top:Head, implementation_module(Home))
       ).
