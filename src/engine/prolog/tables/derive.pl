:- module(whittle_derive,
          [ premise/2,                  % +Answer, -Use
            derive/3,                   % +Answer, +Call, +State
            exhaust/2,                  % +Call, +State
            within_derivation/0
          ]).
:- set_module(base(system)).
:- use_module('../replay/budget', [paid_for/2, pay/1, replay_steps/1]).
:- use_module('../replay/repeatable', [muted/1, repeatable/2]).
:- use_module(ranks, [rank/2]).

/** <module> Run a tabled predicate's clauses against the finished tables

A Call is call(Goal, Plain, Shown): the last two run its clauses, and Shown
is traced if the call is being inspected.

To derive an answer takes two passes. The first finds which answers of the
inner tabled calls, its _premises_, lead to it. The second takes the same path,
and derives those in turn. Premises are known by how many answers were handed
out before them. A pass is pass(Kind, Handed, Premises, Above), where Above has
the ranks of the answers that are being derived, and Kind is

  - below(Rank) or `any`, for a first pass, by the premises that it allows
  - follow(Premises), for a second
  - `all`, which derives nothing
*/

%!  within_derivation is semidet.
%!  premise(+Answer, -Use) is semidet.
%
%   A tabled call is handing out Answer. Use is `derive` if it belongs in the
%   proof, and else `plain`. Fails if a first pass has run far past its budget.

within_derivation :-
    current_pass(_).

current_pass(Pass) :-
    nb_current('$whittle_pass', Pass),
    Pass = pass(_, _, _, _).

premise(Answer, Use) :-
    (   current_pass(Pass)
    ->  Pass = pass(Kind, Handed, Premises, Above),
        Number is Handed + 1,
        nb_setarg(2, Pass, Number),
        (   Kind = follow(Chosen)
        ->  Noted = Number,
            ( memberchk(Number, Chosen) -> Use = derive ; Use = plain )
        ;   Use = plain,
            ( Kind == all -> true ; pay(1), \+ overspent ),
            % It is refused only at the end, so that an inspection sees each call with all its answers.
            ( allowed(Kind, Answer, Above) -> Noted = Number ; Noted = refused )
        ),
        setarg(3, Pass, [Noted|Premises])
    ;   Use = derive
    ).

overspent :-
    replay_steps(Left),
    Left < -100 000.

allowed(Kind, Answer, Above) :-
    (   Kind \== all,
        rank(Answer, Rank)
    ->  ( Kind = below(Bound) -> Rank < Bound ; true ),
        \+ memberchk(Rank, Above)
    ;   true
    ).

%!  derive(+Answer, +Call, +State) is semidet.
%
%   Makes the call give Answer, by its clauses. In a table with modes, a
%   premise of the first derivation may since have been bettered; then any
%   derivation will do that is not circular.

derive(Answer, call(Goal, Plain, Shown), State) :-
    replay_steps(Left),
    Left > 0,
    rank(Answer, Rank),
    repeatable(Goal, Printing),
    ( current_pass(pass(_, _, _, Outer)), Outer \== [] -> true ; Outer = [], new_proof ),
    is_new(Rank),
    Above = [Rank|Outer],
    Found = found(none),
    '$member'(Kind, [below(Rank), any]),
    paid_for(quietly(Printing, first_pass(Kind, Above, Goal, Answer, Plain, State, Found)), State),
    \+ overspent,
    !,
    arg(1, Found, Chosen),
    quietly(Printing, ( in_pass(follow(Chosen), Above, Shown, Premises), Premises == Chosen, Goal =@= Answer )).

first_pass(Kind, Above, Goal, Answer, Clauses, State, Found) :-
    setarg(4, State, false),
    catch(( in_pass(Kind, Above, Clauses, Premises),
            Goal =@= Answer,
            \+ memberchk(refused, Premises)
          ),
          error(_, _), fail),
    nb_setarg(1, Found, Premises).

in_pass(Kind, Above, Clauses, Premises) :-
    ( nb_current('$whittle_pass', Outer) -> true ; Outer = none ),
    functor(Pass, pass, 4),
    Pass = pass(Kind, 0, [], Above),
    b_setval('$whittle_pass', Pass),
    call(Clauses),
    arg(3, Pass, Premises),
    b_setval('$whittle_pass', Outer).

quietly(silent, Goal) :- once(Goal).
quietly(prints, Goal) :- muted(Goal).

% A proof that derived each use of an answer could be exponential. Only a small one does.
new_proof :-
    b_setval('$whittle_derived', derived(0, 0)).

is_new(Rank) :-
    b_getval('$whittle_derived', derived(Count, Ranks)),
    ( Count < 200 -> true ; getbit(Ranks, Rank) =:= 0 ),
    More is Count + 1,
    With is Ranks \/ (1 << Rank),
    b_setval('$whittle_derived', derived(More, With)).

%!  exhaust(+Call, +State) is det.
%
%   Runs the clauses to their end, and undoes that. Does nothing if they give
%   an answer that tabling did not, as the table is then out of date.

exhaust(call(Goal, Plain, Shown), State) :-
    (   repeatable(Goal, Printing),
        \+ quietly(Printing, ( setarg(4, State, false),
                               catch(in_pass(all, [], Plain, _), error(_, _), true),
                               \+ rank(Goal, _)
                             ))
    ->  \+ quietly(Printing, ( in_pass(all, [], Shown, _), fail ))
    ;   true
    ).
