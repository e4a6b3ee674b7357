:- module(whittle_checks,
          [ read_check/2,               % +Written, -Check
            check_result/2              % +Check, -Result
          ]).
:- set_module(base(system)).
:- use_module('../inspect/show', [change_texts/3]).
:- use_module('../judge/judge', [uncovered/3]).
:- use_module(trial, [behaviour/5, printed_text/1, read_call/2]).

/** <module> Whether a call does what is known of it

See `Check` in src/tree/workshop.ts.
*/

:- dynamic compared/2.                  % a hash of two answers, and whether the first covers the second

%!  read_check(+Written, -Check) is semidet.

read_check(check(Kind, Written, Given, Left, Most, Allowance), check(Kind, Call, Answers, Left, Most, Allowance)) :-
    read_call(Written, Call),
    read_answers(Given, Answers).

read_answers([], []).
read_answers([Written|More], [Answer|Answers]) :-
    read_call(Written, _:Answer),
    read_answers(More, Answers).

%!  check_result(+Check, -Result) is det.
%
%   Result is `holds`, `fails`, or `slow` if more inferences might tell.

check_result(check(last, Module:a(Term, Goals, Given), [a(Right, Left, Changes)], _, _, Allowance), Result) :-
    !,
    Call = Module:a(whittle_checks:deterministic(Module:Term), Goals, Given),
    Stated = a(whittle_checks:deterministic(Module:Right), Left, Changes),
    check_result(check(right, Call, [Stated], [], 1, Allowance), Result).
check_result(check(Kind, Call, Stated, Left, Most, Allowance), Result) :-
    behaviour(Call, Most, Allowance, settles(Kind, Stated), did(Answers, Ending, Changes, _)),
    Call = _:a(_, _, Given),
    (   catch(holds(Kind, Stated, Answers, Ending, leaves(Given, Changes, Left)), error(_, _), fail)
    ->  Result = holds
    ;   Ending == limit
    ->  Result = slow
    ;   Result = fails
    ).

deterministic(Goal) :-
    call_cleanup(Goal, Done = true),
    ( Done == true -> true ; !, fail ).

% An answer that leaves constraints is shown, and judged, with the values that a later search gave it.
settles(right, [Right], Answer) :- ( Answer = a(_, [_|_], _) -> covers(Answer, Right) ; same(Right, Answer) ).
settles(same, [Right], Answer) :- same(Right, Answer).
settles(gives, [Expected], Answer) :- meets(Expected, Answer).
settles(wrong, [Wrong], Answer) :- covers(Answer, Wrong).

holds(right, Stated, Answers, _, _) :- settled(right, Stated, Answers).
holds(gives, Stated, Answers, _, _) :- settled(gives, Stated, Answers).
holds(wrong, Stated, Answers, Ending, _) :-
    ( Answers = [_|_] ; Ending == failed ),
    \+ settled(wrong, Stated, Answers).
holds(succeeds, _, [_|_], _, _).
holds(fails, _, [], failed, _).
holds(runs, _, _, Ending, _) :- ended(Ending).
holds(only, Stated, Answers, failed, Leaves) :-
    forall('$member'(Right, Stated), settled(same, [Right], Answers)),
    forall('$member'(Answer, Answers), settled(same, [Answer], Stated)),
    call(Leaves).
holds(distinct, Stated, Answers, Ending, _) :-
    ended(Ending),
    length(Stated, Count),
    length(Answers, Count),
    forall('$member'(Right, Stated), settled(same, [Right], Answers)).
holds(prints, _, _, Ending, leaves(_, _, [Text])) :-
    ended(Ending),
    printed_text(Text).
holds(misprints, _, _, Ending, leaves(_, _, [Text])) :-
    ended(Ending),
    \+ printed_text(Text).
holds(starts, Stated, Answers, _, _) :- same_each(Stated, Answers).
holds(exactly, Stated, Answers, failed, Leaves) :-
    same_each(Stated, Answers),
    call(Leaves).
holds(differs, Stated, Answers, Ending, Leaves) :-
    ended(Ending),
    \+ ( same_each(Stated, Answers), ( Ending == done ; call(Leaves) ) ).
holds(once, [Repeated], Answers, Ending, _) :-
    ended(Ending),
    findall(x, ( '$member'(Answer, Answers), same(Repeated, Answer) ), [_]).

ended(done).
ended(failed).

settled(Kind, Stated, Answers) :-
    '$member'(Answer, Answers),
    settles(Kind, Stated, Answer),
    !.

leaves(Given, Changes, Texts) :-
    change_texts(Given, Changes, Texts).

same_each([], []).
same_each([A|As], [B|Bs]) :-
    same(A, B),
    same_each(As, Bs).

same(A, B) :-
    covers(A, B),
    covers(B, A).

% To compare constraints takes far longer than a trial, and most edits leave the same ones.
covers(General, Specific) :-
    solved_alone(General, Specific),
    catch(variant_sha1(General-Specific, Key), error(_, _), fail),
    !,
    (   compared(Key, Covers)
    ->  true
    ;   ( uncovered(Specific, [General], _) -> Covers = false ; Covers = true ),
        assertz(compared(Key, Covers))
    ),
    Covers == true.
covers(General, Specific) :-
    \+ uncovered(Specific, [General], _).

% There are constraints, and none of them can call the program.
solved_alone(a(_, Goals, _), a(_, Others, _)) :-
    '$append'(Goals, Others, All),
    All \== [],
    forall('$member'(Goal, All), ( strip_module(Goal, Module, Plain), ( Module == clpfd ; Plain = {_} ) )).

% A variable in an expected answer stands for anything, and it says nothing of the state.
meets(a(Expected, _, _), a(Term, Goals, Changes)) :-
    (   subsumes_term(Expected, Term)
    ->  true
    ;   ( Goals \== [] ; ground(Term) ),
        covers(a(Term, Goals, Changes), a(Expected, [], Changes))
    ).
