:- module(whittle_commands,
          [ command_guard/3,            % ?Head, ?Original, -Guarded
            open_pipe/4,                % +Pipe, +Mode, -Stream, +Options
            rewind_commands/0,
            forget_commands/0
          ]).
:- set_module(base(system)).
:- use_module('../channel', [receive/1, send/2]).
:- use_module(disk, [copy_tree/2, scratch_path/2]).
:- use_module(files, [file_name/2]).
:- use_module(input, [note_process/0, unread_input/1]).
:- use_module(output, [output_file/1]).
:- use_module(phase, [end_run/1, phase/1, unguarded/1]).
:- use_module(view, [place/3, temporary_folder/1]).

/** <module> Shell commands and processes, which really run

The host is asked about each before it starts. A child gets the program's input
and output, never the engine's. What a shell command did is remembered, so
it runs once. A process cannot be played back, and starts in each full run.
*/

:- dynamic
    history/1,                          % a hash of the commands of this run so far
    result/2,                           % History, result(Status, Printed, how many characters it read)
    started/1.                          % History

%!  rewind_commands is det.
%!  forget_commands is det.

rewind_commands :-
    retractall(history(_)).

forget_commands :-
    retractall(result(_, _)),
    retractall(started(_)).

%!  command_guard(?Head, ?Original, -Guarded) is nondet.

command_guard(system:shell(Command, Status), Original, whittle_commands:shell_once(Command, Status, Original)).
command_guard(process:process_create(Program, Options), _, whittle_commands:process(Program, Options)).

shell_once(Command, Status, Original) :-
    needs_native(shell/2),
    (   file_name(Command, _)
    ->  text_to_string(Command, Text),
        next_command(Text, History),
        (   result(History, Result)
        ->  true
        ;   announce(Text, History),
            unguarded(run_shell(Text, History, Result)),
            assertz(result(History, Result))
        ),
        play(Result, History, Status)
    ;   call(Original)
    ).

% There the shell reports success and runs nothing.
needs_native(Predicate) :-
    (   current_prolog_flag(emscripten, true)
    ->  throw(error(existence_error(procedure, Predicate), _))
    ;   true
    ).

next_command(Text, History) :-
    ( retract(history(Before)) -> true ; phase(load) -> Before = load ; Before = run ),
    working_directory(Here, Here),
    variant_sha1(Before-Here-Text, History),
    assertz(history(History)).

announce(Text, History) :-
    ( ( phase(look) ; phase(idle) ) -> end_run(process) ; true ),
    ( started(History) -> Again = true ; Again = false ),
    with_mutex(whittle_commands,
               sig_atomic(( send(command, {"command":Text, "again":Again}), receive(Allowed) ))),
    ( Allowed == true -> assertz(started(History)) ; end_run(process) ).

starting(Text) :-
    next_command(Text, History),
    announce(Text, History),
    note_process.

% What is left of the input shows how much the command read.
run_shell(Text, History, result(Status, Printed, Read)) :-
    input_file(Input),
    scratch_path(printed, Output),
    scratch_path(unread, Rest),
    script('{ /bin/sh -c ~w >~w 2>&1; s=$?; cat >~w; exit $s; } <~w', [Text, Output, Rest, Input], Script),
    shell(Script, Status),
    contents(Output, Printed),
    contents(Rest, Unread),
    unread_input(Before),
    string_length(Before, Had),
    string_length(Unread, Has),
    Read is max(0, Had - Has),
    temporary_folder(Temporary),
    scratch_path(History, Left),
    copy_tree(Temporary, Left).

% A command's temporary files are the only ones that a later run would miss.
play(result(Status, Printed, Read), History, Result) :-
    temporary_folder(Temporary),
    scratch_path(History, Left),
    unguarded(( place(write, Temporary, Place), copy_tree(Left, Place) )),
    write(user_output, Printed),
    read_string(user_input, Read, _),
    Result = Status.

contents(File, Text) :-
    setup_call_cleanup(open(File, read, In, [encoding(utf8), bom(false)]), read_string(In, _, Text), close(In)).

input_file(File) :-
    unread_input(Text),
    flag('$whittle_inputs', Count, Count + 1),
    atom_concat(input, Count, Name),
    scratch_path(Name, File),
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]), write(Out, Text), close(Out)).

script(Format, Words, Script) :-
    findall(Quoted, ( '$member'(Word, Words), quoted(Word, Quoted) ), Arguments),
    format(atom(Script), Format, Arguments).

quoted(Word, Quoted) :-
    atomic_list_concat(Parts, '\'', Word),
    atomic_list_concat(Parts, '\'\\\'\'', Escaped),
    atomic_list_concat(['\'', Escaped, '\''], Quoted).

%!  open_pipe(+Pipe, +Mode, -Stream, +Options) is det.

open_pipe(pipe(Command), Mode, Stream, Options) :-
    needs_native(shell/2),
    text_to_string(Command, Text),
    starting(Text),
    output_file(Output),
    (   Mode == read
    ->  unguarded(input_file(Input)),
        script('exec /bin/sh -c ~w <~w 2>>~w', [Text, Input, Output], Script)
    ;   script('exec /bin/sh -c ~w >>~w 2>&1', [Text, Output], Script)
    ),
    unguarded(open(pipe(Script), Mode, Stream, Options)).

process(Program, Options) :-
    Program =.. Words,
    atomic_list_concat(Words, ' ', Line),
    atom_string(Line, Text),
    starting(Text),
    output_file(Output),
    unguarded(( input_file(Input),
                findall(Option, moved_folder(Options, Option), Moved),
                setup_call_cleanup(
                    ( open(Input, read, In, [bom(false)]), open(Output, append, Out) ),
                    ( with_streams([stdin-In, stdout-Out, stderr-Out], Options, Own),
                      '$append'(Own, Moved, All),
                      process:process_create(Program, All)
                    ),
                    ( close(In), close(Out) ))
              )).

% Of two options of one name, the later counts.
moved_folder(Options, cwd(Place)) :-
    memberchk(cwd(Folder), Options),
    file_name(Folder, Name),
    place(enter, Name, Place).

with_streams([], Options, Options).
with_streams([Name-Stream|Streams], Options, All) :-
    Given =.. [Name, How],
    Ours =.. [Name, stream(Stream)],
    (   '$select'(Given, Options, Others)
    ->  ( inherited(How) -> Next = [Ours|Others] ; Next = Options )
    ;   Next = [Ours|Options]
    ),
    with_streams(Streams, Next, All).

inherited(How) :-
    ( How == std ; How == stream(user_input) ),
    !.
