:- module(whittle_steps,
          [ step/1,                     % +Goal
            generator/3                 % +Goal, -First, -Rest
          ]).
:- set_module(base(system)).
:- use_module('../record/meta', [home_of/2]).
:- use_module('../record/purity', [impure_goal/2]).
:- use_module('../record/roles', [builtin_role/3]).
:- use_module(unknowns,
              [evaluate/2, holds/3, is_free/1, is_known/1, kind_of/2, list_length/3, undecided/0, unknown/2]).

/** <module> What library goals do with unknowns

Only goals that see nothing but their arguments are taken. Any other is `undecided`.
*/

%!  step(+Goal) is nondet.
%
%   Goal has its module.

step(Module:Goal) :-
    functor(Goal, Name, Arity),
    ( builtin_role(Name, Arity, Role) -> true ; Role = library ),
    (   Role == compare
    ->  Goal =.. [_, Left, Right],
        holds(Name, Left, Right)
    ;   Goal = (Result is Expression)
    ->  evaluate(Expression, Value),
        Result = Value
    ;   Role == print
    ->  ( prints_only(Module:Goal) -> true ; undecided )
    ;   is_known(Goal)
    ->  ( is_pure(Role, Module:Goal) -> call(Module:Goal) ; undecided )
    ;   with_unknowns(Goal, Then)
    ->  call(Then)
    ;   undecided
    ).

prints_only(Module:Goal) :-
    \+ impure_goal(Module:Goal, _),
    (   Goal = format(Format, _)
    ->  atomic(Format),
        \+ sub_atom(Format, _, _, _, '@')
    ;   functor(Goal, _, Arity),
        Arity < 2
    ).

is_pure(Role, Goal) :-
    memberchk(Role, [unify, control, compute, inert, test, library]),
    home_of(Goal, Home),
    ( memberchk(Home, [system, lists, pairs, ordsets]) -> true ; module_property(Home, class(system)) ),
    \+ predicate_property(Goal, transparent),
    \+ ( Goal = _:Plain, functor(Plain, Name, _), memberchk(Name, [halt, shift, listing]) ),
    \+ impure_goal(Goal, _).

with_unknowns(Left = Right, Left = Right).
with_unknowns(Left \= Right, \+ Left = Right).
with_unknowns(Left == Right, ( Left == Right -> true ; \+ \+ Left = Right -> undecided )).
with_unknowns(Left \== Right, \+ step(system:(Left == Right))).
with_unknowns(succ(Before, After), ( holds(>=, Before, 0) -> step(system:(After is Before + 1)) ; undecided )) :-
    kind_of(Before, number(integer, _, _)).
with_unknowns(append(Front, Back, Whole), ( joined(Front, Back, Joined), Whole = Joined )) :-
    list_length(Front, _, _).
with_unknowns(length(List, Length), Length = Count) :-
    list_length(List, Least, Tail),
    ( Tail == [] -> Count = Least ; unknown(number(integer, Least, none), Count) ).
with_unknowns(Goal, Result = List) :-
    ( Goal = reverse(Given, Result) ; Goal = msort(Given, Result) ; Goal = sort(Given, Result) ),
    list_length(Given, _, _),
    unknown(list, List).
with_unknowns(Goal, Result = Text) :-
    ( Goal = atom_concat(Front, Back, Result) ; Goal = string_concat(Front, Back, Result) ),
    forall('$member'(Part, [Front, Back]), ( kind_of(Part, Kind), ( Kind = text ; Kind = number(_, _, _) ) )),
    unknown(text, Text).
with_unknowns(member(Item, List), items(List, Item)).
with_unknowns(memberchk(Item, List), once(items(List, Item))).
with_unknowns(Test, Then) :-
    Test =.. [Name, Term],
    memberchk(Name, [var, nonvar, integer, number, atom, atomic, compound]),
    (   attvar(Term)
    ->  kind_of(Term, Kind),
        ( Kind = number(integer, _, _) -> Then =.. [Name, 0] ; Kind \== any, memberchk(Name, [var, nonvar]), Then =.. [Name, a] )
    ;   Then = Test
    ).

items([Item|Items], Wanted) :-
    ( Wanted = Item ; items(Items, Wanted) ).

joined(Front, Back, Whole) :-
    (   var(Front)
    ->  ( list_length(Back, _, _) -> unknown(list, Whole) ; unknown(any, Whole) )
    ;   Front = [Item|Items]
    ->  Whole = [Item|Rest],
        joined(Items, Back, Rest)
    ;   Whole = Back
    ).

%!  generator(+Goal, -First, -Rest) is semidet.
%
%   Goal has answers without end. First gives the first of them, and Rest
%   one that stands for all the others.

generator(Goal, whittle_steps:First, whittle_steps:Rest) :-
    generates(Goal, First, Rest).

generates(repeat, true, true).
generates(between(Low, Top, Number), between(Low, High, Number), unknown(number(integer, Next, none), Number)) :-
    integer(Low),
    ( Top == inf ; Top == infinite ),
    is_free(Number),
    High is Low + 99,
    Next is High + 1.
generates(length(List, Length),
          ( between(Least, Most, Length), length(List, Length) ),
          ( longer(Tail, list), unknown(number(integer, Most, none), Length) )) :-
    is_free(Length),
    open_list(List, Least, Tail),
    Tail \== Length,
    told_apart(Count),
    Most is Least + Count.
generates(append(Front, Back, Whole),
          ( between(0, Count, Length), length(Front, Length), '$append'(Front, Back, Whole) ),
          ( length(Items, Count), ending(Items, list, Front), ending(Items, any, Whole) )) :-
    is_free(Front),
    is_free(Whole),
    term_variables(Back, Others),
    \+ ( '$member'(Other, [Whole|Others]), Other == Front ),
    \+ ( '$member'(Other, Others), Other == Whole ),
    told_apart(Count).
generates(member(Item, List),
          ( between(0, Count, Length), length(Front, Length), '$append'(Front, [Item|_], List) ),
          longer(List, any)) :-
    is_free(List),
    atomic(Item),
    told_apart(Count).

% How many items of a generated list are followed one by one.
told_apart(24).

open_list(List, Length, Tail) :-
    '$skip_list'(Length, List, Tail),
    is_free(Tail).

longer(List, Kind) :-
    told_apart(Count),
    length(Items, Count),
    ending(Items, Kind, List).

ending(Items, Kind, List) :-
    unknown(Kind, Tail),
    '$append'(Items, Tail, List).
