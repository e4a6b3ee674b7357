:- module(whittle_streams,
          [ open_streams/1,             % -Streams
            close_others/1,             % +Streams
            forget_streams/0,
            keep_streams/1,             % +Others
            kept_files/1,               % -Paths
            rewind_streams/0,
            lasts/1,                    % +Handle
            close_lasting/1,            % +Handle
            standard/1,                 % ?Alias
            stream_handle/2             % @Stream, -Handle
          ]).
:- set_module(base(system)).

/** <module> Streams that outlive a run

What a run opens is closed after it. What a directive opens stays open,
and each run finds it as loading left it. So a run only seems to close it.
*/

:- dynamic kept/2.                      % Stream, its properties after loading

%!  open_streams(-Streams) is det.
%!  close_others(+Streams) is det.

open_streams(Streams) :-
    findall(Stream, stream_property(Stream, mode(_)), Streams).

close_others(Streams) :-
    forall(other(Streams, Stream), close_quietly(Stream)).

other(Streams, Stream) :-
    stream_property(Stream, mode(_)),
    \+ memberchk(Stream, Streams).

close_quietly(Stream) :-
    catch(close(Stream, [force(true)]), _, true).

%!  forget_streams is det.
%!  keep_streams(+Others) is det.
%
%   Closes the last program's streams; keeps all that are open but Others.

forget_streams :-
    forall(retract(kept(Stream, _)), close_quietly(Stream)).

keep_streams(Others) :-
    forall(other(Others, Stream),
           ( flush(Stream),
             findall(Property, ( restorable(Property), stream_property(Stream, Property) ), Properties),
             assertz(kept(Stream, Properties))
           )).

restorable(alias(_)).
restorable(encoding(_)).
restorable(eof_action(_)).
restorable(position(_)).

flush(Stream) :-
    ( stream_property(Stream, output) -> catch(flush_output(Stream), error(_, _), true) ; true ).

%!  kept_files(-Paths) is det.
%
%   Paths are the files that kept streams write to. These are flushed.

kept_files(Paths) :-
    findall(Path,
            ( kept(Stream, _),
              is_stream(Stream),
              stream_property(Stream, output),
              flush(Stream),
              stream_property(Stream, file_name(Path))
            ),
            Paths).

%!  rewind_streams is det.
%
%   A pipe or a socket cannot be rewound, and is left where it is.

rewind_streams :-
    forall(( kept(Stream, Properties), '$member'(Property, Properties) ),
           catch(restore(Property, Stream), error(_, _), true)).

restore(position(Position), Stream) :-
    !,
    set_stream_position(Stream, Position).
restore(Property, Stream) :-
    set_stream(Stream, Property).

%!  lasts(+Handle) is semidet.
%!  close_lasting(+Handle) is det.
%
%   The stream is kept, or stands in for a standard stream. To be closed is for it to lose its aliases.

lasts(Handle) :-
    ( kept(Handle, _) ; standard(Alias), stream_handle(Alias, Standard), Standard == Handle ),
    !.

close_lasting(Handle) :-
    flush(Handle),
    forall(( stream_property(Handle, alias(Alias)), \+ standard(Alias) ),
           ( open_null_stream(Null), set_stream(Null, alias(Alias)), close(Null) )).

%!  standard(?Alias) is nondet.

standard(user_input).
standard(user_output).
standard(user_error).

%!  stream_handle(@Stream, -Handle) is semidet.

stream_handle(Stream, Handle) :-
    is_stream(Stream),
    (   atom(Stream)
    ->  once(stream_property(Handle, alias(Stream)))
    ;   Handle = Stream
    ).
