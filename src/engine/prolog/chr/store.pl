:- module(whittle_chr_store,
          [ store/1,                    % -Changes
            rebuild/1,                  % +Constraint
            rebuilding/0,
            post/1,                     % +Constraint
            split_store/3,              % +Changes, -Store, -Others
            open_constraints/2,         % +Changes, -Constraints
            in_order/3                  % +Term, +Changes, -Ordered
          ]).
:- set_module(base(system)).
:- use_module(rules, [constraint/3]).

/** <module> The store of CHR constraints

It is part of the state that a call sees and changes: each constraint is a
change stored(Module:Constraint). Unlike other changes, these share their
variables with the run.
*/

%!  store(-Changes) is det.
%
%   The constraints in the store, the oldest first. findall/3 would copy them.

store(Changes) :-
    (   constraint(_, _, _)
    ->  findall(Module, constraint(Module, _, _), All),
        sort(All, Modules),
        duplicate_term(found([]), Found),
        forall(( '$member'(Module, Modules), stored(Module, Constraint) ), keep(Module, Constraint, Found)),
        arg(1, Found, Changes)
    ;   Changes = []
    ).

% What the enumeration bound is undone on backtracking, so the terms are made anew.
keep(Module, Constraint, Found) :-
    arg(1, Found, Later),
    Constraint =.. Parts,
    Linked =.. Parts,
    Qualified =.. [:, Module, Linked],
    nb_linkarg(1, Found, [stored(Qualified)|Later]).

stored(Module, Constraint) :-
    current_predicate(Module:'$enumerate_constraints'/1),
    Module:'$enumerate_constraints'(Constraint).

%!  rebuild(+Constraint) is semidet.
%!  rebuilding is semidet.
%
%   Puts a constraint of another run into the store. No rule removes it, and
%   those that propagate from it count as having fired.

rebuild(Constraint) :-
    b_setval('$whittle_rebuilding', true),
    call(Constraint),
    b_setval('$whittle_rebuilding', false).

rebuilding :-
    nb_current('$whittle_rebuilding', true).

%!  post(+Constraint) is nondet.
%
%   Runs CHR's code for a constraint, past the wrapper that records the call.

post(Module:Constraint) :-
    (   '$wrapped_implementation'(Module:Constraint, whittle, Implementation)
    ->  call(Module:Implementation)
    ;   call(Module:Constraint)
    ).

%!  split_store(+Changes, -Store, -Others) is det.

split_store([], [], []).
split_store([Change|Changes], Store, Others) :-
    (   Change = stored(_)
    ->  Store = [Change|More], split_store(Changes, More, Others)
    ;   Others = [Change|More], split_store(Changes, Store, More)
    ).

%!  open_constraints(+Changes, -Constraints) is det.
%
%   The stored constraints that have variables.

open_constraints([], []).
open_constraints([Change|Changes], Constraints) :-
    ( Change = stored(Constraint), \+ ground(Constraint) -> Constraints = [Constraint|More] ; Constraints = More ),
    open_constraints(Changes, More).

%!  in_order(+Term, +Changes, -Ordered) is det.
%
%   Sorts the store, for comparison. Variables go by their place in Term.

in_order(Term, Changes, Ordered) :-
    split_store(Changes, Store, Others),
    (   Store == []
    ->  Ordered = Changes
    ;   copy_term_nat(Term-Store, Named-Keys),
        numbervars(Named, 0, _),
        term_variables(Keys, Rest),
        blank(Rest),
        paired(Keys, Store, Pairs),
        keysort(Pairs, Sorted),
        paired(_, Constraints, Sorted),
        '$append'(Others, Constraints, Ordered)
    ).

blank([]).
blank([other|Vars]) :- blank(Vars).

paired([], [], []).
paired([Key|Keys], [Value|Values], [Key-Value|Pairs]) :- paired(Keys, Values, Pairs).
