:- module(whittle_grammar,
          [ rule_clause/6,              % +Rule, ?Pos, -Head, -HeadPos, -Body, -BodyPos
            argument_positions/3,       % +Term, ?Pos, -Positions
            bare_position/2             % ?Pos, -Bare
          ]).
:- set_module(base(system)).

/** <module> Grammar rules, with their source positions

dcg_translate_rule/4 loses the positions of terminals and differs between
versions, so rules are translated here. A position is one of those of
read_term/2, or `none` for what the source does not spell out.
*/

%!  rule_clause(+Rule, ?Pos, -Head, -HeadPos, -Body, -BodyPos) is semidet.

rule_clause(Rule, Pos, Head, HeadPos, Body, BodyPos) :-
    Rule = (Left --> Right),
    argument_positions(Rule, Pos, [LeftPos, RightPos]),
    nonvar(Left),
    (   Left = (Name, Pushback)
    ->  argument_positions(Left, LeftPos, [NamePos, PushbackPos]),
        extend(Name, NamePos, S0, S, Head, HeadPos),
        body(Right, RightPos, S0, S1, First, FirstPos),
        body(Pushback, PushbackPos, S, S1, Last, LastPos),
        both(First, FirstPos, Last, LastPos, Body, BodyPos)
    ;   extend(Left, LeftPos, S0, S, Head, HeadPos),
        body(Right, RightPos, S0, S, Body, BodyPos)
    ).

body(Var, Pos, S0, S, phrase(Var, S0, S), GoalPos) :-
    var(Var),
    !,
    made(Pos, [Pos, none, none], GoalPos).
body(Term, Pos, S0, S, Goal, GoalPos) :-
    control(Term, Name, S0, S, A, A0, A1, B, B0, B1),
    !,
    argument_positions(Term, Pos, [APos, BPos]),
    body(A, APos, A0, A1, GoalA, GoalAPos),
    body(B, BPos, B0, B1, GoalB, GoalBPos),
    Goal =.. [Name, GoalA, GoalB],
    made(none, [GoalAPos, GoalBPos], GoalPos).
body(\+ A, Pos, S0, S, Goal, GoalPos) :-
    !,
    argument_positions(\+ A, Pos, [APos]),
    body(A, APos, S0, _, Inner, InnerPos),
    made(none, [InnerPos], NotPos),
    both(\+ Inner, NotPos, S = S0, none, Goal, GoalPos).
body(!, Pos, S0, S, Goal, GoalPos) :-
    !,
    both(!, Pos, S = S0, none, Goal, GoalPos).
body({}, _, S0, S, S = S0, none) :-
    !.
body({Inner}, Pos, S0, S, Goal, GoalPos) :-
    !,
    argument_positions({Inner}, Pos, [InnerPos]),
    both(Inner, InnerPos, S = S0, none, Goal, GoalPos).
body(String, Pos, S0, S, Goal, GoalPos) :-
    string(String),
    !,
    string_codes(String, Codes),
    body(Codes, Pos, S0, S, Goal, GoalPos).
body(List, Pos, S0, S, S0 = Open, GoalPos) :-
    is_list(List),
    !,
    '$append'(List, S, Open),
    (   List == []
    ->  made(Pos, [none, none], GoalPos)
    ;   made(Pos, [none, Pos], GoalPos)
    ).
body(Nonterminal, Pos, S0, S, Goal, GoalPos) :-
    Nonterminal \= [_|_],
    extend(Nonterminal, Pos, S0, S, Goal, GoalPos).

control((A, B), ',', S0, S, A, S0, S1, B, S1, S).
control((A ; B), ;, S0, S, A, S0, S, B, S0, S).
control('|'(A, B), ;, S0, S, A, S0, S, B, S0, S).
control((A -> B), ->, S0, S, A, S0, S1, B, S1, S).
control((A *-> B), *->, S0, S, A, S0, S1, B, S1, S).

both(A, APos, B, BPos, (A, B), Pos) :-
    made(none, [APos, BPos], Pos).

extend(Module:Term, Pos, S0, S, Module:Goal, GoalPos) :-
    !,
    nonvar(Term),
    argument_positions(Module:Term, Pos, [ModulePos, TermPos]),
    extend(Term, TermPos, S0, S, Goal, InnerPos),
    made(Pos, [ModulePos, InnerPos], GoalPos).
extend(Term, Pos, S0, S, Goal, GoalPos) :-
    callable(Term),
    (   compound(Term)
    ->  compound_name_arguments(Term, Name, Args),
        argument_positions(Term, Pos, Positions)
    ;   Name = Term, Args = [], Positions = []
    ),
    '$append'(Args, [S0, S], All),
    '$append'(Positions, [none, none], AllPositions),
    Goal =.. [Name|All],
    made(Pos, AllPositions, GoalPos).

made(Pos, Arguments, made(Bare, Arguments)) :-
    bare_position(Pos, Bare).

%!  bare_position(?Pos, -Bare) is det.
%
%   Bare is From-To, without brackets, or `none`.

bare_position(Pos, none) :- var(Pos), !.
bare_position(none, none) :- !.
bare_position(made(Bare, _), Bare) :- !.
bare_position(parentheses_term_position(_, _, Inner), Bare) :-
    !,
    bare_position(Inner, Bare).
bare_position(Pos, From-To) :-
    arg(1, Pos, From),
    arg(2, Pos, To).

%!  argument_positions(+Compound, ?Pos, -Positions) is det.

argument_positions(Term, Pos, Positions) :-
    compound_name_arity(Term, _, Arity),
    length(Positions, Arity),
    (   nonvar(Pos),
        inner_positions(Pos, Known),
        Positions = Known
    ->  true
    ;   nowhere(Positions)
    ).

inner_positions(made(_, Positions), Positions).
inner_positions(term_position(_, _, _, _, Positions), Positions).
inner_positions(brace_term_position(_, _, Inner), [Inner]).
inner_positions(parentheses_term_position(_, _, Inner), Positions) :-
    inner_positions(Inner, Positions).
inner_positions(string_position(From, To), [From-To, string_position(From, To)]).
inner_positions(list_position(_, To, [First|Others], Tail), [First, Rest]) :-
    (   Others = [Next|_]
    ->  arg(1, Next, From),
        Rest = list_position(From, To, Others, Tail)
    ;   Rest = Tail
    ).

nowhere([]).
nowhere([none|Positions]) :-
    nowhere(Positions).
