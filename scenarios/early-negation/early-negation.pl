% Booking a meeting room.

% book(+People, +Hour, -Room, -Floor): a room that is free then, and large enough.
book(People, Hour, Room, Floor) :-
    free(Hour, Room),
    holds(Room, People),
    room(Room, Floor, _).

% room(?Name, ?Floor, ?Seats)
room(attic, 3, 4).
room(library, 1, 8).
room(hall, 0, 40).
room(studio, 2, 6).

% booking(?Room, ?From, ?To)
booking(hall, 9, 12).
booking(library, 8, 10).
booking(studio, 10, 11).

% free(+Hour, -Room): a room that is not in use at Hour.
free(Hour, Room) :-
    \+ in_use(Room, Hour),
    room(Room, _, _).

% in_use(?Room, +Hour)
in_use(Room, Hour) :-
    booking(Room, From, To),
    From =< Hour,
    Hour < To.

% holds(+Room, +People)
holds(Room, People) :-
    room(Room, _, Seats),
    Seats >= People.
