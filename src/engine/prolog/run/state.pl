:- module(whittle_state,
          [ note_empty_engine/0,
            forget_program/0,
            note_loaded_state/0,
            restore_state/0
          ]).
:- set_module(base(system)).
:- use_module('../chr/rules', [forget_rules/0]).
:- use_module('../load/load', [library_file/1, source_file_number/2]).
:- use_module('../load/later', [read_ahead/1]).
:- use_module('../load/program', [predicate/5]).
:- use_module('../replay/budget', [reset_replays/0]).
:- use_module('../replay/repeatable', [forget_repeatable/0]).
:- use_module('../tables/ranks', [forget_ranks/0]).
:- reexport(changes, [apply_changes/1, changes_between/3, current_changes/1]).
:- reexport(database, [note_loaded_clauses/1]).
:- use_module(database, [forget_database/1, note_built_in_predicates/0, note_database/0, restore_database/0]).
:- use_module(resources, [note_resources/0, restore_resources/0, watch_resources/0]).
:- use_module(settings, [note_settings/1, restore_settings/1]).

/** <module> The state outside a goal's arguments

Every run starts from the state that loading left: the same database and
loaded files, global variables, flags, records, tables, operators, random
numbers, environment, tries and engines.
*/

:- dynamic loaded_file/1.

%!  note_empty_engine is det.

note_empty_engine :-
    watch_resources,
    note_built_in_predicates,
    note_settings(built_in).

%!  forget_program is det.
%
%   Makes the engine ready for another program. Libraries stay loaded.

forget_program :-
    abolish_all_tables,
    restore_settings(built_in),
    forall(( predicate(_, Module, Name, Arity, Kind), memberchk(Kind, [opaque, tabled]) ),
           catch(untable(Module:Name/Arity), _, true)),
    forget_database(( unload_later_files,
                      forall(( source_file_number(Path, _), \+ read_ahead(Path) ), unload_file(Path))
                    )),
    forget_rules,
    forget_repeatable,
    restore_resources,
    set_random(seed(1)).

%!  note_loaded_state is det.

note_loaded_state :-
    note_database,
    retractall(loaded_file(_)),
    forall(source_file(Path), assertz(loaded_file(Path))),
    note_settings(loaded),
    note_resources.

%!  restore_state is det.

restore_state :-
    abolish_all_tables,
    forget_ranks,
    reset_replays,
    restore_settings(loaded),
    unload_later_files,
    restore_database,
    restore_resources.

unload_later_files :-
    findall(Path, ( loaded_file(_) -> source_file(Path), \+ loaded_file(Path) ), Paths),
    forall('$member'(Path, Paths), unload_later(Path)).

unload_later(Path) :-
    (   ( library_file(Path) ; module_property(Module, file(Path)), sub_atom(Module, 0, _, _, whittle_) )
    ->  assertz(loaded_file(Path))
    ;   unload_file(Path),
        forget_load(Path)
    ).

% SWI-Prolog 9.0 would still take the file for loaded.
forget_load(Path) :-
    (   source_file(Path)
    ->  setup_call_cleanup(open_string("", Empty), load_files(user:Path, [stream(Empty), modified(0)]), close(Empty))
    ;   true
    ).
