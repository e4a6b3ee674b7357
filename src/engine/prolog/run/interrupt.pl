:- module(whittle_interrupt,
          [ listen_on/1,                % +Path
            interrupted/0
          ]).
:- set_module(base(system)).
:- use_module('../effects/disk', [scratch_path/2]).
:- use_module('../effects/phase', [unguarded/1]).

/** <module> Hear that the host wants a run stopped

The embedded engine asks a device (see `openBell` in embedding.ts). A native
one looks for the file `interrupt` in scratch.
*/

:- dynamic bell/1.

%!  listen_on(+Path) is det.

listen_on(Path) :-
    open(Path, read, Bell, [type(binary)]),
    assertz(bell(Bell)).

%!  interrupted is semidet.

interrupted :-
    (   bell(Bell)
    ->  get_byte(Bell, Byte),
        rung(Byte, Bell)
    ;   scratch_path(interrupt, Path),
        unguarded(exists_file(Path))
    ).

rung(0'y, _).
rung(0'w, Bell) :-
    '$can_yield',
    unguarded('$await'(poll, _)),
    get_byte(Bell, 0'y).
