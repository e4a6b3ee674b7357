% Word sums such as SEND + MORE = MONEY, solved column by column. Solutions are kept in the database.
:- use_module(library(clpfd)).
:- dynamic solved/2.

puzzle(money, [s,e,n,d], [m,o,r,e], [m,o,n,e,y]).
puzzle(games, [b,a,s,e], [b,a,l,l], [g,a,m,e,s]).

solve(Name, Sum) :-
    solved(Name, Sum),
    !.
solve(Name, X + Y = Z) :-
    puzzle(Name, A, B, C),
    digits(A, [], Key1, As),
    digits(B, Key1, Key2, Bs),
    digits(C, Key2, Key, Cs),
    leading(As),
    leading(Bs),
    leading(Cs),
    distinct(Key),
    backwards(As, [], Ra),
    backwards(Bs, [], Rb),
    backwards(Cs, [], Rc),
    columns(Ra, Rb, 0, Rc),
    choose(Key),
    number_of(As, 0, X),
    number_of(Bs, 0, Y),
    number_of(Cs, 0, Z),
    assertz(solved(Name, X + Y = Z)).

digits([], Key, Key, []).
digits([Letter|Letters], Key0, Key, [Digit|Digits]) :-
    digit(Letter, Key0, Key1, Digit),
    digits(Letters, Key1, Key, Digits).

digit(Letter, Key, Key, Digit) :-
    look_up(Letter, Key, Digit),
    !.
digit(Letter, Key, [Letter-Digit|Key], Digit) :-
    Digit in 0..9.

look_up(Letter, [Letter-Digit|_], Digit) :- !.
look_up(Letter, [_|Key], Digit) :-
    look_up(Letter, Key, Digit).

leading([Digit|_]) :-
    Digit #> 0.

distinct([]).
distinct([_-Digit|Key]) :-
    differs(Key, Digit),
    distinct(Key).

differs([], _).
differs([_-Other|Key], Digit) :-
    Digit #\= Other,
    differs(Key, Digit).

backwards([], Done, Done).
backwards([X|Xs], Done, All) :-
    backwards(Xs, [X|Done], All).

columns([], [], 0, []).
columns([], [], 1, [1]).
columns([A|As], [B|Bs], In, [C|Cs]) :-
    carry(Out),
    column(A, B, In, C, Out),
    columns(As, Bs, Out, Cs).

carry(0).
carry(1).

column(A, B, In, C, Out) :-
    A + B + In #= C + 10 * Out.

choose([]).
choose([_-Digit|Key]) :-
    ( integer(Digit) -> true ; indomain(Digit) ),
    choose(Key).

number_of([], N, N).
number_of([Digit|Digits], N0, N) :-
    N1 is 10 * N0 + Digit,
    number_of(Digits, N1, N).
