:- module(whittle_output,
          [ open_output/1,              % -Out
            close_output/1,             % +Out
            writing/1,                  % ?Out
            output_file/1,              % -File
            end_output/0,
            keeping_output/3,           % +Column, :Goal, -Text
            printed/1                   % -Text
          ]).
:- set_module(base(system)).
:- use_module(disk, [scratch_path/2]).
:- use_module(phase, [phase/1, unguarded/1]).

/** <module> The program's standard output

It goes to a file, to which a child process can add. A look inside a run prints to nowhere, unless its
output is kept.
*/

:- meta_predicate keeping_output(+, 0, -).
:- dynamic
    keeping/1,                          % the column at which a look starts
    writing/1,                          % the stream of this run
    ended/1.                            % what had been printed when the run was stopped

%!  open_output(-Out) is det.
%!  close_output(+Out) is det.
%!  writing(?Out) is semidet.

open_output(Out) :-
    retractall(ended(_)),
    (   \+ is_kept
    ->  open_null_stream(Out),
        set_stream(Out, encoding(utf8))
    ;   output_file(File),
        unguarded(( open(File, write, Empty), close(Empty), open(File, append, Out, [encoding(utf8)]) ))
    ),
    forall(keeping(Column), set_stream(Out, line_position(Column))),
    assertz(writing(Out)).

is_kept :-
    ( phase(look) -> keeping(_) ; true ).

close_output(Out) :-
    retractall(writing(_)),
    close(Out, [force(true)]).

%!  output_file(-File) is det.
%
%   File has all that the run has printed so far.

output_file(File) :-
    forall(writing(Out), flush_output(Out)),
    scratch_path(output, File).

%!  end_output is det.
%
%   The run has been stopped. What a program that catches the ball prints after that is left out.

end_output :-
    (   ( phase(run) ; phase(look), keeping(_) )
    ->  printed(Text),
        assertz(ended(Text))
    ;   true
    ).

%!  keeping_output(+Column, :Goal, -Text) is semidet.
%
%   Goal makes one look, which prints Text, starting in this Column.

keeping_output(Column, Goal, Text) :-
    setup_call_cleanup(assertz(keeping(Column)), once(Goal), retractall(keeping(_))),
    printed(Text).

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
