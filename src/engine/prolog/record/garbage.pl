:- module(whittle_garbage,
          [ forget_live_data/0,
            note_live_data/0,
            collect_fully/0,
            collect_if_due/0
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).

/** <module> Free the lists that the log has packed

What an assignment replaces outlives one garbage collection, and the log
moves on by assignments. So the engine takes the lists of its last round for
live data, and waits three times as long for the next: left to itself, it
would let the stacks grow with the run.
*/

%!  forget_live_data is det.
%!  note_live_data is det.
%!  collect_fully is det.

forget_live_data :-
    nb_setval('$whittle_live', 0).

note_live_data :-
    statistics(globalused, Live),
    nb_setval('$whittle_live', Live).

collect_fully :-
    garbage_collect,
    garbage_collect,
    note_live_data.

%!  collect_if_due is det.
%
%   A collection takes time for each live term and frame, so it waits for more garbage than that.

collect_if_due :-
    nb_getval('$whittle_live', Live),
    statistics(globalused, Used),
    statistics(localused, Frames),
    (   Used < Live
    ->  note_live_data
    ;   Used > 3 * (Live + Frames) + 6 000 000
    ->  collect_fully
    ;   true
    ).
