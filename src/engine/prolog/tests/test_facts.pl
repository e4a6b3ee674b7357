:- module(whittle_test_facts,
          [ fact/4                      % +Expectation, +Module, +Steps, -Json
          ]).
:- set_module(base(system)).
:- use_module('../inspect/show', [short_text/3]).
:- use_module('../load/program', [feature/1]).
:- use_module('../record/roles', [state_use/2]).
:- use_module(test_steps, [calls_program/2, comparison/4, helper/2, negation/2, occurs_in/2, own_call/3, step_goal/2]).
:- autoload(library(apply), [maplist/2]).

/** <module> What a passing test establishes

See `TestFact` in src/engine/tests.ts.
*/

%!  fact(+Expectation, +Module, +Steps, -Json) is nondet.
%
%   What a passing test says of one call, in the loaded state. A value that
%   the test does not spell out is not established by it.

fact(succeeds(_), Module, Steps, Json) :-
    in_loaded_state(Module, Steps, Step),
    step_goal(Step, Goal),
    (   negation(Goal, Call)
    ->  \+ ( '$append'(Before, [Same|_], Steps), Same == Step, shares_variables(Call, Before) ),
        fact_json(Module, Call, [], "all", Json)
    ;   Step = goal(_),
        \+ feature(mutate),             % a later step could have changed the value
        maplist(pin, Steps),
        ground(Goal),
        fact_json(Module, Goal, [Goal], "some", Json)
    ;   Step = assertion(_),
        ground(Goal),
        fact_json(Module, Goal, [Goal], "some", Json)
    ).
fact(fails, Module, [goal(Call)], Json) :-
    fact_json(Module, Call, [], "all", Json).
fact(answers(Kind, Comparison), Module, [goal(Call)], Json) :-
    comparison(Comparison, ==, Template, Values),
    findall(Call, '$member'(Template, Values), Answers),
    ground(Answers),
    atom_string(Kind, Extent),
    fact_json(Module, Call, Answers, Extent, Json).

in_loaded_state(Module, [Step|Steps], Found) :-
    (   Found = Step
    ;   step_goal(Step, Goal),
        \+ state_use(Goal, _),
        Goal \= set_prolog_flag(_, _),
        \+ helper(Module, Goal),
        \+ ( '$member'(Use, [write, mutate, input, random]), feature(Use), calls_program(Module, Goal) ),
        in_loaded_state(Module, Steps, Found)
    ).

shares_variables(Term, Other) :-
    term_variables(Term, Vars),
    '$member'(Var, Vars),
    occurs_in(Var, Other).

pin(Step) :-
    step_goal(Step, Goal),
    (   comparison(Goal, Operator, Left, Right),
        (   Operator == (=:=)
        ->  ( integer(Left) ; integer(Right) )
        ;   Operator == (==)
        ->  true
        ;   Operator == (=)
        ->  Step = goal(_)
        ;   ( ground(Left) ; ground(Right) )
        )
    ->  ignore(unify_with_occurs_check(Left, Right))
    ;   true
    ).

fact_json(Module, Written, Answers, Extent,
          {"predicate":Predicate, "call":CallText, "answers":Texts, "extent":Extent}) :-
    nonterminal_call(Written, Call),
    own_call(Module, Call, Predicate),
    call_text(Call, CallText),
    findall(Text, ( '$member'(Each, Answers), nonterminal_call(Each, Answer), call_text(Answer, Text) ), Texts).

nonterminal_call(Goal, Call) :-
    nonvar(Goal),
    (   ( Goal = phrase(Rule, List), Rest = [] ; Goal = phrase(Rule, List, Rest) ),
        callable(Rule)
    ->  Rule =.. Parts,
        '$append'(Parts, [List, Rest], All),
        Call =.. All
    ;   Call = Goal
    ).

% A question about a term that had to be abridged ends in a hash, so it matches no fact.
call_text(Goal, Text) :-
    strip_module(Goal, _, Plain),
    short_text(Plain, 1000, Text).
