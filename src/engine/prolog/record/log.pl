:- module(whittle_log,
          [ new_state/2,                % +Twins, -State
            log/2,                      % +State, ?Code
            log/3,                      % +State, ?Codes, ?Tail
            log_call/2,                 % +State, +Node
            spend/2,                    % +Budget, +Amount
            left/2                      % +Budget, -Amount
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).

/** <module> The log of a run

A run adds to two open lists. Backtracking takes from them again, so at an
answer they are the proof in preorder.

  - The _codes_ say which clause answered each call, and what each goal did.
    The host builds the tree from them.
  - The _nodes_ have e(Code, Call, Goal) for each call, or only its number.
    Goal shares its terms with the run. They stay in the engine.

The twins pass on state(Calls, Watch, At, Inside, Collector, Twins):

  - Calls counts calls, also those that were backtracked over
  - call number Watch goes through watch.pl
  - At is at(Codes, Nodes), the open ends of the lists; or `off` while a
    lean twin has them in its arguments
  - Inside is the goal being run of an inspected call, or `false`
  - Collector keeps the proofs of an all-solutions goal (see collect.pl), or is `false`
  - Twins says who takes the calls that are not watched: `full` twins, or
    lean ones that log only `codes`, or also the `numbers` of the calls, or
    their `terms`
*/

%!  new_state(+Twins, -State) is det.

new_state(Twins, state(-1, 0, at(_, _), false, false, Twins)) :-
    nb_setval('$whittle_budget', budget(4 000 000, 1 000 000, 30 000, 20 000)).

%!  log(+State, ?Code) is det.
%!  log(+State, ?Codes, ?Tail) is det.
%
%   A code can be bound later. One that never is stands for a goal that has not finished.

log(State, Code) :-
    State = state(_, _, at([Code|Codes], Nodes), _, _, _),
    setarg(3, State, at(Codes, Nodes)).

log(State, Codes, Tail) :-
    State = state(_, _, at(Codes, Nodes), _, _, _),
    setarg(3, State, at(Tail, Nodes)).

%!  log_call(+State, +Node) is det.

log_call(State, Node) :-
    arg(1, Node, Code),                 % after `Node = ...`, SWI-Prolog 9.0 compiles the next goal wrongly
    State = state(_, _, at([Code|Codes], [Node|Nodes]), _, _, _),
    setarg(3, State, at(Codes, Nodes)).

%!  left(+Budget, -Amount) is semidet.
%!  spend(+Budget, +Amount) is det.
%
%   To look at the terms of every call is quadratic, so a run has budgets
%   for it. left/2 fails if one is used up.

left(Budget, Amount) :-
    budget(Budget, Index),
    nb_getval('$whittle_budget', Budgets),
    arg(Index, Budgets, Amount),
    Amount > 0.

spend(Budget, Amount) :-
    budget(Budget, Index),
    nb_getval('$whittle_budget', Budgets),
    arg(Index, Budgets, Before),
    After is Before - Amount,
    nb_setarg(Index, Budgets, After).

budget(probed_cells, 1).
budget(collected_cells, 2).
budget(collected_calls, 3).
budget(exits, 4).
