% Weekly pay. Hours above 40 are paid one and a half times; pay above 300 is taxed at 20%.

% payroll(+Names, -Slips, -Total): Name-Net for each, and the sum.
payroll([], [], 0).
payroll([Name|Names], [Name-Net|Slips], Total) :-
    gross(Name, Gross),
    tax(Gross, Tax),
    Net is Gross - Tax,
    payroll(Names, Slips, Rest),
    Total is Rest + Net.

% rate(?Name, ?PerHour)
rate(ann, 20).
rate(bo, 16).

% timesheet(?Name, ?HoursEachDay)
timesheet(ann, [8, 8, 6, 8]).
timesheet(bo, [9, 10, 9, 8, 9]).

% gross(+Name, -Pay): before tax.
gross(Name, Amount) :-
    timesheet(Name, Days),
    hours(Days, Hours),
    overtime(Hours, Normal, Extra),
    rate(Name, Rate),
    Ammount is Rate * Normal + Rate * Extra * 3 // 2.

% hours(+Days, -Total)
hours([], 0).
hours([Day|Days], Total) :-
    hours(Days, Rest),
    Total is Day + Rest.

% overtime(+Hours, -Normal, -Extra)
overtime(Hours, Hours, 0) :- Hours =< 40.
overtime(Hours, 40, Extra) :- Hours > 40, Extra is Hours - 40.

% tax(+Gross, -Tax)
tax(Gross, 0) :- Gross =< 300.
tax(Gross, Tax) :- Gross > 300, Tax is (Gross - 300) // 5.
