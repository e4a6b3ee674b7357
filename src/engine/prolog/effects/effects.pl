:- module(whittle_effects,
          [ guard_effects/1,            % +ScratchDirectory
            set_input_text/1,           % +Text
            with_effects/3              % +Layer, :Goal, ?Output
          ]).
:- set_module(base(system)).

/** <module> Keep a program's effects inside its run

A run is repeated to look inside it, so nothing that it does may last.
Output is captured, input is a fixed text, halt/1 only ends the run, files
are written to scratch copies that the next run does not see. The clock is
read, and a shell command run, only in a first run, which remembers the result.
*/

:- meta_predicate with_effects(+, 0, ?).

:- dynamic
    scratch/1,
    input_text/1,
    layer/1,                            % load or run, while the program's code runs
    shadow/3,                           % Path, Layer, the scratch file, `directory` or `deleted`
    output/2,                           % the stream of a first run, how many characters of it count
    shell_status/3,                     % Command, how many ran before it, Status
    reading/2.                          % how many came before it, a goal that read the clock

%!  guard_effects(+ScratchDirectory) is det.

guard_effects(Directory) :-
    assertz(scratch(Directory)),
    set_prolog_flag(tmp_dir, Directory),
    '$leash'(_, 0),                     % a spy point must not wait for a key
    '$visible'(_, 0),
    set_input_text(""),
    forall(guard(Head, Original, Guarded),
           (   '$get_predicate_attribute'(system:Head, defined, 1)
           ->  '$wrap_predicate'(system:Head, whittle, _, Original,
                                 ( whittle_effects:intercepts(Head) -> whittle_effects:Guarded ; Original ))
           ;   true
           )).

guard(halt(Status), _, halted(Status)).
guard(abort, _, halted(abort)).
guard(trace, _, true).
guard(close(_), _, true).
guard(close(_, _), _, true).
guard(seen, _, true).
guard(told, _, true).
guard(open(File, Mode, In), _, open(File, Mode, In, [])).
guard(open(File, Mode, In, Options), _, ( redirected(File, Mode, Copy), open(Copy, Mode, In, Options) )).
guard(see(File), _, ( redirected(File, read, Copy), see(Copy) )).
guard(tell(File), _, ( redirected(File, write, Copy), tell(Copy) )).
guard(append(File), _, ( redirected(File, append, Copy), append(Copy) )).
guard(exists_file(File), _, ( shadowed(File, Copy), Copy \== directory )).
guard(exists_directory(File), _, shadowed(File, directory)).
guard(time_file(File, Time), _, ( redirected(File, read, Copy), time_file(Copy, Time) )).
guard(access_file(File, Mode), _, ( memberchk(Mode, [write, append, none]) -> true ; shadowed(File, _) )).
guard(size_file(File, Size), _, ( redirected(File, read, Copy), size_file(Copy, Size) )).
guard(delete_file(File), _, delete(File)).
guard(rename_file(From, To), _, rename(From, To)).
guard(make_directory(File), _, set_shadow(File, directory)).
guard(delete_directory(File), _, set_shadow(File, deleted)).
guard(shell(Command, Status), Original, shell_once(Command, Status, Original)).

intercepts(Goal) :-
    layer(_),
    (   memberchk(Goal, [halt(_), abort, trace, shell(_, _)])
    ->  true
    ;   closes(Goal, Stream)
    ->  is_standard(Stream)
    ;   arg(1, Goal, File),
        subsumes_term(pipe(_), File)
    ->  starting_process,
        fail
    ;   arg(1, Goal, File),
        path(File, Path),
        (   writes(Goal)
        ->  true
        ;   shadow(Path, _, _)
        ->  true
        )
    ).

% The loader goes on to the next clause only after an error term.
halted(Status) :-
    (   layer(load)
    ->  throw(error(whittle_stop(halt(Status)), _))
    ;   whittle_record:stop(halt(Status))
    ).

closes(close(Stream), Stream).
closes(close(Stream, _), Stream).
closes(seen, Stream) :- current_input(Stream).
closes(told, Stream) :- current_output(Stream).

% Like the real standard streams, those that stand in for them stay open.
is_standard(Stream) :-
    is_stream(Stream),
    '$member'(Alias, [user_input, user_output]),
    stream_property(Standard, alias(Alias)),
    ( Stream == Standard ; Stream == Alias ; Stream == user_error ),
    !.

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
        scratch_file(Copy)
    ->  true
    ;   file_directory_name(Path, Folder),
        \+ exists_directory(Folder)
    ->  throw(error(existence_error(source_sink, File), context(system:open/4, 'No such file or directory')))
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

scratch_file(Copy) :-
    Copy \== deleted,
    Copy \== directory.

copy(From, To) :-
    setup_call_cleanup(
        open(From, read, In, [type(binary)]),
        setup_call_cleanup(open(To, write, Out, [type(binary)]), copy_stream_data(In, Out), close(Out)),
        close(In)).

set_shadow(File, Copy) :-
    path(File, Path),
    layer(Layer),
    asserta(shadow(Path, Layer, Copy)).

rename(From, To) :-
    (   exists_file(From)
    ->  redirected(From, append, Copy),
        set_shadow(From, deleted),
        set_shadow(To, Copy)
    ;   throw(error(existence_error(file, From), context(system:rename_file/2, _)))
    ).

delete(File) :-
    (   exists_file(File)
    ->  set_shadow(File, deleted)
    ;   throw(error(existence_error(file, File), context(system:delete_file/1, _)))
    ).

shell_once(_, _, _) :-
    current_prolog_flag(emscripten, true), % there it reports success and runs nothing
    !,
    throw(error(existence_error(procedure, shell/2), _)).
shell_once(Command, Status, Original) :-
    flag('$whittle_shells', Count, Count + 1),
    (   shell_status(Command, Count, Known)
    ->  Status = Known
    ;   starting_process,
        call(Original),
        assertz(shell_status(Command, Count, Status))
    ).

%!  starting_process is det.
%
%   Ends a look inside that would start a process.

starting_process :-
    (   ( layer(load) ; output(_, all) )
    ->  true
    ;   whittle_record:stop(process)
    ).

%!  clock_reading(:Goal) is semidet.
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

forget_readings :-
    retractall(reading(_, _)).

%!  end_output is det.
%
%   The run has been stopped. What a program that catches the ball prints after that is left out.

end_output :-
    (   retract(output(Out, all)),
        is_stream(Out)
    ->  character_count(Out, Count),
        assertz(output(Out, Count))
    ;   true
    ).

%!  set_input_text(+Text) is det.

set_input_text(Text) :-
    retractall(input_text(_)),
    assertz(input_text(Text)).

%!  with_effects(+Layer, :Goal, ?Output) is semidet.
%
%   Runs Goal once, as the program's code. Output is what it printed, up to
%   ten million characters. Pass `none` to drop that, for a run that only looks inside.

with_effects(Layer, Goal, Output) :-
    forget_files(Layer),
    retractall(output(_, _)),
    set_flag('$whittle_shells', 0),
    set_flag('$whittle_readings', 0),
    scratch(Directory),
    atom_concat(Directory, '/output', File),
    findall(Stream, stream_property(Stream, mode(_)), Open),
    setup_call_cleanup(
        redirect(Layer, File, Output, Streams),
        once(Goal),
        put_back(Streams, Open)),
    (   Output == none
    ->  true
    ;   ( output(_, Count), integer(Count) -> Most is min(Count, 10 000 000) ; Most = 10 000 000 ),
        setup_call_cleanup(open(File, read, In, [encoding(utf8), bom(false)]),
                           read_string(In, Most, Output),
                           close(In))
    ).

forget_files(Layer) :-
    forall(( shadow(Path, Made, Copy), ( Made == run ; Layer == load ) ),
           ( retractall(shadow(Path, Made, Copy)),
             ( scratch_file(Copy), exists_file(Copy) -> delete_file(Copy) ; true )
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
    ;   open(File, write, Out, [encoding(utf8)]),
        assertz(output(Out, all))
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
