:- module(whittle_phase,
          [ enter_phase/1,              % +Phase
            phase/1,                    % ?Phase
            end_run/1,                  % +Reason
            refuse/2,                   % +Format, +Arguments
            guarding/0,
            unguarded/1                 % :Goal
          ]).
:- set_module(base(system)).
:- use_module('../channel', [send/2]).

/** <module> Whose code is running, and how to stop it */

:- meta_predicate unguarded(0).
:- dynamic phase/1.

%!  enter_phase(+Phase) is det.
%!  phase(?Phase) is semidet.
%
%   Phase is `load`, `run`, `look` for a run that only looks inside an
%   earlier one, or `idle` between these.

phase(idle).

enter_phase(Phase) :-
    retractall(phase(_)),
    assertz(phase(Phase)).

%!  end_run(+Reason)
%
%   Ends the run, or the directive. The loader goes on only after an error term.

end_run(Reason) :-
    (   phase(load)
    ->  throw(error(whittle_stop(Reason), _))
    ;   thread_self(main)
    ->  whittle_record:stop(Reason)
    ;   throw(whittle_stop(Reason))
    ).

%!  refuse(+Format, +Arguments)
%
%   Ends the run in place of an effect. The host fails the request, with this reason.

refuse(Format, Arguments) :-
    format(string(Reason), Format, Arguments),
    (   phase(load),
        source_location(Path, Line)
    ->  atom_string(Path, File),
        Place = {"file":File, "line":Line}
    ;   Place = null
    ),
    send(refused, {"reason":Reason, "place":Place}),
    end_run(halt(refused)).

%!  guarding is semidet.
%!  unguarded(:Goal) is semidet.
%
%   The guards hold at all times and in every thread, but for Goal, which
%   sees the real files. It must not call the program's code.

guarding :-
    \+ nb_current('$whittle_unguarded', true).

unguarded(Goal) :-
    (   guarding
    ->  b_setval('$whittle_unguarded', true),
        once(Goal),
        b_setval('$whittle_unguarded', false)
    ;   once(Goal)
    ).
