% Trips by train and by air. No route goes round in a circle.

% trip(+From, +To, -Stops, -Fare): each way to travel, with the towns on the way.
trip(From, To, [], Fare) :-
    leg(From, To, Fare).
trip(From, To, [Stop|Stops], Fare) :-
    leg(From, Stop, First),
    trip(Stop, To, Stops, Rest),
    Fare is First + Rest.

% leg(+From, ?To, -Fare): each train and each flight out of From.
leg(From, To, Fare) :-
    train(From, To, Fare), !.
leg(From, To, Fare) :-
    flight(From, To, Price),
    with_tax(Price, Fare).

% train(?From, ?To, ?Fare)
train(oslo, hamburg, 90).
train(hamburg, munich, 60).
train(munich, rome, 70).
train(paris, rome, 110).

% flight(?From, ?To, ?Price)
flight(oslo, paris, 120).
flight(hamburg, rome, 140).

% with_tax(+Price, -Fare): a flight is taxed 25.
with_tax(Price, Fare) :-
    Fare is Price + 25.
