:- module(whittle_trial,
          [ read_call/2,                % +Written, -Call
            trials/2,                   % +Limits, :Goal
            heeding_text/1,             % :Goal
            printed_text/1,             % -Text
            trial/5,                    % +Call, :Goal, +Allowance, -Ending, -Inferences
            behaviour/5,                % +Call, +Most, +Allowance, :Enough, -Behaviour
            call_json/2                 % +Call, -Json
          ]).
:- set_module(base(system)).
:- use_module('../inspect/show', [change_texts/3, constraints/3, instance_json/5]).
:- use_module('../judge/judge', [read_instance/3]).
:- use_module('../load/program', [feature/1, goal_module/1, predicate_of/3]).
:- use_module('../run/limits', [within_limits/2]).
:- use_module('../run/run', [read_goal/3, run_plainly/4]).
:- use_module('../run/state', [apply_changes/1, current_changes/1, restore_state/0]).

/** <module> Make one call, within an allowance of inferences

A call is Module:a(Term, Constraints, Changes), and an answer is such an
a/3. Each trial starts from the loaded state and leaves nothing behind. A
program that has no state makes many trials in one run, as to set up a run
takes far longer than most trials do.
*/

:- meta_predicate trials(+, 0), heeding_text(0), trial(+, 0, +, -, -), behaviour(+, +, +, 1, -).
:- dynamic sharing/0, heeding/0, printed/1.

%!  read_call(+Written, -Call) is semidet.
%
%   Written is source(Text), for the `source` of an instance, or text(Text).

read_call(source(Text), Module:Call) :-
    read_instance(Text, Module, Call).
read_call(text(Text), Module:a(Goal, [], [])) :-
    catch(read_goal(Text, Goal, []), _, fail),
    callable(Goal),
    goal_module(Module).

%!  call_json(+Call, -Json) is det.

call_json(Module:a(Term, Goals, Given), {"predicate":Predicate, "instance":Instance, "given":Changes}) :-
    ( predicate_of(Module, Term, Id) -> Predicate = Id ; Predicate = null ),
    findall(Json, ( ignore(post(Goals, Module)), instance_json(Module:Term, Given, Given, full, Json) ), [Instance]),
    change_texts([], Given, Changes).

%!  trials(+Limits, :Goal) is det.
%
%   Runs Goal, which makes trials and records what it finds.

trials(Limits, Goal) :-
    (   ( heeding ; '$member'(Use, [write, mutate, input, random, unseen]), feature(Use) )
    ->  restore_state,
        ignore(Goal)
    ;   Limits = limits(Calls, Seconds, _),
        Endless is 1 << 50,
        setup_call_cleanup(assertz(sharing),
                           run_plainly(limits(Calls, Seconds, Endless), Goal, _, none),
                           retractall(sharing))
    ).

%!  heeding_text(:Goal) is semidet.
%!  printed_text(-Text) is det.
%
%   While Goal runs, Text is what the last trial printed, without the numbers
%   of its variables. Otherwise it is empty.

heeding_text(Goal) :-
    setup_call_cleanup(assertz(heeding), once(Goal), ( retractall(heeding), retractall(printed(_)) )).

printed_text(Text) :-
    ( printed(Known) -> Text = Known ; Text = "" ).

note_printed(none) :- !.
note_printed(Output) :-
    split_string(Output, "_", "", [First|Rest]),
    unnumbered(Rest, First, Parts),
    atomic_list_concat([First|Parts], '_', Atom),
    atom_string(Atom, Text),
    retractall(printed(_)),
    assertz(printed(Text)).

% As `steady` in src/tree/text-mark.ts. Each part comes after a _.
unnumbered([], _, []).
unnumbered([Part|Parts], Before, [Kept|More]) :-
    string_codes(Part, Codes),
    (   \+ ( sub_atom(Before, _, 1, 0, Last), char_type(Last, alnum) ),
        ( Codes = [0'G|Number] -> true ; Number = Codes ),
        after_digits(Number, Left),
        Left \== Number
    ->  string_codes(Kept, Left)
    ;   Kept = Part
    ),
    unnumbered(Parts, Part, More).

after_digits([Code|Codes], Left) :-
    between(0'0, 0'9, Code),
    !,
    after_digits(Codes, Left).
after_digits(Codes, Codes).

%!  trial(+Call, :Goal, +Allowance, -Ending, -Inferences) is det.
%
%   Runs Goal once, in the state and under the constraints of Call, and
%   undoes its bindings. Ending is `done`, `failed`, `limit` or error(Ball).

trial(Module:a(_, Goals, Given), Goal, Allowance, Ending, Inferences) :-
    Prepared = ( apply_changes(Given), post(Goals, Module) -> Goal ),
    statistics(inferences, Before),
    bounded(Prepared, Allowance, Ending),
    statistics(inferences, After),
    Inferences is After - Before.

% The clock stops the few whose inferences grow ever slower.
bounded(Goal, Allowance, Ending) :-
    Seconds is 0.25 + Allowance / 500 000,
    (   sharing
    ->  abolish_all_tables,
        catch(findall(Result, within_limits(limits(0, Seconds, 0), call_with_inference_limit(Goal, Allowance, Result)),
                      Results),
              Ball, Results = thrown(Ball)),
        shared_ending(Results, Ending)
    ;   Spare is Allowance + 20 000,    % for reading the changes to the state
        ( heeding -> true ; Output = none ),
        run_plainly(limits(0, Seconds, Spare), Goal, Outcome, Output),
        note_printed(Output),
        own_ending(Outcome, Ending)
    ).

shared_ending([], failed).
shared_ending([Result], Ending) :-
    ( Result == inference_limit_exceeded -> Ending = limit ; Ending = done ).
shared_ending(thrown(Ball), Ending) :-
    (   ( subsumes_term(whittle_stop(_), Ball) ; subsumes_term(error(resource_error(_), _), Ball) )
    ->  Ending = limit
    ;   Ending = error(Ball)
    ).

own_ending(Outcome, Ending) :-
    (   memberchk(Outcome, [done, failed, error(_)])
    ->  Ending = Outcome
    ;   Ending = limit
    ).

post([], _).
post([Goal|Goals], Module) :-
    call(Module:Goal),
    post(Goals, Module).

%!  behaviour(+Call, +Most, +Allowance, :Enough, -Behaviour) is det.
%
%   Behaviour is did(Answers, Ending, Left, Inferences): the answers of Call,
%   up to Most or to one that is Enough, and the changes that it leaves
%   when it has no more.

behaviour(Call, Most, Allowance, Enough, did(Answers, Ending, Left, Inferences)) :-
    trial(Call, answers(Call, Most, Enough), Allowance, Ending, Inferences),
    findall(Answer, taken(answer(Answer)), Answers),
    ( taken(left(Left)) -> true ; Left = [] ).

answers(Module:a(Term, _, _), Most, Enough) :-
    Count = count(0),
    (   call(Module:Term),
        (   '$term_size'(Term, 200 000, _),
            acyclic_term(Term)
        ->  true
        ;   throw(error(resource_error(answer), _))
        ),
        constraints(Term, Copy, Residue),
        current_changes(Changes),
        Answer = a(Copy, Residue, Changes),
        recordz('$whittle_trial', answer(Answer)),
        arg(1, Count, Before),
        Found is Before + 1,
        nb_setarg(1, Count, Found),
        ( Found >= Most ; call(Enough, Answer) )
    ->  true
    ;   current_changes(Left),
        recordz('$whittle_trial', left(Left)),
        fail
    ).

taken(Term) :-
    recorded('$whittle_trial', Term, Ref),
    erase(Ref).
