:- module(whittle_unknowns,
          [ unknown/2,                  % ?Kind, -Unknown
            kind_of/2,                  % +Term, -Kind
            wider/3,                    % +Kind, +Kind, -Kind
            within/2,                   % +Kind, +Kind
            is_known/1,                 % +Term
            is_free/1,                  % +Term
            list_length/3,              % +List, -Length, -Tail
            evaluate/2,                 % +Expression, -Value
            holds/3,                    % +Comparison, +Left, +Right
            in_every_case/1,            % :Goal
            undecided/0
          ]).
:- set_module(base(system)).

/** <module> Values of which only the kind is known

An unknown is an attributed variable that stands for every term of its kind:

  - number(Type, Low, High): an `integer`, or any `real`. A bound can be `none`
  - `list`, a proper one; `text`, an atom or a string; `any`

What depends on which of them it is either goes both ways, under
in_every_case/1, or throws `undecided`.
*/

:- meta_predicate in_every_case(0).

most_guesses(5).

undecided :-
    throw(undecided).

%!  unknown(+Kind, -Unknown) is det.
%!  kind_of(+Term, -Kind) is det.
%!  is_known(+Term) is semidet.
%!  is_free(+Term) is semidet.

unknown(Kind, Unknown) :-
    put_attr(Unknown, whittle_unknowns, Kind).

kind_of(Term, Kind) :-
    (   get_attr(Term, whittle_unknowns, Own)
    ->  Kind = Own
    ;   integer(Term)
    ->  Kind = number(integer, Term, Term)
    ;   float(Term)
    ->  Kind = number(real, Term, Term)
    ;   list_length(Term, _, _)
    ->  Kind = list
    ;   ( atom(Term) ; string(Term) )
    ->  Kind = text
    ;   Kind = any
    ).

is_known(Term) :-
    term_attvars(Term, []).

is_free(Term) :-
    var(Term),
    \+ attvar(Term).

%!  list_length(+List, -Length, -Tail) is semidet.
%
%   List is a proper one. Tail, after Length items, is `[]` or unknown.

list_length(List, Length, Tail) :-
    '$skip_list'(Length, List, Tail),
    ( Tail == [] -> true ; get_attr(Tail, whittle_unknowns, list) ).

%!  wider(+Earlier, +Later, -Kind) is det.
%!  within(+Kind, +Outer) is semidet.
%
%   Kind takes in Later, and all that lies further the way that it has moved.

wider(number(Type0, Low0, High0), number(Type1, Low1, High1), number(Type, Low, High)) :-
    !,
    common_type(Type0, Type1, Type),
    ( bounds(=<, Low0, Low1), Low0 \== none -> Low = Low1 ; Low = none ),
    ( bounds(>=, High0, High1), High0 \== none -> High = High1 ; High = none ).
wider(Earlier, Later, Kind) :-
    ( Earlier == Later -> Kind = Later ; Kind = any ).

within(number(Type, Low, High), number(Outer, Least, Most)) :-
    !,
    common_type(Type, Outer, Outer),
    bounds(=<, Least, Low),
    bounds(>=, Most, High).
within(Kind, Outer) :-
    ( Outer == any -> true ; Kind == Outer ).

bounds(Order, Outer, Inner) :-
    ( Outer == none -> true ; Inner \== none, call(Order, Outer, Inner) ).

common_type(One, Other, Type) :-
    ( One == integer, Other == integer -> Type = integer ; Type = real ).

attr_unify_hook(number(Type, _, _), Value) :-
    nonvar(Value),
    \+ ( Type == integer -> integer(Value) ; number(Value) ),
    !,
    fail.
attr_unify_hook(number(Type, Low, High), Value) :-
    number(Value),
    !,
    bounds(=<, Low, Value),
    bounds(>=, High, Value),
    ( Type == integer -> guess ; undecided ).
attr_unify_hook(Kind, Value) :-
    nonvar(Value),
    (   Kind == list
    ->  Value \== [], \+ functor(Value, '[|]', 2)
    ;   Kind == text,
        kind_of(Value, Own),
        Own \== text
    ),
    !,
    fail.
attr_unify_hook(number(_, Low, High), Value) :-
    kind_of(Value, number(_, Least, Most)),
    ( below(High, Least) ; below(Most, Low) ),
    !,
    fail.
attr_unify_hook(_, _) :-
    undecided.

below(High, Low) :-
    High \== none,
    Low \== none,
    High < Low.

%!  in_every_case(:Goal) is semidet.
%
%   Goal holds however the tests of unknowns come out. It is run afresh for each way.

in_every_case(Goal) :-
    in_every_case([], Goal).

in_every_case(Guesses, Goal) :-
    duplicate_term(guesses(Guesses), Left),
    catch(\+ \+ ( b_setval('$whittle_guesses', Left), Goal ), guess, Short = true),
    (   Short == true
    ->  length(Guesses, Made),
        most_guesses(Most),
        Made < Most,
        forall('$member'(Next, [true, false]),
               ( '$append'(Guesses, [Next], More), in_every_case(More, Goal) ))
    ;   true
    ).

guess :-
    b_getval('$whittle_guesses', Left),
    (   arg(1, Left, [Guess|Later])
    ->  nb_setarg(1, Left, Later),
        Guess == true
    ;   throw(guess)
    ).

%!  evaluate(+Expression, -Value) is det.
%
%   Only what can raise no error. A huge integer is left unknown, so that it grows no more.

evaluate(Expression, Value) :-
    range(Expression, number(Type, Low, High)),
    (   number(Low),
        Low == High,
        ( Type == integer ; is_known(Expression) )
    ->  (   abs(Low) < 1 << 200
        ->  Value = Low
        ;   Low > 0
        ->  unknown(number(Type, 1, none), Value)
        ;   unknown(number(Type, none, -1), Value)
        )
    ;   unknown(number(Type, Low, High), Value)
    ).

range(Expression, Range) :-
    (   is_known(Expression),
        \+ varies(Expression)
    ->  Value is Expression,
        kind_of(Value, Range)
    ;   var(Expression)
    ->  kind_of(Expression, Range)
    ;   Expression =.. [Name|Args],
        ranges(Args, Ranges),
        operation(Name, Ranges, Range)
    ),
    Range = number(_, _, _),
    !.
range(_, _) :-
    undecided.

ranges([], []).
ranges([Arg|Args], [Range|Ranges]) :-
    range(Arg, Range),
    ranges(Args, Ranges).

varies(Expression) :-
    callable(Expression),
    (   functor(Expression, Name, _),
        memberchk(Name, [random, random_float, cputime, realtime])
    ;   compound(Expression),
        arg(_, Expression, Arg),
        varies(Arg)
    ).

% Two reals that both grow overflow in the end.
operation(+, [number(Type0, Low0, High0), number(Type1, Low1, High1)], number(Type, Low, High)) :-
    common_type(Type0, Type1, Type),
    ( Type == integer ; number(Low0), Low0 == High0 ; number(Low1), Low1 == High1 ),
    bound(+, Low0, Low1, Low),
    bound(+, High0, High1, High).
operation(-, [number(Type, Low, High)], number(Type, Least, Most)) :-
    bound(-, 0, High, Least),
    bound(-, 0, Low, Most).
operation(-, [Left, Right], Range) :-
    operation(-, [Right], Negated),
    operation(+, [Left, Negated], Range).
operation(*, [number(integer, Low0, High0), number(integer, Low1, High1)], number(integer, Low, High)) :-
    (   bounds(=<, 0, Low0), bounds(=<, 0, Low1)
    ->  Low is Low0 * Low1,
        bound(*, High0, High1, High)
    ;   bounds(>=, 0, High0), bounds(>=, 0, High1)
    ->  Low is High0 * High1, High = none
    ;   bounds(>=, 0, High0), bounds(=<, 0, Low1)
    ->  Low = none, High is High0 * Low1
    ;   bounds(=<, 0, Low0), bounds(>=, 0, High1)
    ->  Low = none, High is Low0 * High1
    ;   Low = none, High = none
    ).
operation(mod, [number(integer, _, _), number(integer, By, By)], number(integer, 0, High)) :-
    integer(By), By > 0,
    High is By - 1.
operation(Name, [number(integer, Low0, High0), number(integer, By, By)], number(integer, Low, High)) :-
    ( Name == (//) ; Name == div ),
    integer(By), By > 0,
    bound(Name, Low0, By, Low),
    bound(Name, High0, By, High).

bound(Name, Left, Right, Bound) :-
    (   ( Left == none ; Right == none )
    ->  Bound = none
    ;   Expression =.. [Name, Left, Right],
        Bound is Expression
    ).

%!  holds(+Comparison, +Left, +Right) is semidet.

holds(Comparison, Left, Right) :-
    is_known(Left-Right),
    \+ varies(Left-Right),
    !,
    call(Comparison, Left, Right).
holds(Comparison, Left, Right) :-
    range(Left, number(_, Low, High)),
    range(Right, number(_, Least, Most)),
    findall(Order, possible(Order, Low-High, Least-Most), Orders),
    allows(Comparison, Allowed),
    (   forall('$member'(Order, Orders), memberchk(Order, Allowed))
    ->  true
    ;   '$member'(Order, Orders),
        memberchk(Order, Allowed)
    ->  guess
    ).

possible(<, Low-_, _-Most) :- can_be_less(Low, Most).
possible(=, Low-High, Least-Most) :- \+ below(High, Least), \+ below(Most, Low).
possible(>, _-High, Least-_) :- can_be_less(Least, High).

can_be_less(Low, High) :-
    ( ( Low == none ; High == none ) -> true ; Low < High ).

allows(<, [<]).
allows(>, [>]).
allows(=<, [<, =]).
allows(>=, [>, =]).
allows(=:=, [=]).
allows(=\=, [<, >]).
