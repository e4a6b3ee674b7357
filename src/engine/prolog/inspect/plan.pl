:- module(whittle_plan,
          [ new_plan/5,                 % +Session, +Narrowings, +Target, +Action, -Plan
            first_twins/2,              % +Session, -Twins
            is_pause/3,                 % +Call, +Plan, +State
            schedule/3                  % +Call, +Plan, +State
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).
:- use_module('../load/program', [feature/1]).
:- use_module('../record/errors', [see_errors_from/1]).
:- use_module('../record/instrument', [instrument_lean/1]).
:- use_module('../record/log', [left/2]).
:- use_module('../replay/bounded', [is_bounded/0]).
:- use_module('../run/limits', [check_heap/0]).

/** <module> Which calls a run watches, and which twins take the others

A goal is run again for each look inside it, and calls are known by their
number. The host's session (see `sessionTerm` in session.ts) is

    session(Predicate, Answer, Limits, Narrowings, Care, Replay, Terms)

  - Care is care(Until, From). The calls before Until, and those from From
    on, run as full twins, and so can say which goal raised an error.
  - Replay is `false`, or replay(Calls, Stopped): see replaying/2.
  - Terms is `false`, or terms(Proof, First, Last): lean twins are to log
    their nodes, with terms for the calls from First to Last.

A plan is plan(Limit, Probed, Narrowings, Target, Action, Terms, Timing).
Calls up to number Probed log which arguments are ground. Timing is
timing(Until, From, Marks, Pause): Marks are the calls that have to be watched,
and Pause is `false` until the twins are ready for a long run.
*/

%!  new_plan(+Session, +Narrowings, +Target, +Action, -Plan) is det.

new_plan(session(_, _, limits(Limit, _, _), _, care(Full, From), _, Terms), Narrowings, Target, Action,
         plan(Limit, Probed, Narrowings, Target, Action, Terms, timing(Until, From, Marks, false))) :-
    ( feature(open) -> Probed = 5000 ; Probed = 0 ),
    Until is max(Full, Probed),
    Beyond is Limit + 1,
    findall(Mark,
            (   '$member'(Mark, [Target, From, Beyond])
            ;   '$member'(Mark-_, Narrowings)
            ;   Action = halt_at(Mark)
            ;   Terms = terms(_, First, Last), ( Mark = First ; Mark is Last + 1 )
            ),
            Unsorted),
    sort(Unsorted, Marks).

%!  first_twins(+Session, -Twins) is det.
%
%   A lean twin cannot log a goal that a unification wakes.

first_twins(Session, Twins) :-
    (   ( feature(constraints) ; feature(wakes) )
    ->  Twins = full
    ;   arg(7, Session, false)
    ->  Twins = codes
    ;   Twins = numbers
    ).

%!  is_pause(+Call, +Plan, +State) is semidet.

is_pause(Call, plan(_, _, _, _, _, _, Timing), State) :-
    arg(4, Timing, Call),
    arg(4, State, false),
    \+ is_bounded.

%!  schedule(+Call, +Plan, +State) is det.
%
%   Call is being watched. Says which call is to be next.

schedule(Call, plan(_, _, _, _, _, Terms, Timing), State) :-
    Timing = timing(Until, From, Marks, _),
    (   (   Call < Until, left(exits, _)
        ->  check_heap
        ;   Call >= From
        ;   is_bounded
        ;   \+ may_go_lean(Timing, State)
        )
    ->  Next is Call + 1
    ;   '$member'(Mark, Marks),
        Mark > Call
    ->  Pause is Call + 16 384,
        ( Pause < Mark -> Next = Pause, nb_setarg(4, Timing, Pause) ; Next = Mark )
    ),
    nb_setarg(2, State, Next),
    (   Terms = terms(_, First, Last),
        \+ arg(6, State, full)
    ->  ( Call >= First, Call =< Last -> nb_setarg(6, State, terms) ; nb_setarg(6, State, numbers) )
    ;   true
    ).

may_go_lean(Timing, State) :-
    arg(6, State, Twins),
    (   ( Twins == full ; \+ arg(4, Timing, false) )
    ->  true
    ;   instrument_lean(Twins),
        nb_setarg(4, Timing, true),
        arg(2, Timing, From),
        see_errors_from(From)
    ).
