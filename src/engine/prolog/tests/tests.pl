:- module(whittle_tests,
          [ run_test/3                  % +Id, +Limits, -Json
          ]).
:- set_module(base(system)).
:- reexport(test_cases, [forget_tests/0, list_tests/2]).
:- use_module('../load/program', [feature/1]).
:- use_module('../record/roles', [state_use/2]).
:- use_module(test_cases, [case/3]).
:- use_module(test_choice, [choice_failure/3, leaves_choice/4]).
:- use_module(test_json, [result_json/4]).
:- use_module(test_options, [expectation/2, option_goal/3, preparation/3]).
:- use_module(test_run, [attempt/1, ignore_assertions/0, run_bounded/3]).
:- use_module(test_steps, [body_steps/4, conjunction/2]).
:- use_module(test_symptom, [judge_test/3]).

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
    case(Id, _, Case),
    Case = case(Module, Shared, Options, _, _),
    option_goal(condition, Shared, ForUnit),
    option_goal(condition, Options, Own),
    (   applies(Module:ForUnit, Limits),
        applies(Module:Own, Limits)
    ->  preparation(Shared, Options, Setup),
        judged(Setup, Case, Limits, Expectation, Test, Result),
        (   Result = failed(_, _, _, _, _),
            passes_in_turn(Id, Setup, Case, Limits)
        ->  Json = {"status":"passed", "goal":null, "facts":[]}
        ;   result_json(Result, Expectation, Test, Json)
        )
    ;   Json = {"status":"skipped"}
    ).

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
judged(Setup, case(Module, _, Options, Body, Names), Limits, Expectation, Test, Result) :-
    Test = test(Module, Options, Steps, Names, Limits),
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

% Under plunit a test sees what the earlier ones changed, and may rely on that.
passes_in_turn(Id, [UnitSetup|Setup], Case, Limits) :-
    case(Id, Unit, _),
    findall(Other, ( case(Earlier, Unit, Other), Earlier < Id ), Others),
    once(( '$member'(case(_, _, Options, Body, _), Others),
           ( feature(write) ; state_use(Options-Body, write) )
         )),
    judged([(once(UnitSetup), whittle_tests:in_turn(Others))|Setup], Case, Limits, _, _, Result),
    Result == passed.

in_turn(Cases) :-
    forall(( '$member'(case(Module, _, Options, Body, _), Cases), \+ memberchk(blocked(_), Options) ),
           ( ignore_assertions,
             option_goal(condition, Options, Condition),
             option_goal(setup, Options, Setup),
             option_goal(cleanup, Options, Cleanup),
             ( expectation(Options, answers(_, _)) -> Goal = forall(Body, true) ; Goal = Body ),
             (   attempt(Module:(Condition, Setup))
             ->  ignore(attempt(Module:Goal)),
                 ignore(attempt(Module:Cleanup))
             ;   true
             )
           )).
