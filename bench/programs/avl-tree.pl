% Insertion into an AVL tree: large ground terms that share most of their parts.
%
% run(+Calls, -Result) makes about Calls calls of the predicates in this file.

% A key takes about seven calls for each level of the tree.
run(Calls, Height) :-
    Count is max(1, round(Calls / (7 * max(1, log(Calls / 100) / log(2))))),
    numlist(1, Count, Numbers),
    add_all(Numbers, nil, Tree),
    height(Tree, Height).

add_all([], Tree, Tree).
add_all([N|Ns], Tree0, Tree) :-
    Key is N * 7919 mod 1000003,
    add(Tree0, Key, Tree1),
    add_all(Ns, Tree1, Tree).

add(nil, Key, t(nil, Key, nil, 1)).
add(t(L, K, R, H), Key, Tree) :-
    (   Key < K
    ->  add(L, Key, L1),
        balance(L1, K, R, Tree)
    ;   Key > K
    ->  add(R, Key, R1),
        balance(L, K, R1, Tree)
    ;   Tree = t(L, K, R, H)
    ).

balance(L, K, R, Tree) :-
    height(L, HL),
    height(R, HR),
    (   HL > HR + 1
    ->  rotate_right(L, K, R, Tree)
    ;   HR > HL + 1
    ->  rotate_left(L, K, R, Tree)
    ;   node(L, K, R, Tree)
    ).

rotate_right(t(A, X, B, _), K, R, Tree) :-
    height(A, HA),
    height(B, HB),
    (   HA >= HB
    ->  node(B, K, R, Right),
        node(A, X, Right, Tree)
    ;   B = t(B1, Y, B2, _),
        node(A, X, B1, Left),
        node(B2, K, R, Right),
        node(Left, Y, Right, Tree)
    ).

rotate_left(L, K, t(A, X, B, _), Tree) :-
    height(A, HA),
    height(B, HB),
    (   HB >= HA
    ->  node(L, K, A, Left),
        node(Left, X, B, Tree)
    ;   A = t(A1, Y, A2, _),
        node(L, K, A1, Left),
        node(A2, X, B, Right),
        node(Left, Y, Right, Tree)
    ).

node(L, K, R, t(L, K, R, H)) :-
    height(L, HL),
    height(R, HR),
    H is max(HL, HR) + 1.

height(nil, 0).
height(t(_, _, _, H), H).
