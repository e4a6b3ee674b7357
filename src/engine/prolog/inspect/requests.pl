:- module(whittle_requests,
          [ recorded_reply/2,           % +Request, -Json
            outcome_json/2              % +Outcome, -Json
          ]).
:- set_module(base(system)).
:- use_module('../channel', [text/2]).
:- use_module('../chr/store', [open_constraints/2]).
:- use_module('../effects/effects', [keeping_output/3]).
:- use_module('../load/program', [predicate_module/2, program_clause/5]).
:- use_module('../loops/endless', [endless_call/3]).
:- use_module('../loops/nearer', [draws_nearer/1]).
:- use_module('../loops/tally', [start_tally/0, tally/1]).
:- use_module('../record/errors', [raise_number/2]).
:- use_module('../record/proofs', [drop_nodes/1, proof_node/3, reshaped/3]).
:- use_module('../record/record', [recall/2]).
:- use_module('../run/run', [execute/6]).
:- use_module(inspection, [as_written/3, call_json/6, inspection/1]).
:- use_module(printing, [printing_json/2]).
:- use_module(show, [bindings_json/3, instance_json/5, short_text/3, thrown_json/3]).

/** <module> The requests that record a run, or look inside one

See `Replies` in protocol.ts.
*/

%!  recorded_reply(+Request, -Json) is semidet.

recorded_reply(run(Session), { "outcome":OutcomeJson, "calls":Calls, "answers":Answers, "output":Output,
                               "proof":Proof, "raise":Raise, "recent":Recent, "aside":Aside,
                               "bindings":Bindings, "constraints":Constraints }) :-
    Session = session(Predicate, Wanted, _, _, _, _, _),
    execute(Session, 0, prove(Wanted), Outcome, counts(Calls, Before), Output),
    outcome_json(Outcome, OutcomeJson),
    ( Outcome = error(Ball) -> raise_number(Ball, Raise) ; Raise = null ),
    ( recall(recent, Recent) -> true ; Recent = [] ),
    findall(Id, recall(aside, Id), Aside),
    kept_proof(Proof),
    (   Outcome == done
    ->  Answers = Wanted,
        proof_node(Proof, 1, e(_, _, Head)),
        program_clause(_, Predicate, goal, clause(_, _, Head, _, _), source(_, _, Names)),
        bindings_json(Names, Bindings, Constraints)
    ;   Answers = Before, Bindings = [], Constraints = []
    ).
recorded_reply(prove(Session, Call, Action), {"proof":Proof, "error":Error}) :-
    ( Session = session(_, _, _, _, _, _, terms(Id, _, _)) -> drop_nodes(Id) ; true ),
    execute(Session, Call, Action, Outcome, _, none),
    (   Outcome == limit(memory),
        \+ recall(proof, _)
    ->  throw(error(resource_error(memory), _))
    ;   true
    ),
    ( recall(raised, Ball-Goal) -> thrown_json(Ball, Goal, Error) ; Error = null ),
    kept_proof(Proof).
recorded_reply(inspect(Session, Call, Answers, Most), Json) :-
    inspected(Session, Call, answers(Answers), Most, Json).
recorded_reply(inspect_node(Session, Proof, Index, Open, Most), Json) :-
    proof_node(Proof, Index, e(_, Call, _)),
    ( Open == true -> Until = answers(-1) ; Until = proof(Proof, Index) ),
    inspected(Session, Call, Until, Most, Json).
recorded_reply(printing(Session, Printers), Json) :-
    keeping_output(0, execute(Session, 0, printing(Printers, none), Outcome, _, none), Text),
    ( Outcome = limit(_) -> Json = null ; printing_json(Text, Json) ).
recorded_reply(without(Session, Call, Sites), Fails) :-
    execute(Session, Call, without(Sites), Outcome, _, none),
    ( Outcome == failed -> Fails = true ; Fails = false ).
recorded_reply(endless(Source, Limits), Json) :-
    endless_call(Source, Limits, Json).
recorded_reply(nearer(Proof, Recursions), Nearer) :-
    (   forall('$member'(Turns, Recursions), ( calls_at(Turns, Proof, Calls), draws_nearer(Calls) ))
    ->  Nearer = true
    ;   Nearer = false
    ).
recorded_reply(tally(Session, From), Json) :-
    start_tally,
    execute(Session, 0, tally(From), _, _, none),
    tally(Json).
recorded_reply(call_numbers(Proof, Indices), Calls) :-
    findall(Call, ( '$member'(Index, Indices), proof_node(Proof, Index, e(_, Call, _)) ), Calls).
recorded_reply(labels(Proof, Nodes, Size), Texts) :-
    findall(Text,
            ( '$member'(Index-Predicate, Nodes),
              proof_node(Proof, Index, e(_, _, Goal)),
              (   var(Goal)
              ->  Text = "..."
              ;   as_written(Predicate, Goal, Written),
                  short_text(Written, Size, Text)
              )
            ),
            Texts).
recorded_reply(reshape(Proof, Index, Predicate, CallShape, ExitShape, Detail), Json) :-
    proof_node(Proof, Index, e(_, Call, Final)),
    (   nonvar(Final),
        reshaped(CallShape, Final, Goal),
        (   ExitShape == open
        ->  Exit = none
        ;   reshaped(ExitShape, Final, Answer),
            Exit = Answer-[]
        )
    ->  visit_json(Call, Predicate, Goal-[], Exit, false, Detail, Json)
    ;   Json = null
    ).
recorded_reply(visit(Session, Proof, Index, Predicate, Open), Json) :-
    proof_node(Proof, Index, e(_, Call, Final)),
    ( Open == true -> Until = open ; Until = proof(Proof, Index) ),
    execute(Session, Call, visit(Until), _, _, none),
    (   recall(call, Entry),
        ( Open == true -> Exit = none ; visited_exit(Final, Exit) )
    ->  ( recall(disturbed, Disturbed) -> true ; Disturbed = false ),
        visit_json(Call, Predicate, Entry, Exit, Disturbed, full, Json)
    ;   Json = null
    ).

kept_proof(Proof) :-
    ( recall(proof, Proof) -> true ; Proof = null ).

visited_exit(Final, Shown-Changes) :-
    recall(exit, Answer-Changes),
    (   (   term_attvars(Answer, [])
        ;   var(Final)
        ;   open_constraints(Changes, [_|_])     % these share their variables with Answer
        ;   copy_term_nat(Answer-Final, Own-Later),
            Own =@= Later
        )
    ->  Shown = Answer
    ;   Shown = Final                   % values are easier to judge than constraints
    ).

inspected(Session, Call, Until, Most, Json) :-
    execute(Session, Call, inspect(Until, Most), _, _, none),
    (   findall(Found, inspection(Found), [Json])
    ->  true
    ;   Json = null
    ).

visit_json(Call, Predicate, Goal-Given, Exit, Disturbed, Detail, {"call":CallJson, "answer":AnswerJson, "disturbed":Disturbed}) :-
    call_json(Call, Predicate, Goal, Given, Detail, CallJson),
    (   Exit = Answer-Changes
    ->  as_written(Predicate, Answer, Written),
        predicate_module(Predicate, Module),
        instance_json(Module:Written, Given, Changes, Detail, AnswerJson)
    ;   AnswerJson = null
    ).

%!  outcome_json(+Outcome, -Json) is det.

outcome_json(done, {"kind":"answer"}).
outcome_json(failed, {"kind":"failure"}).
outcome_json(halt(Status), {"kind":"halt", "status":Text}) :- text(Status, Text).
outcome_json(limit(Which), {"kind":"limit", "limit":Text}) :- atom_string(Which, Text).
outcome_json(error(Ball), {"kind":"error", "error":Json}) :- thrown_json(Ball, none, Json).

calls_at([], _, []).
calls_at([Index|Indices], Proof, [Call|Calls]) :-
    proof_node(Proof, Index, e(_, _, Call)),
    calls_at(Indices, Proof, Calls).
