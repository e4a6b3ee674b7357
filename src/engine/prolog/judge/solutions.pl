:- module(whittle_solutions,
          [ caller/4,                   % +Module, +Goal, +Hidden, -Caller
            solutions/8                 % +Caller, +Call, +Until, +Most, +Limits, -Solutions, -Ending, -Error
          ]).
:- set_module(base(system)).
:- use_module('../chr/firing', [fire/3, is_firing/1]).
:- use_module('../inspect/show', [constraints/3, thrown_json/3]).
:- use_module('../record/record', [recall/2, remember/2, stop/1]).
:- use_module('../run/run', [run_plainly/4]).
:- use_module('../run/state', [apply_changes/1, current_changes/1]).
:- use_module(cover, [accepts/2, post/2]).

/** <module> The answers of a call, in the state in which it was made

A call and an answer are a(Term, Constraints, Changes).
*/

%!  caller(+Module, +Goal, +Hidden, -Caller) is det.
%
%   Caller makes calls that are instances of Goal. What they bind the variables
%   with the numbers in Hidden to, counting from 0, is no part of an answer.

caller(Module, _, [], caller(Module, Same-Same)) :-
    !.
caller(Module, Goal, Hidden, caller(Module, Shown-Called)) :-
    copy_term(Goal, Shown),
    copy_term(Goal, Called),
    term_variables(Shown, Vars),
    term_variables(Called, Others),
    share(Vars, Others, 0, Hidden).

share([], [], _, _).
share([Var|Vars], [Other|Others], Index, Hidden) :-
    ( memberchk(Index, Hidden) -> true ; Var = Other ),
    Next is Index + 1,
    share(Vars, Others, Next, Hidden).

%!  solutions(+Caller, +Call, +Until, +Most, +Limits, -Solutions, -Ending, -Error) is semidet.
%
%   Until is `none`, or matches(Answer) to stop at a solution that allows Answer.
%   See `Ending` in compare.ts. Fails if the call's state cannot be made here.

solutions(Caller, Call, Until, Most, Limits, Solutions, Ending, Error) :-
    run_plainly(Limits, enumerate(Caller, Call, Until, Most), Outcome, none),
    recall(ready, _),
    findall(Solution, recall(solution, Solution), Solutions),
    ending(Outcome, Ending, Error),
    !.

enumerate(caller(Module, Template), a(Term, Goals, Given), Until, Most) :-
    copy_term(Template, Term-Called),
    apply_changes(Given),
    post(Goals, Module),
    !,
    remember(ready, true),
    Count = count(0, 20 000 000),       % solutions, and the cells left for them
    (   make_call(Module, Called, Until),
        current_changes(Made),
        constraints(Term-Made, Copy-Changes, Residue),
        Solution = a(Copy, Residue, Changes),
        arg(2, Count, Room),
        (   '$term_size'(Solution, Room, Size)
        ->  Spare is Room - Size,
            nb_setarg(2, Count, Spare)
        ;   stop(limit(memory))
        ),
        remember(solution, Solution),
        arg(1, Count, Before),
        Found is Before + 1,
        nb_setarg(1, Count, Found),
        (   Found >= Most
        ;   Until = matches(Answer),
            Answer = a(_, [], _),
            accepts(Solution, Answer)
        )
    ->  true
    ;   current_changes(Left),
        remember(left, Left),
        fail
    ).

make_call(Module, Goal, Until) :-
    (   is_firing(Goal)
    ->  ( Until = matches(_) -> fire(Module, Goal, any) ; fire(Module, Goal, first) )
    ;   call(Module:Goal)
    ).

ending(done, "more", null).
ending(failed, "exhausted", null).
ending(halt(_), "halt", null).
ending(limit(_), "limit", null).
ending(error(Ball), "error", Json) :- thrown_json(Ball, none, Json).
ending(process, "process", null).
ending(_, "stopped", null).
