% A grade book. The lowest homework score is dropped; the others make 40% of the
% mark and the exam 60%. Marks are rounded to whole numbers.

:- use_module(library(apply)).
:- use_module(library(yall)).

% report(-Rows, -Honours, -Average): a row for each student, the names of those
% with an a or a b, and the mean mark.
report(Rows, Honours, Average) :-
    class(Names),
    maplist(row, Names, Rows),
    include(with_honours, Rows, Best),
    maplist([row(Name, _, _), Name]>>true, Best, Honours),
    maplist(mark_of, Rows, Marks),
    mean(Marks, Average).

class([ann, bo, cy, di]).

% scores(?Name, ?Homework, ?Exam)
scores(ann, [90, 100, 95], 92).
scores(bo, [85, 40, 75], 82).
scores(cy, [60, 70, 65], 55).
scores(di, [80, 70, 0], 72).

% row(+Name, -Row)
row(Name, row(Name, Mark, Letter)) :-
    scores(Name, Homework, Exam),
    without_lowest(Homework, Counted),
    mean(Counted, Mean),
    foldl(add_weighted, [40-Mean, 60-Exam], 0, Hundredths),
    Mark is round(Hundredths / 100),
    letter(Mark, Letter).

% without_lowest(+Scores, -Rest)
without_lowest([First|Others], Rest) :-
    foldl(higher, Others, First, Lowest),
    selectchk(Lowest, [First|Others], Rest).

% lower(+X, +Y, -Least) and higher(+X, +Y, -Most)
lower(X, Y, Least) :- Least is min(X, Y).
higher(X, Y, Most) :- Most is max(X, Y).

% mean(+Numbers, -Mean)
mean(Numbers, Mean) :-
    foldl([X, Sum0, Sum]>>(Sum is Sum0 + X), Numbers, 0, Total),
    length(Numbers, Count),
    Mean is Total / Count.

% add_weighted(+Weight-Score, +Sum0, -Sum)
add_weighted(Weight-Score, Sum0, Sum) :-
    Sum is Sum0 + Weight * Score.

% letter(+Mark, -Letter): a from 90, b from 80, c from 70, and f below that.
letter(Mark, a) :- Mark >= 90.
letter(Mark, b) :- Mark >= 80, Mark < 90.
letter(Mark, c) :- Mark >= 70, Mark < 80.
letter(Mark, f) :- Mark < 70.

with_honours(row(_, _, Letter)) :- memberchk(Letter, [a, b]).

mark_of(row(_, Mark, _), Mark).
