:- module(whittle_changes,
          [ current_changes/1,          % -Changes
            new_tracker/2,              % +Given, -Tracker
            own_changes/2,              % +Tracker, -Changes
            track_redo/1,               % +Tracker
            disturbed/2,                % +Tracker, -Answers
            apply_changes/1,            % +Changes
            changes_between/3           % +Before, +After, -Changes
          ]).
:- set_module(base(system)).
:- use_module('../chr/store', [rebuild/1, split_store/3, store/1]).
:- use_module('../load/program', [feature/1]).
:- use_module(database, [database_change/1, erase_loaded/1]).
:- use_module(settings, [changed_value/1, noted_setting/2, set_value/1]).

/** <module> What a run has made of the state that loading left

That is a list of changes:

  - added(Module:Clause), first(Module:Clause), removed(Module:Clause)
  - global(Key, Value), flag(Key, Value), record(Key, Value)
  - input(Characters), random(State)
  - stored(Module:Constraint), for CHR. Backtracking undoes these alone
*/

%!  current_changes(-Changes) is det.

current_changes(Changes) :-
    lasting_changes(Lasting),
    with_store(Lasting, Changes).

with_store(Lasting, Changes) :-
    store(Store),
    '$append'(Lasting, Store, Changes).

lasting_changes(Changes) :-
    (   has_state
    ->  findall(Change, ( database_change(Change) ; other_change(Change) ), Changes)
    ;   Changes = []
    ).

has_state :-
    ( feature(write) ; feature(input) ; feature(random) ),
    !.

other_change(Change) :-
    findall(Value, changed_value(Value), Values),
    sort(1, @=<, Values, Sorted),
    '$member'(Change, Sorted).
other_change(input(Count)) :-
    feature(input),
    character_count(user_input, Count),
    Count > 0.
other_change(random(Random)) :-
    feature(random),
    random_property(state(Random)),
    \+ noted_setting(loaded, random(Random)).

%!  new_tracker(+Given, -Tracker) is det.
%!  own_changes(+Tracker, -Changes) is det.
%!  track_redo(+Tracker) is multi.
%!  disturbed(+Tracker, -Answers) is semidet.
%
%   Between a call's answers, other goals can change the state. The call is
%   then _disturbed_, after so many Answers, and what changes from there on
%   is not put down to it. Call track_redo/1 after each answer.

new_tracker(Given, tracker(Lasting, 0, false)) :-
    split_store(Given, _, Lasting).

own_changes(Tracker, Changes) :-
    (   arg(3, Tracker, true)
    ->  arg(1, Tracker, Lasting)
    ;   lasting_changes(Lasting),
        nb_setarg(1, Tracker, Lasting)
    ),
    with_store(Lasting, Changes).

track_redo(Tracker) :-
    (   \+ has_state
    ->  true
    ;   true
    ;   Tracker = tracker(Left, Before, false),
        Answers is Before + 1,
        nb_setarg(2, Tracker, Answers),
        lasting_changes(Found),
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
apply_change(removed(Clause)) :- erase_loaded(Clause).
apply_change(stored(Constraint)) :- rebuild(Constraint).
apply_change(input(Count)) :- read_string(user_input, Count, _).
apply_change(Value) :-
    Value \= removed(_),
    set_value(Value).

%!  changes_between(+Before, +After, -Changes) is det.
%
%   Changes are +Term for what came and -Term for what went. A stored
%   constraint with variables is left out: it is shown with those variables.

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
              ( Change = stored(_) -> ground(Change) ; true ),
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
undone(stored(_:Constraint), -Constraint).
undone(first(_:Clause), -Clause).
undone(record(Key, Value), -recorded(Key, Value)).

done(added(_:Clause), +Clause).
done(stored(_:Constraint), +Constraint).
done(first(_:Clause), +Clause).
done(removed(_:Clause), -Clause).
done(global(Key, Value), +(Key=Value)).
done(flag(Key, Value), +flag(Key, Value)).
done(record(Key, Value), +recorded(Key, Value)).
done(input(Count), +characters_read(Count)).
