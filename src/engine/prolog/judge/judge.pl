:- module(whittle_judge,
          [ judge/3,                    % +Claim, +Limits, -Json
            read_instance/3             % +Source, -Module, -Instance
          ]).
:- set_module(base(system)).
:- use_module('../effects/effects', [keeping_output/3]).
:- use_module('../inspect/show', [change_texts/3, short_text/3]).
:- use_module('../load/program', [goal_module/1]).
:- use_module('../record/record', [recall/2]).
:- use_module('../record/wrap', [unwrap/2, wrap/4]).
:- reexport(cover, [uncovered/3]).
:- use_module(cover, [agreeing/4, first_surplus/3, first_uncovered/6, mark/3, only_sampled/2]).
:- use_module(solutions, [caller/4, solutions/8]).

/** <module> Compare another program's answers with this one's

A call arrives as the `source` of an instance. It is made here as it was
made there: in the same mode, under the same constraints, and after the
same changes to the database. An answer is a(Term, Constraints, Changes).
*/

%!  judge(+Claim, +Limits, -Json) is det.
%
%   See `Claim` and `Comparison` in src/engine/compare.ts.

judge(claim(Claim, Hidden), Limits, Json) :-
    arg(1, Claim, Source),
    (   read_instance(Source, Module, Call),
        arg(1, Call, Term),
        caller(Module, Term, Hidden, Caller),
        compare_claim(Claim, Caller, Call, Limits, Json)
    ->  true
    ;   Json = null
    ).

%!  read_instance(+Source, -Module, -Instance) is semidet.

read_instance(Source, Module, a(Term, Goals, Changes)) :-
    catch(term_string(Instance, Source, [cycles(true), module(whittle_judge)]), _, fail),
    Instance = instance(Named:Term, Goals, Changes),
    (   current_module(Named),
        predicate_property(Named:Term, defined)
    ->  Module = Named
    ;   goal_module(Module)
    ).

compare_claim(answer(_, Source), Caller, Call, Limits,
              {"count":Count, "ending":Ending, "error":Error, "right":Right, "mark":Mark, "direct":Direct}) :-
    read_instance(Source, _, Answer),
    solutions(Caller, Call, matches(Answer), 2000, Limits, Solutions, Ending, Error),
    length(Solutions, Count),
    (   uncovered(Answer, Solutions, _)
    ->  Right = false,
        mark(Answer, Solutions, Mark)
    ;   Right = true, Mark = null
    ),
    (   Right == false,
        Count > 0,
        memberchk(Ending, ["more", "limit"])
    ->  Answer = a(Term, Goals, _),
        arg(3, Call, Given),
        solutions(Caller, a(Term, Goals, Given), none, 1, Limits, Found, Ended, _),
        (   Goals == [],
            Found = [_],
            uncovered(Answer, Found, _)
        ->  Direct = "exhausted"        % only an instance of it holds
        ;   Direct = Ended
        )
    ;   Direct = null
    ).
compare_claim(answers(_, Sources, Most), Caller, Call, Limits,
              { "count":Count, "ending":Ending, "error":Error, "wrong":Wrong, "mark":Mark, "missing":Missing,
                "lacked":Lacked, "expected":Expected, "agree":Agree, "sampled":Sampled, "changes":Left,
                "repeated":Repeated, "inferences":Inferences }) :-
    findall(Answer, ( '$member'(Source, Sources), read_instance(Source, _, Answer) ), Answers),
    length(Sources, Listed),
    length(Answers, Listed),
    statistics(inferences, Before),
    solutions(Caller, Call, none, Most, Limits, Solutions, Ending, Error),
    statistics(inferences, After),
    Inferences is After - Before,
    (   recall(left, Changes)
    ->  arg(3, Call, Given),
        change_texts(Given, Changes, Left)
    ;   Left = []
    ),
    length(Solutions, Count),
    agreeing(Answers, Solutions, 0, Agree),
    ( first_surplus(Answers, Solutions, Repeated) -> true ; Repeated = null ),
    ( only_sampled(Answers, Solutions) -> Sampled = true ; Sampled = false ),
    (   first_uncovered(Answers, Solutions, Agree, Wrong, Answer, _)
    ->  mark(Answer, Solutions, Mark)
    ;   Wrong = null, Mark = null
    ),
    (   first_uncovered(Solutions, Answers, Agree, Missing, _, Witness)
    ->  arg(3, Call, Start),
        expected_text(Witness, Lacked),
        (   solutions(Caller, a(Witness, [], Start), none, 1, Limits, [_], _, _)
        ->  Expected = Lacked
        ;   Expected = null             % it cannot be called as it is
        )
    ;   Missing = null, Lacked = null, Expected = null
    ).
compare_claim(prints(_, Column, Most), Caller, Call, Limits,
              {"count":Count, "ending":Ending, "error":Error, "text":Text}) :-
    keeping_output(Column, solutions(Caller, Call, none, Most, Limits, Solutions, Ending, Error), Text),
    length(Solutions, Count).
compare_claim(step(_, Source, Most), Caller, Call, Limits,
              {"count":Count, "ending":Ending, "error":Error, "called":Called}) :-
    read_instance(Source, Home, a(Next, _, _)),
    functor(Next, Name, Arity),
    functor(Head, Name, Arity),
    predicate_property(Home:Head, defined),
    (   Call = a(Term, _, _),
        Term =@= Next
    ->  Needed = 2
    ;   Needed = 1
    ),
    nb_setval('$whittle_step', step(Next, 0)),
    setup_call_cleanup(
        wrap(Home:Head, whittle_step, Original, ( whittle_judge:note_call(Head), Original )),
        solutions(Caller, Call, none, Most, Limits, Solutions, Ending, Error),
        unwrap(Home:Name/Arity, whittle_step)),
    length(Solutions, Count),
    nb_getval('$whittle_step', step(_, Seen)),
    ( Seen >= Needed -> Called = true ; Called = false ).

note_call(Goal) :-
    nb_getval('$whittle_step', Step),
    Step = step(Next, Seen),
    (   Seen < 2,
        unifiable(Goal, Next, _),
        copy_term_nat(Goal, Plain),
        Plain =@= Next
    ->  More is Seen + 1,
        nb_setarg(2, Step, More)
    ;   true
    ).

expected_text(Witness, Text) :-
    (   '$term_size'(Witness, 3000, _),
        acyclic_term(Witness)
    ->  short_text(Witness, 3000, Text)
    ;   Text = null
    ).
