:- module(whittle_test_symptom,
          [ judge_test/3,               % +Expectation, +Test, -Result
            run_bounded/3               % +Limits, :Goal, ?Outcome
          ]).
:- set_module(base(system)).
:- use_module('../record/record').
:- use_module('../run/run').
:- use_module('../inspect/show').
:- use_module(test_steps).

/** <module> Run a test, and turn its failure into a goal and a symptom

A test is test(Module, Options, Steps, Names, Limits). Its result is
`passed`, or failed(Outcome, Goals, Answer, Symptom, Detail), where Symptom
is about that answer of Goals:

  - wrong(Var-Path) or wrong(none)
  - missing(ExpectedGoal) or missing(none)
  - presumed(Symptom), if it holds only if the call has one right answer
  - `outcome`, for an error or a loop, which the run itself shows
*/

:- meta_predicate run_bounded(+, 0, ?).

%!  run_bounded(+Limits, :Goal, ?Outcome) is semidet.
%
%   The engine's heartbeat misses a loop that makes only last calls.

run_bounded(Limits, Goal, Outcome) :-
    Limits = limits(_, Seconds, Inferences),
    ( Inferences > 0 -> Most = Inferences ; Most is ceiling(Seconds * 20 000 000) ),
    run_plainly(Limits, within_inferences(Goal, Most), Ended, none),
    Outcome = Ended.

within_inferences(Goal, Most) :-
    call_with_inference_limit(once(Goal), Most, Result),
    ( Result == inference_limit_exceeded -> throw(whittle_stop(limit(inferences))) ; true ).

%!  judge_test(+Expectation, +Test, -Result) is det.

judge_test(succeeds(_), Test, Result) :-
    run_steps(Test, Outcome, Progress),
    (   Outcome == done
    ->  Result = passed
    ;   stuck(Test, Outcome, Progress, Goals, Symptom, Detail),
        Result = failed(Outcome, Goals, 1, Symptom, Detail)
    ).
judge_test(fails, Test, Result) :-
    run_steps(Test, Outcome, _),
    (   Outcome == failed
    ->  Result = passed
    ;   unexpected(Test, Outcome, "should fail, but ", Result)
    ).
judge_test(throws(Ball), Test, Result) :-
    run_steps(Test, Outcome, _),
    (   Outcome = error(Thrown),
        subsumes_term(Ball, Thrown)
    ->  Result = passed
    ;   outcome_text(error(Ball), Wish),
        string_concat("raises", Rest, Wish),
        joined(["should raise", Rest, ", but "], Lead),
        unexpected(Test, Outcome, Lead, Result)
    ).
judge_test(answers(Kind, Comparison), Test, Result) :-
    Test = test(Module, _, Steps, _, Limits),
    Comparison =.. [Operator, Template, Values],
    maplist(runnable, Steps, Parts),
    conjunction(Parts, Body),
    Same = same(Module:Operator),
    run_bounded(Limits, until_stray(Module:Body, Template, Same, Values), Outcome),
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
outcome_text(error(Ball), Text) :-
    ( nonvar(Ball), Ball = error(Formal, _) -> true ; Formal = Ball ),
    short_text(Formal, 40, Written),
    string_concat("raises ", Written, Text).

		 /*******************************
		 *         STEP BY STEP         *
		 *******************************/

%!  run_steps(+Test, -Outcome, -Progress) is det.
%
%   Progress is progress(Furthest, Seen, Varied, Arrivals, Straight): the
%   furthest step that was reached, its goal as it first was, whether it was
%   reached with other values too, and whether no step was retried before.

run_steps(test(Module, _, Steps, _, Limits), Outcome, Progress) :-
    duplicate_term(progress(0, true, false, 0, true), Progress),
    foldl(watched(Progress), Steps, Parts, 1, _),
    conjunction(Parts, Body),
    run_bounded(Limits, call(Module:Body), Ended),
    ( Ended == error(whittle_assertion) -> Outcome = failed ; Outcome = Ended ).

watched(Progress, Step, (whittle_test_symptom:arrive(Progress, Index, Goal), Runnable), Index, Next) :-
    step_goal(Step, Goal),
    runnable(Step, Runnable),
    Next is Index + 1.

runnable(goal(Goal), Runnable) :-
    with_functions(Goal, Runnable).
runnable(assertion(Goal), ( \+ \+ Runnable -> true ; throw(whittle_assertion) )) :-
    with_functions(Goal, Runnable).

with_functions(Goal, Runnable) :-
    (   whittle_clauses:evaluates_dict(Goal)
    ->  expand_goal(Goal, Runnable)
    ;   Runnable = Goal
    ).

arrive(Progress, Index, Goal) :-
    Progress = progress(Furthest, Seen, _, Before, _),
    Arrivals is Before + 1,
    nb_setarg(4, Progress, Arrivals),
    (   Index > Furthest
    ->  nb_setarg(1, Progress, Index),
        copy_term_nat(Goal, Plain),
        nb_setarg(2, Progress, Plain),
        nb_setarg(3, Progress, false),
        ( Arrivals == Index -> true ; nb_setarg(5, Progress, false) )
    ;   Index == Furthest,
        copy_term_nat(Goal, Plain),
        Plain \=@= Seen
    ->  nb_setarg(3, Progress, true)
    ;   true
    ).

%!  stuck(+Test, +Outcome, +Progress, -Goals, -Symptom, -Detail) is det.

stuck(Test, Outcome, progress(Furthest, Seen, Varied, _, Straight), Goals, Symptom, Detail) :-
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
    difference(=, Got, Expected, _, Path),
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
    joined([Call, " ", Text], Detail).

		 /*******************************
		 *            CHECKS            *
		 *******************************/

% Actual is the side of a comparison that holds what Goals gave; the other side holds none of it.
sides(Goals, Check, Seen, Operator, Actual, Got, Expected) :-
    comparison(Check, Operator, Left, Right),
    comparison(Seen, _, SeenLeft, SeenRight),
    (   results(Goals, Right, [])
    ->  Actual = Left, Got = SeenLeft, Expected = SeenRight
    ;   results(Goals, Left, []),
        Actual = Right, Got = SeenRight, Expected = SeenLeft
    ).

results(Goals, Term, Results) :-
    term_variables(Term, Vars),
    include(made_by(Goals), Vars, Found),
    Results = Found.

made_by(Goals, Var) :-
    occurs_in(Var, Goals).

check_mark(Goals, Check, Seen, Mark) :-
    (   sides(Goals, Check, Seen, Operator, Actual, Got, Expected),
        Operator \== (=:=),
        difference(Operator, Got, Expected, _, Path),
        variable_mark(Goals, Actual, Path, Mark)
    ->  true
    ;   results(Goals, Check, [Var])
    ->  Mark = Var-[]
    ;   Mark = none
    ).

variable_mark(Goals, Term, Path, Mark) :-
    (   var(Term)
    ->  occurs_in(Term, Goals),
        Mark = Term-Path
    ;   Path = [Index|Rest],
        compound(Term),
        arg(Index, Term, Arg),
        variable_mark(Goals, Arg, Rest, Mark)
    ).

expected_answer(Goals, Check, Expected) :-
    copy_term(Goals-Check, Copy-CopiedCheck),
    (   comparison(CopiedCheck, Operator, Left, Right),
        ( Operator \== (=:=) ; var(Left), number(Right) ),
        unify_with_occurs_check(Left, Right)
    ->  conjunction(Copy, Expected)
    ;   Expected = none
    ).

check_text(Goals, Check, Seen, Detail) :-
    (   sides(Goals, Check, Seen, _, _, Got, Expected)
    ->  values_text(Expected, Got, Detail)
    ;   short_text(Seen, 40, Text),
        string_concat(Text, " does not hold", Detail)
    ).

values_text(Expected, Got, Detail) :-
    short_text(Expected, 40, Wanted),
    short_text(Got, 40, Had),
    joined(["expected ", Wanted, ", got ", Had], Detail).

%!  difference(+Operator, +Got, +Expected, -Agreed, -Path) is semidet.
%
%   The terms first differ at Path, after Agreed subterms that are the same.

difference(Operator, Got, Expected, Agreed, Path) :-
    acyclic_term(Expected),
    first_difference([at(Got, Expected, [])], Operator, 0, Agreed, Backwards),
    '$reverse'(Backwards, [], Path).

first_difference([at(Got, Expected, Path)|Pending], Operator, Count, Agreed, Found) :-
    Next is Count + 1,
    (   compound(Got),
        compound(Expected),
        compound_name_arity(Got, Name, Arity),
        compound_name_arity(Expected, Name, Arity)
    ->  argument_pairs(Arity, Got, Expected, Path, Pending, More),
        first_difference(More, Operator, Next, Agreed, Found)
    ;   (   Got == Expected
        ;   var(Got), var(Expected)
        ;   Operator == (=), ( var(Got) ; var(Expected) )
        )
    ->  first_difference(Pending, Operator, Next, Agreed, Found)
    ;   Agreed = Count, Found = Path
    ).

argument_pairs(0, _, _, _, Pairs, Pairs) :- !.
argument_pairs(Index, Got, Expected, Path, Pairs0, Pairs) :-
    arg(Index, Got, Arg),
    arg(Index, Expected, Wanted),
    Before is Index - 1,
    argument_pairs(Before, Got, Expected, Path, [at(Arg, Wanted, [Index|Path])|Pairs0], Pairs).

		 /*******************************
		 *         ALL AND SET          *
		 *******************************/

same(Operator, Left, Right) :-
    \+ \+ catch(call(Operator, Left, Right), error(_, _), fail).

until_stray(Body, Template, Same, Values) :-
    call(Body),
    copy_term_nat(Template, Answer),
    remember(answer, Answer),
    \+ ( '$member'(Value, Values), call(Same, Answer, Value) ).

other_answers(done, Goals, Template, same(_:Operator), Found, Values,
              failed(done, Goals, Number, wrong(Mark), Detail)) :-
    !,
    length(Found, Number),
    last(Found, Stray),
    findall(Agreed-Path, ( '$member'(Value, Values), difference(Operator, Stray, Value, Agreed, Path) ), Paths),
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
other_answers(failed, Goals, Template, same(_:Operator), Found, Values,
              failed(failed, [findall(Template, Body, Result)], 1, wrong(Result-Path), Detail)) :-
    !,
    conjunction(Goals, Body),
    ( difference(Operator, Found, Values, _, Path) -> true ; Path = [] ),
    values_text(Values, Found, Detail).
other_answers(Outcome, Goals, _, _, Found, _, failed(Outcome, Goals, Number, outcome, Detail)) :-
    length(Found, Count),
    Number is Count + 1,
    outcome_text(Outcome, Detail).

conjunction([], true).
conjunction([Goal|Goals], Body) :-
    (   Goals == []
    ->  Body = Goal
    ;   Body = (Goal, More),
        conjunction(Goals, More)
    ).

joined(Parts, String) :-
    atomic_list_concat(Parts, Atom),
    atom_string(Atom, String).
