% Postage, in cents. A parcel is parcel(Grams, Thickness, Zone), its thickness in centimetres.

% invoice(+Parcels, -Lines, -Total): Size-Price for each parcel, and the sum after any discount.
invoice(Parcels, Lines, Total) :-
    lines(Parcels, Lines),
    subtotal(Lines, Sum),
    discount(Sum, Off),
    Total is Sum - Off.

% lines(+Parcels, -Lines)
lines([], []).
lines([parcel(Grams, Thickness, Zone)|Parcels], [Size-Price|Lines]) :-
    size(Grams, Thickness, Size),
    base_price(Size, Grams, Base),
    zoned(Zone, Base, Price),
    lines(Parcels, Lines).

% size(+Grams, +Thickness, -Size): a letter is up to 100 g and 2 cm, a packet up to 1000 g
% and 15 cm, a box up to 2000 g; anything else is freight.
size(Grams, Thickness, Size) :- Grams =< 100, Thickness =< 2, !, Size = letter.
size(Grams, Thickness, Size) :- Grams =< 1000, Thickness =< 15, !, Size = packet.
size(Grams, _, Size) :- Grams < 2000, !, Size = box.
size(_, _, freight).

% base_price(+Size, +Grams, -Cents): a fixed part, and a part for each kilo begun.
base_price(Size, Grams, Cents) :-
    tariff(Size, Fixed, PerKilo),
    kilos(Grams, Kilos),
    Cents is Fixed + PerKilo * Kilos.

% tariff(?Size, ?Fixed, ?PerKilo)
tariff(letter, 90, 0).
tariff(packet, 250, 50).
tariff(box, 400, 100).
tariff(freight, 900, 150).

% kilos(+Grams, -Kilos), rounded up.
kilos(Grams, Kilos) :- Kilos is (Grams + 999) // 1000.

% zoned(+Zone, +Base, -Price)
zoned(Zone, Base, Price) :-
    surcharge(Zone, Percent),
    percent_of(Percent, Base, Extra),
    Price is Base + Extra.

% surcharge(?Zone, ?Percent)
surcharge(home, 0).
surcharge(europe, 50).
surcharge(world, 120).

% percent_of(+Percent, +Whole, -Part), rounded down.
percent_of(Percent, Whole, Part) :- Part is Whole * Percent // 100.

% subtotal(+Lines, -Sum)
subtotal([], 0).
subtotal([_-Price|Lines], Sum) :-
    subtotal(Lines, Rest),
    Sum is Price + Rest.

% discount(+Sum, -Off): 10% from 5000 cents, and 5% from 2500.
discount(Sum, Off) :- Sum >= 5000, !, percent_of(10, Sum, Off).
discount(Sum, Off) :- Sum >= 2500, !, percent_of(5, Sum, Off).
discount(_, 0).
