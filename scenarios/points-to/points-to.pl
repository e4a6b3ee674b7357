% Which objects each variable of a small program can point to.

:- table points_to/2, field_of/3.

% objects(+Variable, -Objects): in alphabetical order.
objects(Variable, Objects) :-
    findall(Object, points_to(Variable, Object), All),
    sort(All, Objects).

% points_to(?Variable, ?Object)
points_to(Variable, Object) :-
    new(Variable, Object).
points_to(Variable, Object) :-
    copy(Variable, Source),
    points_to(Source, Object).
points_to(Variable, Object) :-
    load(Variable, Base, Field),
    points_to(Base, Holder),
    field_of(Holder, Field, Object).

% field_of(?Holder, ?Field, ?Object): that field of the object Holder can point to Object.
field_of(Holder, _Field, Object) :-
    store(Base, _, Source),
    points_to(Base, Holder),
    points_to(Source, Object).

% list = new cell, and so on.
new(list, cell).
new(item, apple).
new(other, pear).

% alias = list
copy(alias, list).
copy(list, alias).
copy(spare, found).

% alias.head = item
store(alias, head, item).
store(list, tail, other).

% found = list.head
load(found, list, head).
