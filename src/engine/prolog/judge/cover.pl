:- module(whittle_cover,
          [ agreeing/4,                 % +Answers, +Solutions, +Count0, -Count
            first_surplus/3,            % +Answers, +Others, -Index
            only_sampled/2,             % +Answers, +Others
            first_uncovered/6,          % +Answers, +Others, +Skip, -Index, -Answer, -Witness
            uncovered/3,                % +Answer, +Others, -Witness
            accepts/2,                  % +General, +Specific
            post/2,                     % +Constraints, +Module
            mark/3                      % +Answer, +Solutions, -Mark
          ]).
:- set_module(base(system)).
:- use_module('../chr/store', [in_order/3]).
:- use_module('../load/program', [goal_module/1]).
:- use_module(difference, [difference/5]).
:- use_module(floats, [loosened/2, near/2, near_unify/2, near_variant/2]).
:- use_module(sample, [sample/2, solvable/1]).

/** <module> Whether some answers allow all that another does

An answer is a(Term, Constraints, Changes).
*/

%!  agreeing(+Answers, +Solutions, +Count0, -Count) is det.
%
%   Counts the answers, from the first, that are the same in both.

agreeing([Answer|Answers], [Solution|Solutions], Count0, Count) :-
    \+ uncovered(Answer, [Solution], _),
    \+ uncovered(Solution, [Answer], _),
    !,
    Count1 is Count0 + 1,
    agreeing(Answers, Solutions, Count1, Count).
agreeing(_, _, Count, Count).

%!  first_surplus(+Answers, +Others, -Index) is semidet.
%
%   Answer number Index repeats an earlier one, and Others allow it, but fewer times.

first_surplus(Answers, Others, Index) :-
    '$append'(Earlier, [Answer|_], Answers),
    findall(x, ( '$member'(Same, Earlier), Same =@= Answer ), [_|More]),
    findall(x, ( '$member'(Other, Others), \+ uncovered(Answer, [Other], _) ), [_|Allowed]),
    length(More, Repeats),
    length(Allowed, Most),
    Repeats >= Most,
    !,
    length([_|Earlier], Index).

%!  only_sampled(+Answers, +Others) is semidet.
%
%   An answer has constraints that none of Others has in the same form.

only_sampled(Answers, Others) :-
    '$member'(Answer, Answers),
    Answer = a(_, [_|_], _),
    \+ listed(Answer, Others),
    !.

listed(Answer, Others) :-
    ordered(Answer, Own),
    '$member'(Other, Others),
    ordered(Other, Theirs),
    near_variant(Theirs, Own),
    !.

ordered(a(Term, Goals, Changes), a(Term, Goals, Ordered)) :-
    in_order(Term, Changes, Ordered).

%!  first_uncovered(+Answers, +Others, +Skip, -Index, -Answer, -Witness) is semidet.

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
    with_attributes(Answer, Own),
    Own = Witness-[_|_],
    !,
    \+ ( '$member'(Other, Others), with_attributes(Other, Theirs), Theirs =@= Own ).
uncovered(Answer, Others, Witness) :-
    \+ listed(Answer, Others),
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
    copy_term_nat(Term-Changes, Witness-Changed),
    \+ ( '$member'(Other, Others), accepts(Other, a(Witness, [], Changed)) ),
    !.

% An attribute that stands for no goal is a value like any other, and cannot be sampled.
with_attributes(a(Term, Goals, _), Term-Attributes) :-
    attributes(Goals, Attributes).

attributes([], []).
attributes([Goal|Goals], Attributes) :-
    ( strip_module(Goal, _, put_attr(_, _, _)) -> Attributes = [Goal|Rest] ; Attributes = Rest ),
    attributes(Goals, Rest).

constant(Others, Constant) :-
    '$member'(a(_, Goals, _), Others),
    '$member'(Qualified, Goals),
    strip_module(Qualified, _, dif(A, B)),
    '$member'(Constant, [A, B]),
    ground(Constant).

%!  accepts(+General, +Specific) is semidet.
%
%   Specific, which has no constraints, is an instance of General.

accepts(General, a(Term, _, OtherChanges)) :-
    copy_term(General, a(Pattern, Goals, Changes)),
    goal_module(Module),
    \+ \+ ( term_variables(Term, Vars),
            near_unify(Pattern, Term),
            unbound(Vars),
            ordered(a(Term, [], Changes), Own),
            ordered(a(Term, [], OtherChanges), Theirs),
            Own =@= Theirs,
            catch(post(Goals, Module), _, fail),
            unbound(Vars),
            solvable(Goals)
          ).

unbound(Vars) :-
    term_variables(Vars, Still),
    Still == Vars,
    term_attvars(Vars, []).

%!  post(+Constraints, +Module) is nondet.

post([], _).
post([Goal|Goals], Module) :-
    ( loosened(Goal, Test) -> call(Test) ; call(Module:Goal) ),
    post(Goals, Module).

%!  mark(+Answer, +Solutions, -Mark) is det.
%
%   Mark is the path at which Answer first differs from the solution that
%   it agrees with for longest.

mark(a(Term, _, _), Solutions, Mark) :-
    goal_module(Module),
    findall(Agreed-Path,
            ( acyclic_term(Term),
              '$member'(a(Other, Goals, _), Solutions),
              catch(( post(Goals, Module) -> difference(allows, Term, Other, Agreed, Path) ), _, fail)
            ),
            Found),
    ( sort(1, @>=, Found, [_-Longest|_]) -> Mark = Longest ; Mark = null ).

allows(Term, Other) :-
    (   var(Other)
    ->  \+ ( var(Term), attvar(Other) ),
        Other = Term
    ;   near(Term, Other)
    ).
