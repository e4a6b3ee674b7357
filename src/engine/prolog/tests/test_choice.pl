:- module(whittle_test_choice,
          [ leaves_choice/4,            % +Limits, :Before, :Goal, -Outcome
            choice_warning/3,           % +Expectation, +Test, -Result
            choice_failure/3            % +Expectation, +Test, -Result
          ]).
:- set_module(base(system)).
:- use_module('../inspect/show', [short_text/3]).
:- use_module(test_run, [run_bounded/3]).
:- use_module(test_steps, [calls_program/2, conjunction/2, step_goal/2]).
:- use_module(test_symptom, [judge_test/3]).
:- autoload(library(apply), [maplist/3]).

/** <module> Tests that warn, or fail, because a choice point is left

A Result is as in test_symptom.pl.
*/

%!  leaves_choice(+Limits, :Before, :Goal, -Outcome) is det.
%
%   Outcome is `choice` if the first answer of Goal leaves one, else that of the run.

leaves_choice(Limits, Before, Goal, Outcome) :-
    run_bounded(Limits, ( Before, without_choice(Goal) ), Ended),
    ( Ended == error(whittle_choice) -> Outcome = choice ; Outcome = Ended ).

without_choice(Goal) :-
    call_cleanup(Goal, Ended = true),
    ( Ended == true -> true ; throw(whittle_choice) ).

%!  choice_warning(+Expectation, +Test, -Result) is semidet.
%
%   The test passes, but a call of the program leaves a choice point.

choice_warning(succeeds(Checks), test(Module, Options, Steps, _, Limits), Result) :-
    \+ memberchk(nondet, Options),
    maplist(step_goal, Steps, All),
    (   Checks == true
    ->  Body = All
    ;   before_last_cut(All, Body, _)
    ),
    ( before_last_cut(Body, Committed, Uncut) -> true ; Committed = [], Uncut = Body ),
    '$append'(Earlier, [Goal|_], Uncut),
    calls_program(Module, Goal),
    '$append'(Committed, Earlier, Before),
    left_by(Module, Limits, Before, Goal, Result),
    !.

before_last_cut(Goals, Before, After) :-
    '$append'(Before, [Cut|After], Goals),
    Cut == !,
    \+ ( '$member'(Later, After), Later == ! ),
    !.

%!  choice_failure(+Expectation, +Test, -Result) is semidet.
%
%   The test checks that a goal leaves no choice point, and would pass if it left none.

choice_failure(Expectation, test(Module, Options, Steps, Names, Limits), Result) :-
    '$append'(Earlier, [goal(Probe)|Later], Steps),
    nonvar(Probe),
    probe(Probe, Goal, Committed),
    '$append'(Earlier, [goal(Committed)|Later], Tried),
    judge_test(Expectation, test(Module, Options, Tried, Names, Limits), Outcome),
    Outcome == passed,
    maplist(step_goal, Earlier, Before),
    left_by(Module, Limits, Before, Goal, Result),
    !.

probe(call_cleanup(Goal, Cleanup), Goal, call_cleanup(once(Goal), Cleanup)).
probe(setup_call_cleanup(true, Goal, Cleanup), Goal, call_cleanup(once(Goal), Cleanup)).
probe(call_det(Goal, Det), Goal, call_det(once(Goal), Det)).
probe($(Goal), Goal, once(Goal)).

left_by(Module, Limits, Before, Goal, failed(done, Goals, 1, choice, Detail)) :-
    conjunction(Before, Earlier),
    leaves_choice(Limits, Module:once(Earlier), Module:Goal, choice),
    '$append'(Before, [Goal], Goals),
    short_text(Goal, 40, Text),
    string_concat(Text, " leaves a choice point", Detail).
