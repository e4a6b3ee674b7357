:- module(whittle_test_json,
          [ result_json/4               % +Result, +Expectation, +Test, -Json
          ]).
:- set_module(base(system)).
:- use_module('../inspect/show', [short_text/3]).
:- use_module(test_choice, [choice_warning/3]).
:- use_module(test_facts, [fact/4]).
:- use_module(test_steps, [goals_text/4, occurs_in/2, step_goal/2]).
:- autoload(library(apply), [exclude/3, foldl/5, maplist/3]).

/** <module> The result of a test as the host sees it

See `TestResult` in src/engine/tests.ts.
*/

%!  result_json(+Result, +Expectation, +Test, -Json) is det.

result_json(passed, Expectation, Test, {"status":"passed", "goal":Goal, "facts":Facts, "warning":Warning}) :-
    Test = test(Module, _, Steps, _, _),
    ( choice_warning(Expectation, Test, Result) -> result_json(Result, Expectation, Test, Warning) ; Warning = null ),
    (   ( Expectation = succeeds(_) ; Expectation = answers(_, _) ),
        Steps \== []
    ->  maplist(step_goal, Steps, Goals),
        all_names(Test, [], Names),
        goals_text(Module, Goals, Names, Goal)
    ;   Goal = null
    ),
    findall(Fact, fact(Expectation, Module, Steps, Fact), Facts).
result_json(failed(Outcome, Goals, Answer, Symptom, Detail), Expectation, Test,
            { "status":Status, "goal":Goal, "answer":Answer, "symptom":SymptomJson, "detail":Detail,
              "presumed":Presumed, "raises":Raises }) :-
    Test = test(Module, _, _, _, _),
    ( Outcome = limit(_) -> Status = "unfinished" ; Status = "failed" ),
    ( Expectation = throws(_) -> Raises = true ; Raises = false ),
    all_names(Test, Symptom, Names),
    ( Goals == [] -> Goal = null ; goals_text(Module, Goals, Names, Goal) ),
    (   Symptom = presumed(Stated)
    ->  Presumed = true
    ;   Presumed = false, Stated = Symptom
    ),
    symptom_json(Stated, Names, SymptomJson).

symptom_json(outcome, _, null).
symptom_json(duplicate, _, {"kind":"duplicate"}).
symptom_json(choice, _, {"kind":"choice"}).
symptom_json(wrong(none), _, {"kind":"wrong"}).
symptom_json(wrong(Var-Path), Names, {"kind":"wrong", "mark":{"variable":Text, "path":Path}}) :-
    '$member'(Name=Other, Names),
    Other == Var,
    !,
    atom_string(Name, Text).
symptom_json(missing(Expected), _, Json) :-
    (   Expected \== none,
        '$term_size'(Expected, 3000, _)
    ->  short_text(Expected, 3000, Text),
        Json = {"kind":"missing", "expected":Text}
    ;   Json = {"kind":"missing"}
    ).

% One name for each variable: the test's own if it has one.
all_names(test(_, _, Steps, Given, _), Symptom, Names) :-
    term_variables(Steps-Symptom, Vars),
    term_singletons(Steps, Singletons0),
    exclude(marked(Symptom), Singletons0, Singletons),
    foldl(named(Given, Singletons), Vars, Names, Given, _).

marked(Symptom, Var) :-
    occurs_in(Var, Symptom).

named(Given, Singletons, Var, Name=Var, Taken, [Name=Var|Taken]) :-
    (   '$member'(Name=Other, Given),
        Other == Var
    ->  true
    ;   occurs_in(Var, Singletons)
    ->  Name = '_'
    ;   between(1, inf, Count),
        ( Count == 1 -> Name = 'Result' ; atom_concat('Result', Count, Name) ),
        \+ memberchk(Name=_, Taken)
    ->  true
    ).
