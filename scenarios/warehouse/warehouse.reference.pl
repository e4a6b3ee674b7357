% A day's trade in a shop, with the stock and the till kept in the database.

:- dynamic stock/2, till/1.

% day(+Events, -Log, -Stock, -Cash): starts with no stock and 100 in the till.
day(Events, Log, Stock, Cash) :-
    open_shop(100),
    handle_all(Events, Log),
    stock_take([pen, ink, pad], Stock),
    till(Cash).

% price(?Item, ?Cost, ?Price): what the shop pays, and what it charges.
price(pen, 2, 3).
price(ink, 5, 8).
price(pad, 1, 2).

% open_shop(+Cash)
open_shop(Cash) :-
    retractall(stock(_, _)),
    retractall(till(_)),
    assertz(till(Cash)).

% handle_all(+Events, -Log)
handle_all([], []).
handle_all([Event|Events], [Entry|Log]) :-
    handle(Event, Entry),
    handle_all(Events, Log).

% handle(+Event, -Entry): a sale needs enough stock; refunded goods go back on the shelf.
handle(buy(Item, N), paid(Sum)) :-
    price(Item, Cost, _),
    Sum is N * Cost,
    put_in(Item, N),
    pay(Sum).
handle(sell(Item, N), Entry) :-
    on_hand(Item, Have),
    (   Have >= N
    ->  retail(Item, N, Sum),
        take_out(Item, N),
        receive(Sum),
        Entry = took(Sum)
    ;   Short is N - Have,
        Entry = short(Short)
    ).
handle(refund(Item, N), paid(Sum)) :-
    retail(Item, N, Sum),
    put_in(Item, N),
    pay(Sum).

% retail(+Item, +N, -Sum): what a customer pays for N of Item.
retail(Item, N, Sum) :-
    price(Item, _, Price),
    Sum is N * Price.

% on_hand(+Item, -N)
on_hand(Item, N) :-
    (   stock(Item, Have)
    ->  N = Have
    ;   N = 0
    ).

% put_in(+Item, +N) and take_out(+Item, +N) change the stock by N.
put_in(Item, N) :-
    on_hand(Item, Old),
    New is Old + N,
    retractall(stock(Item, _)),
    assertz(stock(Item, New)).

take_out(Item, N) :-
    retract(stock(Item, Old)),
    New is Old - N,
    assertz(stock(Item, New)).

% receive(+Sum) and pay(+Sum) change the till by Sum.
receive(Sum) :-
    retract(till(Old)),
    New is Old + Sum,
    assertz(till(New)).

pay(Sum) :-
    Change is -Sum,
    receive(Change).

% stock_take(+Items, -Stock): Item-N for each.
stock_take([], []).
stock_take([Item|Items], [Item-N|Stock]) :-
    on_hand(Item, N),
    stock_take(Items, Stock).
