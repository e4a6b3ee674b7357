% Matrices, as lists of rows.

% multiply(+A, +B, -Product)
multiply(A, B, Product) :-
    columns(B, Columns),
    rows_times(A, Columns, Product).

% columns(+Rows, -Columns)
columns([[]|_], []).
columns([[X|Xs]|Rows], [Column|Columns]) :-
    first_column([[X|Xs]|Rows], Column, Rest),
    columns(Rest, Columns).

% first_column(+Rows, -Column, -Rest)
first_column([], [], []).
first_column([[X|Xs]|Rows], [X|Column], [Xs|Rest]) :-
    first_column(Rows, Column, Rest).

% rows_times(+Rows, +Columns, -Product)
rows_times([], _, []).
rows_times([Row|Rows], Columns, [New|Product]) :-
    row_times(Columns, Row, New),
    rows_times(Rows, Columns, Product).

% row_times(+Columns, +Row, -New): the dot product of Row with each column.
row_times([], _, []).
row_times([Column|Columns], Row, [X|Xs]) :-
    dot(Row, Column, X),
    row_times(Columns, Row, Xs).

% dot(+Xs, +Ys, -Sum): the sum of the products of two lists of one length.
dot([X|Xs], [Y|Ys], Sum) :-
    dot(Xs, Ys, Rest),
    Sum is X * Y + Rest.
