:- module(whittle_nearby,
          [ nearby_calls/2              % +Call, -Calls
          ]).
:- set_module(base(system)).
:- use_module('../load/program', [program_clause/5]).

/** <module> Calls that are like a given one

Fixes that agree on the calls of a run are told apart on these. One input
is changed, and keeps its type, so that most of them still make sense.
*/

%!  nearby_calls(+Call, -Calls) is det.

nearby_calls(Module:a(Term, Goals, Given), Calls) :-
    findall(Module:a(Other, Goals, Given), limit(30, nearby(Term, Other)), Calls).

nearby(Term, Other) :-
    compound(Term),
    changed_argument(Term, Other, other(2)).
nearby(Fact, Other) :-
    compound(Fact),
    ground(Fact),
    \+ ( program_clause(_, _, source, clause(_, _, Head, _, Body), _),
         same_functor(Head, Fact),
         Body \== and([])
       ),
    changed_argument(Fact, Other, unbound).

changed_argument(Term, Other, Change) :-
    compound_name_arguments(Term, Name, Args),
    '$append'(Before, [Arg|After], Args),
    nonvar(Arg),
    call(Change, Arg, New),
    New \== Arg,
    '$append'(Before, [New|After], Changed),
    compound_name_arguments(Other, Name, Changed).

unbound(_, _).

other(_, Number, Other) :-
    number(Number),
    !,
    (   Other is Number + 1
    ;   Number > 0, Other is Number - 1
    ;   Number >= 0, Number < 4, Other is Number + 3
    ).
other(Depth, List, Other) :-
    is_list(List),
    !,
    List = [First|Rest],
    (   Other = Rest
    ;   '$reverse'(List, [], Other)
    ;   Other = [First|List]
    ;   '$append'(List, [First], Other)
    ;   '$append'(Other, [_], List)
    ;   limit(3, other(Depth, First, Item)),
        ( Other = [Item|Rest] ; '$append'(List, [Item], Other) )
    ).
other(_, Atom, Other) :-
    atom(Atom),
    !,
    findall(Peer, limit(200, peer(Atom, Peer)), Found),
    sort(Found, Peers),
    limit(6, '$member'(Other, Peers)).
other(Depth, Term, Other) :-
    compound(Term),
    Depth > 0,
    Left is Depth - 1,
    limit(6, changed_argument(Term, Other, other(Left))).

% Another clause of one predicate has Peer where a clause has Atom.
peer(Atom, Peer) :-
    program_clause(_, Predicate, source, clause(_, _, Head, _, _), _),
    compound(Head),
    arg(Index, Head, Arg),
    Arg == Atom,
    program_clause(_, Predicate, source, clause(_, _, Other, _, _), _),
    arg(Index, Other, Peer),
    atom(Peer),
    Peer \== Atom.
