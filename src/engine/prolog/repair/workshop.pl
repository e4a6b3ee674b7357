:- module(whittle_workshop,
          [ workshop/3                  % +Request, +Limits, -Json
          ]).
:- set_module(base(system)).
:- use_module('../channel', [send/2]).
:- use_module('../inspect/show', [change_texts/3, instance_json/5]).
:- use_module('../run/state', [restore_state/0]).
:- use_module('../tests/tests', [list_tests/2, run_test/3]).
:- use_module(checks, [check_result/2, read_check/2]).
:- use_module(follow, [follow/5]).
:- use_module(libraries, [with_libraries/1]).
:- use_module(nearby, [nearby_calls/3]).
:- use_module(survey, [survey/4]).
:- use_module(swap, [forget_originals/0, read_edits/2, with_swap/2]).
:- use_module(trial, [behaviour/5, call_json/2, heeding_text/1, printed_text/1, read_call/2, trials/2]).

/** <module> Try edits of the loaded program

See `Workshop` in src/tree/workshop.ts. These requests go to an engine of
their own, so the session's runs never see an edit.
*/

:- dynamic found/1.

%!  workshop(+Request, +Limits, -Json) is det.

workshop(open, Limits, true) :-
    forget_originals,
    catch(set_prolog_flag(max_integer_size, 20 000), error(_, _), true), % one step on a huge number cannot be stopped
    list_tests(Limits, _).
workshop(heeding_text(Request), Limits, Json) :-
    heeding_text(workshop(Request, Limits, Json)).
workshop(each(Candidates, Task), Limits, Results) :-
    (   prepared(Task, Prepared)
    ->  Goal = forall('$member'(Edits, Candidates), try(Edits, Prepared)),
        (   Task = tests(_, _)          % a test makes runs of its own
        ->  restore_state,
            call(Goal)
        ;   trials(Limits, Goal)
        )
    ;   true
    ),
    findall(Json, retract(found(Json)), Results).

% The host counts the reports, to know which edit it was if the engine dies.
try(Edits, Task) :-
    send(progress, -1),
    read_edits(Edits, Swap),
    (   Swap == reload
    ->  Json = "reload"
    ;   is_list(Swap),
        with_swap(Swap, with_libraries(task(Task, Found)))
    ->  Json = Found
    ;   Json = null
    ),
    assertz(found(Json)).

prepared(checks(Written), checks(Checks)) :-
    !,
    findall(Check, ( '$member'(Each, Written), ( read_check(Each, Check) -> true ; Check = unread ) ), Checks).
prepared(Task, Task).

task(checks(Checks), Json) :-
    first_failed(Checks, 0, Json).
task(tests(Ids, Limits), Passed) :-
    passed_tests(Ids, Limits, 0, Passed).
task(sketch(Calls, Most), Sketches) :-
    findall(Sketch, ( '$member'(Call-Allowance, Calls), sketch(Call, Most, Allowance, Sketch) ), Sketches).
task(show(Written, Most, Allowance),
     {"call":CallJson, "answers":Jsons, "ending":Text, "changes":Changes, "printed":Printed}) :-
    read_call(Written, Call),
    call_json(Call, CallJson),
    behaviour(Call, Most, Allowance, ==(none), did(Answers, Ending, Left, _)),
    printed_text(Printed),
    Call = Module:a(_, _, Given),
    findall(Json, ( '$member'(Answer, Answers), answer_json(Module, Given, Answer, Json) ), Jsons),
    ending_text(Ending, Text),
    ( Ending == failed -> change_texts(Given, Left, Changes) ; Changes = [] ).
task(read(Written), Json) :-
    read_call(Written, Call),
    call_json(Call, Json).
task(nearby(Written, Most), Jsons) :-
    read_call(Written, Call),
    nearby_calls(Call, Most, Calls),
    findall(Json, ( '$member'(Other, Calls), call_json(Other, Json) ), Jsons).
task(survey(Written, Predicates, Allowance), Json) :-
    read_call(Written, Call),
    survey(Call, Predicates, Allowance, Json).
task(follow(Written, Predicate, Stated, Allowance), Json) :-
    read_call(Written, Call),
    findall(Answer, ( '$member'(Each, Stated), read_call(Each, _:Answer) ), Until),
    follow(Call, Predicate, Until, Allowance, Json).

first_failed([], Held, {"held":Held, "slow":false}).
first_failed([Check|Checks], Held, Json) :-
    ( Check == unread -> Result = holds ; check_result(Check, Result) ),
    (   Result == holds
    ->  Next is Held + 1,
        first_failed(Checks, Next, Json)
    ;   ( Result == slow -> Slow = true ; Slow = false ),
        Json = {"held":Held, "slow":Slow}
    ).

passed_tests(Ids, Limits, Before, Passed) :-
    (   Ids = [Id|More],
        \+ \+ ( run_test(Id, Limits, Result), Result = {"status":"passed", _} )
    ->  Next is Before + 1,
        passed_tests(More, Limits, Next, Passed)
    ;   Passed = Before
    ).

sketch(Written, Most, Allowance,
       {"ending":Text, "count":Count, "answers":Set, "open":Open, "digest":Digest, "inferences":Inferences}) :-
    (   read_call(Written, Call)
    ->  behaviour(Call, Most, Allowance, ==(none), did(Answers, Ending, Left, Inferences))
    ;   Answers = [], Ending = limit, Left = [], Inferences = 0
    ),
    ending_text(Ending, Text),
    length(Answers, Count),
    findall(Hash, ( '$member'(Answer, Answers), digest(Answer, Hash) ), Hashes),
    sort(Hashes, Set),
    ( '$member'(a(Term, [], _), Answers), \+ ground(Term) -> Open = true ; Open = false ),
    printed_text(Printed),
    digest(Set-Left-Printed, Digest).

digest(Term, Digest) :-
    copy_term_nat(Term, Plain),
    variant_sha1(Plain, Hash),
    sub_string(Hash, 0, 8, _, Digest).

answer_json(Module, Given, a(Term, Goals, Changes), Json) :-
    ignore(maplist(Module:call, Goals)),
    instance_json(Module:Term, Given, Changes, full, Json).

ending_text(Ending, Text) :-
    functor(Ending, Name, _),
    atom_string(Name, Text).
