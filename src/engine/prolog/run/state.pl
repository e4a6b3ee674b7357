:- module(whittle_state,
          [ note_empty_engine/0,
            forget_program/0,
            note_loaded_state/0,
            note_loaded_clauses/1,      % +Head
            restore_state/0,
            current_changes/1,          % -Changes
            new_tracker/2,              % +Given, -Tracker
            own_changes/2,              % +Tracker, -Changes
            track_redo/1,               % +Tracker
            disturbed/2,                % +Tracker, -Answers
            apply_changes/1             % +Changes
          ]).
:- set_module(base(system)).
:- use_module('../load/load').
:- use_module('../load/program').

/** <module> The state outside a goal's arguments

Every run starts from the state that loading left: the same database,
global variables, flags, records, tables, operators and random numbers.
What a run has made of it since is a list of changes:

  - added(Module:Clause), first(Module:Clause), removed(Module:Clause)
  - global(Key, Value), flag(Key, Value), record(Key, Value)
  - input(Characters), random(State)
*/

:- dynamic
    built_in/1,                         % what an engine without a program has
    loaded/1,                           % what it has after loading, but for clauses
    loaded_predicate/2,                 % Module:Head, generation
    loaded_clause/3.                    % Module:Head, Clause, reference

%!  note_empty_engine is det.

note_empty_engine :-
    forall(local_predicate(user, Head), assertz(built_in(predicate(Head)))),
    forall(setting(Setting), assertz(built_in(Setting))).

local_predicate(Module, Head) :-
    '$c_current_predicate'(_, Module:Head),
    '$get_predicate_attribute'(Module:Head, defined, 1).

program_module(Module) :-
    current_module(Module),
    module_property(Module, class(Class)),
    memberchk(Class, [user, test]),
    \+ sub_atom(Module, 0, _, _, whittle_),
    Module \== prolog,
    \+ ( module_property(Module, file(File)), whittle_load:library_file(File) ).

program_predicate(Module:Head) :-
    program_module(Module),
    local_predicate(Module, Head),
    \+ ( Module == user, built_in(predicate(Head)) ),
    functor(Head, Name, _, _),
    \+ sub_atom(Name, 0, _, _, $).

%!  forget_program is det.
%
%   Makes the engine ready for another program. Libraries stay loaded.

forget_program :-
    abolish_all_tables,
    forall(predicate(_, Module, Name, Arity, opaque), catch(untable(Module:Name/Arity), _, true)),
    forall(source_file_number(Path, _), unload_file(Path)),
    forall(( program_predicate(Head), \+ predicate_property(Head, multifile) ), remove_predicate(Head)),
    retractall(loaded_predicate(_, _)),
    retractall(loaded_clause(_, _, _)),
    retractall(loaded(_)),
    restore_settings(built_in),
    set_random(seed(1)).

remove_predicate(Module:Head) :-
    functor(Head, Name, Arity, _),
    (   \+ predicate_property(Module:Head, imported_from(_)),
        predicate_property(Module:Head, dynamic)
    ->  retractall(Module:Head)
    ;   true
    ),
    catch(abolish(Module:Name/Arity), _, true).

%!  note_loaded_state is det.

note_loaded_state :-
    forall(dynamic_predicate(Head), note_loaded_clauses(Head)),
    forall(setting(Setting), assertz(loaded(Setting))),
    random_property(state(Random)),
    assertz(loaded(random(Random))).

%!  note_loaded_clauses(+Head) is det.
%
%   Runs are to start with the clauses that this dynamic predicate has.

note_loaded_clauses(Head) :-
    retractall(loaded_clause(Head, _, _)),
    forall(stored(Head, Clause, Ref), assertz(loaded_clause(Head, Clause, Ref))),
    note_generation(Head).

dynamic_predicate(Module:Head) :-
    program_predicate(Module:Head),
    '$get_predicate_attribute'(Module:Head, (dynamic), 1),
    \+ predicate_property(Module:Head, imported_from(_)),
    (   predicate_property(Module:Head, multifile)
    ->  functor(Head, Name, Arity, _),
        predicate(_, Module, Name, Arity, _)
    ;   true
    ).

stored(Module:Head, Clause, Ref) :-
    copy_term(Head, Instance),
    clause(Module:Instance, Body, Ref),
    (   Body == true
    ->  Clause = Instance
    ;   Clause = (Instance :- Body)
    ).

note_generation(Head) :-
    retractall(loaded_predicate(Head, _)),
    predicate_property(Head, last_modified_generation(Generation)),
    assertz(loaded_predicate(Head, Generation)).

changed_predicate(Head) :-
    (   dynamic_predicate(Head),
        predicate_property(Head, last_modified_generation(Generation)),
        \+ loaded_predicate(Head, Generation)
    ;   loaded_predicate(Head, _),
        \+ predicate_property(Head, dynamic)
    ).

setting(Setting) :- value(Setting).
setting(op(Priority, Type, Name)) :- current_op(Priority, Type, user:Name).
setting(directory(Directory)) :- working_directory(Directory, Directory).
setting(prolog_flag(Key, Value)) :-
    '$member'(Key, [ double_quotes, back_quotes, occurs_check, prefer_rationals, iso, unknown, optimise,
                     float_overflow, float_zero_div, float_undefined, float_format, stack_limit,
                     rational_syntax, clpfd_monotonic, autoload, gc, debug ]),
    user:current_prolog_flag(Key, Value).

value(global(Key, Value)) :-
    nb_current(Key, Value),
    own_key(Key),
    term_attvars(Value, []),
    acyclic_term(Value).
value(flag(Key, Value)) :-
    current_flag(Key),
    ( own_key(Key) -> true ; atom(Key), sub_atom(Key, 0, _, _, '$gs_') ),
    get_flag(Key, Value),
    Value \== 0.
value(record(Key, Value)) :-
    current_key(Key),
    own_key(Key),
    recorded(Key, Value).

% Libraries keep their own state under keys like these.
own_key(Key) :-
    \+ ( atom(Key),
         '$member'(Prefix, [$, chr, plunit, prolog_]),
         sub_atom(Key, 0, _, _, Prefix)
       ).

%!  restore_state is det.

restore_state :-
    abolish_all_tables,
    findall(Head, changed_predicate(Head), Heads),
    forall('$member'(Head, Heads), restore_predicate(Head)),
    restore_settings(loaded),
    loaded(random(Random)),
    set_random(state(Random)).

restore_predicate(Head) :-
    \+ loaded_predicate(Head, _),
    !,
    remove_predicate(Head).
restore_predicate(Head) :-
    Head = Module:_,
    retractall(Head),
    forall(retract(loaded_clause(Head, Clause, Old)),
           ( assertz(Module:Clause, Ref),
             assertz(loaded_clause(Head, Clause, Ref)),
             forall(retract(clause_origin(Old, Id)), assertz(clause_origin(Ref, Id)))
           )),
    note_generation(Head).

restore_settings(Table) :-
    findall(Setting, setting(Setting), Now),
    findall(Setting, ( call(Table, Setting), Setting \= predicate(_), Setting \= random(_) ), Then),
    (   Now =@= Then
    ->  true
    ;   forall(( '$member'(Setting, Now), \+ unchanged(Setting, Then) ), unset(Setting)),
        forall(( '$member'(Setting, Then), \+ unchanged(Setting, Now) ), set(Setting))
    ).

unchanged(Setting, Settings) :-
    Setting \= record(_, _),
    '$member'(Other, Settings),
    Other =@= Setting,
    !.

unset(global(Key, _)) :- nb_delete(Key).
unset(flag(Key, _)) :- set_flag(Key, 0).
unset(record(Key, _)) :- forall(recorded(Key, _, Ref), erase(Ref)).
unset(op(_, Type, Name)) :- op(0, Type, user:Name).
unset(directory(_)).
unset(prolog_flag(_, _)).

set(global(Key, Value)) :- nb_setval(Key, Value).
set(flag(Key, Value)) :- set_flag(Key, Value).
set(record(Key, Value)) :- recordz(Key, Value).
set(op(Priority, Type, Name)) :- op(Priority, Type, user:Name).
set(directory(Directory)) :- catch(working_directory(_, Directory), _, true).
set(prolog_flag(Key, Value)) :- set_prolog_flag(user:Key, Value).

%!  current_changes(-Changes) is det.

current_changes(Changes) :-
    (   ( feature(write) ; feature(input) ; feature(random) )
    ->  findall(Head, changed_predicate(Head), Unsorted),
        sort(Unsorted, Heads),
        findall(Change, ( '$member'(Head, Heads), clause_change(Head, Change) ; other_change(Change) ), Changes)
    ;   Changes = []
    ).

clause_change(Module:Head, removed(Module:Clause)) :-
    loaded_clause(Module:Head, Clause, Ref),
    clause_property(Ref, erased).
clause_change(Module:Head, Change) :-
    findall(Clause-Ref, stored(Module:Head, Clause, Ref), Stored),
    (   '$append'(Before, [_-Original|After], Stored),
        loaded_clause(_, _, Original)
    ->  true
    ;   Before = [], After = Stored
    ),
    (   '$reverse'(Before, [], Backwards),
        '$member'(Clause-_, Backwards),
        Change = first(Module:Clause)
    ;   '$member'(Clause-Ref, After),
        \+ loaded_clause(_, _, Ref),
        Change = added(Module:Clause)
    ).

other_change(Change) :-
    findall(Value, ( value(Value), \+ ( loaded(Old), Old =@= Value ) ), Values),
    sort(1, @=<, Values, Sorted),
    '$member'(Change, Sorted).
other_change(input(Count)) :-
    feature(input),
    character_count(user_input, Count),
    Count > 0.
other_change(random(Random)) :-
    feature(random),
    random_property(state(Random)),
    \+ loaded(random(Random)).

%!  new_tracker(+Given, -Tracker) is det.
%!  own_changes(+Tracker, -Changes) is det.
%!  track_redo(+Tracker) is multi.
%!  disturbed(+Tracker, -Answers) is semidet.
%
%   Between a call's answers, other goals can change the state. The call is
%   then _disturbed_, after so many Answers, and what changes from there on
%   is not put down to it. Call track_redo/1 after each answer.

new_tracker(Given, tracker(Given, 0, false)).

own_changes(Tracker, Changes) :-
    (   arg(3, Tracker, true)
    ->  arg(1, Tracker, Changes)
    ;   current_changes(Changes),
        nb_setarg(1, Tracker, Changes)
    ).

track_redo(Tracker) :-
    (   \+ feature(write), \+ feature(input), \+ feature(random)
    ->  true
    ;   true
    ;   Tracker = tracker(Left, Before, false),
        Answers is Before + 1,
        nb_setarg(2, Tracker, Answers),
        current_changes(Found),
        Found \=@= Left,
        nb_setarg(3, Tracker, true),
        fail
    ).

disturbed(tracker(_, Answers, true), Answers).

%!  apply_changes(+Changes) is semidet.
%
%   Fails if a clause that is to be removed is not there.

apply_changes([]).
apply_changes([Change|Changes]) :-
    apply_change(Change),
    !,
    apply_changes(Changes).

apply_change(added(Clause)) :- assertz(Clause).
apply_change(first(Clause)) :- asserta(Clause).
apply_change(removed(Module:Clause)) :-
    loaded_clause(Module:_, Other, Ref),
    Other =@= Clause,
    \+ clause_property(Ref, erased),
    erase(Ref).
apply_change(input(Count)) :- read_string(user_input, Count, _).
apply_change(random(Random)) :- set_random(state(Random)).
apply_change(Value) :-
    Value \= removed(_),
    set(Value).

%!  changes_between(+Before, +After, -Changes) is det.
%
%   Changes are +Term for what came and -Term for what went.

changes_between(Before, After, Changes) :-
    keyed(Before, Old),
    keyed(After, New),
    difference(Old, New, Gone, Come),
    findall(Change,
            (   '$member'(Undone, Gone),
                undone(Undone, Change)
            ;   '$member'(Done, Come),
                done(Done, Change)
            ),
            Changes).

keyed(Changes, Sorted) :-
    findall(Key-Change,
            ( '$member'(Change, Changes),
              copy_term(Change, Key),
              numbervars(Key, 0, _)
            ),
            Pairs),
    keysort(Pairs, Sorted).

difference([], New, [], Come) :- !, values(New, Come).
difference(Old, [], Gone, []) :- !, values(Old, Gone).
difference([A-X|Old], [B-Y|New], Gone, Come) :-
    compare(Order, A, B),
    (   Order == (=)
    ->  difference(Old, New, Gone, Come)
    ;   Order == (<)
    ->  Gone = [X|More],
        difference(Old, [B-Y|New], More, Come)
    ;   Come = [Y|More],
        difference([A-X|Old], New, Gone, More)
    ).

values(Pairs, Values) :-
    findall(Value, '$member'(_-Value, Pairs), Values).

undone(added(_:Clause), -Clause).
undone(first(_:Clause), -Clause).
undone(record(Key, Value), -recorded(Key, Value)).

done(added(_:Clause), +Clause).
done(first(_:Clause), +Clause).
done(removed(_:Clause), -Clause).
done(global(Key, Value), +(Key=Value)).
done(flag(Key, Value), +flag(Key, Value)).
done(record(Key, Value), +recorded(Key, Value)).
done(input(Count), +characters_read(Count)).
