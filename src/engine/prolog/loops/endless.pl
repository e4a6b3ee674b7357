:- module(whittle_endless,
          [ endless_call/3              % +Source, +Limits, -Json
          ]).
:- set_module(base(system)).
:- use_module('../judge/judge', [read_instance/3]).
:- use_module('../load/program', [predicate/5]).
:- use_module('../run/run', [run_plainly/4]).
:- use_module(families, [belongs/2, family/4, family_member/2]).
:- use_module(steps, [generator/3, step/1]).
:- use_module(unknowns, [in_every_case/1, undecided/0]).

/** <module> Prove that a call never ends, though it never repeats

The call is followed through its clauses, in Prolog's order, with unknowns
in the place of what grows. There are two proofs:

  - Two turns of a recursion suggest a family of calls. If every member
    comes to another before it gives an answer, none of them ends.
  - A generator such as length/2 gives one answer that stands for all its
    later ones. If that is refused, they all are.

What cannot be followed is `undecided`, so a call that ends is never proved
endless. A context is in(Search, Turns), where Search is turns(Name/Arity) or
family(Family), and Turns are the open calls of that predicate, the last first.
*/

%!  endless_call(+Source, +Limits, -Json) is det.
%
%   Json is null unless the call is proved to give so many answers, and then
%   neither to give another nor to end. See `endless` in protocol.ts.

endless_call(Source, Limits, Json) :-
    (   read_instance(Source, Module, a(Goal, [], [])),
        acyclic_term(Goal),
        nb_setval('$whittle_endless', none-0),
        run_plainly(Limits, in_every_case(follow(Module:Goal)), done, none)
    ->  nb_getval('$whittle_endless', By-Answers),
        Json = {"by":By, "answers":Answers}
    ;   Json = null
    ).

follow(Module:Goal) :-
    functor(Goal, Name, Arity),
    Count = count(0),
    nb_setval('$whittle_generated', false),
    ends_in(( opaque(Goal, Module, in(turns(Name/Arity), [])), known_answer(Count), fail ), By),
    nb_getval('$whittle_endless', _-Most),
    arg(1, Count, Own),
    Answers is max(Most, Own),
    nb_setval('$whittle_endless', By-Answers).

% An answer that stands for many cannot be counted.
known_answer(Count) :-
    arg(1, Count, Before),
    ( nb_getval('$whittle_generated', false) -> true ; undecided ),
    After is Before + 1,
    nb_setarg(1, Count, After).

% Fails if Goal answers, ends, raises an error or cannot be followed.
ends_in(Goal, By) :-
    catch(( call(Goal) -> fail ), Ball, true),
    (   Ball = endless(By)
    ->  true
    ;   ( Ball == guess ; Ball = whittle_stop(_) ; Ball == inference_limit_exceeded )
    ->  throw(Ball)
    ).

opaque(Goal, Module, Context) :-
    prolog_current_choice(Choice),
    solve(Goal, Module, Choice, Context).

solve(Goal, _, _, _) :-
    \+ callable(Goal),
    undecided.
solve(Module:Goal, _, Cut, Context) :-
    !,
    ( atom(Module) -> solve(Goal, Module, Cut, Context) ; undecided ).
solve(true, _, _, _) :-
    !.
solve(!, _, Cut, _) :-
    !,
    prolog_cut_to(Cut).
solve((First, Second), Module, Cut, Context) :-
    !,
    solve(First, Module, Cut, Context),
    solve(Second, Module, Cut, Context).
solve((Either ; Or), Module, Cut, Context) :-
    !,
    (   subsumes_term((_ -> _), Either)
    ->  Either = (If -> Then),
        ( opaque(If, Module, Context) -> solve(Then, Module, Cut, Context) ; solve(Or, Module, Cut, Context) )
    ;   ( solve(Either, Module, Cut, Context) ; solve(Or, Module, Cut, Context) )
    ).
solve((If -> Then), Module, Cut, Context) :-
    !,
    solve((If -> Then ; fail), Module, Cut, Context).
solve(Goal, Module, _, Context) :-
    (   own(Module:Goal, Home)
    ->  called(Home:Goal, Context, Inner),
        prolog_current_choice(Choice),
        clause(Home:Goal, Body),
        solve(Body, Home, Choice, Inner)
    ;   spelt_out(Goal, Plain)
    ->  opaque(Plain, Module, Context)
    ;   generator(Goal, First, Rest)
    ->  generate(First, Rest)
    ;   step(Module:Goal)
    ).

own(Module:Goal, Home) :-
    functor(Goal, Name, Arity),
    once(( predicate(_, _, Name, Arity, Some), Some \== model )),
    predicate_property(Module:Goal, implementation_module(Home)),
    predicate(_, Home, Name, Arity, Kind),
    (   memberchk(Kind, [static, dynamic]),
        \+ ( '$member'(Property, [tabled, ssu, det, transparent]), predicate_property(Home:Goal, Property) )
    ->  true
    ;   undecided
    ).

spelt_out(\+ Goal, (call(Goal) -> fail ; true)).
spelt_out(not(Goal), \+ Goal).
spelt_out(once(Goal), (Goal -> true)).
spelt_out(ignore(Goal), (Goal -> true ; true)).
spelt_out(forall(If, Then), \+ (If, \+ Then)).
spelt_out(phrase(Rule, List), phrase(Rule, List, [])).
spelt_out(phrase(Rule, List, Rest), call(Rule, List, Rest)).
spelt_out(Call, Goal) :-
    Call =.. [call, Closure|Extra],
    callable(Closure),
    Closure \= _:_,
    Closure =.. Parts,
    '$append'(Parts, Extra, All),
    Goal =.. All.

generate(First, Rest) :-
    (   call(First)
    ;   nb_setval('$whittle_generated', true),
        call(Rest)
    ;   throw(endless("generator"))
    ).

called(Goal, in(family(Family), Turns), in(family(Family), [turn])) :-
    (   Turns \== [],
        belongs(Goal, Family)
    ->  throw(endless("growth"))
    ;   true
    ).
called(Home:Goal, in(turns(Indicator), Turns), in(turns(Indicator), [Turn|Turns])) :-
    functor(Goal, Name, Arity),
    Indicator == Name/Arity,
    !,
    copy_term(Home:Goal, Turn),
    length(Turns, Count),
    (   Count < 12
    ->  true
    ;   '$member'(Earlier, Turns),
        '$member'(Depth, [6, 2]),
        grows(Depth, Earlier, Turn)
    ->  throw(endless("growth"))
    ;   undecided
    ).
called(_, Context, Context) :-
    Context = in(turns(_), _).

grows(Depth, Earlier, Later) :-
    family(Depth, Earlier, Later, Family),
    belongs(Later, Family),
    family_member(Family, Home:Call),
    in_every_case(ends_in(within_steps(opaque(Call, Home, in(family(Family), []))), _)).

% One guess must not use up what the others may take.
within_steps(Goal) :-
    call_with_inference_limit(Goal, 30 000, _).
