% An interpreter for a small imperative language with functions. An environment is a
% list of Name=Value, in order of first assignment.

% run(+Name, -Env, -Output): the variables at the end of a program, and what it printed.
run(Name, Env, Output) :-
    program(Name, Statements),
    block(Statements, [], Env, Output, []).

program(demo,
        [ set(n, 3), set(sum, 0),
          while(n > 0, [set(sum, sum + call(square, [n])), set(n, n - 1)]),
          print(sum),
          if(and(sum > 10, not(n = 1)), [set(left, call(rest, [sum, 4]))], [skip]),
          print(call(larger, [left * 2, 3]))
        ]).

% function(?Name, ?Parameters, ?Body)
function(square, [x], x * x).
function(rest, [a, b], a - a / b * b).
function(larger, [a, b], cond(a < b, b, a)).

% block(+Statements, +Env0, -Env, -Output, ?Tail)
block([], Env, Env, Out, Out).
block([Statement|Statements], Env0, Env, Out0, Out) :-
    exec(Statement, Env0, Env1, Out0, Out1),
    block(Statements, Env1, Env, Out1, Out).

% exec(+Statement, +Env0, -Env, -Output, ?Tail)
exec(skip, Env, Env, Out, Out).
exec(set(Name, Expr), Env0, Env, Out, Out) :-
    eval(Expr, Env0, Value),
    store(Env0, Name, Value, Env).
exec(print(Expr), Env, Env, [Value|Out], Out) :-
    eval(Expr, Env, Value).
exec(if(Test, Then, Else), Env0, Env, Out0, Out) :-
    test(Test, Env0, Truth),
    choose(Truth, Then, Else, Branch),
    block(Branch, Env0, Env, Out0, Out).
exec(while(Test, Body), Env0, Env, Out0, Out) :-
    test(Test, Env0, Truth),
    (   Truth == true
    ->  block(Body, Env0, Env1, Out0, Out1),
        exec(while(Test, Body), Env1, Env, Out1, Out)
    ;   Env = Env0,
        Out0 = Out
    ).

% eval(+Expr, +Env, -Value): whole numbers; division rounds towards zero.
eval(N, _, N) :- integer(N).
eval(Name, Env, Value) :- atom(Name), fetch(Env, Name, Value).
eval(A + B, Env, Value) :- eval(A, Env, X), eval(B, Env, Y), Value is X + Y.
eval(A - B, Env, Value) :- eval(A, Env, X), eval(B, Env, Y), Value is X - Y.
eval(A * B, Env, Value) :- eval(A, Env, X), eval(B, Env, Y), Value is X * Y.
eval(A / B, Env, Value) :- eval(A, Env, X), eval(B, Env, Y), Value is X // Y.
eval(cond(Test, Then, Else), Env, Value) :-
    test(Test, Env, Truth),
    choose(Truth, Then, Else, Expr),
    eval(Expr, Env, Value).
eval(call(Name, Arguments), Env, Value) :-
    function(Name, Parameters, Body),
    eval_all(Arguments, Env, Values),
    bind(Parameters, Values, [], Local),
    eval(Body, Local, Value).

% eval_all(+Exprs, +Env, -Values)
eval_all([], _, []).
eval_all([Expr|Exprs], Env, [Value|Values]) :-
    eval(Expr, Env, Value),
    eval_all(Exprs, Env, Values).

% test(+Test, +Env, -Truth): Truth is true or false.
test(A < B, Env, Truth) :- order(A, B, Env, Order), same(Order, <, Truth).
test(A > B, Env, Truth) :- order(A, B, Env, Order), same(Order, >, Truth).
test(A = B, Env, Truth) :- order(A, B, Env, Order), same(Order, =, Truth).
test(not(Test), Env, Truth) :- test(Test, Env, Inner), choose(Inner, false, true, Truth).
test(and(A, B), Env, Truth) :- test(A, Env, X), test(B, Env, Y), choose(X, Y, false, Truth).
test(or(A, B), Env, Truth) :- test(A, Env, X), test(B, Env, Y), choose(X, true, Y, Truth).

% order(+Expr1, +Expr2, +Env, -Order): how their values compare.
order(A, B, Env, Order) :-
    eval(A, Env, X),
    eval(B, Env, Y),
    compare(Order, X, Y).

% same(+X, +Y, -Truth)
same(X, X, true).
same(X, Y, false) :- X \== Y.

% choose(+Truth, +IfTrue, +IfFalse, -Chosen)
choose(true, X, _, X).
choose(false, _, Y, Y).

% bind(+Names, +Values, +Env0, -Env): gives each name the value at the same place.
bind([], [], Env, Env).
bind([Name|Names], Values, Env0, Env) :-
    append(Others, [Value], Values),
    store(Env0, Name, Value, Env1),
    bind(Names, Others, Env1, Env).

% fetch(+Env, +Name, -Value)
fetch([Name=Value|_], Name, Value).
fetch([Other=_|Env], Name, Value) :-
    Other \== Name,
    fetch(Env, Name, Value).

% store(+Env0, +Name, +Value, -Env)
store([], Name, Value, [Name=Value]).
store([Name=_|Env], Name, Value, [Name=Value|Env]).
store([Other=Old|Env0], Name, Value, [Other=Old|Env]) :-
    Other \== Name,
    store(Env0, Name, Value, Env).
