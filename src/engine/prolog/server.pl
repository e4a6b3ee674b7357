:- module(whittle_server,
          [ serve_device/1,             % +Path
            serve_yielding/1,           % +Path
            serve_standard_streams/0
          ]).
:- set_module(base(system)).
:- use_module(channel).
:- use_module(load/describe).
:- use_module(effects/effects).
:- use_module(effects/phase, [unguarded/1]).
:- use_module(record/instrument).
:- use_module(judge/judge).
:- use_module(run/limits).
:- use_module(load/load).
:- use_module(load/program).
:- use_module(load/syntax, [syntax_message/4]).
:- use_module(record/proofs).
:- use_module(record/record).
:- use_module(repair/workshop, [workshop/3]).
:- use_module(run/run).
:- use_module(inspect/show).
:- use_module(run/state).
:- use_module(tests/test_text).
:- use_module(tests/tests).
:- use_module(inspect/trace).

/** <module> Answer the host's requests

The requests and replies are listed in protocol.ts. The loop never
backtracks, as kept proofs live on its stack.
*/

%!  serve_device(+Path) is det.
%!  serve_yielding(+Path) is det.
%!  serve_standard_streams is det.
%
%   serve_yielding/1 is for a host that cannot block in a read. It
%   yields to JavaScript before each request.

serve_device(Path) :-
    serve_device(Path, true).

serve_yielding(Path) :-
    serve_device(Path, unguarded('$await'(idle, _))).

serve_device(Path, Pause) :-
    open(Path, read, In, [bom(false)]),
    open(Path, write, Out),
    serve(In, Out, Pause).

serve_standard_streams :-
    stream_property(In, file_no(0)),
    stream_property(Out, file_no(1)),
    !,
    prompt(_, ''),
    on_signal(int, _, ignore),          % Ctrl-C is for the host to act on
    serve(In, Out, true).

serve(In, Out, Pause) :-
    open_channel(In, Out),
    forget_proofs,
    serve(Pause).

serve(Pause) :-
    copy_term(Pause, Fresh),
    call(Fresh),
    receive(Request),
    (   Request == end_of_file
    ->  true
    ;   (   catch(reply(Request, Json), Error, true)
        ->  true
        ;   functor(Request, Name, _),
            Error = format('The request ~w failed', [Name])
        ),
        (   var(Error)
        ->  send(reply, Json)
        ;   subsumes_term(error(resource_error(_), _), Error)
        ->  send(fault, "it ran out of memory while looking inside the run")
        ;   message_text(Error, Text),
            send(fault, Text)
        ),
        serve(Pause)
    ).

reply(start(Scratch), Version) :-
    atom_string(Directory, Scratch),
    guard_effects(Directory),
    note_empty_engine,
    current_prolog_flag(version, Version).
reply(input(Text), true) :-
    set_input_text(Text).
reply(load(Files, Replaced, Directory, Limits), {"diagnostics":Diagnostics, "program":Program}) :-
    forget_proofs,
    forget_instruments(0),
    forget_program,
    forget_tests,
    working_directory(_, Directory),
    with_effects(load, within_limits(Limits, load_sources(Files, Replaced, Diagnostics)), none),
    Files = [Main|_],
    collect_program(Main),
    note_loaded_state,
    describe_program(0, 0, Program).
reply(goal(Text), Json) :-
    restore_state,
    without_goal(FromPredicate, _, _),
    forget_instruments(FromPredicate),
    forget_goal(FromPredicate, FromClause),
    with_goal(Text, Goal, [variable_names(Names), subterm_positions(Pos)], Json,
              (   add_goal(Goal, Pos, Names, _, Clause)
              ->  describe_program(FromPredicate, FromClause, Program),
                  findall(Unknown, unknown_goal(Clause, Unknown), Unknowns),
                  Json = {"program":Program, "clause":Clause, "unknown":Unknowns}
              ;   Json = {"syntax":"This cannot be called", "offset":0}
              )).
reply(run(Session), { "outcome":OutcomeJson, "calls":Calls, "answers":Answers, "output":Output,
                      "proof":Proof, "raise":Raise, "recent":Recent, "bindings":Bindings,
                      "constraints":Constraints }) :-
    Session = session(Predicate, Wanted, _, _, _),
    execute(Session, 0, prove(Wanted), Outcome, counts(Calls, Before), Output),
    outcome_json(Outcome, OutcomeJson),
    (   Outcome = error(Ball)
    ->  raise_number(Ball, Raise)
    ;   Raise = null
    ),
    ( recall(recent, Recent) -> true ; Recent = [] ),
    kept_log(Log, Proof),
    (   Outcome == done
    ->  Answers = Wanted,
        Log = e(_, _, _, e(_, _, Head, _)),
        program_clause(_, Predicate, goal, clause(_, _, Head, _, _), source(_, _, Names)),
        bindings_json(Names, Bindings, Constraints)
    ;   Answers = Before, Bindings = [], Constraints = []
    ).
reply(prove(Session, Call, Action), {"proof":Proof, "error":Error}) :-
    execute(Session, Call, Action, _, _, none),
    (   recall(raised, Ball-Goal)
    ->  thrown_json(Ball, Goal, Error)
    ;   Error = null
    ),
    kept_log(_, Proof).
reply(inspect(Session, Call, Answers, Most), Json) :-
    inspected(Session, Call, answers(Answers), Most, Json).
reply(inspect_node(Session, Proof, Index, Open, Most), Json) :-
    proof_event(Proof, Index, Kept),
    arg(2, Kept, Call),
    (   Open == true
    ->  Until = answers(-1)
    ;   Until = proof(Kept)
    ),
    inspected(Session, Call, Until, Most, Json).
reply(without(Session, Call, Sites), Fails) :-
    execute(Session, Call, without(Sites), Outcome, _, none),
    ( Outcome == failed -> Fails = true ; Fails = false ).
reply(labels(Proof, Nodes, Size), Texts) :-
    findall(Text,
            ( '$member'(Index-Predicate, Nodes),
              proof_event(Proof, Index, e(_, _, Goal, _)),
              as_written(Predicate, Goal, Written),
              short_text(Written, Size, Text)
            ),
            Texts).
reply(reshape(Proof, Index, Predicate, CallShape, ExitShape, Detail), Json) :-
    proof_event(Proof, Index, e(_, Call, Final, _)),
    (   reshaped(CallShape, Final, Goal),
        (   ExitShape == open
        ->  Exit = none
        ;   reshaped(ExitShape, Final, Answer),
            Exit = Answer-[]
        )
    ->  visit_json(Call, Predicate, Goal-[], Exit, false, Detail, Json)
    ;   Json = null
    ).
reply(visit(Session, Proof, Index, Predicate, Open), Json) :-
    proof_event(Proof, Index, Kept),
    Kept = e(_, Call, Final, _),
    ( Open == true -> Wanted = open ; Wanted = Kept ),
    execute(Session, Call, visit(Wanted), _, _, none),
    (   recall(call, Entry),
        (   Open == true
        ->  Exit = none
        ;   recall(exit, Answer-Changes),
            (   (   term_attvars(Answer, [])
                ;   copy_term_nat(Answer-Final, Own-Later),
                    Own =@= Later
                )
            ->  Exit = Answer-Changes
            ;   Exit = Final-Changes    % values are easier to judge than constraints
            )
        )
    ->  ( recall(disturbed, Disturbed) -> true ; Disturbed = false ),
        visit_json(Call, Predicate, Entry, Exit, Disturbed, full, Json)
    ;   Json = null
    ).
reply(answers(Text, Most, Limits), Json) :-
    goal_module(Module),
    with_goal(Text, Goal, [variable_names(Names)], Json,
              ( expand_goal(Module:Goal, Expanded),
                Count = count(0),
                run_plainly(Limits, plain_answers(Expanded, Names, Most, Count), Outcome, Output),
                findall({"bindings":Bindings, "constraints":Constraints},
                        ( recall(answer, Found), bindings_json(Found, Bindings, Constraints) ),
                        Answers),
                outcome_json(Outcome, OutcomeJson),
                Json = {"answers":Answers, "outcome":OutcomeJson, "output":Output}
              )).
reply(judge(Claim, Limits), Json) :-
    findall(Found, judge(Claim, Limits, Found), [Json]).
reply(tests(Limits), Json) :-
    list_tests(Limits, Json).
reply(run_test(Id, Limits), Json) :-
    findall(Found, once(run_test(Id, Limits, Found)), [Json]).
reply(test_text(Name, Requirement), Json) :-
    test_text(Name, Requirement, Json).
reply(workshop(Request, Limits), Json) :-
    workshop(Request, Limits, Json).

with_goal(Text, Goal, Options, Json, Then) :-
    catch(read_goal(Text, Goal, Options), error(syntax_error(What), Where), true),
    (   var(What)
    ->  call(Then)
    ;   goal_module(Module),
        string_concat(Text, "\n.", Clause),
        syntax_message(What, Clause, Module, Message),
        ( compound(Where), arg(4, Where, Offset) -> true ; Offset = 0 ),
        Json = {"syntax":Message, "offset":Offset}
    ).

unknown_goal(Clause, Index) :-
    program_clause(Clause, _, _, clause(_, _, _, _, Body), _),
    whittle_clauses:body_goals(Body, Goals),
    '$member'(goal(Index, Module, Goal, _, Expanded, library), Goals),
    Goal == Expanded,
    \+ ( Goal =.. [catch|_], Goal \= catch(_, _, _) ),
    \+ predicate_property(Module:Goal, visible).

plain_answers(Goal, Names, Most, Count) :-
    call(Goal),
    nb_getval('$whittle_stop', none),
    remember(answer, Names),
    arg(1, Count, Before),
    Found is Before + 1,
    nb_setarg(1, Count, Found),
    Found >= Most.

kept_log(Log, Proof) :-
    (   statistics(globalused, Used),
        Used > 50 000 000               % make room for the copy that is kept
    ->  garbage_collect
    ;   true
    ),
    (   recorded('$whittle', log-Log, Ref)
    ->  erase(Ref),
        keep_proof(Log, Proof)
    ;   Proof = null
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

outcome_json(done, {"kind":"answer"}).
outcome_json(failed, {"kind":"failure"}).
outcome_json(halt(Status), {"kind":"halt", "status":Text}) :- text(Status, Text).
outcome_json(limit(Which), {"kind":"limit", "limit":Text}) :- atom_string(Which, Text).
outcome_json(error(Ball), {"kind":"error", "error":Json}) :- thrown_json(Ball, none, Json).
