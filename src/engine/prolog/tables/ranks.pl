:- module(whittle_ranks,
          [ forget_ranks/0,
            rank/2,                     % +Answer, -Rank
            found_so_far/1              % ?Goal
          ]).
:- set_module(base(system)).
:- use_module('../record/wrap', [wrap/4]).

/** <module> The order in which tabling finds its answers

An answer's _rank_ is its place in that order. Its first derivation uses only
answers of lower rank, so to keep to those gives a finite proof.
*/

most_ranked(500 000).

%!  forget_ranks is det.

forget_ranks :-
    nb_setval('$whittle_ranks', none).

%!  rank(+Answer, -Rank) is semidet.
%!  found_so_far(?Goal) is nondet.
%
%   Both have a module. An answer that joins several others has no rank.

rank(Answer, Rank) :-
    nb_getval('$whittle_ranks', ranks(Trie, _)),
    trie_lookup(Trie, Answer, Rank).

found_so_far(Goal) :-
    nb_getval('$whittle_ranks', ranks(Trie, _)),
    findall(Rank-Goal, trie_gen(Trie, Goal, Rank), Found),
    keysort(Found, Sorted),
    '$member'(_-Goal, Sorted).

% tnot/1 starts a table without passing the predicate's own wrapper.
:- initialization(forall(( '$member'(Name/Arity, [ start_tabling/3, start_subsumptive_tabling/3,
                                                   start_abstract_tabling/3, start_moded_tabling/5
                                                 ]),
                           functor(Head, Name, Arity)
                         ),
                         wrap('$tabling':Head, whittle, Original, whittle_ranks:start(Original)))).

start(call(Start)) :-
    (   nb_current('$whittle', off)
    ->  compound_name_arguments(Start, Name, [Closure, Goal, Worker|Rest]),
        compound_name_arguments(Ranking, Name, [Closure, Goal, whittle_ranks:work(Worker, Goal)|Rest]),
        call(Ranking)
    ;   call(Start)
    ).

work(Worker, Module:Goal) :-
    call(Module:Worker),
    ranks(Ranks),
    Ranks = ranks(Trie, Count),
    (   most_ranked(Most),
        Count < Most,
        catch(( \+ trie_lookup(Trie, Module:Goal, _), trie_insert(Trie, Module:Goal, Count) ), error(_, _), fail)
    ->  Next is Count + 1,
        nb_setarg(2, Ranks, Next)
    ;   true
    ).

ranks(Ranks) :-
    (   nb_getval('$whittle_ranks', none)
    ->  trie_new(Trie),
        nb_setval('$whittle_ranks', ranks(Trie, 0))
    ;   true
    ),
    nb_getval('$whittle_ranks', Ranks).
