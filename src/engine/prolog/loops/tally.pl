:- module(whittle_tally,
          [ start_tally/0,
            counted/5,                  % +Predicate, +Call, +Goal, +State, :Clauses
            tally/1                     % -Json
          ]).
:- set_module(base(system)).
:- use_module('../inspect/show', [short_text/3]).
:- use_module('../load/program', [predicate/5]).
:- use_module('../record/record', [stop/1]).
:- use_module('../replay/repeatable', [repeatable/2]).

/** <module> Count the calls that are worked out more than once

A call is _worked out_ once it has answered or failed, having made calls of
its own. A variant of it that comes later is a _repeat_. All that is done
inside a repeat is put down to the outermost one, as a table would save it.

The trie has worked(Predicate, Goal) with Times-FirstCall, and saved/1, last/1
and answers/1 of each predicate: see `Tally` in run.ts.
*/

:- meta_predicate counted(+, +, +, +, 0).

%!  start_tally is det.

start_tally :-
    trie_new(Trie),
    nb_setval('$whittle_tally', Trie),
    nb_setval('$whittle_repeat', none).

%!  counted(+Predicate, +Call, +Goal, +State, :Clauses) is nondet.

counted(Predicate, Call, Goal, State, Clauses) :-
    nb_getval('$whittle_tally', Trie),
    b_getval('$whittle_repeat', Outer),
    (   can_be_kept(Predicate, Goal)
    ->  copy_term(worked(Predicate, Goal), Key),
        entered(Trie, Key, Call, Outer, Inner),
        b_setval('$whittle_repeat', Inner),
        Answers = answers(_),
        nb_setarg(1, Answers, 0),
        (   call(Clauses),
            worked_out(Trie, Key, Call, State),
            answered(Trie, Predicate, Answers),
            b_setval('$whittle_repeat', Outer)
        ;   worked_out(Trie, Key, Call, State),
            fail
        )
    ;   put_down(Trie, Outer),
        call(Clauses)
    ).

can_be_kept(Predicate, Goal) :-
    predicate(Predicate, Module, _, _, Kind),
    memberchk(Kind, [static, dynamic]),
    '$term_size'(Goal, 2000, _),
    term_attvars(Goal, []),
    acyclic_term(Goal),
    nb_getval('$whittle_tally', Trie),
    (   trie_lookup(Trie, silent(Predicate), Silent)
    ->  true
    ;   ( repeatable(Module:Goal, silent) -> Silent = true ; Silent = false ),
        trie_insert(Trie, silent(Predicate), Silent)
    ),
    Silent == true.

entered(Trie, Key, Call, Outer, Inner) :-
    Key = worked(Predicate, _),
    (   trie_lookup(Trie, Key, Before-First)
    ->  Times is Before + 1,
        trie_update(Trie, Key, Times-First),
        ( Outer == none -> Inner = Predicate, trie_update(Trie, last(Predicate), Call) ; Inner = Outer )
    ;   Inner = Outer
    ),
    put_down(Trie, Outer).

put_down(Trie, Predicate) :-
    (   Predicate == none
    ->  true
    ;   value(Trie, saved(Predicate), Before),
        After is Before + 1,
        trie_update(Trie, saved(Predicate), After)
    ).

worked_out(Trie, Key, Call, State) :-
    arg(1, State, Made),
    (   Made > Call,
        \+ trie_lookup(Trie, Key, _)
    ->  trie_insert(Trie, Key, 1-Call)
    ;   true
    ).

answered(Trie, Predicate, Answers) :-
    arg(1, Answers, Before),
    Count is Before + 1,
    nb_setarg(1, Answers, Count),
    ( Count > 200 -> stop(done) ; true ),       % each answer of a generator comes back through all its calls
    value(Trie, answers(Predicate), Most),
    ( Count > Most -> trie_update(Trie, answers(Predicate), Count) ; true ).

value(Trie, Key, Value) :-
    ( trie_lookup(Trie, Key, Known) -> Value = Known ; Value = 0 ).

%!  tally(-Json) is det.

tally(Json) :-
    nb_getval('$whittle_tally', Trie),
    findall({"predicate":Predicate, "saved":Saved, "last":Last, "answers":Answers, "calls":Calls},
            ( trie_gen(Trie, saved(Predicate), Saved),
              value(Trie, last(Predicate), Last),
              value(Trie, answers(Predicate), Answers),
              findall(Call, most_repeated(Trie, Predicate, Call), Calls)
            ),
            Json).

most_repeated(Trie, Predicate, {"id":First, "times":Times, "text":Text}) :-
    findall(Entry-Goal, trie_gen(Trie, worked(Predicate, Goal), Entry), Entries),
    sort(1, @>=, Entries, Sorted),
    between(1, 3, Place),
    length(Before, Place),
    '$append'(Before, _, Sorted),
    '$last'(Before, (Times-First)-Goal),
    Times > 1,
    short_text(Goal, 60, Text).
