:- module(whittle_nearby,
          [ nearby_calls/3              % +Call, +Most, -Calls
          ]).
:- set_module(base(system)).
:- autoload(library(lists), [nth0/3]).
:- use_module('../load/program', [program_clause/5]).

/** <module> Calls that are like a given one

Fixes that agree on the calls of a run are told apart on these. One input
is changed, and keeps its type, so that most of them still make sense.
*/

%!  nearby_calls(+Call, +Most, -Calls) is det.
%
%   Those with one more variable, or with a part twice, come first. Of the others, about Most are kept, evenly spread.

nearby_calls(Module:a(Term, Goals, Given), Most, Calls) :-
    findall(Module:a(Other, Goals, Given), limit(500, nearby(Module, Term, Other)), Found),
    sort(Found, All),
    length(All, Count),
    Stride is max(1, (Count + Most - 1) // Most),
    findall(Call,
            (   compound(Term),
                ( opened(Term, Other) ; limit(6, changed_argument(Term, Other, doubled)) ),
                Call = Module:a(Other, Goals, Given)
            ;   nth0(Index, All, Call),
                Index mod Stride =:= 0
            ),
            Calls).

nearby(_, Term, Other) :-
    compound(Term),
    findall(Leaf, limit(40, leaf(Term, Leaf)), Found),
    sort(Found, Leaves),
    changed_argument(Term, Other, varied(Leaves)).
nearby(Module, Term, Other) :-
    compound(Term),
    findall(Number, limit(30, threshold(Module:Term, Number)), Found),
    sort(Found, Thresholds),
    changed_argument(Term, Other, beside(Thresholds)).

% A number that the predicate's rules compare or divide by.
threshold(Module:Term, Number) :-
    functor(Term, Name, Arity),
    functor(Head, Name, Arity),
    catch(clause(Module:Head, Body), error(_, _), fail),
    leaf(Body, Number),
    number(Number),
    Number > 2.

beside(Thresholds, Number, Other) :-
    number(Number),
    limit(4, '$member'(Threshold, Thresholds)),
    ( Other = Threshold ; Other is Threshold + 1 ; Other is Number + Threshold ).

leaf(Term, Leaf) :-
    (   compound(Term)
    ->  arg(_, Term, Arg),
        leaf(Arg, Leaf)
    ;   atomic(Term),
        Term \== [],
        Leaf = Term
    ).

% A question with a variable gets a value, which tells more than yes or no does.
opened(Term, Other) :-
    \+ ( arg(_, Term, Arg), compound(Arg) ),
    changed_argument(Term, Other, unbound_name).
opened(Term, Other) :-
    ground(Term),
    compound_name_arguments(Term, Name, Args),
    '$append'([First|Inputs], [_], Args),
    '$append'([First|Inputs], [_], Opened),
    compound_name_arguments(Other, Name, Opened).

opened(Term, Other) :-                  % a relation, the other way round
    compound_name_arguments(Term, Name, [A, B]),
    atom(A),
    atom(B),
    '$member'(Args, [[B, _], [_, A]]),
    compound_name_arguments(Other, Name, Args).
opened(Term, Other) :-                  % a nonterminal that is to give its sentences
    compound_name_arguments(Term, Name, Args),
    '$append'(Own, [[_|_], Rest], Args),
    Rest == [],
    '$append'(Own, [_, []], Opened),
    compound_name_arguments(Other, Name, Opened).

% A rule that asks the same of two parts of a term may hold for no other nearby call.
doubled(Term, Other) :-
    compound(Term),
    Term \= [_|_],
    changed_argument(Term, Other, fellow(Term)).

fellow(Term, Part, Other) :-
    compound(Part),
    arg(_, Term, Other),
    compound(Other).

unbound_name(Atom, _) :-
    atom(Atom),
    once(peer(Atom, _)).

changed_argument(Term, Other, Change) :-
    compound_name_arguments(Term, Name, Args),
    '$append'(Before, [Arg|After], Args),
    nonvar(Arg),
    call(Change, Arg, New),
    New \== Arg,
    '$append'(Before, [New|After], Changed),
    compound_name_arguments(Other, Name, Changed).

varied(Leaves, Value, Other) :-
    limit(90, other(2, Leaves, Value, Other)).

% Leaves are the constants of the whole call.
other(_, Leaves, Number, Other) :-
    number(Number),
    !,
    (   Other is Number + 1
    ;   Number > 0, Other is Number - 1
    ;   limit(5, ( '$member'(Other, Leaves), number(Other), Other \== Number ))
    ;   Other is Number + 2
    ;   Other is Number + 4
    ;   integer(Number), Number > 3, Other is Number // 2
    ;   Number > 1, Number < 10, Other is 2 * Number + 1
    ;   Number > 20, Other is 10 * Number
    ;   Other = 0
    ).
other(Depth, Leaves, List, Other) :-
    is_list(List),
    !,
    List = [First|Rest],
    '$append'(Front, [Last], List),
    (   Other = Rest
    ;   '$reverse'(List, [], Other)
    ;   Other = [First|List]
    ;   '$append'(List, [First], Other)
    ;   Other = Front
    ;   ground(List), msort(List, Other)
    ;   '$append'(Rest, [First], Other)
    ;   '$append'(List, List, Other)
    ;   Other = [First]
    ;   limit(6, other(Depth, Leaves, First, Item)),
        ( Other = [Item|Rest] ; '$append'(List, [Item], Other) )
    ;   limit(6, other(Depth, Leaves, Last, Item)),
        '$append'(Front, [Item], Other)
    ;   limit(6, '$append'(Before, [Middle, Next|After], List)),
        (   '$append'(Before, [Next, Middle|After], Other)
        ;   '$append'(Before, [Next|After], Other)
        ;   limit(2, other(Depth, Leaves, Next, Item)),
            '$append'(Before, [Middle, Item|After], Other)
        )
    ).
other(_, Leaves, Atom, Other) :-
    atom(Atom),
    findall(Peer, ( limit(200, peer(Atom, Peer)) ; '$member'(Peer, Leaves), atom(Peer), Peer \== Atom ), Found),
    sort(Found, Peers),
    Peers \== [],
    !,
    limit(6, '$member'(Other, Peers)).
other(_, _, Text, Other) :-
    ( atom(Text) ; string(Text) ),
    !,
    atom_codes(Text, Codes),
    (   Codes = [Letter]
    ->  between(0'a, 0'y, Letter),
        succ(Letter, Next),
        Changed = [Next]
    ;   limit(7, other(0, [], Codes, Changed))
    ),
    ( atom(Text) -> atom_codes(Other, Changed) ; string_codes(Other, Changed) ).
other(Depth, Leaves, Term, Other) :-
    compound(Term),
    Depth > 0,
    Left is Depth - 1,
    (   arg(_, Term, Other),
        alike(Term, Other)
    ;   changed_argument(Term, Other, grafted(Term))
    ;   changed_argument(Term, Other, inner(Left, Leaves))
    ).

% Fixes often differ in whether two parts must be the same.
inner(Depth, Leaves, Value, Other) :-
    (   atomic(Value),
        limit(6, '$member'(Other, Leaves))
    ;   limit(10, other(Depth, Leaves, Value, Other))
    ).

% A tree grows where it has a subtree, or loses that subtree's own.
grafted(Tree, Subtree, Other) :-
    alike(Tree, Subtree),
    (   Other = Tree
    ;   once(arg(_, Subtree, Other))
    ).

alike(Term, Other) :-
    compound(Other),
    compound_name_arity(Term, Name, Arity),
    compound_name_arity(Other, Name, Arity).

% Another clause of one predicate has Peer where a clause has Atom, or takes any atom there.
peer(Atom, Peer) :-
    program_clause(_, Predicate, source, clause(_, _, Head, _, _), _),
    compound(Head),
    arg(Index, Head, Arg),
    Arg == Atom,
    program_clause(_, Predicate, source, clause(_, _, Other, _, _), _),
    arg(Index, Other, Found),
    ( var(Found) -> Peer = other ; Peer = Found ),
    atom(Peer),
    Peer \== Atom.
