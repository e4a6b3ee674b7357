:- module(whittle_input,
          [ set_input_text/1,           % +Input
            open_input/1,               % -In
            close_input/1,              % +In
            reading/1,                  % ?In
            unread_input/1,             % -Text
            note_process/0
          ]).
:- set_module(base(system)).
:- use_module('../channel', [receive/1, send/2]).
:- use_module(output, [printed/1]).
:- use_module(phase, [end_run/1, phase/1]).
:- autoload(library(prolog_stream), [open_prolog_stream/4]).

/** <module> The program's standard input

Each run reads one text from its start. Where a person can type more, a run
that gets to the end of it tells the host, and ends. The host starts it
again with a longer text, so an engine need not be able to wait. Only a run
that has started a process waits for the line, as it must not be repeated.
*/

:- dynamic
    input/2,                            % Text, whether more can be typed
    reading/1,                          % the stream of this run
    undelivered/1,                      % Text that the stream has yet to get
    process_started/0.

input("", false).

%!  set_input_text(+Input) is det.
%
%   Input is a text, or so_far(Text) if more can be typed.

set_input_text(Input) :-
    retractall(input(_, _)),
    ( Input = so_far(Text) -> assertz(input(Text, true)) ; assertz(input(Input, false)) ).

%!  open_input(-In) is det.
%!  close_input(+In) is det.
%!  reading(?In) is semidet.

open_input(In) :-
    input(Text, More),
    (   More == true,
        phase(run)
    ->  open_prolog_stream(whittle_input, read, In, []),
        assertz(undelivered(Text))
    ;   open_string(Text, In)
    ),
    % A menu that a directive starts would read the end of no input for ever.
    ( phase(load), Text == "" -> Action = error ; Action = eof_code ),
    set_stream(In, eof_action(Action)),
    assertz(reading(In)).

close_input(In) :-
    retractall(reading(_)),
    retractall(undelivered(_)),
    retractall(process_started),
    (   input("", false),
        ( phase(load) ; phase(run) ),
        \+ stream_property(In, end_of_stream(not))
    ->  send(starved, null)
    ;   true
    ),
    close(In, [force(true)]).

%!  unread_input(-Text) is det.

unread_input(Text) :-
    input(All, _),
    ( reading(In) -> character_count(In, Count) ; Count = 0 ),
    ( sub_string(All, Count, _, 0, Rest) -> Text = Rest ; Text = "" ).

%!  note_process is det.

note_process :-
    assertz(process_started).

:- public stream_read/2, stream_close/1.

stream_read(_, Data) :-
    (   retract(undelivered(Text)),
        Text \== ""
    ->  Data = Text
    ;   input(_, true),
        nb_current('$whittle_stop', none)
    ->  printed(Printed),
        typed(Printed, Data)
    ;   Data = ""
    ).

stream_close(_).

typed(Printed, Line) :-
    process_started,
    !,
    send(input, {"printed":Printed, "waits":true}),
    receive(Line),
    input(Before, _),
    string_concat(Before, Line, Text),
    ( Line == "" -> set_input_text(Text) ; set_input_text(so_far(Text)) ).
typed(Printed, _) :-
    send(input, {"printed":Printed, "waits":false}),
    end_run(halt(input)).
