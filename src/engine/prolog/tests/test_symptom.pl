:- module(whittle_test_symptom,
          [ judge_test/3                % +Expectation, +Test, -Result
          ]).
:- set_module(base(system)).
:- use_module('../inspect/show', [short_text/3]).
:- use_module('../record/record', [recall/2, remember/2]).
:- use_module(test_checks, [check_mark/4, check_text/4, expected_answer/3, mismatch/5, values_text/3, variable_mark/4]).
:- use_module(test_run, [run_bounded/3, run_steps/4]).
:- use_module(test_steps,
              [ body_steps/4, calls_program/2, comparison/4, conjunction/2, negation/2, occurs_in/2, own_call/3,
                step_goal/2
              ]).
:- autoload(library(apply), [exclude/3, include/3, maplist/3]).
:- autoload(library(lists), [last/2]).
:- autoload(library(solution_sequences), [call_nth/2]).

/** <module> Turn the failure of a test into a goal and a symptom

The result of a test (see test_run.pl) is
`passed`, or failed(Outcome, Goals, Answer, Symptom, Detail), where Symptom
is about that answer of Goals:

  - wrong(Var-Path) or wrong(none)
  - missing(ExpectedGoal) or missing(none)
  - `duplicate`, or `choice` (see test_choice.pl)
  - presumed(Symptom), if it holds only if the call has one right answer
  - `outcome`, for an error or a loop, which the run itself shows
*/

%!  judge_test(+Expectation, +Test, -Result) is det.

judge_test(Expectation, Test, Result) :-
    Test = test(Module, _, _, _, _),
    (   Expectation = answers(_, Comparison)
    ->  Comparison =.. [Operator, Template, Values],
        Enough = stray(Template, same(Module:Operator), Values)
    ;   Enough = true
    ),
    run_steps(Test, Enough, Outcome, Progress),
    (   failed_assertion(Outcome, Test, Progress, Found)
    ->  Result = Found
    ;   result(Expectation, Test, Outcome, Progress, Result)
    ).

result(succeeds(_), Test, Outcome, Progress, Result) :-
    (   Outcome == done
    ->  Result = passed
    ;   stuck(Test, Outcome, Progress, Goals, Symptom, Detail),
        Result = failed(Outcome, Goals, 1, Symptom, Detail)
    ).
result(fails, Test, Outcome, _, Result) :-
    (   Outcome == failed
    ->  Result = passed
    ;   unexpected(Test, Outcome, "should fail, but ", Result)
    ).
result(throws(Ball), Test, Outcome, _, Result) :-
    (   Outcome = error(Thrown),
        subsumes_term(Ball, Thrown)
    ->  Result = passed
    ;   outcome_text(error(Ball), Wish),
        string_concat("raises", Rest, Wish),
        format(string(Lead), 'should raise~w, but ', [Rest]),
        unexpected(Test, Outcome, Lead, Result)
    ).
result(answers(Kind, Comparison), test(Module, _, Steps, _, _), Outcome, _, Result) :-
    Comparison =.. [Operator, Template, Values],
    Same = same(Module:Operator),
    findall(Answer, recall(answer, Answer), Found),
    (   Outcome == failed,
        ( Kind == set -> sort(Found, Got), sort(Values, Wanted) ; Got = Found, Wanted = Values ),
        maplist(Same, Got, Wanted)
    ->  Result = passed
    ;   step_goals(Steps, Goals),
        other_answers(Outcome, Goals, Template, Same, Found, Values, Result)
    ).

unexpected(test(_, _, Steps, _, _), Outcome, Lead, failed(Outcome, Goals, 1, Symptom, Detail)) :-
    step_goals(Steps, Goals),
    (   Outcome == done
    ->  Symptom = wrong(none)
    ;   Outcome == failed
    ->  Symptom = missing(none)
    ;   Symptom = outcome
    ),
    outcome_text(Outcome, Text),
    string_concat(Lead, Text, Detail).

outcome_text(done, "succeeds").
outcome_text(failed, "fails").
outcome_text(limit(_), "runs too long").
outcome_text(halt(_), "calls halt/1").
outcome_text(process, "starts a process").
outcome_text(error(Ball), Text) :-
    ( nonvar(Ball), Ball = error(Formal, _) -> true ; Formal = Ball ),
    short_text(Formal, 40, Written),
    string_concat("raises ", Written, Text).

failed_assertion(assertion(Index, Arrival, Seen), Test, Progress, failed(failed, Goals, Answer, Symptom, Detail)) :-
    Test = test(Module, Options, Steps, Names, Limits),
    length(Upto, Index),
    '$append'(Upto, _, Steps),
    '$append'(Earlier, [assertion(Goal)], Upto),
    (   Arrival > 1,
        calls_program(Module, Goal)
    ->  step_goals(Earlier, Before),
        conjunction(Before, Generator),
        Path = [goal(call_nth(Generator, Arrival)), assertion(Goal)], Reached = 2, Answer = 1
    ;   Path = Upto, Reached = Index, Answer = Arrival
    ),
    ( Arrival == 1 -> arg(5, Progress, Straight) ; Straight = false ),
    stuck(test(Module, Options, Path, Names, Limits), failed, progress(Reached, Seen, false, _, Straight, _),
          Goals, Symptom, Detail).
failed_assertion(inner_assertion(Index, Seen), test(Module, Options, Steps, Names, Limits), _, Result) :-
    Passed is Index - 1,
    length(Earlier, Passed),
    '$append'(Earlier, [Step|_], Steps),
    (   step_goal(Step, Goal),
        nonvar(Goal),
        opened_step(Goal, Inner),
        body_steps(Module, Earlier, Inner, Parts),
        '$append'(Earlier, Parts, Opened),
        Again = test(Module, Options, Opened, Names, Limits),
        run_steps(Again, fail, Outcome, Progress),
        failed_assertion(Outcome, Again, Progress, Found)
    ->  Result = Found
    ;   '$append'(Earlier, [Step], Upto),
        step_goals(Upto, Goals),
        short_text(Seen, 40, Text),
        format(string(Detail), 'the assertion ~w does not hold', [Text]),
        Result = failed(failed, Goals, 1, outcome, Detail)
    ).

% What a step runs. In a recorded run, a catch/3 would hide the error of a failed assertion.
opened_step(catch(Goal, _, _), Goal).
opened_step(forall(Generator, Goal), (Generator, Goal)).

%!  stuck(+Test, +Outcome, +Progress, -Goals, -Symptom, -Detail) is det.

stuck(Test, Outcome, progress(Furthest, Seen, Varied, _, Straight, _), Goals, Symptom, Detail) :-
    Test = test(Module, Options, Steps, _, _),
    Passed is Furthest - 1,
    length(Earlier, Passed),
    '$append'(Earlier, [Step|_], Steps),
    step_goal(Step, Goal),
    ( Straight == true -> exclude(mere_check(Module), Earlier, Needed) ; Needed = Earlier ),
    step_goals(Needed, Before),
    (   calls_program(Module, Goal)
    ->  failed_call(Test, Outcome, Varied, Before, Goal, Goals, Symptom, Detail)
    ;   '$member'(Call, Before),
        calls_program(Module, Call)
    ->  Goals = Before,
        (   ( Varied == true ; memberchk(nondet, Options), \+ committed(Earlier, Step) )
        ->  expected_answer(Goals, Goal, Expected),
            Symptom = missing(Expected)
        ;   check_mark(Goals, Goal, Seen, Mark),
            Symptom = wrong(Mark)
        ),
        check_text(Goals, Goal, Seen, Detail)
    ;   Goals = [], Symptom = outcome,
        seen_text(Seen, Outcome, Detail)
    ).

mere_check(Module, Step) :-
    step_goal(Step, Goal),
    \+ calls_program(Module, Goal),
    (   Step = assertion(_)
    ;   comparison(Goal, Operator, _, _),
        Operator \== (=)
    ),
    !.

% Only the first answer is looked at.
committed(_, assertion(_)).
committed(Earlier, _) :-
    '$member'(Step, Earlier),
    Step == goal(!).

% A cut at the end would only hide the call under a conjunction.
step_goals(Steps, Goals) :-
    maplist(written_goal, Steps, All),
    '$reverse'(All, [], Backwards),
    without_cuts(Backwards, Trimmed),
    '$reverse'(Trimmed, [], Goals).

written_goal(goal(Goal), Goal).
written_goal(assertion(Goal), \+ \+ Goal).

without_cuts(Goals, Trimmed) :-
    (   Goals = [Cut|Rest],
        Cut == !
    ->  without_cuts(Rest, Trimmed)
    ;   Trimmed = Goals
    ).

failed_call(_, failed, false, Before, Goal, Goals, wrong(none), Detail) :-
    negation(Goal, Inner),
    !,
    '$append'(Before, [Inner], Goals),
    short_text(Inner, 40, Text),
    string_concat(Text, " should fail, but succeeds", Detail).
failed_call(Test, failed, false, Before, Goal, Goals, presumed(wrong(Result-Path)), Detail) :-
    opened(Test, Before, Goal, Goals, Result, Got, Expected),
    mismatch(=, Got, Expected, _, Path),
    !,
    values_text(Expected, Got, Detail).
failed_call(_, Outcome, _, Before, Goal, Goals, Symptom, Detail) :-
    '$append'(Before, [Goal], Goals),
    ( Outcome == failed -> Symptom = missing(none) ; Symptom = outcome ),
    seen_text(Goal, Outcome, Detail).

%!  opened(+Test, +Before, +Goal, -Goals, -Result, -Got, -Expected) is semidet.
%
%   Goal has an expected list or structure as its last argument, and with
%   the variable Result there it gives just one answer, of the same kind. A
%   constant there is as likely an input, as in path(a, d).

opened(test(Module, Options, _, _, Limits), Before, Goal, Goals, Result, Got, Expected) :-
    \+ memberchk(nondet, Options),
    own_call(Module, Goal, _),
    Goal \= _:_,
    \+ predicate_property(Module:Goal, number_of_rules(0)),
    Goal =.. [Name, First|Arguments],
    '$append'(Inputs, [Expected], Arguments),
    ground(Expected),
    ( compound(Expected) ; Expected == [] ),
    '$append'(Inputs, [Result], Open),
    Call =.. [Name, First|Open],
    '$append'(Before, [Call], Goals),
    conjunction(Goals, Body),
    run_bounded(Limits, ( call_nth(Module:Body, Count), remember(answer, Result), Count >= 2 ), failed),
    findall(Answer, recall(answer, Answer), [Got]),
    nonvar(Got),
    (   is_list(Expected)
    ->  ( Got == [] ; Got = [_|_] )
    ;   compound(Got),
        compound_name_arity(Expected, Functor, Arity),
        compound_name_arity(Got, Functor, Arity)
    ).

seen_text(Goal, Outcome, Detail) :-
    short_text(Goal, 40, Call),
    outcome_text(Outcome, Text),
    format(string(Detail), '~w ~w', [Call, Text]).

same(Operator, Left, Right) :-
    \+ \+ catch(call(Operator, Left, Right), error(_, _), fail).

stray(Template, Same, Values) :-
    copy_term_nat(Template, Answer),
    remember(answer, Answer),
    \+ ( '$member'(Value, Values), call(Same, Answer, Value) ).

other_answers(done, Goals, Template, same(_:Operator), Found, Values,
              failed(done, Goals, Number, wrong(Mark), Detail)) :-
    !,
    length(Found, Number),
    last(Found, Stray),
    findall(Agreed-Path, ( '$member'(Value, Values), mismatch(Operator, Stray, Value, Agreed, Path) ), Paths),
    (   sort(1, @>=, Paths, [_-Longest|_]),
        variable_mark(Goals, Template, Longest, Mark)
    ->  true
    ;   Mark = none
    ),
    short_text(Stray, 40, Text),
    string_concat("has the unexpected answer ", Text, Detail).
other_answers(failed, Goals, Template, Same, Found, Values, failed(failed, Goals, 1, missing(Expected), Detail)) :-
    '$member'(Value, Values),
    \+ ( '$member'(Answer, Found), call(Same, Answer, Value) ),
    !,
    expected_answer(Goals, Template = Value, Expected),
    short_text(Value, 40, Text),
    string_concat("lacks the answer ", Text, Detail).
other_answers(failed, Goals, Template, Same, Found, Values, failed(failed, Goals, Number, duplicate, Detail)) :-
    term_variables(Goals, Vars),
    term_singletons(Goals-Template, Unseen),
    forall('$member'(Var, Vars), occurs_in(Var, Template-Unseen)),
    '$append'(Earlier, [Answer|_], Found),
    include(call(Same, Answer), [Answer|Earlier], Given),
    include(call(Same, Answer), Values, Wanted),
    length(Given, Times),
    length(Wanted, Most),
    Times > Most,
    !,
    length([Answer|Earlier], Number),
    short_text(Answer, 40, Text),
    string_concat("repeats the answer ", Text, Detail).
other_answers(failed, Goals, Template, same(_:Operator), Found, Values,
              failed(failed, [findall(Template, Body, Result)], 1, wrong(Result-Path), Detail)) :-
    !,
    conjunction(Goals, Body),
    ( mismatch(Operator, Found, Values, _, Path) -> true ; Path = [] ),
    values_text(Values, Found, Detail).
other_answers(Outcome, Goals, _, _, Found, _, failed(Outcome, Goals, Number, outcome, Detail)) :-
    length(Found, Count),
    Number is Count + 1,
    outcome_text(Outcome, Detail).
