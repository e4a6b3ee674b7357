% Three courses that come to at most ten units of energy.
:- use_module(library(clpq)).

lightmeal(Starter, Main, Dessert) :-
    {I > 0, J > 0, K > 0, I + J + K =< 10},
    starter(Starter, I),
    main_course(Main, J),
    dessert(Dessert, K).

main_course(Dish, Units) :- meat(Dish, Units).
main_course(Dish, Units) :- fish(Dish, Units).

starter(radishes, 1).
starter(pate, 6).

meat(beef, 5).
meat(pork, 7).

fish(sole, 2).
fish(tuna, 4).

dessert(fruit, 2).
dessert(ice_cream, 6).
