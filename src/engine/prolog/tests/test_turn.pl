:- module(whittle_test_turn,
          [ earlier_tests/2,            % +Id, -Turns
            take_turns/1,               % +Turns
            turn_goals/2                % +Turns, -Goals
          ]).
:- set_module(base(system)).
:- use_module('../load/program', [feature/1]).
:- use_module('../record/roles', [state_use/2]).
:- use_module(test_cases, [case/3]).
:- use_module(test_options, [expectation/2, option_goal/3]).
:- use_module(test_run, [attempt/1, ignore_assertions/0]).
:- use_module(test_steps, [conjunction/2]).
:- autoload(library(apply), [exclude/3, maplist/3]).

/** <module> What the earlier tests of a unit leave behind

A _turn_ is Module:Goal, where Goal does what one test does, and judges nothing.
*/

%!  earlier_tests(+Id, -Turns) is semidet.
%
%   Fails if none of them can change anything.

earlier_tests(Id, Turns) :-
    case(Id, Unit, _),
    findall(Turn, ( case(Earlier, Unit, Case), Earlier < Id, turn(Case, Turn) ), Turns),
    once(( '$member'(_:Goal, Turns), ( feature(write) ; state_use(Goal, write) ) )).

turn(case(Module, _, Options, Body, _), Module:Goal) :-
    \+ memberchk(blocked(_), Options),
    option_goal(condition, Options, Condition),
    option_goal(setup, Options, Setup),
    option_goal(cleanup, Options, Cleanup),
    expectation(Options, Expectation),
    as_expected(Expectation, Body, Run),
    ( Cleanup == true -> Cleaned = Run ; Cleaned = setup_call_cleanup(true, Run, Cleanup) ),
    exclude(==(true), [Condition, Setup, Cleaned], Goals),
    conjunction(Goals, Goal).

as_expected(succeeds(_), Body, Body).
as_expected(fails, Body, Body).
as_expected(throws(_), Body, catch(Body, _, true)).
as_expected(answers(_, _), Body, forall(Body, true)).

%!  take_turns(+Turns) is det.
%
%   Their errors and failed assertions are their own.

take_turns(Turns) :-
    forall('$member'(Turn, Turns), ( ignore_assertions, ignore(attempt(Turn)) )).

%!  turn_goals(+Turns, -Goals) is det.
%
%   The same, as goals that can be shown and recorded.

turn_goals(Turns, Goals) :-
    maplist(turn_goal, Turns, Goals).

turn_goal(_:Goal, ignore(Goal)).
