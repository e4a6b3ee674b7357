:- module(whittle_tables,
          [ tabled/6,                   % +Goal, +Stub, +Node, +State, +Plain, +Shown
            tabled_negation/1,          % +Goal
            table_joins/2               % +Head, -Names
          ]).
:- set_module(base(system)).
:- use_module('../load/written', [clause_key/3, written/5]).
:- use_module('../record/callbacks', [opaque/4, unrecorded/1]).
:- use_module('../record/meta', [inner_goal/2]).
:- use_module('../record/probe', [probed/4]).
:- use_module('../record/record', [remember/2]).
:- use_module('../replay/budget', [grant/1]).
:- use_module('../replay/repeatable', [repeatable/2]).
:- use_module(derive, [derive/3, exhaust/2, premise/2, within_derivation/0]).
:- use_module(ranks, [found_so_far/1]).

/** <module> Record a call of a tabled predicate

SWI-Prolog's tabling finds the answers, unrecorded, so they and their order
are its own. Each is then derived again for the record (see derive.pl). One
that is not has the predicate's stub for its clause.

The host can _open_ a call, with the narrowing '$open'(N): its Nth answer is
then derived whatever has been spent. With 0, its clauses are run to their end
before it answers, so that an inspection sees all that the table rests on.
*/

%!  tabled(+Goal, +Stub, +Node, +State, +Plain, +Shown) is nondet.
%
%   Stub is the code of the stub. For Plain and Shown, see derive.pl.

tabled(Goal, Stub, Node, State, _, _) :-
    \+ ( term_attvars(Goal, []), acyclic_term(Goal) ),
    !,
    opaque(Goal, Stub, Node, State).
tabled(Goal, Stub, Node, State, Plain, Shown) :-
    Node = e(_, Number, _),
    Call = call(Goal, Plain, Shown),
    openings(Number, Opened),
    copy_term(Goal, Answer),
    functor(Seen, seen, 1),
    nb_setarg(1, Seen, 0),
    (   catch(answer(Answer, Number), error(Formal, Context), true)
    *-> arg(1, Seen, Before),
        Count is Before + 1,
        nb_setarg(1, Seen, Count),
        (   nonvar(Formal)
        ->  retrace(error(Formal, Context), Call),
            by_stub(throw(error(Formal, Context)), Goal, Stub, Node, State)
        ;   ( Count == 1, memberchk(0, Opened) -> exhaust(Call, State) ; true ),
            premise(Answer, Use),
            (   wanted(Opened, Count, Use),
                \+ ( retraced(_), table_joins(Goal, _) ),   % it may not be the best
                derive(Answer, Call, State)
            ->  true
            ;   by_stub(Goal = Answer, Goal, Stub, Node, State)
            )
        )
    ;   memberchk(0, Opened),
        exhaust(Call, State),
        fail
    ).

openings(Number, Opened) :-
    b_getval('$whittle_plan', Plan),
    arg(3, Plan, Narrowings),
    findall(Count, '$member'(Number-'$open'(Count), Narrowings), Opened).

wanted([], _, derive) :- !.
wanted(Opened, Count, _) :-
    memberchk(Count, Opened),
    grant(300 000).

by_stub(Run, _:Goal, Stub, e(Stub, _, _), State) :-
    Goal =.. [_|Arguments],
    probed(Run, Goal, Arguments, State).

% After an error the tables are gone, and to fill them would raise it again.
answer(Goal, Number) :-
    (   retraced(Outer),
        ( within_derivation ; Outer =@= Goal )
    ->  remember(ended(Number), unfinished-[]),
        found_so_far(Goal)
    ;   unrecorded(Goal)
    ).

retraced(Goal) :-
    nb_current('$whittle_retraced', Goals),
    '$member'(Goal, Goals).

%!  retrace(+Ball, +Call) is det.
%
%   Tabling has raised Ball. Throws it from where it arises, if the clauses can be made to.

retrace(Ball, call(Goal, _, Shown)) :-
    Ball \= error(resource_error(_), _),
    \+ within_derivation,
    repeatable(Goal, silent),
    findall(Outer, retraced(Outer), Above),
    length(Above, Depth),
    Depth < 100,
    copy_term(Goal, Own),
    b_setval('$whittle_retraced', [Own|Above]),
    catch(( call(Shown), fail ), error(Formal, Context), true),
    error(Formal, Context) =@= Ball,
    throw(Ball).
retrace(_, _).

%!  tabled_negation(+Goal) is semidet.
%
%   As tnot/1, which looks at the table and makes no call that could be recorded.

tabled_negation(Goal) :-
    ( predicate_property(Goal, tabled) -> \+ \+ ignore(Goal) ; true ),
    unrecorded(tnot(Goal)).

%!  table_joins(+Head, -Names) is semidet.
%
%   The table of Head has modes, and these predicates of the program join its answers.

table_joins(Module:Head, Names) :-
    current_predicate(Module:'$table_update'/4),
    functor(Head, Name, Arity),
    functor(General, Name, Arity),
    clause(Module:'$table_update'(General, _, _, _), Body),
    !,
    findall(Join,
            ( inner_goal(Module:Body, Home:Goal),
              clause_key(Home, Goal, Key),
              once(written(Key, _, _, _, _)),
              functor(Goal, Join, _)
            ),
            Names).
