% Due dates in the Gregorian calendar. A date is date(Year, Month, Day).

% due_dates(+Invoices, -Due): for each Date-Days, the date that much later, as Weekday-Date.
due_dates([], []).
due_dates([Date-Days|Invoices], [Weekday-Later|Due]) :-
    add_days(Date, Days, Later),
    weekday(Later, Weekday),
    due_dates(Invoices, Due).

% add_days(+Date, +Days, -Later)
add_days(date(Y, M, D), Days, date(Y, M, Day)) :-
    month_length(Y, M, Length),
    Day is D + Days,
    Day =< Length,
    !.
add_days(date(Y, M, D), Days, Later) :-
    month_length(Y, M, Length),
    Left is Days - (Length - D + 1),
    next_month(Y-M, Year-Month),
    add_days(date(Year, Month, 1), Left, Later).

% next_month(+Year-Month, -Next)
next_month(Y-12, Year-1) :- !, Year is Y + 1.
next_month(Y-M, Y-Month) :- Month is M + 1.

% month_length(+Year, +Month, -Days)
month_length(Year, 2, Days) :- leap_year(Year), !, Days = 29.
month_length(_, 2, Days) :- !, Days = 28.
month_length(_, Month, Days) :- short_month(Month), !, Days = 30.
month_length(_, _, 31).

short_month(4).
short_month(6).
short_month(9).
short_month(11).

% leap_year(+Year): every fourth year, but of the centuries only every fourth.
leap_year(Year) :- divides(400, Year), !.
leap_year(Year) :- divides(4, Year), \+ divides(100, Year).

divides(D, N) :- N mod D =:= 0.

% weekday(+Date, -Name), by Zeller's congruence.
weekday(date(Y, M, D), Name) :-
    from_march(Y-M, Year-Month),
    leap_days(Year, Leaps),
    Index is (D + 13 * (Month + 1) // 5 + Year + Leaps) mod 7,
    nth0(Index, [sat, sun, mon, tue, wed, thu, fri], Name).

% from_march(+Year-Month, -Shifted): January and February are months 13 and 14 of the year before.
from_march(Y-M, Year-Month) :- M < 3, !, Year is Y - 1, Month is M + 12.
from_march(Same, Same).

% leap_days(+Year, -Count): the leap years from year 1 to Year.
leap_days(Year, Count) :- Count is Year // 4 - Year // 100 + Year // 400.
