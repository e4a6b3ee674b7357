:- module(whittle_tests,
          [ run_test/3                  % +Id, +Limits, -Json
          ]).
:- set_module(base(system)).
:- reexport(test_cases, [forget_tests/0, list_tests/2]).
:- use_module(test_cases, [case/3]).
:- use_module(test_choice, [choice_failure/3, leaves_choice/4]).
:- use_module(test_json, [result_json/4]).
:- use_module(test_options, [expectation/2, option_goal/3, preparation/4]).
:- use_module(test_run, [run_bounded/3]).
:- use_module(test_steps, [body_steps/4, conjunction/2]).
:- use_module(test_symptom, [judge_test/3]).
:- use_module(test_turn, [earlier_tests/2, turn_goals/2]).

/** <module> Run plunit tests

See src/engine/tests.ts. Tests are run here rather than by plunit: a
diagnosis needs the step at which a test went wrong, and the values that it
had there.
*/

%!  run_test(+Id, +Limits, -Json) is det.

run_test(Id, Limits, Json) :-
    (   catch(run_case(Id, Limits, Found), error(_, _), fail)
    ->  Json = Found
    ;   Json = { "status":"failed", "goal":null, "answer":1, "symptom":null, "presumed":false, "raises":false,
                 "detail":"its options or its body are not well formed" }
    ).

run_case(Id, Limits, Json) :-
    case(Id, _, case(Module, Shared, Options, _, _)),
    option_goal(condition, Shared, ForUnit),
    option_goal(condition, Options, Own),
    (   applies(Module:ForUnit, Limits),
        applies(Module:Own, Limits)
    ->  judged(Id, [], Limits, Expectation, Test, Result),
        (   in_turn(Id, Result, Limits, Other)
        ->  Json = Other
        ;   result_json(Result, Expectation, Test, Json)
        )
    ;   Json = {"status":"skipped"}
    ).

% Under plunit a test sees what the earlier ones changed. Fails unless that decides how it ends.
in_turn(Id, Alone, Limits, Json) :-
    earlier_tests(Id, Earlier),
    after(Earlier, Id, Limits, InTurn),
    (   Alone \== passed
    ->  InTurn == passed,
        Json = {"status":"passed", "goal":null, "facts":[]}
    ;   has_failed(InTurn),
        (   '$member'(One, Earlier),
            after([One], Id, Limits, AfterOne),
            has_failed(AfterOne)
        ->  Causes = [One], Which = "an earlier test"
        ;   Causes = Earlier, Which = "the earlier tests"
        ),
        turn_goals(Causes, Goals),
        judged(Id, Goals, Limits, Expectation, Test, Result),
        has_failed(Result)
    ->  Result = failed(Outcome, Steps, Answer, Symptom, Own),
        format(string(Detail), '~w, after ~w', [Own, Which]),
        result_json(failed(Outcome, Steps, Answer, Symptom, Detail), Expectation, Test, Json)
    ).

after(Turns, Id, Limits, Result) :-
    judged(Id, [whittle_test_turn:take_turns(Turns)], Limits, _, _, Result).

has_failed(failed(Outcome, _, _, _, _)) :-
    Outcome \= limit(_).

% Exercism holds back all but a file's first test, unless it is run with --all.
applies(_:true, _) :-
    !.
applies(Condition, Limits) :-
    current_prolog_flag(argv, Arguments),
    '$member'(Tried, [Arguments, ['--all']]),
    run_bounded(Limits, ( set_prolog_flag(argv, Tried), Condition ), Outcome),
    Outcome == done,
    !.

% A setup that goes wrong fails the test, whatever that expects of its body.
judged(Id, Earlier, Limits, Expectation, Test, Result) :-
    case(Id, _, case(Module, Shared, Options, Body, Names)),
    Test = test(Module, Options, Steps, Names, Limits),
    preparation(Shared, Options, Body, [ForUnit|Own]),
    '$append'([ForUnit|Earlier], Own, Setup),
    committed(Setup, [], Module, Limits, Before, Status),
    (   Status == ready
    ->  expectation(Options, Expectation),
        ( Expectation = succeeds(Checks), Checks \== true -> After = [Body, !, Checks] ; After = [Body] )
    ;   Expectation = succeeds(true), After = []
    ),
    '$append'(Before, After, Goals),
    conjunction(Goals, Whole),
    body_steps(Module, [], Whole, Steps),
    judge_test(Expectation, Test, Plain),
    ( Plain \== passed, choice_failure(Expectation, Test, Found) -> Result = Found ; Result = Plain ).

% Only a goal that leaves a choice needs once/1, which would hide its steps.
committed([], Goals, _, _, Goals, ready).
committed([Goal|Setup], Before, Module, Limits, Goals, Status) :-
    conjunction(Before, Earlier),
    (   Goal == true
    ->  Outcome = done
    ;   leaves_choice(Limits, Module:Earlier, Module:Goal, Outcome)
    ),
    ( Outcome == choice -> Step = once(Goal) ; Step = Goal ),
    '$append'(Before, [Step], Done),
    (   ( Outcome == done ; Outcome == choice )
    ->  committed(Setup, Done, Module, Limits, Goals, Status)
    ;   Goals = Done, Status = failed
    ).
