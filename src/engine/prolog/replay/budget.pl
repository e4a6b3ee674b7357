:- module(whittle_budget,
          [ reset_replays/0,
            replay_steps/1,             % -Left
            pay/1,                      % +Steps
            grant/1,                    % +Steps
            paid_for/2                  % :Goal, +State
          ]).
:- set_module(base(system)).

/** <module> How much a run may do only for the record

It is counted in calls and answers, not in time, so that each run of a goal
takes the same path.
*/

:- meta_predicate paid_for(0, +).

%!  reset_replays is det.
%!  replay_steps(-Left) is det.
%!  pay(+Steps) is det.
%!  grant(+Steps) is det.

reset_replays :-
    grant(50 000).

replay_steps(Left) :-
    nb_getval('$whittle_replays', Left).

pay(Steps) :-
    replay_steps(Before),
    Left is Before - Steps,
    grant(Left).

grant(Steps) :-
    nb_setval('$whittle_replays', Steps).

%!  paid_for(:Goal, +State) is semidet.
%
%   Runs Goal once, undoes it, and pays for the calls that it made.

paid_for(Goal, State) :-
    arg(1, State, Before),
    ( \+ Goal -> Then = fail ; Then = true ),
    arg(1, State, After),
    Calls is After - Before,
    pay(Calls),
    call(Then).
