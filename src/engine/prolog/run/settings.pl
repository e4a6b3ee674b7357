:- module(whittle_settings,
          [ note_settings/1,            % +When
            restore_settings/1,         % +When
            noted_setting/2,            % ?When, ?Setting
            changed_value/1,            % -Value
            set_value/1                 % +Value
          ]).
:- set_module(base(system)).
:- use_module('../load/program', [program_clause/5]).
:- use_module('../record/wrap', [wrap/4]).

/** <module> Global variables, flags, records, operators and random numbers

They are noted twice: When is `built_in` before there is a program, and
`loaded` after loading it. A _value_ is global(Key, Value), flag(Key, Value)
or record(Key, Value).
*/

:- dynamic
    noted/3,                            % When, Kind, a reference to the recorded list of settings
    named/2,                            % an atom, whether a clause of the program has it
    hidden_flag/1,
    hiding_flags/0.

kind(global(_, _)).
kind(flag(_, _)).
kind(record(_, _)).
kind(op(_, _, _)).
kind(prolog_flag(_, _)).
kind(directory(_)).
kind(random(_)).

setting(global(Key, Value)) :-
    nb_current(Key, Value),
    own_key(Key),
    term_attvars(Value, []).
setting(flag(Key, Value)) :-
    current_flag(Key),
    ( own_key(Key) -> true ; atom(Key), sub_atom(Key, 0, _, _, '$gs_') ),
    get_flag(Key, Value),
    Value \== 0.
setting(record(Key, Value)) :-
    current_key(Key),
    own_key(Key),
    recorded(Key, Value).
setting(op(Priority, Type, Name)) :-
    current_op(Priority, Type, user:Name).
setting(prolog_flag(Key, Value)) :-
    user:current_prolog_flag(Key, Value).
setting(directory(Directory)) :-
    working_directory(Directory, Directory).
setting(random(State)) :-
    random_property(state(State)).

% Libraries keep their own state under keys like these.
own_key(Key) :-
    (   atom(Key),
        '$member'(Prefix, [$, chr_, plunit_, prolog_]),
        sub_atom(Key, 0, _, _, Prefix)
    ->  Prefix \== ($),
        program_names(Key)
    ;   true
    ).

program_names(Atom) :-
    (   named(Atom, Known)
    ->  true
    ;   ( program_clause(_, _, _, Clause, _), inside(Clause, Part), Part == Atom -> Known = true ; Known = false ),
        assertz(named(Atom, Known))
    ),
    Known == true.

inside(Term, Term).
inside(Term, Part) :-
    compound(Term),
    arg(_, Term, Arg),
    inside(Arg, Part).

%!  note_settings(+When) is det.

note_settings(When) :-
    retractall(named(_, _)),
    forall(retract(noted(When, _, Ref)), erase(Ref)),
    forall(kind(Kind),
           ( findall(Kind, setting(Kind), Settings),
             recordz('$whittle_settings', Settings, Ref),
             assertz(noted(When, Kind, Ref))
           )).

%!  noted_setting(?When, ?Setting) is nondet.

noted_setting(When, Setting) :-
    noted(When, Setting, Ref),
    instance(Ref, Settings),
    '$member'(Setting, Settings).

%!  restore_settings(+When) is det.

restore_settings(When) :-
    forall(noted(When, Kind, Ref),
           ( findall(Kind, setting(Kind), Now),
             instance(Ref, Then),
             ( Now =@= Then -> true ; restore(Kind, Now, Then) )
           )).

restore(record(_, _), Now, Then) :-
    !,
    forall('$member'(Setting, Now), unset(Setting)),
    forall('$member'(Setting, Then), set_value(Setting)).
restore(prolog_flag(_, _), Now, Then) :-
    !,
    forall(( '$member'(prolog_flag(Key, Value), Now), \+ memberchk(prolog_flag(Key, Value), Then) ),
           (   memberchk(prolog_flag(Key, Old), Then)
           ->  catch(set_prolog_flag(user:Key, Old), error(_, _), true)
           ;   program_names(Key)
           ->  hide_flag(Key)
           ;   true
           )).
restore(_, Now, Then) :-
    forall(( '$member'(Setting, Now), \+ among(Setting, Then) ), unset(Setting)),
    forall(( '$member'(Setting, Then), \+ among(Setting, Now) ), set_value(Setting)).

among(Setting, Settings) :-
    '$member'(Other, Settings),
    Other =@= Setting,
    !.

unset(global(Key, _)) :- nb_delete(Key).
unset(flag(Key, _)) :- set_flag(Key, 0).
unset(record(Key, _)) :- forall(recorded(Key, _, Ref), erase(Ref)).
unset(op(_, Type, Name)) :- op(0, Type, user:Name).
unset(directory(_)).
unset(random(_)).

%!  set_value(+Value) is det.

set_value(global(Key, Value)) :- nb_setval(Key, Value).
set_value(flag(Key, Value)) :- set_flag(Key, Value).
set_value(record(Key, Value)) :- recordz(Key, Value).
set_value(op(Priority, Type, Name)) :- op(Priority, Type, user:Name).
set_value(directory(Directory)) :- catch(working_directory(_, Directory), _, true).
set_value(random(State)) :- set_random(state(State)).

%!  changed_value(-Value) is nondet.
%
%   The run has made this value.

changed_value(Value) :-
    '$member'(Value, [global(_, _), flag(_, _), record(_, _)]),
    findall(Value, noted_setting(loaded, Value), Loaded),
    setting(Value),
    acyclic_term(Value),
    \+ among(Value, Loaded).

% A Prolog flag cannot be deleted, so it is hidden until it is made again.
hide_flag(Key) :-
    assertz(hidden_flag(Key)),
    (   hiding_flags
    ->  true
    ;   assertz(hiding_flags),
        wrap(system:current_prolog_flag(Read, _), whittle_flags, Reading, ( Reading, whittle_settings:shown(Read) )),
        wrap(system:set_prolog_flag(Set, _), whittle_flags, Setting, ( ignore(whittle_settings:revealed(Set)), Setting )),
        wrap(system:create_prolog_flag(Made, Value, _), whittle_flags, Making,
             ( whittle_settings:revealed(Made) -> set_prolog_flag(Made, Value) ; Making ))
    ).

shown(Flag) :-
    strip_module(Flag, _, Key),
    \+ hidden_flag(Key).

revealed(Flag) :-
    strip_module(Flag, _, Key),
    atom(Key),
    retract(hidden_flag(Key)).
