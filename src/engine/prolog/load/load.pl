:- module(whittle_load,
          [ load_sources/4,             % +Files, +Texts, +Replaced, -Diagnostics
            added_file/1,               % ?Path
            source_file_number/2,       % ?Path, ?Number
            library_file/1,             % +Path
            loading/0
          ]).
:- set_module(base(system)).
:- use_module('../channel', [receive/1, send/2]).
:- use_module('../effects/effects', [real_file/1]).
:- use_module('../record/wrap', [wrap/4]).
:- use_module(diagnostics, [note_abandoned/1, note_source/2, note_term/3, with_diagnostics/2]).
:- use_module(later, [note_later_code/1]).
:- use_module(written, [expand_and_note/5, forget_written/0, whole_span/2]).

/** <module> Load a program

SWI-Prolog's own loader does the work. The host supplies the text of each
file, decoded, so that both sides count the same characters.
*/

:- dynamic
    loading/0,
    given/2,                            % a file whose text came with the request, and its source/2
    added_file/1,                       % loaded after the program, such as its tests
    stands_for/2,                       % the program's file once it is loaded, and a name for it
    source_file_number/2.

%!  load_sources(+Files, +Texts, +Replaced, -Diagnostics) is det.
%
%   Texts are those of Files. The host is asked for that of any other file.
%   Where a later file loads the first, or one of Replaced, it gets the first
%   as it is already loaded.

load_sources([Main|Others], Texts, Replaced, Diagnostics) :-
    retractall(added_file(_)),
    retractall(stands_for(_, _)),
    retractall(source_file_number(_, _)),
    forget_written,
    setup_call_cleanup(
        ( assertz(loading), note_given([Main|Others], Texts, 0) ),
        with_diagnostics(( load_source(Main),
                           forall('$member'(Name, [Main|Replaced]), assertz(stands_for(Main, Name))),
                           forall('$member'(File, Others), add_source(File)),
                           note_later_code(open_source)
                         ),
                         Diagnostics),
        ( retractall(loading), retractall(given(_, _)) )).

note_given([], [], _).
note_given([File|Files], [Text|Texts], Number) :-
    assertz(given(File, source(Number, Text))),
    Next is Number + 1,
    note_given(Files, Texts, Next).

load_source(File) :-
    atom_string(Path, File),
    catch(load_files(user:Path, [if(true)]), Error, note_abandoned(Error)).

add_source(File) :-
    atom_string(Path, File),
    (   source_file_number(Path, _)
    ->  true
    ;   assertz(added_file(Path)),
        load_source(File)
    ).

names_program(Spec, Main) :-
    stands_for(File, Name),
    catch(absolute_file_name(Spec, Path, [file_type(prolog), access(read), file_errors(fail)]), _, fail),
    atom_string(Path, String),
    ( String == Name ; same_file(Path, Name) ),
    !,
    atom_string(Main, File).

:- multifile user:prolog_load_file/2.

user:prolog_load_file(Module:Spec, _) :-
    loading,
    Spec \= library(_),
    names_program(Spec, Main),
    forall(( source_file_property(Main, module(Home)), module_property(Home, exports(Exports)),
             '$member'(Export, Exports)
           ),
           Module:import(Home:Export)).

:- multifile prolog:open_source_hook/3.

prolog:open_source_hook(Path, In, _) :-
    loading,
    \+ library_file(Path),
    real_file(Path),
    open_source(Path, In).

open_source(Path, In) :-
    atom_string(Path, String),
    (   given(String, Reply)
    ->  true
    ;   send(source, String),
        receive(Reply)
    ),
    (   Reply = source(Number, Text)
    ->  assertz(source_file_number(Path, Number)),
        note_source(Path, Text)
    ;   Text = ""
    ),
    % With a wide character the stream is UTF-8. An included file must have the encoding of its includer.
    string_concat(Text, "\n%\u2026", Wide),
    open_string(Wide, In),
    set_stream(In, file_name(Path)).

%!  library_file(+Path) is semidet.
%
%   Path belongs to SWI-Prolog or to a pack.

library_file(Path) :-
    (   current_prolog_flag(home, Directory)
    ;   current_predicate('$pack':pack/2),
        '$pack':pack(_, Directory)
    ),
    atom_concat(Directory, /, Prefix),
    sub_atom(Path, 0, _, _, Prefix),
    !.

%!  expansion(+Term, ?Pos, -Replacement) is semidet.
%
%   Notes a term and fails, or replaces a directive that must not run.

expansion(Term, Pos, Replacement) :-
    loading,
    nonvar(Term),
    source_location(Path, _),
    source_file_number(Path, _),
    Term \== begin_of_file,
    Term \== end_of_file,
    !,
    whole_span(Pos, Span),
    note_term(Path, Term, Span),
    ( Term = (:- Directive) ; Term = (?- Directive) ),
    nonvar(Directive),
    left_out(Directive),
    Replacement = [].

left_out(encoding(_)).
left_out(include(Spec)) :- names_program(Spec, _).
left_out(run_tests) :- predicate_property(user:run_tests, implementation_module(plunit)).
left_out(initialization(Goal)) :- Goal == run_tests, left_out(Goal).
left_out(initialization(_, When)) :- When == main.

% The loader gives expand_term/4 a position, which a program that calls it seldom does.
:- initialization(wrap('$expand':expand_term(Term, Pos, Expanded, _), whittle, Original,
                       whittle_load:expanding(Term, Pos, Original, Expanded))).

expanding(Term, Pos, Expansion, Expanded) :-
    (   loading,
        nonvar(Pos),
        source_location(Path, _),
        source_file_number(Path, Number)
    ->  expand_and_note(Number, Term, Pos, Expansion, Expanded)
    ;   call(Expansion)
    ).

:- multifile system:term_expansion/4.
:- dynamic system:term_expansion/4.

system:term_expansion(Term, Pos, Replacement, _) :-
    whittle_load:expansion(Term, Pos, Replacement).
