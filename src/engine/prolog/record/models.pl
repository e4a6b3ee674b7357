:- module(whittle_models,
          [ model_clause/1,             % -Clause
            closure_arity/3,            % +Name, +Arity, -Extra
            models/3                    % +Module, +Name, +Arity
          ]).
:- set_module(base(system)).

/** <module> Models of library predicates

A library goal is one step to the slicer: all that comes out depends on all
that went in. The predicates here are recorded clause by clause instead, so
that one element of a result leads back to one element of the input. Each
gives the same answers, in the same order, as the library's.
*/

%!  models(+Module, +Name, +Arity) is semidet.

models(apply, maplist, Arity) :- between(2, 5, Arity).
models(apply, foldl, Arity) :- between(4, 6, Arity).
models(apply, include, 3).
models(apply, exclude, 3).
models(apply, partition, 4).
models(lists, append, 3).
models(lists, member, 2).
models('$dcg', phrase, 2).
models('$dcg', phrase, 3).

%!  closure_arity(+Name, +Arity, -Extra) is semidet.
%
%   The predicate calls its first argument for each item, with so many more.

closure_arity(Name, Arity, Extra) :-
    models(apply, Name, Arity),
    ( memberchk(Name, [maplist, foldl]) -> Extra is Arity - 1 ; Extra = 1 ).

%!  model_clause(-Clause) is nondet.

model_clause(Clause) :-
    model(Clauses),
    '$member'(Clause, Clauses).

model([ (maplist(G, As) :- each(As, G)),
        each([], _),
        (each([A|As], G) :- call(G, A), each(As, G))
      ]).
model([ (maplist(G, As, Bs) :- each(As, Bs, G)),
        each([], [], _),
        (each([A|As], [B|Bs], G) :- call(G, A, B), each(As, Bs, G))
      ]).
model([ (maplist(G, As, Bs, Cs) :- each(As, Bs, Cs, G)),
        each([], [], [], _),
        (each([A|As], [B|Bs], [C|Cs], G) :- call(G, A, B, C), each(As, Bs, Cs, G))
      ]).
model([ (maplist(G, As, Bs, Cs, Ds) :- each(As, Bs, Cs, Ds, G)),
        each([], [], [], [], _),
        (each([A|As], [B|Bs], [C|Cs], [D|Ds], G) :- call(G, A, B, C, D), each(As, Bs, Cs, Ds, G))
      ]).
model([ (foldl(G, As, V0, V) :- fold(As, G, V0, V)),
        fold([], _, V, V),
        (fold([A|As], G, V0, V) :- call(G, A, V0, V1), fold(As, G, V1, V))
      ]).
model([ (foldl(G, As, Bs, V0, V) :- fold(As, Bs, G, V0, V)),
        fold([], [], _, V, V),
        (fold([A|As], [B|Bs], G, V0, V) :- call(G, A, B, V0, V1), fold(As, Bs, G, V1, V))
      ]).
model([ (foldl(G, As, Bs, Cs, V0, V) :- fold(As, Bs, Cs, G, V0, V)),
        fold([], [], [], _, V, V),
        (fold([A|As], [B|Bs], [C|Cs], G, V0, V) :- call(G, A, B, C, V0, V1), fold(As, Bs, Cs, G, V1, V))
      ]).
model([ (include(G, As, In) :- split(As, G, In, _)),
        (exclude(G, As, Out) :- split(As, G, _, Out)),
        (partition(G, As, In, Out) :- split(As, G, In, Out)),
        split([], _, [], []),
        (split([A|As], G, In, Out) :-
             ( call(G, A) -> In = [A|In1], Out = Out1 ; In = In1, Out = [A|Out1] ),
             split(As, G, In1, Out1))
      ]).
model([ append([], Bs, Bs),
        (append([A|As], Bs, [A|Cs]) :- append(As, Bs, Cs))
      ]).
model([ (member(X, [A|As]) :- among(As, A, X)),
        among(_, X, X),
        (among([A|As], _, X) :- among(As, A, X))
      ]).
model([ (phrase(G, List) :- call(G, List, [])),
        (phrase(G, List, Rest) :- call(G, List, Rest))
      ]).
