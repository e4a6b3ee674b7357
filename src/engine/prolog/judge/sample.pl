:- module(whittle_sample,
          [ sample/2,                   % +Term, +Constants
            solvable/1,                 % +Term
            linear_solver/2             % +Var, ?Solver
          ]).
:- set_module(base(system)).

/** <module> Solutions of a constraint store

Two stores are told apart by finding a solution of one that the other
refuses. Bounds are tried most, as that is where stores tend to differ.
*/

%!  sample(+Term, +Constants) is nondet.
%
%   Binds the constrained variables of Term, in a few dozen ways. A variable
%   that is not numeric gets one of Constants, or a new atom.

sample(Term, Constants) :-
    term_variables(Term, Vars),
    term_attvars(Term, Around),         % once Term is ground, nothing leads to these
    between(1, 60, Seed),
    set_random(seed(Seed)),
    shuffled(Vars, Order),
    bounded(( bind_all(Order, Constants), label_hidden(Around) ), found).

%!  solvable(+Term) is semidet.
%
%   Fails only if the finite domain constraints around Term are seen to have no solution.

solvable(Term) :-
    \+ \+ bounded(label_hidden(Term), _).

bounded(Goal, Result) :-
    catch(call_with_inference_limit(once(Goal), 300 000, How), error(_, _), How = inference_limit_exceeded),
    (   How == inference_limit_exceeded
    ->  Result = unknown
    ;   Result = found
    ).

shuffled(Vars, Order) :-
    random_keys(Vars, Keyed),
    keysort(Keyed, Sorted),
    random_keys(Order, Sorted).

random_keys([], []).
random_keys([Var|Vars], [Key-Var|Keyed]) :-
    (   var(Key)
    ->  Key is random(1 000 000)
    ;   true
    ),
    random_keys(Vars, Keyed).

label_hidden(Term) :-
    term_attvars(Term, Vars),
    label_finite(Vars).

label_finite([]).
label_finite([Var|Vars]) :-
    (   get_attr(Var, clpfd, _),
        clpfd:fd_size(Var, Size),
        integer(Size)
    ->  clpfd:indomain(Var)
    ;   true
    ),
    label_finite(Vars).

bind_all([], _).
bind_all([Var|Vars], Constants) :-
    (   attvar(Var)
    ->  bind(Var, Vars, Constants)
    ;   true
    ),
    bind_all(Vars, Constants).

bind(Var, _, _) :-
    get_attr(Var, clpfd, _),
    !,
    clpfd:fd_inf(Var, Inf),
    clpfd:fd_sup(Var, Sup),
    ends(Inf, Sup, Low, High),
    Any is Low + random(High - Low + 1),
    one_of([Low, High, Any], First),
    (   Var = First
    ;   clpfd:in(Var, '..'(Low, High)),
        one_of([up, down], Direction),
        clpfd:labeling([Direction], [Var]),
        Var =\= First
    ).
bind(Var, _, _) :-
    linear_solver(Var, Solver),
    !,
    ( Solver:inf(Var, Inf) -> true ; Inf = inf ),
    ( Solver:sup(Var, Sup) -> true ; Sup = sup ),
    ends(Inf, Sup, Low, High),
    Share is 1 + random(15),
    one_of([Low, High, Low + (High - Low) * Share / 16], First),
    '$member'(Value, [First, (Low + High) / 2]),
    Solver:{Var = Value}.
bind(Var, Others, Constants) :-
    '$append'(Others, Constants, Pool),
    length(Others, Count),
    atom_concat(any_, Count, Fresh),
    one_of([Fresh|Pool], First),
    ( Var = First ; Var = Fresh ).

ends(Inf, Sup, Low, High) :-
    (   number(Inf)
    ->  Low = Inf
    ;   number(Sup)
    ->  Low is Sup - 100
    ;   Low = -100
    ),
    (   number(Sup)
    ->  High = Sup
    ;   High is Low + 200
    ).

one_of(List, Element) :-
    length(List, Length),
    Index is 1 + random(Length),
    Term =.. [list|List],
    arg(Index, Term, Element).

%!  linear_solver(+Var, ?Solver) is semidet.

linear_solver(Var, Solver) :-
    ( get_attr(Var, clpqr_itf, Attribute) ; get_attr(Var, itf, Attribute) ),
    !,
    arg(1, Attribute, Solver).
linear_solver(Var, Solver) :-
    ( get_attr(Var, clpqr_geler, Attribute) ; get_attr(Var, geler, Attribute) ),
    !,
    arg(1, Attribute, Solver).
