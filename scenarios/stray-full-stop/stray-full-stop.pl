% A cafe's receipt, in cents.

% receipt(+Order, -Lines, -Total): a line for each Item-Count, and the sum with service.
receipt(Order, Lines, Total) :-
    lines(Order, Lines),
    subtotal(Lines, Sum).
    with_service(Sum, Total).

% price(?Item, ?Cents)
price(tea, 250).
price(cake, 400).
price(soup, 550).

% lines(+Order, -Lines)
lines([], []).
lines([Item-Count|Order], [line(Item, Cost)|Lines]) :-
    cost(Item, Count, Cost),
    lines(Order, Lines).

% cost(+Item, +Count, -Cents): every third one is free.
cost(Item, Count, Cents) :-
    price(Item, Each),
    Cents is Each * (Count - Count // 3).

% subtotal(+Lines, -Sum)
subtotal([], 0).
subtotal([line(_, Cost)|Lines], Sum) :-
    subtotal(Lines, Rest),
    Sum is Cost + Rest.

% with_service(+Sum, -Total): 10% more.
with_service(Sum, Total) :-
    Total is Sum + Sum // 10.
