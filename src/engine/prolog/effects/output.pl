:- module(whittle_output,
          [ open_output/1,              % -Out
            close_output/1,             % +Out
            writing/1,                  % ?Out
            output_file/1,              % -File
            end_output/0,
            printed/1                   % -Text
          ]).
:- set_module(base(system)).
:- use_module(disk, [scratch_path/2]).
:- use_module(phase, [phase/1, unguarded/1]).

/** <module> The program's standard output

It goes to a file, to which a child process can add. A look inside a run prints to nowhere.
*/

:- dynamic
    writing/1,                          % the stream of this run
    ended/1.                            % what had been printed when the run was stopped

%!  open_output(-Out) is det.
%!  close_output(+Out) is det.
%!  writing(?Out) is semidet.

open_output(Out) :-
    retractall(ended(_)),
    (   phase(look)
    ->  open_null_stream(Out),
        set_stream(Out, encoding(utf8))
    ;   output_file(File),
        unguarded(( open(File, write, Empty), close(Empty), open(File, append, Out, [encoding(utf8)]) ))
    ),
    assertz(writing(Out)).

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
