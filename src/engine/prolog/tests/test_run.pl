:- module(whittle_test_run,
          [ run_bounded/3,              % +Limits, :Goal, ?Outcome
            attempt/1,                  % :Goal
            ignore_assertions/0,
            run_steps/4                 % +Test, :Enough, -Outcome, -Progress
          ]).
:- set_module(base(system)).
:- use_module('../load/clauses', [evaluates_dict/1]).
:- use_module('../record/record', [stop/1]).
:- use_module('../run/run', [run_plainly/4]).
:- use_module(test_steps, [conjunction/2, step_goal/2]).
:- autoload(library(apply), [foldl/5]).

/** <module> Run a test step by step

A test is test(Module, Options, Steps, Names, Limits).
*/

:- meta_predicate
    run_bounded(+, 0, ?),
    attempt(0),
    run_steps(+, 0, -, -).

:- multifile prolog:assertion_failed/2.
:- dynamic prolog:assertion_failed/2.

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

%!  attempt(:Goal) is nondet.
%
%   Takes an error of Goal for failure, but not the end of its inferences.

attempt(Goal) :-
    catch(Goal, Ball, ( Ball == inference_limit_exceeded, throw(Ball) )).

%!  run_steps(+Test, :Enough, -Outcome, -Progress) is det.
%
%   Runs the steps until Enough holds of an answer. Progress is
%   progress(Furthest, Seen, Varied, Arrivals, Straight, Current): the furthest
%   step that was reached, its goal as it first was, whether it was reached
%   with other values too, and whether no step was retried before.
%
%   As under plunit, nothing can catch a failed assertion. Outcome is then
%   assertion(Index, Arrival, Goal) for a step that is one, and that fails at
%   that arrival, or inner_assertion(Index, Goal) for one inside a step.

run_steps(test(Module, _, Steps, _, Limits), Enough, Outcome, Progress) :-
    duplicate_term(progress(0, true, false, 0, true, 0), Progress),
    foldl(watched(Module, Progress), Steps, Parts, 1, _),
    conjunction(Parts, Body),
    run_bounded(Limits, trapping_assertions(( call(Module:Body), Enough ), Progress), Outcome).

trapping_assertions(Goal, Progress) :-
    b_setval('$whittle_test', Progress),
    setup_call_cleanup(asserta((prolog:assertion_failed(_, Failed) :- inner_assertion(Failed)), Hook),
                       once(Goal),
                       erase(Hook)).

%!  ignore_assertions is det.
%
%   Until this is backtracked over, a failed assertion is not the test's.

ignore_assertions :-
    b_setval('$whittle_test', none).

inner_assertion(_) :-
    b_getval('$whittle_test', none),
    !.
inner_assertion(Qualified) :-
    b_getval('$whittle_test', Progress),
    arg(6, Progress, Index),
    strip_module(Qualified, _, Goal),
    copy_term_nat(Goal, Plain),
    stop(inner_assertion(Index, Plain)).

watched(Module, Progress, Step, (whittle_test_run:arrive(Progress, Index, Goal), Watched), Index, Next) :-
    step_goal(Step, Goal),
    ( evaluates_dict(Goal) -> expand_goal(Goal, Runnable) ; Runnable = Goal ),
    (   Step = assertion(_)
    ->  duplicate_term(count(0), Count),
        Watched = whittle_test_run:assertion_step(Module:Runnable, Goal, Index, Count)
    ;   Watched = Runnable
    ),
    Next is Index + 1.

assertion_step(Runnable, Goal, Index, Count) :-
    arg(1, Count, Before),
    Arrival is Before + 1,
    nb_setarg(1, Count, Arrival),
    (   \+ \+ attempt(Runnable)
    ->  true
    ;   copy_term_nat(Goal, Plain),
        stop(assertion(Index, Arrival, Plain))
    ).

arrive(Progress, Index, Goal) :-
    Progress = progress(Furthest, Seen, _, Before, _, _),
    setarg(6, Progress, Index),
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
