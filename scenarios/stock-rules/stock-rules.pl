% A stockroom in CHR: deliveries add up, and an order is shipped whole or not at all.

:- use_module(library(chr)).
:- chr_constraint stock/2, order/2, shipped/2, short/2, reorder/1.

deliver @ stock(Item, A), stock(Item, B) <=>
    Sum is A + B,
    stock(Item, Sum).

ship @ order(Item, Wanted), stock(Item, Have) <=> Have >= Wanted |
    Left is Have - Wanted,
    shipped(Item, Wanted),
    stock(Item, Left).

% short(Item, Lack): an order was refused, for want of so many.
refuse @ stock(Item, Have) \ order(Item, Wanted) <=>
    Lack is Have - Wanted,
    short(Item, Lack).

% An item is reordered, once, when fewer than three are left.
warn @ stock(Item, Left) ==> Left < 3 | reorder(Item).
once @ reorder(Item) \ reorder(Item) <=> true.

day :-
    stock(nut, 4),
    stock(nut, 5),
    stock(bolt, 3),
    order(nut, 7),
    order(bolt, 5),
    order(nut, 2).
