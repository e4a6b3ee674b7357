% Five talks in the five slots of one day, in CLP(FD). Lunch is between slots 3 and 4.

:- use_module(library(clpfd)).

% timetable(-Talks): the slot of each talk.
timetable(talks(Keynote, Basics, Advanced, Demo, Panel)) :-
    Talks = talks(Keynote, Basics, Advanced, Demo, Panel),
    Slots = [Keynote, Basics, Advanced, Demo, Panel],
    slots(Slots),
    running_order(Talks),
    speakers(Talks),
    label(Slots).

% slots(?Slots): each talk has a slot of its own.
slots(Slots) :-
    Slots ins 1..5,
    all_different(Slots).

% running_order(?Talks): the keynote opens, the basics come before the advanced talk,
% and the demo comes straight after that.
running_order(talks(Keynote, Basics, Advanced, Demo, _)) :-
    Keynote #= 1,
    earlier(Basics, Advanced),
    straight_after(Advanced, Demo).

% speakers(?Talks): the basics must be before lunch; the demo and the panel after it.
speakers(talks(_, Basics, _, Demo, Panel)) :-
    morning(Basics),
    morning(Demo),
    afternoon(Panel).

earlier(A, B) :- A #< B.

straight_after(A, B) :- B #= A + 1.

morning(Slot) :- Slot #=< 3.

afternoon(Slot) :- Slot #>= 4.
