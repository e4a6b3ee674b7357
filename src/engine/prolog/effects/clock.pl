:- module(whittle_clock,
          [ clock_reading/1,            % :Goal
            rewind_clock/0,
            forget_readings/0
          ]).
:- set_module(base(system)).

/** <module> The clock, as the first run saw it */

:- meta_predicate clock_reading(0).
:- dynamic reading/2.                   % how many came before it, a goal that read the clock

%!  clock_reading(:Goal) is semidet.
%!  rewind_clock is det.
%!  forget_readings is det.
%
%   Goal reads the clock, and gives what it gave at this point of the first run.

clock_reading(Goal) :-
    flag('$whittle_readings', Count, Count + 1),
    (   reading(Count, Goal)
    ->  true
    ;   once(Goal),
        copy_term_nat(Goal, Reading),
        assertz(reading(Count, Reading))
    ).

rewind_clock :-
    set_flag('$whittle_readings', 0).

forget_readings :-
    retractall(reading(_, _)).
