% Who may borrow which tool from a workshop, and at what deposit.

member_since(ana, 2015).
member_since(ben, 2022).
member_since(cleo, 2019).

trained(ana, lathe).
trained(cleo, lathe).
trained(cleo, welder).

tool(hammer, 5).
tool(drill, 50).
tool(lathe, 400).
tool(welder, 250).

% loan(?Person, ?Tool, -Deposit)
loan(Person, Tool, Deposit) :-
    member_since(Person, Year),
    tool(Tool, Value),
    may_use(Person, Tool, Value),
    deposit(Year, Value, Deposit).

may_use(_, _, Value) :-
    Value =< 50.
may_use(Person, Tool, Value) :-
    Value > 50,
    trained(Person, Tool).

deposit(Year, Value, Deposit) :-
    rate(Year, Percent),
    Share is Value * Percent // 100,
    at_least(2, Share, Deposit).

rate(Year, 10) :-
    Year < 2020.
rate(Year, 40) :-
    Year >= 2020.

at_least(Least, Amount, Least) :-
    Amount =< Least.
at_least(Least, Amount, Amount) :-
    Amount > Least.
