:- module(whittle_record,
          [ start_record/0,
            remember/2,                 % +Key, +Term
            recall/2,                   % ?Key, -Term
            stop/1,                     % +Reason
            stopped/1                   % -Reason
          ]).
:- set_module(base(system)).
:- use_module('../effects/effects', [end_output/0]).

/** <module> What outlasts a run: its findings, and why it was stopped

None of it is kept in dynamic predicates, which the program's own
snapshot/1 or transaction/1 would undo.
*/

%!  start_record is det.

start_record :-
    forall(recorded('$whittle', _, Ref), erase(Ref)),
    nb_setval('$whittle_stop', none).

%!  remember(+Key, +Term) is det.
%!  recall(?Key, -Term) is nondet.
%
%   Keep a copy of Term, with its shared subterms and constraints, until the next run.

remember(Key, Term) :- recordz('$whittle', Key-Term).
recall(Key, Term) :- recorded('$whittle', Key-Term).

%!  stop(+Reason)
%
%   Ends the run. If the program catches the ball, its next call throws it again.

stop(Reason) :-
    (   stopped(_)
    ->  true
    ;   nb_setval('$whittle_stop', Reason),
        end_output
    ),
    (   nb_current('$whittle_state', State),
        State = state(Calls, _, _, _, _, _)
    ->  Next is Calls + 1,
        nb_setarg(2, State, Next)
    ;   true
    ),
    throw(whittle_stop(Reason)).

%!  stopped(-Reason) is semidet.

stopped(Reason) :-
    nb_current('$whittle_stop', Reason),
    Reason \== none.
