:- module(whittle_chr_rules,
          [ expand_rule/5,              % +FileNumber, +Term, ?Pos, +Module, -Expanded
            note_constraints/2,         % +Term, +Module
            note_rules/0,
            forget_rules/0,
            constraint/3,               % ?Module, ?Name, ?Arity
            rule/4                      % ?Module, ?Heads, ?Guard, ?Firing
          ]).
:- set_module(base(system)).
:- use_module('../load/grammar', [argument_positions/3, bare_position/2]).
:- use_module('../load/written', [note_clause/6, whole_span/2]).
:- use_module('../replay/repeatable', [repeatable/2]).

/** <module> Make each CHR rule a clause that can be recorded

CHR's own compiler still decides what fires, and when. But the body of a
rule becomes a predicate, so that a _firing_ is a call:

    sift @ prime(I) \ prime(J) <=> J mod I =:= 0 | Body.

fires as 'rule sift'(prime(I), -prime(J)), where `-` marks a constraint that
is removed. Variables that the guard binds come last, in guard(...). A rule
with no name has its number.
*/

:- dynamic
    constraint/3,
    rule/4,
    retested/2,                         % Module, the name of a firing
    unnoted/6.                          % Module, Guard-Pos, Clause-Pos, compiled Body, Place, Source

%!  constraint(?Module, ?Name, ?Arity) is nondet.
%!  rule(?Module, ?Heads, ?Guard, ?Firing) is nondet.
%
%   The declared constraints, and the rules in order. Heads are the arguments of Firing but for guard(...).

%!  forget_rules is det.

forget_rules :-
    retractall(constraint(_, _, _)),
    retractall(rule(_, _, _, _)),
    retractall(retested(_, _)),
    retractall(unnoted(_, _, _, _, _, _)).

%!  note_constraints(+Term, +Module) is det.

note_constraints(Term, Module) :-
    forall(( subsumes_term((:- chr_constraint(_)), Term), Term = (:- chr_constraint(Specs)),
             part(Specs, none, Spec, _),
             ( Spec = Name/Arity -> true ; functor(Spec, Name, Arity) )
           ),
           assertz(constraint(Module, Name, Arity))).

% The conjuncts of a head or a declaration, without their `#` marks.
part(Term, Pos, Part, PartPos) :-
    parts(Term, Pos, Pairs, []),
    '$member'(Part-PartPos, Pairs).

parts(Term, Pos, Pairs, Rest) :-
    callable(Term),
    (   Term = (Left, Right)
    ->  argument_positions(Term, Pos, [LeftPos, RightPos]),
        parts(Left, LeftPos, Pairs, More),
        parts(Right, RightPos, More, Rest)
    ;   Term = #(Inner, _)
    ->  argument_positions(Term, Pos, [InnerPos, _]),
        parts(Inner, InnerPos, Pairs, Rest)
    ;   Pairs = [Term-Pos|Rest]
    ).

%!  expand_rule(+FileNumber, +Term, ?Pos, +Module, -Expanded) is semidet.
%
%   Term is a rule. CHR gets it with a call for its body, and Expanded is the clause for that call.

expand_rule(Number, Term, Pos, Module, (Firing :- Compiled)) :-
    constraint(Module, _, _),
    !,
    source_location(Path, Line),
    prolog_load_context(variable_names, Names),
    whole_span(Pos, Span),
    bare_rule(Term, Pos, Given, Rule, RulePos, NewRule, NewTerm),
    Rule =.. [Arrow, Left, Right],
    argument_positions(Rule, RulePos, [LeftPos, RightPos]),
    heads(Arrow, Left, LeftPos, Heads, Positions),
    guarded(Right, RightPos, Guard, GuardPos, Body, BodyPos),
    rule_name(Module, Given, Name),
    with_results(Heads, Guard, Body, Arguments),
    Firing =.. [Name|Arguments],
    (   Guard == true
    ->  Test = true
    ;   Test = catch(Guard, error(Formal, Context), whittle_chr_rules:guard_error(error(Formal, Context), Module:Firing))
    ),
    (   Arrow == (==>)
    ->  NewRight = '|'(Test, ( whittle_chr_store:rebuilding -> true ; Firing ))
    ;   NewRight = '|'(( \+ whittle_chr_store:rebuilding, Test ), Firing)
    ),
    NewRule =.. [Arrow, Left, NewRight],
    expand_term(NewTerm, []),
    expand_term((Firing :- Body), Clause),
    ( Clause = (_ :- Compiled) -> true ; Compiled = true ),
    ( Arguments == Heads -> All = Positions ; '$append'(Positions, [none], All) ),
    assertz(rule(Module, Heads, Guard, Firing)),
    assertz(unnoted(Module, Guard-GuardPos, (Firing :- Body)-made(none, [made(none, All), BodyPos]), Compiled,
                    Path:Line, source(Number, Span, Names))).

% NewTerm is Term with NewRule in the place of Rule.
bare_rule(Term, Pos, Name, Rule, RulePos, NewRule, NewTerm) :-
    compound(Term),
    argument_positions(Term, Pos, [First, Second]),
    (   Term = @(Name, Inner)
    ->  NewTerm = @(Name, NewInner),
        bare_rule(Inner, Second, _, Rule, RulePos, NewRule, NewInner)
    ;   Term = pragma(Inner, Pragmas)
    ->  NewTerm = pragma(NewInner, Pragmas),
        bare_rule(Inner, First, _, Rule, RulePos, NewRule, NewInner)
    ;   ( Term = <=>(_, _) ; Term = ==>(_, _) )
    ->  Rule = Term, RulePos = Pos, NewTerm = NewRule
    ).

heads(Arrow, Left, Pos, Heads, Positions) :-
    nonvar(Left),
    (   Arrow == (==>)
    ->  parts(Left, Pos, Kept, []), Removed = []
    ;   Left = \(Staying, Going)
    ->  argument_positions(Left, Pos, [StayingPos, GoingPos]),
        parts(Staying, StayingPos, Kept, []),
        parts(Going, GoingPos, Removed, [])
    ;   parts(Left, Pos, Removed, []), Kept = []
    ),
    signed(Kept, Removed, Heads, Positions).

signed([], [], [], []).
signed([], [Head-Pos|Removed], [-Head|Heads], [made(Bare, [Pos])|Positions]) :-
    bare_position(Pos, Bare),
    signed([], Removed, Heads, Positions).
signed([Head-Pos|Kept], Removed, [Head|Heads], [Pos|Positions]) :-
    signed(Kept, Removed, Heads, Positions).

guarded(Right, Pos, Guard, GuardPos, Body, BodyPos) :-
    (   nonvar(Right),
        Right = '|'(Guard, Body)
    ->  argument_positions(Right, Pos, [GuardPos, BodyPos])
    ;   Guard = true, GuardPos = none, Body = Right, BodyPos = Pos
    ).

rule_name(Module, Given, Name) :-
    findall(x, rule(Module, _, _, _), Earlier),
    length([x|Earlier], Count),
    ( var(Given) -> Label = Count ; Label = Given ),
    format(atom(Wanted), 'rule ~w', [Label]),
    (   rule(Module, _, _, Other),
        functor(Other, Wanted, _)
    ->  format(atom(Name), '~w ~w', [Wanted, Count])
    ;   Name = Wanted
    ).

with_results(Heads, Guard, Body, Arguments) :-
    term_variables(Heads, Matched),
    term_variables(Heads-Guard, Known),
    '$append'(Matched, Made, Known),
    term_variables(Body, Used),
    among(Made, Used, Results),
    (   Results == []
    ->  Arguments = Heads
    ;   Last =.. [guard|Results],
        '$append'(Heads, [Last], Arguments)
    ).

among([], _, []).
among([Var|Vars], Used, Results) :-
    ( '$member'(Other, Used), Other == Var -> Results = [Var|More] ; Results = More ),
    among(Vars, Used, More).

%!  note_rules is det.
%
%   Notes the clause of each rule, once all is loaded. A recorded firing tests
%   its guard again, if that is harmless, so that what the guard relied on is part of its proof.

note_rules :-
    forall(retract(unnoted(Module, Guard-GuardPos, (Firing :- Body)-Pos, Compiled, Place, Source)),
           (   Guard \== true,
               repeatable(Module:Guard, silent)
           ->  functor(Firing, Name, _),
               assertz(retested(Module, Name)),
               Test = ( Guard -> true ; true ),
               Pos = made(_, [HeadPos, BodyPos]),
               TestPos = made(none, [made(none, [GuardPos, none]), none]),
               note_clause(Module, (Firing :- Test, Body), made(none, [HeadPos, made(none, [TestPos, BodyPos])]),
                           (Firing :- Test, Compiled), Place, Source)
           ;   note_clause(Module, (Firing :- Body), Pos, (Firing :- Compiled), Place, Source)
           )).

% A recorded firing raises the guard's error again, which puts it down to the rule.
guard_error(Ball, Module:Firing) :-
    (   functor(Firing, Name, _),
        retested(Module, Name),
        nb_current('$whittle', State),
        compound(State)
    ->  ignore(Module:Firing)
    ;   true
    ),
    throw(Ball).
