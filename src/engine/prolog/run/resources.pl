:- module(whittle_resources,
          [ watch_resources/0,
            note_resources/0,
            restore_resources/0
          ]).
:- set_module(base(system)).
:- use_module('../load/program', [feature/1]).
:- use_module('../record/wrap', [wrap/4]).
:- use_module(database, [loaded_clause/3]).
:- use_module(settings, [noted_setting/2]).

/** <module> The environment, tries, engines and message queues

A run's engines and queues are destroyed before the next run. The
environment, and the tries that loading made, are put back as they were.
*/

:- dynamic
    loaded_object/1,
    loaded_trie/2,                      % Trie, Entries
    was/2.                              % a variable of the environment, value(Text) or `unset`

%!  watch_resources is det.

watch_resources :-
    forall('$member'(Head, [setenv(Name, _), unsetenv(Name)]),
           wrap(system:Head, whittle_resources, Original, ( whittle_resources:changing(Name), Original ))).

changing(Name) :-
    (   atomic(Name),
        \+ was(Name, _)
    ->  ( getenv(Name, Text) -> Old = value(Text) ; Old = unset ),
        assertz(was(Name, Old))
    ;   true
    ).

%!  note_resources is det.

note_resources :-
    retractall(was(_, _)),
    retractall(loaded_object(_)),
    retractall(loaded_trie(_, _)),
    forall(object(Object), assertz(loaded_object(Object))),
    forall(( feature(unseen), held_trie(Trie), \+ loaded_trie(Trie, _) ),
           ( entries(Trie, Entries), assertz(loaded_trie(Trie, Entries)) )).

object(engine(Engine)) :-
    current_predicate(system:current_engine/1),
    current_engine(Engine).
object(queue(Queue)) :-
    current_predicate(system:message_queue_property/2),
    message_queue_property(Queue, alias(_)).

held_trie(Trie) :-
    (   loaded_clause(_, Term, _)
    ;   '$member'(Term, [global(_, _), record(_, _)]),
        noted_setting(loaded, Term),
        acyclic_term(Term)
    ),
    trie_in(Term, Trie).

trie_in(Term, Trie) :-
    (   compound(Term)
    ->  arg(_, Term, Arg),
        trie_in(Arg, Trie)
    ;   is_trie(Term),
        Trie = Term
    ).

entries(Trie, Entries) :-
    findall(Key-Value, trie_gen(Trie, Key, Value), Entries).

%!  restore_resources is det.

restore_resources :-
    findall(Name-Old, was(Name, Old), Changed),
    forall('$member'(Name-Old, Changed), ( Old = value(Text) -> setenv(Name, Text) ; unsetenv(Name) )),
    retractall(was(_, _)),
    findall(Object, ( feature(unseen), object(Object), \+ loaded_object(Object) ), Made),
    forall('$member'(Object, Made), catch(destroy(Object), error(_, _), true)),
    forall(( loaded_trie(Trie, Entries), is_trie(Trie) ), restore_trie(Trie, Entries)).

destroy(engine(Engine)) :- engine_destroy(Engine).
destroy(queue(Queue)) :- message_queue_destroy(Queue).

restore_trie(Trie, Entries) :-
    entries(Trie, Now),
    (   Now =@= Entries
    ->  true
    ;   forall('$member'(Key-_, Now), trie_delete(Trie, Key, _)),
        forall('$member'(Key-Value, Entries),
               catch(trie_insert(Trie, Key, Value), error(_, _), trie_insert(Trie, Key)))
    ).
