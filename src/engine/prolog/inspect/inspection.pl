:- module(whittle_inspection,
          [ inspection/1,               % -Json
            as_written/3,               % +Predicate, +Goal, -Written
            call_json/6                 % +Id, +Predicate, +Goal, +Given, +Detail, -Json
          ]).
:- set_module(base(system)).
:- use_module('../load/program', [goal_head/3, predicate_module/2, program_clause/5]).
:- use_module('../record/record', [recall/2]).
:- use_module('../run/changes', [disturbed/2]).
:- use_module(show, [change_texts/3, instance_json/5, short_text/3, thrown_json/3]).

/** <module> Report what trace.pl saw

See `WireInspection` in protocol.ts.
*/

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
    tried(Kept, Trace, Call, Tried),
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
    (   memberchk(ended(Call)-(How-Left), Kept)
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
tried(Kept, Trace, Call, Tried) :-
    Trace =.. [_|Attempts],
    (   memberchk(ended(Call)-(exhausted-_), Kept),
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
