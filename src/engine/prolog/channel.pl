:- module(whittle_channel,
          [ open_channel/2,             % +In, +Out
            receive/1,                  % -Request
            send/2,                     % +Tag, +Json
            send_text/2,                % +Tag, +Texts
            text/2,                     % +Any, -String
            message_text/2              % +Term, -String
          ]).
:- set_module(base(system)).

/** <module> The line to the host

The host sends Prolog terms. A message to the host is one line: `@`, a
tag, a space, and a term made of lists, `{"key":Value}`, strings,
integers, `true`, `false` and `null`. Written quoted, such a term is JSON
but for the escapes in strings, which the host translates.
*/

:- dynamic channel/2.

%!  open_channel(+In, +Out) is det.

open_channel(In, Out) :-
    set_stream(In, encoding(utf8)),
    set_stream(In, record_position(false)), % or messages would name a line of it
    set_stream(Out, encoding(utf8)),
    set_stream(Out, buffer(full)),
    assertz(channel(In, Out)).

%!  receive(-Request) is det.

receive(Request) :-
    channel(In, _),
    read_term(In, Request, [module(whittle_channel)]).

%!  send(+Tag, +Json) is det.
%!  send_text(+Tag, +Texts) is det.
%
%   Texts go as they are, on one line.

send(Tag, Json) :-
    send_terms(Tag, [Json], [quoted(true), module(whittle_channel)]).

send_text(Tag, Texts) :-
    send_terms(Tag, Texts, []).

send_terms(Tag, Terms, Options) :-
    channel(_, Out),
    sig_atomic(( format(Out, '~n@~w ', [Tag]),
                 forall('$member'(Term, Terms), write_term(Out, Term, Options)),
                 nl(Out),
                 flush_output(Out)
               )).

%!  text(+Any, -String) is det.
%
%   String is Any as writeq/1 writes it.

text(Any, String) :-
    format(string(String), '~q', [Any]).

%!  message_text(+Term, -String) is det.

message_text(Term, String) :-
    (   catch(( '$messages':translate_message(Term, Lines, []),
                with_output_to(string(Raw), print_message_lines(current_output, '', Lines))
              ), _, fail)
    ->  split_string(Raw, "", "\n ", [String])
    ;   text(Term, String)
    ).
