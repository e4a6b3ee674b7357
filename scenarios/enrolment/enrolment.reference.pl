% Enrolment in courses. Wishes are granted in order, if the student has passed what the
% course needs and it clashes with none already granted.

% enrol(+Student, +Wishes, -Taken, -Refused, -Credits)
enrol(Student, Wishes, Taken, Refused, Credits) :-
    consider(Wishes, Student, [], Taken, Refused),
    credits(Taken, Credits).

% course(?Name, ?Credits, ?Slot): a slot is slot(Day, From, To).
course(logic, 5, slot(mon, 9, 12)).
course(compilers, 10, slot(tue, 9, 11)).
course(graphics, 5, slot(wed, 13, 15)).
course(databases, 10, slot(mon, 10, 11)).
course(networks, 5, slot(tue, 11, 13)).

% needs(?Course, ?Earlier)
needs(compilers, programming).
needs(compilers, automata).
needs(graphics, algebra).
needs(databases, programming).

% passed(?Student, ?Course)
passed(kim, programming).
passed(kim, automata).
passed(lee, algebra).

% consider(+Wishes, +Student, +Granted, -Taken, -Refused): Granted is newest first.
consider([], _, Granted, Taken, []) :-
    reverse(Granted, Taken).
consider([Course|Wishes], Student, Granted, Taken, Refused) :-
    decision(Student, Course, Granted, Decision),
    note(Decision, Course, Granted, Granted1, Refused, Later),
    consider(Wishes, Student, Granted1, Taken, Later).

% decision(+Student, +Course, +Granted, -Decision): yes, or no(Why).
decision(Student, Course, Granted, yes) :-
    qualified(Student, Course),
    \+ clashes(Course, Granted).
decision(Student, Course, _, no(unqualified)) :-
    \+ qualified(Student, Course).
decision(Student, Course, Granted, no(clash)) :-
    qualified(Student, Course),
    once(clashes(Course, Granted)).

% note(+Decision, +Course, +Granted0, -Granted, -Refused, ?Tail)
note(yes, Course, Granted, [Course|Granted], Refused, Refused).
note(no(Why), Course, Granted, Granted, [Course-Why|Refused], Refused).

% qualified(+Student, +Course)
qualified(Student, Course) :-
    \+ lacks(Student, Course, _).

% lacks(+Student, +Course, -Earlier): Course needs Earlier, which Student has not passed.
lacks(Student, Course, Earlier) :-
    needs(Course, Earlier),
    \+ passed(Student, Earlier).

% clashes(+Course, +Others): it meets at the same time as one of Others.
clashes(Course, Others) :-
    course(Course, _, Slot),
    member(Other, Others),
    course(Other, _, OtherSlot),
    overlap(Slot, OtherSlot).

% overlap(+Slot1, +Slot2): they share some time.
overlap(slot(Day, From1, To1), slot(Day, From2, To2)) :-
    From1 < To2,
    From2 < To1.

% credits(+Courses, -Total)
credits([], 0).
credits([Course|Courses], Total) :-
    course(Course, Credits, _),
    credits(Courses, Rest),
    Total is Rest + Credits.
