:- module(whittle_diagnostics,
          [ with_diagnostics/2,         % :Goal, -Diagnostics
            note_source/2,              % +Path, +Text
            note_term/3,                % +Path, +Term, +Span
            note_abandoned/1            % +Error
          ]).
:- set_module(base(system)).
:- use_module('../channel', [message_text/2]).
:- use_module(syntax, [syntax_message/4]).

/** <module> What the loader has to say, and the text that it passes over

See `WireDiagnostic` in protocol.ts.
*/

:- meta_predicate with_diagnostics(0, -).

:- dynamic
    source_text/2,                      % Path, Text
    last_term/4,                        % Path, Line, clause | directive | unread, From-To; the latest first
    diagnostic/1.

%!  with_diagnostics(:Goal, -Diagnostics) is semidet.
%
%   Collects the warnings and errors of Goal, instead of printing them.

with_diagnostics(Goal, Diagnostics) :-
    setup_call_cleanup(
        asserta((user:thread_message_hook(Term, Kind, _) :- noted(Kind, Term)), Hook),
        once(Goal),
        ( erase(Hook),
          retractall(source_text(_, _)),
          retractall(last_term(_, _, _, _))
        )),
    findall(Diagnostic, retract(diagnostic(Diagnostic)), Diagnostics).

%!  note_source(+Path, +Text) is det.
%!  note_term(+Path, +Term, +Span) is det.
%
%   The loader has opened this file, or has read this term of it.

note_source(Path, Text) :-
    retractall(last_term(Path, _, _, _)),
    asserta(source_text(Path, Text)).

note_term(Path, Term, Span) :-
    ( ( Term = (:- _) ; Term = (?- _) ) -> Kind = directive ; Kind = clause ),
    source_location(_, Line),
    reached(Path, Line, Kind, Span).

reached(Path, Line, Kind, Span) :-
    retractall(last_term(Path, _, _, _)),
    asserta(last_term(Path, Line, Kind, Span)).

%!  note_abandoned(+Error) is det.
%
%   Error ended the loading of a file, at the last term that was read.

note_abandoned(Error) :-
    fault(Error, Text, Fault),
    (   last_term(Path, Line, _, From-_)
    ->  once(source_text(Path, Source)),
        string_length(Source, End),
        add("error", Text, Fault, at(Path, Line, null), [From, End])
    ;   add("error", Text, Fault, nowhere, null)
    ).

% A directive that halts is said to fail as well.
noted(warning, goal_failed(directive, _)) :-
    source_location(_, Line),
    diagnostic({"severity":_, "message":_, "fault":"halt", "file":_, "line":Line, "offset":_, "skipped":_}),
    !.
noted(error, error(syntax_error(What), Where)) :-
    syntax_place(Where, Path, Line, Offset),
    prolog_load_context(file, Path),
    unread_clause(Path, From-To, Clause),
    !,
    reached(Path, Line, unread, From-To),
    prolog_load_context(module, Module),
    syntax_message(What, Clause, Module, Text),
    add("error", Text, "syntax", at(Path, Line, Offset), [From, To]).
noted(Kind, Term) :-
    ( Kind == error ; Kind == warning ),
    !,
    fault(Term, Text, Fault),
    ( Fault == "halt" -> Severity = "warning" ; atom_string(Kind, Severity) ),
    (   source_location(Path, Line)
    ->  Place = at(Path, Line, null),
        ( passed_over(Kind, Fault, Path, Line, From-To) -> Skipped = [From, To] ; Skipped = null )
    ;   Place = nowhere, Skipped = null
    ),
    add(Severity, Text, Fault, Place, Skipped).

add(Severity, Text, Fault, Place, Skipped) :-
    (   Place = at(Path, Line, Offset)
    ->  atom_string(Path, File)
    ;   File = null, Line = null, Offset = null
    ),
    assertz(diagnostic({ "severity":Severity, "message":Text, "fault":Fault,
                         "file":File, "line":Line, "offset":Offset, "skipped":Skipped })).

% A clause that is refused, such as one of a built-in predicate, or a directive that lacks its file.
passed_over(error, Fault, Path, Line, Span) :-
    last_term(Path, Line, Kind, Span),
    ( Kind == clause ; Kind == directive, memberchk(Fault, ["library", "file"]) ),
    \+ prolog_load_context(term, end_of_file).

fault(error(existence_error(source_sink, What), _), Text, Fault) :-
    !,
    ( What = library(_) -> Fault = "library" ; Fault = "file" ),
    format(string(Text), 'The ~w ~q does not exist', [Fault, What]).
fault(Term, Text, Fault) :-
    stopped(Term, Why),
    !,
    (   Why = halt(_)
    ->  Text = "A directive calls halt/1, which is ignored", Fault = "halt"
    ;   Why == limit(request)
    ->  Text = "A directive was stopped, as you asked. Nothing after it was loaded", Fault = null
    ;   Text = "A directive passed the time limit and was stopped. Nothing after it was loaded", Fault = null
    ).
fault(Term, Text, null) :-
    message_text(Term, Text).

stopped(Term, Why) :-
    nonvar(Term),
    (   Term = whittle_stop(Why)
    ->  true
    ;   ( Term = error(Inner, _) ; Term = initialization_error(_, Inner, _) ; Term = unhandled_exception(Inner) )
    ->  stopped(Inner, Why)
    ).

syntax_place(Where, Path, Line, Offset) :-
    nonvar(Where),
    (   Where = file(Path, Line, _, Offset)
    ;   Where = stream(In, Line, _, Offset),
        is_stream(In),
        stream_property(In, file_name(Path))
    ).

%!  unread_clause(+Path, -Span, -Text) is semidet.
%
%   The reader has just given up on this text. It does not say where that
%   began, so the text since the last known term is read again.

unread_clause(Path, From-To, Text) :-
    prolog_load_context(stream, Loading),
    character_count(Loading, Reached),
    once(source_text(Path, Source)),
    string_length(Source, Size),
    To is min(Reached, Size),
    ( last_term(Path, _, _, _-Known) -> true ; Known = 0 ),
    Length is To - Known,
    Length > 0,
    sub_string(Source, Known, Length, _, Since),
    setup_call_cleanup(open_string(Since, In), last_start(In, 0, Start), close(In)),
    From is Known + Start,
    sub_string(Since, Start, _, 0, Text).

last_start(In, Previous, Start) :-
    skip_layout(In),
    (   at_end_of_stream(In)
    ->  Start = Previous
    ;   character_count(In, Here),
        catch(read_term(In, _, [quasi_quotations(_)]), error(_, _), true),
        last_start(In, Here, Start)
    ).

% Stays before a comment that is never closed.
skip_layout(In) :-
    peek_string(In, 2, Next),
    (   string_code(1, Next, Code),
        code_type(Code, space)
    ->  get_code(In, _),
        skip_layout(In)
    ;   ( sub_string(Next, 0, 1, _, "%") ; Next == "#!" )
    ->  skip(In, 0'\n),
        skip_layout(In)
    ;   Next == "/*",
        stream_property(In, position(Before)),
        read_string(In, 2, _),
        ( skip_comment(In) -> true ; set_stream_position(In, Before), fail )
    ->  skip_layout(In)
    ;   true
    ).

skip_comment(In) :-
    skip(In, 0'*),
    \+ at_end_of_stream(In),
    ( peek_char(In, /) -> get_char(In, _) ; skip_comment(In) ).
