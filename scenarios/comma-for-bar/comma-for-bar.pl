% What to buy for some dishes.

% shopping(+Dishes, +Larder, -List): the ingredients that are not in the larder, each once.
shopping(Dishes, Larder, List) :-
    ingredients(Dishes, All),
    sort(All, Needed),
    without(Needed, Larder, List).

% recipe(?Dish, ?Ingredients)
recipe(pancakes, [flour, eggs, milk]).
recipe(omelette, [eggs, cheese, salt]).
recipe(toast, [bread, butter]).

% ingredients(+Dishes, -Ingredients): those of each dish in turn.
ingredients([], []).
ingredients([Dish|Dishes], All) :-
    recipe(Dish, First),
    ingredients(Dishes, Rest),
    append(First, Rest, All).

% without(+Items, +Unwanted, -Rest)
without([], _, []).
without([Item,Items], Unwanted, Rest) :-
    has(Unwanted, Item),
    without(Items, Unwanted, Rest).
without([Item|Items], Unwanted, [Item|Rest]) :-
    \+ has(Unwanted, Item),
    without(Items, Unwanted, Rest).

% has(+Items, +Item)
has([Item|_], Item).
has([Other|Items], Item) :-
    Other \== Item,
    has(Items, Item).
