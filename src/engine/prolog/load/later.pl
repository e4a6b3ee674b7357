:- module(whittle_later,
          [ note_later_code/1,          % :OpenSource
            read_ahead/1,               % ?Path
            later_import/3,             % ?Module, ?Indicator, ?Home
            redefinable/2               % +Module, +Head
          ]).
:- set_module(base(system)).
:- use_module(load, [library_file/1, source_file_number/2]).
:- use_module(written, [clause_key/3, note_clause/6, written/5, written_goal/1]).

/** <module> Code that comes or goes while the program runs

Files of the program's that would be autoloaded are loaded with it. Files
that a clause loads by name are only read, as their directives must not run
before their time. A run takes such a clause for the one that was read here
if it finds it at the same place, unchanged.
*/

:- meta_predicate note_later_code(2).

:- dynamic
    read_ahead/1,
    later_import/3,
    dropped/1.                          % Module:Name/Arity, where Arity can be unbound

%!  read_ahead(?Path) is nondet.
%
%   This file has been read, and not loaded.

%!  later_import(?Module, ?Indicator, ?Home) is nondet.
%
%   Module will have this predicate of Home once a run has loaded its file.

%!  note_later_code(:OpenSource) is det.
%
%   call(OpenSource, Path, In) opens a file of the program.

note_later_code(Open) :-
    retractall(read_ahead(_)),
    retractall(later_import(_, _, _)),
    retractall(dropped(_)),
    note_later_files(Open),
    forall(( written_goal(Module:Goal), drops(Goal, Named), strip_module(Module:Named, Home, Name/Arity), atom(Name) ),
           assertz(dropped(Home:Name/Arity))).

note_later_files(Open) :-
    findall(File, ( written_goal(Goal), later_file(Goal, File) ), Files),
    findall(Path, source_file_number(Path, _), Before),
    forall('$member'(File, Files), catch(note_file(File, Open), error(_, _), true)),
    (   findall(Path, source_file_number(Path, _), Before)
    ->  true
    ;   note_later_files(Open)
    ).

later_file(Module:Goal, autoloaded(Module:Goal)) :-
    \+ '$get_predicate_attribute'(Module:Goal, defined, 1),
    \+ '$get_predicate_attribute'(system:Goal, defined, 1),
    predicate_property(Module:Goal, autoload(Spec)),
    absolute_file_name(Spec, File, [file_type(prolog), access(read), file_errors(fail)]),
    \+ library_file(File).
later_file(Module:Goal, named(Module, Path)) :-
    loads(Goal, Files),
    ( is_list(Files) -> '$member'(File, Files) ; File = Files ),
    ground(File),
    catch(absolute_file_name(File, Path, [file_type(prolog), access(read)]), error(_, _), fail),
    \+ library_file(Path).

loads(consult(Files), Files).
loads([File|Files], [File|Files]).
loads(ensure_loaded(Files), Files).
loads(load_files(Files), Files).
loads(load_files(Files, _), Files).
loads(use_module(Files), Files).
loads(use_module(Files, _), Files).

drops(abolish(Indicator), Indicator).
drops(abolish(Name, Arity), Name/Arity).
drops(dynamic(Indicator), Indicator).

note_file(autoloaded(Goal), _) :-
    ignore(predicate_property(Goal, defined)).
note_file(named(Module, Path), Open) :-
    (   source_file_number(Path, _)
    ->  true
    ;   assertz(read_ahead(Path)),
        ignore(setup_call_cleanup(call(Open, Path, In), read_clauses(In, Path, Module), close(In)))
    ).

read_clauses(In, Path, Module) :-
    source_file_number(Path, Number),
    read_term(In, Term, [ module(Module), syntax_errors(quiet), subterm_positions(Pos), term_position(Start),
                          variable_names(Names)
                        ]),
    !,
    (   Term == end_of_file
    ->  true
    ;   subsumes_term((:- module(_, _)), Term)
    ->  Term = (:- module(Home, Exports)),
        forall(( '$member'(Export, Exports), exported(Export, Indicator) ),
               assertz(later_import(Module, Indicator, Home))),
        read_clauses(In, Path, Home)
    ;   (   callable(Term),
            Term \= (:- _),
            Term \= (_ => _),
            ( Term = (_ --> _) -> dcg_translate_rule(Term, Compiled) ; Compiled = Term )
        ->  stream_position_data(line_count, Start, Line),
            stream_position_data(char_count, Start, From),
            character_count(In, To),
            note_clause(Module, Term, Pos, Compiled, Path:Line, source(Number, From-To, Names))
        ;   true
        ),
        read_clauses(In, Path, Module)
    ).
read_clauses(In, Path, Module) :-
    source_file_number(Path, _),
    read_clauses(In, Path, Module).

exported(Name/Arity, Name/Arity).
exported(Name//Written, Name/Arity) :- Arity is Written + 2.

%!  redefinable(+Module, +Head) is semidet.
%
%   A run may take away the clauses of this predicate, even if it is static.

redefinable(Module, Head) :-
    functor(Head, Name, Arity, _),
    (   dropped(Module:Name/Arity)
    ;   clause_key(Module, Head, Key),
        written(Key, Path, _, _, _),
        read_ahead(Path)
    ),
    !.
