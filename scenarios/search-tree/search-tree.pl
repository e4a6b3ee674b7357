% Binary search trees: nil, or t(Left, Key, Right) with the smaller keys on the left.

% after_deleting(+Added, +Deleted, -Keys, -Height, -Leaves): describes the tree that is left.
after_deleting(Added, Deleted, Keys, Height, Leaves) :-
    add_all(Added, nil, Full),
    remove_all(Deleted, Full, Tree),
    keys(Tree, Keys, []),
    height(Tree, Height),
    leaves(Tree, Leaves).

% add_all(+Keys, +Tree0, -Tree)
add_all([], Tree, Tree).
add_all([Key|Keys], Tree0, Tree) :-
    add(Tree0, Key, Tree1),
    add_all(Keys, Tree1, Tree).

% add(+Tree0, +Key, -Tree): Key becomes a new leaf, unless it is there already.
add(nil, Key, t(nil, Key, nil)).
add(t(L, Key, R), Key, t(L, Key, R)).
add(t(L0, K, R), Key, t(L, K, R)) :-
    Key < K,
    add(L0, Key, L).
add(t(L, K, R0), Key, t(L, K, R)) :-
    Key > K,
    add(R0, Key, R).

% remove_all(+Keys, +Tree0, -Tree)
remove_all([], Tree, Tree).
remove_all([Key|Keys], Tree0, Tree) :-
    remove(Tree0, Key, Tree1),
    remove_all(Keys, Tree1, Tree).

% remove(+Tree0, +Key, -Tree)
remove(nil, _, nil).
remove(t(L, Key, R), Key, Tree) :-
    join(R, L, Tree).
remove(t(L0, K, R), Key, t(L, K, R)) :-
    Key < K,
    remove(L0, Key, L).
remove(t(L, K, R0), Key, t(L, K, R)) :-
    Key > K,
    remove(R0, Key, R).

% join(+Right, +Left, -Tree): the least key of Right, if any, becomes the root.
join(nil, Left, Left).
join(t(L, K, R), Left, t(Left, Least, Right)) :-
    take_least(t(L, K, R), Least, Right).

% take_least(+Tree, -Least, -Rest): Rest is Tree without its least key.
take_least(t(nil, K, R), K, R).
take_least(t(t(A, B, C), K, R), Least, t(R, K, L)) :-
    take_least(t(A, B, C), Least, L).

% keys(+Tree, -Keys, ?Tail): the keys from left to right, followed by Tail.
keys(nil, Keys, Keys).
keys(t(L, K, R), Keys, Tail) :-
    keys(R, Later, Tail),
    keys(L, Keys, [K|Later]).

% height(+Tree, -Height): the number of keys on the longest path down.
height(nil, 0).
height(t(L, _, R), Height) :-
    height(L, Left),
    height(R, Right),
    Height is max(Left, Right) + 1.

% leaves(+Tree, -Count): the number of keys with nothing below them.
leaves(nil, 0).
leaves(t(L, _, R), Count) :-
    (   L-R == nil-nil
    ->  Count = 1
    ;   leaves(L, Left),
        leaves(R, Right),
        Count is Left + Right
    ).
