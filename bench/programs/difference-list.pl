% Flattening a tree into a difference list: answers that stay open until the end.
%
% run(+Calls, -Result) makes about Calls calls of the predicates in this file.

% Each leaf takes two calls to build, two to flatten and one to pass over.
run(Calls, Last) :-
    Leaves is max(1, Calls // 5),
    tree(1, Leaves, Tree),
    leaves(Tree, List, []),
    final(List, Last).

tree(N, N, leaf(N)) :- !.
tree(Low, High, fork(Left, Right)) :-
    Middle is (Low + High) // 2,
    Next is Middle + 1,
    tree(Low, Middle, Left),
    tree(Next, High, Right).

leaves(leaf(X), [X|Tail], Tail).
leaves(fork(Left, Right), List, Tail) :-
    leaves(Left, List, Middle),
    leaves(Right, Middle, Tail).

final([X], X) :- !.
final([_|Xs], Last) :-
    final(Xs, Last).
