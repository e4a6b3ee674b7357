:- module(whittle_test_options,
          [ option_goal/3,              % +Name, +Options, -Goal
            expectation/2,              % +Options, -Expectation
            preparation/4               % +Shared, +Options, +Body, -Goals
          ]).
:- set_module(base(system)).
:- use_module(test_steps, [comparison/4, occurs_in/2]).

/** <module> What the options of a test mean

They are read as plunit reads them: of an option that is given twice the
first counts, but for `true/1`.
*/

%!  option_goal(+Name, +Options, -Goal) is det.

option_goal(Name, Options, Goal) :-
    Option =.. [Name, Given],
    ( memberchk(Option, Options) -> Goal = Given ; Goal = true ).

%!  expectation(+Options, -Expectation) is det.
%
%   Expectation is succeeds(Checks), `fails`, throws(Ball), or
%   answers(Kind, Comparison) where Kind is `all` or `set`.

expectation(Options, Expectation) :-
    (   '$member'(Option, Options),
        outcome_option(Option, Found)
    ->  true
    ;   checks(Options, Checks),
        Found = succeeds(Checks)
    ),
    Expectation = Found.

outcome_option(fail, fails).
outcome_option(throws(Ball), throws(Ball)).
outcome_option(exception(Ball), throws(Ball)).
outcome_option(error(Formal), throws(error(Formal, _))).
outcome_option(error(Formal, Context), throws(error(Formal, Context))).
outcome_option(all(Comparison), answers(all, Comparison)).
outcome_option(set(Comparison), answers(set, Comparison)).

checks([], true).
checks([Option|Options], Checks) :-
    (   Option = true(List),
        is_list(List)
    ->  (   List = [First|Rest]
        ->  checks([true(First), true(Rest)|Options], Checks)
        ;   checks(Options, Checks)
        )
    ;   (   Option = true(Check)
        ;   comparison(Option, _, _, _),
            Check = Option
        )
    ->  ( predicate_property(system:Check, built_in) -> Checks = (Check, More) ; Checks = (Check, !, More) ),
        checks(Options, More)
    ;   checks(Options, Checks)
    ).

%!  preparation(+Shared, +Options, +Body, -Goals) is det.
%
%   What runs before the body of a test, each goal once. The first is the
%   setup of its unit, whose options are Shared.

preparation(Shared, Options, Body, [ForUnit, Flag, Binding, Setup]) :-
    option_goal(setup, Shared, ForUnit),
    option_goal(setup, Options, Setup),
    '$append'(Options, Shared, Inherited),
    (   '$member'(Option, Inherited),
        occurs_check(Option, Mode)
    ->  Flag = set_prolog_flag(occurs_check, Mode)
    ;   Flag = true
    ),
    ( binding_condition(Options, Body, Condition) -> Binding = Condition ; Binding = true ).

binding_condition(Options, Body, Condition) :-
    '$select'(condition(Condition), Options, Others),
    !,
    term_variables(Condition, Vars),
    '$member'(Var, Vars),
    occurs_in(Var, Others-Body).

occurs_check(occurs_check(Mode), Mode).
occurs_check(sto(finite_trees), true) :-    % plunit 9.0 heeds sto/1 only on request
    current_prolog_flag(version, Version),
    Version >= 90100.
