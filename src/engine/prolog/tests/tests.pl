:- module(whittle_tests,
          [ forget_tests/0,
            list_tests/2,               % +Limits, -Json
            run_test/3                  % +Id, +Limits, -Json
          ]).
:- set_module(base(system)).
:- use_module('../load/load').
:- use_module('../load/program').
:- use_module('../record/record').
:- use_module('../inspect/show').
:- use_module(test_steps).
:- use_module(test_symptom).

/** <module> Find and run plunit tests

See src/engine/tests.ts. Tests are noted as they are read, with the names
of their variables, and run here rather than by plunit: a diagnosis needs
the step at which a test went wrong, and the values that it had there.

A _case_ is one instance of a test: case(Module, Options, Body, Names).
*/

:- dynamic
    unit/2,                             % Name, Options; the latest first
    noted/5,                            % Unit, Name, Path, Line, Case
    case/2.                             % Id, Case

most_cases(1000).

%!  forget_tests is det.

forget_tests :-
    retractall(unit(_, _)),
    retractall(noted(_, _, _, _, _)),
    retractall(case(_, _)).

note((:- begin_tests(Unit))) :-
    asserta(unit(Unit, [])).
note((:- begin_tests(Unit, Options))) :-
    asserta(unit(Unit, Options)).
note((test(Name) :- Body)) :-
    note((test(Name, []) :- Body)).
note((test(Name, Given) :- Body)) :-
    prolog_load_context(module, Module),
    module_property(Module, class(test)),
    once(unit(Unit, Shared)),
    ( is_list(Given) -> Own = Given ; Own = [Given] ),
    '$append'(Shared, Own, Options),
    \+ ( '$member'(Option, Options), var(Option) ),
    source_location(Path, Line),
    prolog_load_context(variable_names, Names),
    assertz(noted(Unit, Name, Path, Line, case(Module, Options, Body, Names))).

%!  list_tests(+Limits, -Json) is det.

list_tests(Limits, Json) :-
    retractall(case(_, _)),
    findall(Found, listed_test(Limits, Found), Json).

listed_test(Limits, { "id":Id, "unit":UnitText, "name":NameText, "instance":Instance, "file":File,
                      "line":Line, "blocked":Blocked, "fixme":Fixme }) :-
    noted(Unit, Name, Path, Line, Test),
    Test = case(_, Options, _, _),
    instance_of(Test, Limits, Case, Instance),
    predicate_property(case(_, _), number_of_clauses(Id)),
    assertz(case(Id, Case)),
    format(string(UnitText), '~w', [Unit]),
    format(string(NameText), '~w', [Name]),
    atom_string(Path, File),
    ( memberchk(blocked(_), Options) -> Blocked = true ; Blocked = false ),
    ( memberchk(fixme(_), Options) -> Fixme = true ; Fixme = false ).

% A generator that goes wrong is left in the body, to be diagnosed there.
instance_of(Test, Limits, Case, Instance) :-
    generator(Test, Generator, Each),
    !,
    Each = case(Module, Options, Body, Names),
    option_goals(setup, Options, Setup),
    most_cases(Most),
    run_bounded(Limits, generate(Module:(ignore(Setup), Generator), Each, Most), Outcome),
    (   memberchk(Outcome, [done, failed])
    ->  findall(Found, recall(case, Found), Cases),
        nth1(Instance, Cases, Case)
    ;   Case = case(Module, Options, forall(Generator, Body), Names),
        Instance = null
    ).
instance_of(Test, _, Test, null).

generator(case(Module, Options, Body, Names), Generator, case(Module, Options, Each, Names)) :-
    (   memberchk(forall(Generator), Options)
    ->  Each = Body
    ;   nonvar(Body),
        Body = forall(Generator, Each),
        expectation(Options, succeeds(true)),
        \+ memberchk(setup(_), Options),
        \+ own_call(Module, Generator, _),
        ( helper(Module, Generator) ; \+ calls_program(Module, Generator) )
    ).

generate(Generator, Case, Most) :-
    call_nth(Generator, Count),
    copy_term_nat(Case, Plain),
    remember(case, Plain),
    Count >= Most.

% The unit's come first.
option_goals(_, [], true).
option_goals(Name, [Option|Options], Goals) :-
    (   Option =.. [Name, Goal]
    ->  Goals = (Goal, More)
    ;   Goals = More
    ),
    option_goals(Name, Options, More).

expectation(Options, Expectation) :-
    (   '$member'(Option, Options),
        outcome_option(Option, Expectation0)
    ->  true
    ;   conditions(Options, Conditions),
        Expectation0 = succeeds(Conditions)
    ),
    Expectation = Expectation0.

outcome_option(fail, fails).
outcome_option(false, fails).
outcome_option(throws(Ball), throws(Ball)).
outcome_option(exception(Ball), throws(Ball)).
outcome_option(error(Formal), throws(error(Formal, _))).
outcome_option(error(Formal, Context), throws(error(Formal, Context))).
outcome_option(all(Comparison), answers(all, Comparison)).
outcome_option(set(Comparison), answers(set, Comparison)).

conditions([], true).
conditions([Option|Options], Conditions) :-
    (   (   Option = true(Condition)
        ;   comparison(Option, _, _, _),
            Condition = Option
        )
    ->  Conditions = (Condition, More)
    ;   Conditions = More
    ),
    conditions(Options, More).

%!  run_test(+Id, +Limits, -Json) is det.

run_test(Id, Limits, Json) :-
    (   catch(run_case(Id, Limits, Found), error(_, _), fail)
    ->  Json = Found
    ;   Json = { "status":"failed", "goal":null, "answer":1, "symptom":null, "presumed":false, "raises":false,
                 "detail":"its options or its body are not well formed" }
    ).

run_case(Id, Limits, Json) :-
    case(Id, case(Module, Options, Body, Names)),
    option_goals(condition, Options, Condition),
    (   applies(Module:Condition, Limits)
    ->  expectation(Options, Expectation),
        test_steps(Module, Options, Body, Expectation, Steps),
        Test = test(Module, Options, Steps, Names, Limits),
        judge_test(Expectation, Test, Result),
        result_json(Result, Expectation, Test, Json)
    ;   Json = {"status":"skipped"}
    ).

% Exercism holds back all but a file's first test, unless it is run with --all.
applies(_:true, _) :-
    !.
applies(Condition, Limits) :-
    current_prolog_flag(argv, Arguments),
    '$member'(Tried, [Arguments, ['--all']]),
    setup_call_cleanup(set_prolog_flag(argv, Tried),
                       run_bounded(Limits, Condition, Outcome),
                       set_prolog_flag(argv, Arguments)),
    Outcome == done,
    !.

% Every run starts from the loaded state, so there is nothing for a cleanup to do.
test_steps(Module, Options, Body, Expectation, Steps) :-
    option_goals(setup, Options, Setup),
    (   Expectation = succeeds(Conditions),
        Conditions \== true
    ->  Checks = (!, Conditions)
    ;   Checks = true
    ),
    body_steps(Module, [], (Setup, Body, Checks), Steps).

result_json(passed, Expectation, Test, {"status":"passed", "goal":Goal, "facts":Facts}) :-
    Test = test(Module, _, Steps, _, _),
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
        \+ whittle_roles:state_use(Goal, _),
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

:- multifile system:term_expansion/4.
:- dynamic system:term_expansion/4.

system:term_expansion(Term, _, _, _) :-
    whittle_load:loading,
    nonvar(Term),
    ( Term = (:- Part) ; Term = (Part :- _) ),
    nonvar(Part),
    once(whittle_tests:note(Term)),
    fail.
