:- module(whittle_chr_firing,
          [ is_firing/1,                % +Goal
            fire/3                      % +Module, +Firing, +Choice
          ]).
:- set_module(base(system)).
:- use_module(rules, [constraint/3, rule/4]).

/** <module> Make another program's firing here

Its rules may be in another order, or written otherwise. So a firing is
taken for its constraints, and not for the name of its rule.
*/

%!  is_firing(+Goal) is semidet.

is_firing(Goal) :-
    compound(Goal),
    compound_name_arity(Goal, Name, _),
    sub_atom(Name, 0, _, _, 'rule '),
    \+ \+ constraint(_, _, _).

%!  fire(+Module, +Firing, +Choice) is nondet.
%
%   The constraints that Firing removes are out of the store. Runs the body of
%   the `first` rule, or of `any`, that takes just these constraints. If
%   there is none, they go back in, for the rules to do what they will.

fire(Module, Firing, Choice) :-
    Firing =.. [Name|Arguments],
    (   '$append'(Heads, [Last], Arguments),
        functor(Last, guard, Arity),
        \+ constraint(_, guard, Arity)
    ->  true
    ;   Heads = Arguments
    ),
    (   ( Choice == first -> once(applies(Name, Heads, Own)) ; applies(Name, Heads, Own) )
    *-> call(Own)
    ;   put_back(Heads, Module)
    ).

% The rule of the same name comes first.
applies(Name, Heads, Module:Own) :-
    '$member'(Same, [true, false]),
    rule(Module, Patterns, Guard, Own),
    ( functor(Own, Name, _) -> Same == true ; Same == false ),
    copy_term_nat(Heads, Plain),
    matching(Patterns, Plain, Heads, Matched, Order),
    subsumes_term(Patterns, Matched),
    Patterns = Order,
    catch(once(Module:Guard), error(_, _), fail).

% The heads in any order, without their attributes and with them.
matching([], [], [], [], []).
matching([Pattern|Patterns], Plain, Heads, [Bare|Matched], [Head|Order]) :-
    select_both(Bare, Head, Plain, Heads, OtherPlain, OtherHeads),
    subsumes_term(Pattern, Bare),
    matching(Patterns, OtherPlain, OtherHeads, Matched, Order).

select_both(A, B, [A|As], [B|Bs], As, Bs).
select_both(A, B, [C|As], [D|Bs], [C|Cs], [D|Ds]) :-
    select_both(A, B, As, Bs, Cs, Ds).

put_back([], _).
put_back([Head|Heads], Module) :-
    ( Head = -Constraint -> call(Module:Constraint) ; true ),
    put_back(Heads, Module).
