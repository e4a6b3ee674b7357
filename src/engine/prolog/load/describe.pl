:- module(whittle_describe,
          [ describe_program/3          % +FromPredicate, +FromClause, -Json
          ]).
:- set_module(base(system)).
:- use_module('../chr/rules', [constraint/3, rule/4]).
:- use_module('../channel', [text/2]).
:- use_module(goals, [goal_commitment/2, goal_uses/2, silent/3]).
:- use_module(grammar, [argument_positions/3, bare_position/2]).
:- use_module(program, [feature/1, predicate/5, program_clause/5]).

/** <module> The program as the host sees it

See `WireProgram` in protocol.ts.
*/

%!  describe_program(+FromPredicate, +FromClause, -Json) is det.
%
%   Describes the predicates and clauses from these ids on.

describe_program(FromPredicate, FromClause, {"predicates":Predicates, "clauses":Clauses, "features":Features}) :-
    findall(Json, ( from(FromPredicate, Id, predicate(Id, _, _, _, _)), predicate_json(Id, Json) ), Predicates),
    findall(Json, ( from(FromClause, Id, program_clause(Id, _, _, _, _)), clause_json(Id, Json) ), Clauses),
    findall(String, ( feature(Feature), atom_string(Feature, String) ), Features).

from(First, Id, Exists) :-
    between(First, inf, Id),
    (   \+ Exists
    ->  !,
        fail
    ;   true
    ).

predicate_json(Id, {"module":ModuleText, "name":NameText, "arity":Arity, "kind":KindText}) :-
    predicate(Id, Module, Name, Arity, Made),
    (   constraint(Module, Name, Arity)
    ->  Kind = constraint
    ;   rule(Module, _, _, Firing),
        functor(Firing, Name, Arity)
    ->  Kind = rule
    ;   Kind = Made
    ),
    atom_string(Module, ModuleText),
    text(Name, NameText),
    atom_string(Kind, KindText).

clause_json(Id, { "predicate":Predicate, "origin":OriginText, "neck":NeckText, "file":File,
                  "span":SpanJson, "names":NameTexts, "head":HeadJson, "body":BodyJson }) :-
    program_clause(Id, Predicate, Origin, clause(_, Neck, Head, HeadPos, Body), Source),
    atom_string(Origin, OriginText),
    atom_string(Neck, NeckText),
    (   Source = source(File, Span, Names)
    ->  true
    ;   File = null, Span = none, Names = []
    ),
    span(Span, SpanJson),
    term_variables(Head-Body, Vars),
    number_variables(Vars, 0),
    findall([Index, Text],
            ( '$member'(Name=Var, Names),
              get_attr(Var, whittle_describe, Index),
              atom_string(Name, Text)
            ),
            NameTexts),
    term(Head, HeadPos, HeadJson),
    body(Body, BodyJson).

number_variables([], _).
number_variables([Var|Vars], Index) :-
    put_attr(Var, whittle_describe, Index),
    Next is Index + 1,
    number_variables(Vars, Next).

body(none, ["and", []]).
body(and(Bodies), ["and", Jsons]) :- bodies(Bodies, Jsons).
body(or(Left, Right), ["or", Jsons]) :- bodies([Left, Right], Jsons).
body(not(Body), ["not", Jsons]) :- bodies([Body], Jsons).
body(if(_, Condition, Then, Else), ["if", Jsons]) :- bodies([Condition, Then, Else], Jsons).
body(catch(Body, Ball, Recovery), ["catch", Jsons]) :- bodies([Body, Ball, Recovery], Jsons).
body(Whole, ["goal", Json, RoleText, Predicate, Uses, Silent, Commits]) :-
    Whole = goal(_, _, Goal, Pos, _, Role),
    copy_term_nat(Whole, Plain),
    ( goal_commitment(Plain, Commitment) -> atom_string(Commitment, Commits) ; Commits = null ),
    ( silent(Role, Goal, Outcome) -> atom_string(Outcome, Silent) ; Silent = null ),
    (   Role = retract(Predicate)
    ->  Goal = retract(Fact),
        argument_positions(Goal, Pos, [FactPos]),
        term(Fact, FactPos, Json)
    ;   term(Goal, Pos, Json),
        (   Role = call(Predicate)
        ->  true
        ;   Predicate = null
        )
    ),
    functor(Role, Name, _),
    atom_string(Name, RoleText),
    goal_uses(Plain, Names),
    findall(Text, ( '$member'(Use, Names), atom_string(Use, Text) ), Uses).

bodies([], []).
bodies([Body|Bodies], [Json|Jsons]) :-
    body(Body, Json),
    bodies(Bodies, Jsons).

% A term is a flat list of its subterms in preorder, as terms can be very deep.
term(Term, Pos, Json) :-
    subterms(Term, Pos, Json, []).

subterms(Term, Pos, [Json|More], Rest) :-
    bare_position(Pos, Bare),
    span(Bare, Span),
    (   var(Term)
    ->  get_attr(Term, whittle_describe, Index),
        Json = ["var", Span, Index],
        More = Rest
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Args),
        text(Name, Text),
        length(Args, Arity),
        Json = ["compound", Span, Text, Arity],
        argument_positions(Term, Pos, Positions),
        arguments(Args, Positions, More, Rest)
    ;   text(Term, Text),
        (   number(Term)
        ->  Type = "number"
        ;   string(Term)
        ->  Type = "string"
        ;   Type = "atom"
        ),
        Json = [Type, Span, Text],
        More = Rest
    ).

arguments([], [], Rest, Rest).
arguments([Arg|Args], [Pos|Positions], Json, Rest) :-
    subterms(Arg, Pos, Json, More),
    arguments(Args, Positions, More, Rest).

span(none, null).
span(From-To, [From, To]).
