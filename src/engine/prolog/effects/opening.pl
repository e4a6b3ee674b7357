:- module(whittle_opening,
          [ opening_guard/3             % ?Head, ?Original, -Guarded
          ]).
:- set_module(base(system)).
:- use_module(commands, [open_pipe/4]).
:- use_module(files, [file_name/2, redirected/4]).
:- use_module(input, [reading/1]).
:- use_module(output, [writing/1]).
:- use_module(streams, [close_lasting/1, lasts/1, stream_handle/2]).

/** <module> Opening and closing streams */

:- dynamic
    seen_or_told/3,                     % Name, `see` or `tell`, Stream
    outer/2.                            % `see` or `tell`, the stream to go back to

%!  opening_guard(?Head, ?Original, -Guarded) is nondet.

opening_guard(system:Head, Original, whittle_opening:Guarded) :-
    guard(Head, Original, Guarded).

guard(open(File, Mode, Stream), Original, opened(File, Mode, Stream, [], Original)).
guard(open(File, Mode, Stream, Options), Original, opened(File, Mode, Stream, Options, Original)).
guard(see(File), Original, switched(File, read, see, Original)).
guard(tell(File), Original, switched(File, write, tell, Original)).
guard(append(File), Original, switched(File, append, tell, Original)).
guard(close(Stream), Original, closed(Stream, Original)).
guard(close(Stream, _), Original, closed(Stream, Original)).
guard(seen, _, switched_back(see)).
guard(told, _, switched_back(tell)).

opened(File, Mode, Stream, Options, Original) :-
    (   subsumes_term(pipe(_), File)
    ->  open_pipe(File, Mode, Stream, Options)
    ;   \+ file_name(File, _)
    ->  call(Original)
    ;   file_name(File, Name),
        open_named(Name, File, Mode, Stream, Options, Original)
    ).

open_named(Name, _, Mode, Stream, Options, _) :-
    standard_device(Name, Mode, Alias),
    !,
    stream_property(Standard, alias(Alias)),
    forall('$member'(alias(Other), Options), set_stream(Standard, alias(Other))),
    ( atom(Stream) -> set_stream(Standard, alias(Stream)) ; Stream = Standard ).
open_named(Name, _, Mode, _, _, Original) :-
    ( Name == '/dev/null' ; Mode == read, sub_atom(Name, _, _, _, '://') ),
    !,
    call(Original).
open_named(Name, File, Mode, Stream, Options, Original) :-
    ( Mode == read -> Use = read ; Use = write ),
    redirected([Use-File], [Place],
               ( open(Place, Mode, Stream, Options), Moved = true ),
               Original),
    (   Moved == true
    ->  '$absolute_file_name'(Name, Path),
        set_stream(Stream, file_name(Path))
    ;   true
    ).

standard_device(Name, Mode, Alias) :-
    (   Mode == read
    ->  memberchk(Name, ['/dev/stdin', '/dev/tty', '/dev/fd/0', '/proc/self/fd/0']),
        Alias = user_input
    ;   memberchk(Name, [ '/dev/stdout', '/dev/stderr', '/dev/tty', '/dev/fd/1', '/dev/fd/2',
                          '/proc/self/fd/1', '/proc/self/fd/2' ]),
        Alias = user_output
    ).

% see/1 and tell/1 go back to the stream that they opened for a name, while it is open.
switched(File, Mode, Switch, Original) :-
    (   open_for(Switch, File, Stream)
    ->  make_current(Switch, Stream)    % the original can free it too early, in SWI-Prolog 9.2
    ;   ( var(File) ; is_stream(File) )
    ->  call(Original)
    ;   (   seen_or_told(File, Switch, Stream),
            is_stream(Stream)
        ->  true
        ;   retractall(seen_or_told(File, Switch, _)),
            catch(open(File, Mode, Stream), error(Formal, context(_, Message)),
                  ( ( Mode == append -> Name = append ; Name = Switch ),
                    throw(error(Formal, context(system:Name/1, Message)))
                  )),
            assertz(seen_or_told(File, Switch, Stream)),
            current(Switch, Outer),
            asserta(outer(Switch, Outer))
        ),
        make_current(Switch, Stream)
    ).

open_for(Switch, File, Stream) :-
    direction(Switch, Direction, User),
    (   File == user
    ->  Stream = User
    ;   is_stream(File),
        stream_property(File, Direction),
        Stream = File
    ).

direction(see, input, user_input).
direction(tell, output, user_output).

switched_back(Switch) :-
    current(Switch, Stream),
    close(Stream),
    ( once(retract(outer(Switch, Outer))), is_stream(Outer) -> make_current(Switch, Outer) ; true ).

current(see, Stream) :- current_input(Stream).
current(tell, Stream) :- current_output(Stream).

make_current(see, Stream) :- set_input(Stream).
make_current(tell, Stream) :- set_output(Stream).

% Left to itself, closing a current stream would make the engine's own the current one.
closed(Stream, Original) :-
    (   stream_handle(Stream, Handle)
    ->  ( current_input(In), In == Handle -> set_input(user_input) ; true ),
        ( current_output(Out), Out == Handle -> set_output(user_output) ; true ),
        ( ( lasts(Handle) ; reading(Handle) ; writing(Handle) ) -> close_lasting(Handle) ; call(Original) )
    ;   call(Original)
    ).
