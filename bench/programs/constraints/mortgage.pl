% Mortgages in CLP(Q): the payment is unknown until the last constraint is posted.
%
% run(+Calls, -Result) makes about Calls calls of the predicates in this file.

:- use_module(library(clpq)).

% One loan of 24 months takes 26 calls. A single long one would measure big rationals and little else.
run(Calls, Total) :-
    Loans is max(1, Calls // 26),
    payments(Loans, Total).

payments(0, 0) :- !.
payments(Loans, Total) :-
    Principal is 1000 * Loans,
    mortgage(24, Principal, 1r100, Payment, 0),
    Left is Loans - 1,
    payments(Left, Rest),
    { Total = Payment + Rest }.

mortgage(0, Principal, _, _, Balance) :-
    !,
    { Balance = Principal }.
mortgage(Months, Principal, Rate, Payment, Balance) :-
    { Owed = Principal * (1 + Rate) - Payment },
    Left is Months - 1,
    mortgage(Left, Owed, Rate, Payment, Balance).
