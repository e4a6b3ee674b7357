% The value of a hand at blackjack.

% hand(+Cards, -Points, -State): one ace counts 11 if that does not bust the hand.
hand(Cards, Points, State) :-
    hard_total(Cards, Hard),
    soften(Cards, Hard, Points),
    state(Points, State).

% hard_total(+Cards, -Points): with every ace as 1.
hard_total([], 0).
hard_total([Card|Cards], Total) :-
    card_points(Card, Points),
    hard_total(Cards, Rest),
    Total is Points + Rest.

% card_points(+Card, -Points)
card_points(card(Rank, _), Rank) :-
    integer(Rank).
card_points(card(Rank, _), Rank) :-
    named(Rank, _).

% named(?Rank, ?Points)
named(ace, 1).
named(jack, 10).
named(queen, 10).
named(king, 10).

% soften(+Cards, +Hard, -Points)
soften(Cards, Hard, Points) :-
    (   Hard =< 11,
        memberchk(card(ace, _), Cards)
    ->  Points is Hard + 10
    ;   Points = Hard
    ).

% state(+Points, -State): the dealer draws below 17.
state(Points, draw) :- Points < 17.
state(Points, stand) :- between(17, 21, Points).
state(Points, bust) :- Points > 21.
