:- module(whittle_test_checks,
          [ check_mark/4,               % +Goals, +Check, +Seen, -Mark
            variable_mark/4,            % +Goals, +Term, +Path, -Mark
            expected_answer/3,          % +Goals, +Check, -Expected
            check_text/4,               % +Goals, +Check, +Seen, -Detail
            values_text/3,              % +Expected, +Got, -Detail
            mismatch/5                  % +Operator, +Got, +Expected, -Agreed, -Path
          ]).
:- set_module(base(system)).
:- use_module('../inspect/show', [short_text/3]).
:- use_module('../judge/difference', [difference/5]).
:- use_module(test_steps, [comparison/4, conjunction/2, occurs_in/2]).
:- autoload(library(apply), [include/3]).

/** <module> What a failed check says of the goals before it

Seen is the check with the values that it had. A mark is Var-Path or `none`.
*/

% Actual is the side of a comparison that holds what Goals gave; the other side holds none of it.
sides(Goals, Check, Seen, Operator, Actual, Got, Expected) :-
    comparison(Check, Operator, Left, Right),
    comparison(Seen, _, SeenLeft, SeenRight),
    (   results(Goals, Right, [])
    ->  Actual = Left, Got = SeenLeft, Expected = SeenRight
    ;   results(Goals, Left, []),
        Actual = Right, Got = SeenRight, Expected = SeenLeft
    ).

results(Goals, Term, Results) :-
    term_variables(Term, Vars),
    include(made_by(Goals), Vars, Found),
    Results = Found.

made_by(Goals, Var) :-
    occurs_in(Var, Goals).

%!  check_mark(+Goals, +Check, +Seen, -Mark) is det.

check_mark(Goals, Check, Seen, Mark) :-
    (   sides(Goals, Check, Seen, Operator, Actual, Got, Expected),
        Operator \== (=:=),
        mismatch(Operator, Got, Expected, _, Path),
        variable_mark(Goals, Actual, Path, Mark)
    ->  true
    ;   results(Goals, Check, [Var])
    ->  Mark = Var-[]
    ;   Mark = none
    ).

%!  variable_mark(+Goals, +Term, +Path, -Mark) is semidet.
%
%   Path into Term leads through a variable of Goals.

variable_mark(Goals, Term, Path, Mark) :-
    (   var(Term)
    ->  occurs_in(Term, Goals),
        Mark = Term-Path
    ;   Path = [Index|Rest],
        compound(Term),
        arg(Index, Term, Arg),
        variable_mark(Goals, Arg, Rest, Mark)
    ).

%!  expected_answer(+Goals, +Check, -Expected) is det.
%
%   Expected is the instance of Goals that Check asks for, or `none`.

expected_answer(Goals, Check, Expected) :-
    copy_term(Goals-Check, Copy-CopiedCheck),
    (   comparison(CopiedCheck, Operator, Left, Right),
        ( Operator \== (=:=) ; var(Left), number(Right) ),
        unify_with_occurs_check(Left, Right)
    ->  conjunction(Copy, Expected)
    ;   Expected = none
    ).

%!  check_text(+Goals, +Check, +Seen, -Detail) is det.
%!  values_text(+Expected, +Got, -Detail) is det.

check_text(Goals, Check, Seen, Detail) :-
    (   sides(Goals, Check, Seen, _, _, Got, Expected)
    ->  values_text(Expected, Got, Detail)
    ;   short_text(Seen, 40, Text),
        string_concat(Text, " does not hold", Detail)
    ).

values_text(Expected, Got, Detail) :-
    short_text(Expected, 40, Wanted),
    short_text(Got, 40, Had),
    format(string(Detail), 'expected ~w, got ~w', [Wanted, Had]).

%!  mismatch(+Operator, +Got, +Expected, -Agreed, -Path) is semidet.
%
%   As difference/5, for terms that a test compares with Operator.

mismatch(Operator, Got, Expected, Agreed, Path) :-
    acyclic_term(Expected),
    difference(same(Operator), Got, Expected, Agreed, Path).

same(Operator, Got, Expected) :-
    (   Got == Expected
    ;   var(Got), var(Expected)
    ;   Operator == (=), ( var(Got) ; var(Expected) )
    ),
    !.
