:- module(whittle_trace,
          [ inspection/1,               % -Json
            as_written/3,               % +Predicate, +Goal, -Written
            call_json/6                 % +Id, +Predicate, +Goal, +Given, +Detail, -Json
          ]).
:- set_module(base(system)).
:- use_module('../load/clauses').
:- use_module('../record/instrument').
:- use_module('../run/limits').
:- use_module('../load/program').
:- use_module('../record/record').
:- use_module(show).
:- use_module('../run/changes').
:- use_module(watch).

/** <module> One call, seen from inside

Notes which clauses the call tries, what becomes of each of their goals,
and what each call that they make answers. Only the first few calls of
each goal, and their first answers, are kept, so a search of any size
takes bounded memory.
*/

:- dynamic
    ended/3,                            % Call, Ending, Changes
    exhausted_call/1.                   % hash of a call whose answers are all known

kept_answers(100).

%!  inspect(+Until, +Most, +Predicate, +Event, +State, +Plan) is nondet.
%
%   Until is answers(N), or proof(Kept) for the answer that has that proof.

inspect(Until, Most, Predicate, Event, State, Plan) :-
    retractall(ended(_, _, _)),
    retractall(exhausted_call(_)),
    Event = e(_, _, Goal, _),
    findall(Attempt, new_attempt(Predicate, Attempt), Attempts),
    Fresh =.. [attempts|Attempts],
    nb_setval('$whittle_trace', trace(Fresh, Most, 0, [])),
    nb_getval('$whittle_trace', Whole),
    arg(1, Whole, Trace),
    traced_goal(Predicate, Goal, State, Event, Trace, Traced),
    new_tally(Event, Predicate, none, Tally),
    Clauses = ( setarg(4, State, at(-1, -1, goal(0, 0, false, 0))),     % goals that a head match wakes
                whittle_trace:observed(Tally, Goal, Traced),
                setarg(4, State, false),
                whittle_trace:enough(Until, Tally, Event)
              ),
    (   catch(logged(Event, State, Plan, Clauses), _, stop(done))
    ;   stop(done)
    ).

enough(Until, tally(_, _, _, Count, _, _), Event) :-
    (   (   Until = answers(Count)
        ;   Until = proof(Kept),
            same_proof(Event, Kept)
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

entered(Trace, Place, Attempt) :-
    arg(Place, Trace, Attempt),
    increment(2, Attempt).

answered(Attempt) :-
    increment(3, Attempt).

committed(Attempt) :-
    nb_setarg(4, Attempt, true).

reached(Attempt, Clause, Index, State) :-
    counter(Attempt, Index, Counter),
    increment(1, Counter),
    setarg(4, State, at(Clause, Index, Counter)).

passed(Attempt, Index) :-
    counter(Attempt, Index, Counter),
    increment(2, Counter).

failed(Attempt, Index, Goal) :-
    counter(Attempt, Index, Counter),
    arg(3, Counter, false),
    nb_setarg(3, Counter, true),
    arg(1, Attempt, Clause),
    remember(failed(Clause, Index), Goal),
    fail.

%!  inner_call(+Site, +Predicate, +Event, +State, +Plan, :Clauses) is nondet.

inner_call(Site, Predicate, Event, State, Plan, Clauses) :-
    Site = at(Clause, Index, Counter),
    Event = e(_, _, Goal, _),
    nb_getval('$whittle_trace', Trace),
    setarg(4, State, false),
    (   arg(2, Trace, Most),
        arg(4, Counter, Listed),
        Listed >= Most
    ->  increment(3, Trace),
        logged(Event, State, Plan, Clauses)
    ;   call_hash(Clause-Index, Goal, Hash),
        (   exhausted_call(Hash)
        ->  logged(Event, State, Plan, Clauses)
        ;   increment(4, Counter),
            new_tally(Event, Predicate, Clause-Index, Tally),
            (   logged(Event, State, Plan, whittle_trace:observed(Tally, Goal, Clauses))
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
new_tally(e(_, Call, Goal, _), Predicate, Site, Tally) :-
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
        assertz(ended(Call, exhausted, Changes)),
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
        assertz(ended(Call, error(Number), []))
    ;   assertz(ended(Call, unfinished, []))
    ),
    throw(Ball).

		 /*******************************
		 *            REPORT            *
		 *******************************/

%!  inspection(-Json) is semidet.
%
%   What the last run saw. Fails if it never reached the call.

inspection({"self":Self, "attempts":Attempts, "calls":Calls, "omitted":Omitted}) :-
    nb_current('$whittle_trace', trace(Trace, _, Omitted, Latest)),
    '$reverse'(Latest, [], [Own|Inner]),
    findall(Key-Term, recall(Key, Term), Unsorted),
    keysort(Unsorted, Kept),
    behaviour(Kept, Own, Self),
    findall(Json, ( '$member'(Tally, Inner), behaviour(Kept, Tally, Json) ), Calls),
    arg(1, Own, Call),
    memberchk(call(Call)-(Goal-_), Kept),
    tried(Trace, Call, Tried),
    findall(Json, ( '$member'(Attempt, Tried), attempt_json(Kept, Goal, Attempt, Json) ), Attempts).

behaviour(Kept, tally(Call, Predicate, Site, Total, Choice, Tracker),
          { "call":CallJson, "answers":Answers, "total":Total, "ending":Ending, "choice":Choice,
            "error":Error, "raise":Raise, "changes":ChangeTexts, "site":SiteJson, "disturbed":Disturbed }) :-
    ( disturbed(Tracker, Disturbed) -> true ; Disturbed = null ),
    memberchk(call(Call)-(Goal-Given), Kept),
    call_json(Call, Predicate, Goal, Given, full, CallJson),
    findall(Json,
            ( '$member'(answer(Call)-(Answer-Changes), Kept),
              as_written(Predicate, Answer, Written),
              predicate_module(Predicate, Module),
              instance_json(Module:Written, Given, Changes, full, Json)
            ),
            Answers),
    (   ended(Call, How, Left)
    ->  true
    ;   How = pending, Left = Given
    ),
    functor(How, Name, _),
    atom_string(Name, Ending),
    (   How = error(Raise)
    ->  memberchk(ball(Call)-Ball, Kept),
        thrown_json(Ball, none, Error)
    ;   Error = null, Raise = null
    ),
    (   How == exhausted
    ->  change_texts(Given, Left, ChangeTexts)
    ;   ChangeTexts = []
    ),
    (   Site = Clause-Index
    ->  SiteJson = [Clause, Index]
    ;   SiteJson = null
    ).

%!  call_json(+Id, +Predicate, +Goal, +Given, +Detail, -Json) is det.

call_json(Call, Predicate, Goal, Given, Detail,
          {"id":Call, "predicate":Predicate, "instance":Instance, "given":GivenTexts}) :-
    as_written(Predicate, Goal, Written),
    predicate_module(Predicate, Module),
    instance_json(Module:Written, Given, Given, Detail, Instance),
    change_texts([], Given, GivenTexts).

%!  as_written(+Predicate, +Goal, ?Written) is semidet.
%
%   The run's goal is logged as the head of its clause.

as_written(Predicate, Goal, Written) :-
    (   goal_head(Predicate, Goal, Body)
    ->  Written = Body
    ;   Written = Goal
    ).

% The clauses after the last one entered were tried only if the call ran out without a cut.
tried(Trace, Call, Tried) :-
    Trace =.. [_|Attempts],
    (   ended(Call, exhausted, _),
        \+ memberchk(attempt(_, _, _, true, _), Attempts)
    ->  Tried = Attempts
    ;   '$reverse'(Attempts, [], Backwards),
        from_entered(Backwards, Last),
        '$reverse'(Last, [], Tried)
    ).

from_entered([], []).
from_entered([Attempt|Attempts], Rest) :-
    (   arg(2, Attempt, 0)
    ->  from_entered(Attempts, Rest)
    ;   Rest = [Attempt|Attempts]
    ).

attempt_json(Kept, Goal, attempt(Id, Entered, Answers, _, Goals),
             {"clause":Id, "mismatch":Mismatch, "answers":Answers, "goals":GoalJsons}) :-
    (   Entered > 0
    ->  Mismatch = null
    ;   program_clause(Id, _, _, clause(_, Neck, Head, _, _), _),
        mismatch(Neck, Head, Goal, 1, Mismatch)
    ),
    findall({"goal":Index, "reached":Reached, "succeeded":Passed, "failed":Failed},
            ( arg(Place, Goals, goal(Reached, Passed, _, _)),
              Reached > 0,
              Index is Place - 1,
              (   memberchk(failed(Id, Index)-Instance, Kept)
              ->  short_text(Instance, 200, Failed)
              ;   Failed = null
              )
            ),
            GoalJsons).

% 0 if no argument is to blame: the clause had been retracted.
mismatch(Neck, Head, Goal, Index, Mismatch) :-
    (   compound(Head),
        arg(Index, Head, Pattern)
    ->  arg(Index, Goal, Arg),
        (   ( Neck == (=>) -> subsumes_term(Pattern, Arg) ; true ),
            catch(Pattern = Arg, _, fail)
        ->  Next is Index + 1,
            mismatch(Neck, Head, Goal, Next, Mismatch)
        ;   Mismatch = Index
        )
    ;   Mismatch = 0
    ).
