:- module(whittle_server,
          [ open_devices/1,             % +Path
            serve_yielding/0,
            serve_standard_streams/0
          ]).
:- set_module(base(system)).
:- use_module(channel, [message_text/2, open_channel/2, receive/1, send/2]).
:- use_module(effects/effects, [guard_effects/1, set_input_text/1, with_effects/3]).
:- use_module(effects/phase, [unguarded/1]).
:- use_module(inspect/requests, [outcome_json/2, recorded_reply/2]).
:- use_module(inspect/show, [bindings_json/3]).
:- use_module(judge/judge, [judge/3]).
:- use_module(load/clauses, [body_goals/2]).
:- use_module(load/describe, [describe_program/3]).
:- use_module(load/load, [load_sources/4]).
:- use_module(load/program,
              [add_goal/5, collect_program/1, forget_goal/2, goal_module/1, program_clause/5, without_goal/3]).
:- use_module(load/syntax, [syntax_message/4]).
:- use_module(record/codes, [code/2, set_codes/1]).
:- use_module(record/instrument, [forget_instruments/1]).
:- use_module(record/proofs, [forget_proofs/0]).
:- use_module(record/record, [remember/2, recall/2, stopped/1]).
:- use_module(repair/workshop, [workshop/3]).
:- use_module(run/interrupt, [listen_on/1]).
:- use_module(run/limits, [within_limits/2]).
:- use_module(run/run, [read_goal/3, run_plainly/4]).
:- use_module(run/state, [forget_program/0, note_empty_engine/0, note_loaded_state/0, restore_state/0]).
:- use_module(tests/test_text, [test_text/3]).
:- use_module(tests/tests, [forget_tests/0, list_tests/2, run_test/3]).

/** <module> Answer the host's requests

The requests and replies are listed in protocol.ts.
*/

%!  open_devices(+Path) is det.
%
%   The build calls this and start/2 for the embedded engine: see image.ts.

open_devices(Path) :-
    open(Path, read, In, [bom(false)]),
    open(Path, write, Out),
    atom_concat(Path, '-bell', Bell),
    listen_on(Bell),
    open_channel(In, Out).

start(_, _) :-
    code(_, _),
    !.
start(Scratch, Codes) :-
    forget_proofs,
    set_codes(Codes),
    atom_string(Directory, Scratch),
    guard_effects(Directory),
    note_empty_engine.

%!  serve_yielding is det.
%!  serve_standard_streams is det.
%
%   The embedded engine yields to JavaScript before each request.

serve_yielding :-
    serve(unguarded('$await'(idle, _))).

serve_standard_streams :-
    stream_property(In, file_no(0)),
    stream_property(Out, file_no(1)),
    !,
    prompt(_, ''),
    on_signal(int, _, ignore),          % Ctrl-C is for the host to act on
    set_prolog_gc_thread(false),        % 9.0 can crash in that thread
    open_channel(In, Out),
    serve(true).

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
        ->  send(fault, "memory")
        ;   message_text(Error, Text),
            send(fault, Text)
        ),
        serve(Pause)
    ).

reply(start(Scratch, Codes), Version) :-
    start(Scratch, Codes),
    current_prolog_flag(version, Version).
reply(input(Text), true) :-
    set_input_text(Text).
reply(load(Files, Texts, Replaced, Directory, Limits), {"diagnostics":Diagnostics, "program":Program}) :-
    forget_proofs,
    forget_instruments(0),
    forget_program,
    forget_tests,
    working_directory(_, Directory),
    with_effects(load, within_limits(Limits, load_sources(Files, Texts, Replaced, Diagnostics)), none),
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
reply(Request, Json) :-
    recorded_reply(Request, Json).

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
    body_goals(Body, Goals),
    '$member'(goal(Index, Module, Goal, _, Expanded, library), Goals),
    Goal == Expanded,
    \+ ( Goal =.. [catch|_], Goal \= catch(_, _, _) ),
    \+ predicate_property(Module:Goal, visible).

plain_answers(Goal, Names, Most, Count) :-
    call(Goal),
    \+ stopped(_),
    remember(answer, Names),
    arg(1, Count, Before),
    Found is Before + 1,
    nb_setarg(1, Count, Found),
    Found >= Most.
