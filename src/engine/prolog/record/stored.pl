:- module(whittle_stored,
          [ forget_asserts/0,
            asserting/2,                % +Goal, +State
            stored_clause/3,            % +Goal, -Body, -Ref
            written_clause/2,           % +Ref, -ClauseId
            asserted/7,                 % +Goal, +Body, +Ref, +Choice, +Code, +Node, +State
            only_facts/1,               % +Fact
            erase_found/0
          ]).
:- set_module(base(system)).
:- use_module('../load/program', [clause_origin/2, later_origin/4]).
:- use_module(callbacks, [unrecorded/1]).
:- use_module(codes, [numbered//2]).
:- use_module(errors, [raised/4]).
:- use_module(log, [log/3]).
:- use_module(probe, [probed_after/4]).

/** <module> Calls of predicates whose clauses change

The twin of such a predicate goes through the clauses that it has now. One
that was written in the program runs as its own twin, and any other as one
opaque goal. Asserts are numbered, so a clause leads back to its assert.
*/

:- dynamic made_by/2.                   % clause reference, number of the assert

%!  forget_asserts is det.

forget_asserts :-
    retractall(made_by(_, _)),
    set_flag('$whittle_asserts', 0).

%!  asserting(+Goal, +State) is det.

asserting(Module:Goal, State) :-
    get_flag('$whittle_asserts', Last),
    Stamp is Last + 1,
    numbered(stamped, Stamp, [Stamped|Digits], Tail),
    log(State, [Slot|Digits], Tail),
    Goal =.. [Name, Clause],
    arg(1, State, Start),
    catch(call(Module:Name, Clause, Ref), _,
          catch(Module:Goal, Ball, raised(Ball, Goal, Start, State))),
    set_flag('$whittle_asserts', Stamp),
    assertz(made_by(Ref, Stamp)),
    Slot = Stamped.

%!  stored_clause(+Goal, -Body, -Ref) is nondet.
%
%   If its clauses cannot be read, Body runs all of Goal, and Ref is `none`.

stored_clause(Goal, Body, Ref) :-
    (   '$get_predicate_attribute'(Goal, defined, 1),
        \+ '$get_predicate_attribute'(Goal, ssu, 1),
        ( '$get_predicate_attribute'(Goal, (dynamic), 1) -> true ; readable(Goal) )
    ->  clause(Goal, Body, Ref),
        b_setval('$whittle_found', Ref)
    ;   Body = whittle_stored:unrecorded(Goal), % not made yet, abolished, or of => rules
        Ref = none
    ).

readable(Goal) :-
    \+ predicate_property(Goal, tabled),
    \+ predicate_property(Goal, transparent),
    catch(\+ \+ ignore(clause(Goal, _)), error(permission_error(_, _, _), _), fail).

%!  written_clause(+Ref, -ClauseId) is semidet.

written_clause(Ref, Id) :-
    (   clause_origin(Ref, Id)
    ->  true
    ;   Ref \== none,
        clause_property(Ref, line_count(Line)),
        clause_property(Ref, file(Path)),
        later_origin(Path, Line, Read, Id),
        clause(Head, Body, Ref),
        strip_module(Head, _, Plain),
        ( Read =@= (Plain :- Body) ; Body == true, Read =@= Plain )
    ->  true
    ).

%!  asserted(+Goal, +Body, +Ref, +Choice, +Code, +Node, +State) is nondet.
%
%   Runs the Body of a clause that was not written. Code is that of the stub.

asserted(Module:Goal, Body, Ref, Choice, Code, e(Code, _, _), State) :-
    ( made_by(Ref, Stamp) -> true ; Stamp = 0 ),
    numbered(stamped, Stamp, Codes, Tail),
    log(State, Codes, Tail),
    Goal =.. [_|Args],
    cut_to(Body, Choice, Run),
    probed_after(Module:Run, Goal, Args, State).

cut_to(Body, _, Body) :- var(Body), !.
cut_to(!, Choice, prolog_cut_to(Choice)) :- !.
cut_to((A0, B0), Choice, (A, B)) :- !, cut_to(A0, Choice, A), cut_to(B0, Choice, B).
cut_to((A0 ; B0), Choice, (A ; B)) :- !, cut_to(A0, Choice, A), cut_to(B0, Choice, B).
cut_to((If -> A0), Choice, (If -> A)) :- !, cut_to(A0, Choice, A).
cut_to((If *-> A0), Choice, (If *-> A)) :- !, cut_to(A0, Choice, A).
cut_to(Body, _, Body).

%!  only_facts(+Fact) is semidet.
%!  erase_found is det.
%
%   To retract a fact is to call it, and then to erase it.

only_facts(Fact) :-
    predicate_property(Fact, dynamic),
    \+ predicate_property(Fact, ssu),
    predicate_property(Fact, number_of_rules(0)).

erase_found :-
    b_getval('$whittle_found', Ref),
    (   clause_property(Ref, erased)
    ->  true
    ;   erase(Ref)
    ).
