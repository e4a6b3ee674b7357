:- module(whittle_console,
          [ set_input_text/1,           % +Text
            open_console/1,             % -Console
            close_console/1,            % +Console
            end_output/0,
            printed/1,                  % -Text
            output_file/1,              % -File
            unread_input/1              % -Text
          ]).
:- set_module(base(system)).
:- use_module(disk, [scratch_path/2]).
:- use_module(phase, [phase/1, unguarded/1]).

/** <module> The program's standard streams

Input is a text that each run reads from its start. Output goes to a file,
to which a child process can add. A look inside a run prints to nowhere.
*/

:- dynamic
    input_text/1,
    console/2,                          % In, Out
    ended/1.                            % what had been printed when the run was stopped

input_text("").

%!  set_input_text(+Text) is det.

set_input_text(Text) :-
    retractall(input_text(_)),
    assertz(input_text(Text)).

%!  unread_input(-Text) is det.

unread_input(Text) :-
    input_text(All),
    ( console(In, _) -> character_count(In, Count) ; Count = 0 ),
    ( sub_string(All, Count, _, 0, Rest) -> Text = Rest ; Text = "" ).

%!  open_console(-Console) is det.
%!  close_console(+Console) is det.

open_console(streams(OldIn, OldOut, OldError)) :-
    stream_property(OldIn, alias(user_input)),
    stream_property(OldOut, alias(user_output)),
    stream_property(OldError, alias(user_error)),
    !,
    retractall(ended(_)),
    input_text(Text),
    open_string(Text, In),
    set_stream(In, eof_action(eof_code)),
    open_output(Out),
    assertz(console(In, Out)),
    use_streams(In, Out, Out),
    prompt(_, '').

open_output(Out) :-
    (   phase(look)
    ->  open_null_stream(Out),
        set_stream(Out, encoding(utf8))
    ;   output_file(File),
        unguarded(( open(File, write, Empty), close(Empty), open(File, append, Out, [encoding(utf8)]) ))
    ).

close_console(streams(OldIn, OldOut, OldError)) :-
    noprotocol,
    use_streams(OldIn, OldOut, OldError),
    forall(( retract(console(In, Out)), '$member'(Stream, [In, Out]), is_stream(Stream) ),
           close(Stream, [force(true)])).

use_streams(In, Out, Error) :-
    set_stream(In, alias(user_input)),
    set_stream(Out, alias(user_output)),
    set_stream(Error, alias(user_error)),
    set_input(In),
    set_output(Out).

%!  output_file(-File) is det.
%
%   File has all that the run has printed so far.

output_file(File) :-
    forall(( console(_, Out), is_stream(Out) ), flush_output(Out)),
    scratch_path(output, File).

%!  end_output is det.
%
%   The run has been stopped. What a program that catches the ball prints after that is left out.

end_output :-
    (   phase(run)
    ->  printed(Text),
        assertz(ended(Text))
    ;   true
    ).

%!  printed(-Text) is det.
%
%   Text is what the run has printed, up to ten million characters.

printed(Text) :-
    (   ended(Known)
    ->  Text = Known
    ;   output_file(File),
        unguarded(setup_call_cleanup(open(File, read, In, [encoding(utf8), bom(false)]),
                                     read_string(In, 10 000 000, Text),
                                     close(In)))
    ).
