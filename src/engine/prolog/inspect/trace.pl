:- module(whittle_trace,
          [ inspect/6,                  % +Until, +Most, +Predicate, +Node, +State, +Plan
            inner_call/6,               % +Site, +Predicate, +Node, +State, +Plan, +Clauses
            entered/3,                  % +Trace, +Place, -Attempt
            answered/1,                 % +Attempt
            committed/1,                % +Attempt
            reached/5,                  % +Attempt, +ClauseId, +Index, +Goal, +State
            passed/3,                   % +Attempt, +Index, +Goal
            failed/3                    % +Attempt, +Index, +Goal
          ]).
:- set_module(base(system)).
:- use_module('../load/clauses', [body_goals/2]).
:- use_module('../load/program', [program_clause/5, stub/2]).
:- use_module('../record/errors', [raise_number/2]).
:- use_module('../record/instrument', [traced_goal/6]).
:- use_module('../record/pieces', [start_log/1]).
:- use_module('../record/proofs', [same_proof/2]).
:- use_module('../record/record', [remember/2, stop/1]).
:- use_module('../run/changes', [current_changes/1, new_tracker/2, own_changes/2, track_redo/1]).
:- use_module('../run/limits', [ball_outcome/2]).
:- use_module(printing, [printer_left/2, printer_reached/5]).
:- use_module(show, [much_shared/1]).
:- use_module(watch, [logged/4]).

/** <module> One call, seen from inside

Notes which clauses the call tries, what becomes of each of their goals,
and what each call that they make answers. Only the first few calls of
each goal, and their first answers, are kept, so a search of any size
takes bounded memory.
*/

:- dynamic exhausted_call/1.                % hash of a call whose answers are all known

kept_answers(100).

%!  inspect(+Until, +Most, +Predicate, +Node, +State, +Plan) is nondet.
%
%   Until is answers(N), or proof(Id, Index) for the answer that it has there.

inspect(Until, Most, Predicate, Node, State, Plan) :-
    retractall(exhausted_call(_)),
    Node = e(_, _, Goal),
    findall(Attempt, new_attempt(Predicate, Attempt), Attempts),
    Fresh =.. [attempts|Attempts],
    nb_setval('$whittle_trace', trace(Fresh, Most, 0, [])),
    nb_getval('$whittle_trace', Whole),
    arg(1, Whole, Trace),
    traced_goal(Predicate, Goal, State, Node, Trace, Traced),
    new_tally(Node, Predicate, none, Tally),
    start_log(State),
    Clauses = ( setarg(4, State, at(-1, -1, goal(0, 0, false, 0))),     % goals that a head match wakes
                whittle_trace:observed(Tally, Goal, Traced),
                setarg(4, State, false),
                whittle_trace:enough(Until, Tally)
              ),
    (   catch(logged(Node, State, Plan, Clauses), _, stop(done))
    ;   stop(done)
    ).

enough(Until, tally(_, _, _, Count, _, _)) :-
    (   (   Until = answers(Count)
        ;   Until = proof(Id, Index),
            same_proof(Id, Index)
        )
    ->  stop(done)
    ;   true
    ).

% attempt(Clause, Entered, Answers, Committed, Goals), with goal(Reached, Passed, Failed, Calls).
new_attempt(Predicate, attempt(Id, 0, 0, false, Goals)) :-
    program_clause(Id, Predicate, _, clause(_, _, _, _, Body), _),
    \+ stub(Predicate, Id),
    body_goals(Body, All),
    findall(goal(0, 0, false, 0), '$member'(_, All), Counters),
    compound_name_arguments(Goals, goals, Counters).

increment(Index, Term) :-
    arg(Index, Term, Old),
    New is Old + 1,
    nb_setarg(Index, Term, New).

counter(attempt(_, _, _, _, Goals), Index, Counter) :-
    Place is Index + 1,
    arg(Place, Goals, Counter).

%!  entered(+Trace, +Place, -Attempt) is det.
%!  answered(+Attempt) is det.
%!  committed(+Attempt) is det.
%!  reached(+Attempt, +ClauseId, +Index, +Goal, +State) is det.
%!  passed(+Attempt, +Index, +Goal) is det.
%!  failed(+Attempt, +Index, +Goal) is failure.
%
%   A traced twin says what becomes of its clauses and their goals. A
%   Trace and an Attempt that are printer(Frame, State) are for printing.pl.

entered(printer(Frame, State), _, printer(Frame, State)) :- !.
entered(Trace, Place, Attempt) :-
    arg(Place, Trace, Attempt),
    increment(2, Attempt).

answered(printer(_, _)) :- !.
answered(Attempt) :-
    increment(3, Attempt).

committed(printer(_, _)) :- !.
committed(Attempt) :-
    nb_setarg(4, Attempt, true).

reached(printer(Frame, _), Clause, Index, Goal, State) :-
    !,
    printer_reached(Frame, Clause, Index, Goal, State).
reached(Attempt, Clause, Index, _, State) :-
    counter(Attempt, Index, Counter),
    increment(1, Counter),
    setarg(4, State, at(Clause, Index, Counter)).

passed(printer(_, State), _, Goal) :-
    !,
    printer_left(Goal, State).
passed(Attempt, Index, _) :-
    counter(Attempt, Index, Counter),
    increment(2, Counter).

failed(printer(_, State), _, Goal) :-
    !,
    printer_left(Goal, State),
    fail.
failed(Attempt, Index, Goal) :-
    counter(Attempt, Index, Counter),
    arg(3, Counter, false),
    nb_setarg(3, Counter, true),
    arg(1, Attempt, Clause),
    remember(failed(Clause, Index), Goal),
    fail.

%!  inner_call(+Site, +Predicate, +Node, +State, +Plan, +Clauses) is nondet.

inner_call(Site, Predicate, Node, State, Plan, Clauses) :-
    Site = at(Clause, Index, Counter),
    Node = e(_, _, Goal),
    nb_getval('$whittle_trace', Trace),
    setarg(4, State, false),
    (   arg(2, Trace, Most),
        arg(4, Counter, Listed),
        Listed >= Most
    ->  increment(3, Trace),
        logged(Node, State, Plan, Clauses)
    ;   call_hash(Clause-Index, Goal, Hash),
        (   exhausted_call(Hash)
        ->  logged(Node, State, Plan, Clauses)
        ;   increment(4, Counter),
            new_tally(Node, Predicate, Clause-Index, Tally),
            (   logged(Node, State, Plan, whittle_trace:observed(Tally, Goal, Clauses))
            ;   assertz(exhausted_call(Hash)),
                fail
            )
        )
    ),
    setarg(4, State, Site).

% A call with constraints, or a very large one, is taken to be new.
call_hash(Site, Goal, Hash) :-
    current_changes(Changes),
    (   '$term_size'(Goal, 10 000, _),
        \+ much_shared(Goal),
        catch(variant_sha1(Site-Goal-Changes, Hash), _, fail)
    ->  true
    ;   nb_getval('$whittle_state', State),
        arg(1, State, Hash)
    ).

% tally(Call, Predicate, Site, Answers, Choice, Tracker). It is linked, not copied, to outlive backtracking.
new_tally(e(_, Call, Goal), Predicate, Site, Tally) :-
    current_changes(Given),
    remember(call(Call), Goal-Given),
    nb_getval('$whittle_trace', Trace),
    arg(4, Trace, Earlier),
    new_tracker(Given, Tracker),
    nb_setarg(4, Trace, [tally(Call, Predicate, Site, 0, false, Tracker)]),
    arg(4, Trace, Cell),
    nb_linkarg(2, Cell, Earlier),
    Cell = [Tally|_].

observed(Tally, Goal, Clauses) :-
    arg(1, Tally, Call),
    arg(6, Tally, Tracker),
    (   catch(answer(Clauses, Choice), Ball, escaped(Call, Ball)),
        increment(4, Tally),
        nb_setarg(5, Tally, Choice),
        arg(4, Tally, Count),
        (   kept_answers(Most),
            Count =< Most
        ->  own_changes(Tracker, Changes),
            remember(answer(Call), Goal-Changes),
            track_redo(Tracker)
        ;   true
        )
    ;   own_changes(Tracker, Changes),
        remember(ended(Call), exhausted-Changes),
        fail
    ).

answer(Clauses, Choice) :-
    prolog_current_choice(Before),
    call(Clauses),
    prolog_current_choice(After),
    (   Before == After
    ->  Choice = false
    ;   Choice = true
    ).

escaped(Call, Ball) :-
    ball_outcome(Ball, Outcome),
    (   Outcome = error(_)
    ->  remember(ball(Call), Ball),
        raise_number(Ball, Number),
        remember(ended(Call), error(Number)-[])
    ;   remember(ended(Call), unfinished-[])
    ),
    throw(Ball).
