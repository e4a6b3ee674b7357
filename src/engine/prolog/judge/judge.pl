:- module(whittle_judge,
          [ judge/3,                    % +Claim, +Limits, -Json
            read_instance/3,            % +Source, -Module, -Instance
            uncovered/3                 % +Answer, +Others, -Witness
          ]).
:- set_module(base(system)).
:- use_module('../load/program').
:- use_module('../record/record').
:- use_module('../run/run').
:- use_module(sample).
:- use_module('../inspect/show').
:- use_module('../run/state').
:- use_module('../record/wrap').

/** <module> Compare another program's answers with this one's

A call arrives as the `source` of an instance. It is made here as it was
made there: in the same mode, under the same constraints, and after the
same changes to the database. An answer is a(Term, Constraints, Changes).
*/

%!  judge(+Claim, +Limits, -Json) is det.
%
%   See `Claim` and `Comparison` in src/engine/compare.ts.

judge(Claim, Limits, Json) :-
    arg(1, Claim, Source),
    (   read_instance(Source, Module, Call),
        compare_claim(Claim, Module, Call, Limits, Json)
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

compare_claim(answer(_, Source), Module, Call, Limits,
              {"count":Count, "ending":Ending, "error":Error, "right":Right, "mark":Mark, "direct":Direct}) :-
    read_instance(Source, _, Answer),
    solutions(Module, Call, matches(Answer), 2000, Limits, Solutions, Ending, Error),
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
        solutions(Module, a(Term, Goals, Given), none, 1, Limits, Found, Ended, _),
        (   Goals == [],
            Found = [_],
            uncovered(Answer, Found, _)
        ->  Direct = "exhausted"        % only an instance of it holds
        ;   Direct = Ended
        )
    ;   Direct = null
    ).
compare_claim(answers(_, Sources, Most), Module, Call, Limits,
              { "count":Count, "ending":Ending, "error":Error, "wrong":Wrong, "mark":Mark, "missing":Missing,
                "expected":Expected, "agree":Agree, "changes":Left, "inferences":Inferences }) :-
    findall(Answer, ( '$member'(Source, Sources), read_instance(Source, _, Answer) ), Answers),
    length(Sources, Listed),
    length(Answers, Listed),
    statistics(inferences, Before),
    solutions(Module, Call, none, Most, Limits, Solutions, Ending, Error),
    statistics(inferences, After),
    Inferences is After - Before,
    (   recall(left, Changes)
    ->  arg(3, Call, Given),
        change_texts(Given, Changes, Left)
    ;   Left = []
    ),
    length(Solutions, Count),
    agreeing(Answers, Solutions, 0, Agree),
    (   first_uncovered(Answers, Solutions, Agree, Wrong, Answer, _)
    ->  mark(Answer, Solutions, Mark)
    ;   Wrong = null, Mark = null
    ),
    (   first_uncovered(Solutions, Answers, Agree, Missing, _, Witness)
    ->  arg(3, Call, Start),
        (   solutions(Module, a(Witness, [], Start), none, 1, Limits, [_], _, _)
        ->  expected_text(Witness, Expected)
        ;   Expected = null             % it cannot be called as it is
        )
    ;   Missing = null, Expected = null
    ).
compare_claim(step(_, Source, Most), Module, Call, Limits,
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
        solutions(Module, Call, none, Most, Limits, Solutions, Ending, Error),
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

%!  solutions(+Module, +Call, +Until, +Most, +Limits, -Solutions, -Ending, -Error) is semidet.
%
%   Fails if the call's state cannot be made here.

solutions(Module, Call, Until, Most, Limits, Solutions, Ending, Error) :-
    run_plainly(Limits, enumerate(Module, Call, Until, Most), Outcome, none),
    recall(ready, _),
    findall(Solution, recall(solution, Solution), Solutions),
    ending(Outcome, Ending, Error),
    !.

enumerate(Module, a(Term, Goals, Given), Until, Most) :-
    apply_changes(Given),
    post(Goals, Module),
    !,
    remember(ready, true),
    Count = count(0, 20 000 000),       % solutions, and the cells left for them
    (   call(Module:Term),
        constraints(Term, Copy, Residue),
        current_changes(Changes),
        Solution = a(Copy, Residue, Changes),
        arg(2, Count, Room),
        (   '$term_size'(Solution, Room, Size)
        ->  Spare is Room - Size,
            nb_setarg(2, Count, Spare)
        ;   stop(limit(memory))
        ),
        remember(solution, Solution),
        arg(1, Count, Before),
        Found is Before + 1,
        nb_setarg(1, Count, Found),
        (   Found >= Most
        ;   Until = matches(Answer),
            Answer = a(_, [], _),
            accepts(Solution, Answer)
        )
    ->  true
    ;   current_changes(Left),
        remember(left, Left),
        fail
    ).

post([], _).
post([Goal|Goals], Module) :-
    call(Module:Goal),
    post(Goals, Module).

ending(done, "more", null).
ending(failed, "exhausted", null).
ending(halt(_), "limit", null).
ending(process, "limit", null).
ending(limit(_), "limit", null).
ending(error(Ball), "error", Json) :- thrown_json(Ball, none, Json).

agreeing([Answer|Answers], [Solution|Solutions], Count0, Count) :-
    \+ uncovered(Answer, [Solution], _),
    \+ uncovered(Solution, [Answer], _),
    !,
    Count1 is Count0 + 1,
    agreeing(Answers, Solutions, Count1, Count).
agreeing(_, _, Count, Count).

first_uncovered(Answers, Others, Skip, Index, Answer, Witness) :-
    All =.. [answers|Answers],
    compound(All),
    arg(Index, All, Answer),
    Index > Skip,
    uncovered(Answer, Others, Witness),
    !.

%!  uncovered(+Answer, +Others, -Witness) is semidet.
%
%   Witness is an instance of Answer that none of Others allows.

uncovered(Answer, Others, Witness) :-
    \+ ( '$member'(Other, Others), Other =@= Answer ),
    copy_term(Answer, a(Term, Goals, Changes)),
    (   Goals == []
    ->  true
    ;   goal_module(Module),
        catch(post(Goals, Module), _, fail),
        findall(Constant, constant(Others, Constant), Constants),
        (   sample(Term, Constants)
        *-> true
        ;   '$member'(Goal, Goals),     % a constraint that is not linear waits, and has no samples
            strip_module(Goal, _, {_}),
            \+ ( '$member'(a(Other, _, _), Others), subsumes_term(Other, Term) )
        )
    ),
    copy_term_nat(Term, Witness),
    \+ ( '$member'(Other, Others), accepts(Other, a(Witness, [], Changes)) ),
    !.

constant(Others, Constant) :-
    '$member'(a(_, Goals, _), Others),
    '$member'(Qualified, Goals),
    strip_module(Qualified, _, dif(A, B)),
    '$member'(Constant, [A, B]),
    ground(Constant).

accepts(General, Specific) :-
    copy_term(General, a(Pattern0, Goals, Changes)),
    Specific = a(Term0, _, OtherChanges),
    Changes =@= OtherChanges,
    rounded(Pattern0, Pattern),
    rounded(Term0, Term),
    subsumes_term(Pattern, Term),
    goal_module(Module),
    \+ \+ ( term_variables(Term, Vars),
            Pattern = Term,
            catch(post(Goals, Module), _, fail),
            term_variables(Vars, Still),
            Still == Vars,
            term_attvars(Vars, []),
            solvable(Goals)
          ).

% The real solver's last digits depend on the order in which constraints were posted.
rounded(Term, Rounded) :-
    (   \+ current_module(clpr)
    ->  Rounded = Term
    ;   float(Term)
    ->  format(atom(Text), '~9e', [Term]),
        ( atom_number(Text, Rounded) -> true ; Rounded = Term )
    ;   compound(Term),
        acyclic_term(Term)
    ->  mapargs(whittle_judge:rounded, Term, Rounded)
    ;   Rounded = Term
    ).

expected_text(Witness, Text) :-
    (   '$term_size'(Witness, 3000, _),
        acyclic_term(Witness)
    ->  short_text(Witness, 3000, Text)
    ;   Text = null
    ).

%!  mark(+Answer, +Solutions, -Mark) is det.
%
%   Mark is the path at which Answer first differs from the solution that
%   it agrees with for longest.

mark(a(Term, _, _), Solutions, Mark) :-
    goal_module(Module),
    findall(Agreed-Path,
            ( acyclic_term(Term),
              '$member'(a(Other, Goals, _), Solutions),
              catch(( post(Goals, Module) -> difference([at(Term, Other, [])], 0, Agreed, Path) ), _, fail)
            ),
            Found),
    (   sort(1, @>=, Found, [_-Backwards|_])
    ->  '$reverse'(Backwards, [], Mark)
    ;   Mark = null
    ).

difference([at(Term, Other, Path)|Pending], Count, Agreed, Found) :-
    Next is Count + 1,
    (   compound(Term),
        compound(Other),
        compound_name_arity(Term, Name, Arity),
        compound_name_arity(Other, Name, Arity)
    ->  argument_pairs(Arity, Term, Other, Path, Pending, More),
        difference(More, Next, Agreed, Found)
    ;   (   var(Other)
        ->  \+ ( var(Term), attvar(Other) ),
            Other = Term
        ;   Other == Term
        )
    ->  difference(Pending, Next, Agreed, Found)
    ;   Agreed = Count, Found = Path
    ).

argument_pairs(0, _, _, _, Pairs, Pairs) :- !.
argument_pairs(Index, Term, Other, Path, Pairs0, Pairs) :-
    arg(Index, Term, Arg),
    arg(Index, Other, OtherArg),
    Before is Index - 1,
    argument_pairs(Before, Term, Other, Path, [at(Arg, OtherArg, [Index|Path])|Pairs0], Pairs).
