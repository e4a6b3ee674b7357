:- module(whittle_effects,
          [ guard_effects/1,            % +ScratchDirectory
            set_input_text/1,           % +Text
            with_effects/3              % +Layer, :Goal, ?Output
          ]).
:- set_module(base(system)).

/** <module> Keep a program's effects inside its run

A run is repeated to look inside it, so nothing that it does may last.
Output is captured, input is a fixed text, halt/1 only ends the run, files
are written to scratch copies that the next run does not see, and a shell
command is run once and its status remembered.
*/

:- meta_predicate with_effects(+, 0, ?).

:- dynamic
    scratch/1,
    input_text/1,
    layer/1,                            % load or run, while the program's code runs
    shadow/3,                           % Path, Layer, the scratch file or `deleted`
    shell_status/3.                     % Command, how many ran before it, Status

%!  guard_effects(+ScratchDirectory) is det.

guard_effects(Directory) :-
    assertz(scratch(Directory)),
    set_input_text(""),
    forall(guard(Head, Original, Guarded),
           (   '$get_predicate_attribute'(system:Head, defined, 1)
           ->  '$wrap_predicate'(system:Head, whittle, _, Original,
                                 ( whittle_effects:intercepts(Head) -> whittle_effects:Guarded ; Original ))
           ;   true
           )).

guard(halt(Status), _, whittle_record:stop(halt(Status))).
guard(open(File, Mode, In), _, open(File, Mode, In, [])).
guard(open(File, Mode, In, Options), _, ( redirected(File, Mode, Copy), open(Copy, Mode, In, Options) )).
guard(see(File), _, ( redirected(File, read, Copy), see(Copy) )).
guard(tell(File), _, ( redirected(File, write, Copy), tell(Copy) )).
guard(append(File), _, ( redirected(File, append, Copy), append(Copy) )).
guard(exists_file(File), _, shadowed(File, _)).
guard(access_file(File, Mode), _, ( memberchk(Mode, [write, append, none]) -> true ; shadowed(File, _) )).
guard(size_file(File, Size), _, ( redirected(File, read, Copy), size_file(Copy, Size) )).
guard(delete_file(File), _, delete(File)).
guard(rename_file(From, To), _, ( redirected(From, append, Copy), set_shadow(To, Copy), delete(From) )).
guard(make_directory(_), _, true).
guard(delete_directory(_), _, true).
guard(shell(Command, Status), Original, shell_once(Command, Status, Original)).

intercepts(Goal) :-
    layer(_),
    arg(1, Goal, File),
    (   ( Goal = halt(_) ; Goal = shell(_, _) )
    ->  true
    ;   path(File, Path),
        (   writes(Goal)
        ->  true
        ;   shadow(Path, _, _)
        ->  true
        )
    ).

writes(open(_, Mode, _)) :- Mode \== read.
writes(open(_, Mode, _, _)) :- Mode \== read.
writes(tell(_)).
writes(append(_)).
writes(delete_file(_)).
writes(rename_file(_, _)).
writes(make_directory(_)).
writes(delete_directory(_)).

path(File, Path) :-
    ( atom(File) ; string(File) ),
    File \== user,
    \+ is_stream(File),
    '$absolute_file_name'(File, Path),
    scratch(Directory),
    \+ sub_atom(Path, 0, _, _, Directory),
    \+ sub_atom(Path, 0, _, _, '/dev/'),
    !.

shadowed(File, Copy) :-
    path(File, Path),
    once(shadow(Path, _, Copy)),
    Copy \== deleted.

redirected(File, read, Copy) :-
    !,
    (   shadowed(File, Copy)
    ->  true
    ;   throw(error(existence_error(source_sink, File), _))
    ).
redirected(File, Mode, Copy) :-
    path(File, Path),
    layer(Layer),
    (   once(shadow(Path, Made, Copy)),
        Made == Layer,
        Copy \== deleted
    ->  true
    ;   scratch(Directory),
        predicate_property(shadow(_, _, _), number_of_clauses(Count)),
        format(atom(Copy), '~w/file~d', [Directory, Count]),
        (   Mode \== write,
            exists_file(File)
        ->  copy(File, Copy)
        ;   true
        ),
        set_shadow(File, Copy)
    ).

copy(From, To) :-
    setup_call_cleanup(
        open(From, read, In, [type(binary)]),
        setup_call_cleanup(open(To, write, Out, [type(binary)]), copy_stream_data(In, Out), close(Out)),
        close(In)).

set_shadow(File, Copy) :-
    path(File, Path),
    layer(Layer),
    asserta(shadow(Path, Layer, Copy)).

delete(File) :-
    (   exists_file(File)
    ->  set_shadow(File, deleted)
    ;   throw(error(existence_error(file, File), context(system:delete_file/1, _)))
    ).

shell_once(Command, Status, Original) :-
    flag('$whittle_shells', Count, Count + 1),
    (   shell_status(Command, Count, Known)
    ->  Status = Known
    ;   call(Original),
        assertz(shell_status(Command, Count, Status))
    ).

%!  set_input_text(+Text) is det.

set_input_text(Text) :-
    retractall(input_text(_)),
    assertz(input_text(Text)).

%!  with_effects(+Layer, :Goal, ?Output) is semidet.
%
%   Runs Goal once, as the program's code. Output is what it printed, up to
%   ten million characters; pass `none` to drop that.

with_effects(Layer, Goal, Output) :-
    forget_files(Layer),
    set_flag('$whittle_shells', 0),
    scratch(Directory),
    atom_concat(Directory, '/output', File),
    findall(Stream, stream_property(Stream, mode(_)), Open),
    setup_call_cleanup(
        redirect(Layer, File, Output, Streams),
        once(Goal),
        put_back(Streams, Open)),
    (   Output == none
    ->  true
    ;   setup_call_cleanup(open(File, read, In, [encoding(utf8), bom(false)]),
                           read_string(In, 10 000 000, Output),
                           close(In))
    ).

forget_files(Layer) :-
    forall(( shadow(Path, Made, Copy), ( Made == run ; Layer == load ) ),
           ( retractall(shadow(Path, Made, Copy)),
             ( Copy \== deleted, exists_file(Copy) -> delete_file(Copy) ; true )
           )).

redirect(Layer, File, Output, streams(OldIn, OldOut, OldError)) :-
    stream_property(OldIn, alias(user_input)),
    stream_property(OldOut, alias(user_output)),
    stream_property(OldError, alias(user_error)),
    input_text(Text),
    open_string(Text, In),
    set_stream(In, eof_action(eof_code)),
    (   Output == none
    ->  open_null_stream(Out),
        set_stream(Out, encoding(utf8))
    ;   open(File, write, Out, [encoding(utf8)])
    ),
    use_streams(In, Out, Out),
    prompt(_, ''),
    assertz(layer(Layer)),
    !.

put_back(streams(In, Out, Error), Open) :-
    retractall(layer(_)),
    use_streams(In, Out, Error),
    forall(( stream_property(Stream, mode(_)), \+ memberchk(Stream, Open) ),
           catch(close(Stream, [force(true)]), _, true)).

use_streams(In, Out, Error) :-
    set_stream(In, alias(user_input)),
    set_stream(Out, alias(user_output)),
    set_stream(Error, alias(user_error)),
    set_input(In),
    set_output(Out).
