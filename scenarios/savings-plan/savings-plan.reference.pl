% A savings account in CLP(Q). Each year the opening balance earns interest, which is
% taxed; then money is paid in and taken out, and the bank takes its fees.

:- use_module(library(clpq)).

% plan(?Opening, +Years, -Balances, -Fees): the balance after each year(In, Out), and all fees.
plan(_, [], [], 0).
plan(Opening, [Year|Years], [Closing|Balances], Fees) :-
    year(Opening, Year, Closing, Fee),
    { Fees = Fee + Later },
    plan(Closing, Years, Balances, Later).

% year(?Opening, +Year, ?Closing, ?Fee)
year(Opening, year(In, Out), Closing, Fee) :-
    net_interest(Opening, Interest),
    fees(Out, Fee),
    { Closing = Opening + Interest + In - Out - Fee }.

% net_interest(?Balance, ?Net): a year's interest, less the tax on that interest.
net_interest(Balance, Net) :-
    gross_interest(Balance, Gross),
    share(tax, Gross, Tax),
    { Net = Gross - Tax }.

% gross_interest(?Balance, ?Interest): what is above the threshold earns the bonus too.
gross_interest(Balance, Interest) :-
    amount(threshold, Threshold),
    excess(Balance, Threshold, Above),
    share(interest, Balance, Basic),
    share(bonus, Above, Bonus),
    { Interest = Basic + Bonus }.

% excess(?Amount, ?Limit, ?Above): how far Amount is above Limit, or 0.
excess(Amount, Limit, 0) :- { Amount =< Limit }.
excess(Amount, Limit, Above) :- { Amount > Limit, Above = Amount - Limit }.

% fees(?Out, ?Fee): the yearly fee, and a share of what is taken out above the allowance.
fees(Out, Fee) :-
    amount(yearly_fee, Fixed),
    amount(allowance, Allowance),
    excess(Out, Allowance, Charged),
    share(withdrawal, Charged, Charge),
    { Fee = Fixed + Charge }.

% share(+Rate, ?Whole, ?Part)
share(Rate, Whole, Part) :-
    percent(Rate, Percent),
    { 100 * Part = Percent * Whole }.

percent(interest, 5).
percent(bonus, 10).
percent(tax, 20).
percent(withdrawal, 2).

amount(threshold, 1200).
amount(allowance, 150).
amount(yearly_fee, 15).
