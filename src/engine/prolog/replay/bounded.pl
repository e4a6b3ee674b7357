:- module(whittle_bounded,
          [ bounded/1,                  % +Goal
            is_bounded/0,
            within_bound/2              % +Call, :Goal
          ]).
:- set_module(base(system)).
:- use_module('../record/callbacks', [called_back/2, without_callbacks/1]).
:- use_module('../record/record', [remember/2]).
:- use_module(budget, [pay/1, replay_steps/1]).
:- use_module(repeatable, [muted/1, repeatable/2]).

/** <module> Record a goal under call_with_depth_limit/3 or call_with_inference_limit/3

These would count the recorder's steps, so the goal runs unrecorded. Each answer
is then found again, with the same limit on the depth of the program's own
calls. A call that this cuts short is `unfinished`, not one that failed.
*/

:- meta_predicate within_bound(+, 0).

%!  bounded(+Goal) is nondet.

bounded(Module:Goal) :-
    Goal =.. [Name, Inner, Limit, Result],
    (   term_attvars(Goal, []),
        nb_current('$whittle', State),
        compound(State),
        repeatable(Module:Inner, _)
    ->  copy_term(Inner-Result, Answer-Outcome),
        Real =.. [Name, Answer, Limit, Outcome],
        (   without_callbacks(Module:Real)
        *-> (   \+ exceeded(Outcome),
                again(( called_back(Module:Inner, State), Inner =@= Answer ), Limit, State)
            ->  true
            ;   \+ again(( called_back(Module:Inner, State), fail ), Limit, State),
                Inner = Answer
            ),
            Result = Outcome
        ;   again(( called_back(Module:Inner, State), fail ), Limit, State)
        )
    ;   without_callbacks(Module:Goal)
    ).

exceeded(depth_limit_exceeded).
exceeded(inference_limit_exceeded).

% No recursion is deeper than it has inferences. Every call has to be watched.
again(Goal, Depth, State) :-
    \+ is_bounded,
    arg(1, State, Calls),
    Next is Calls + 1,
    nb_setarg(2, State, Next),
    b_setval('$whittle_bound', bound(Depth, [])),
    muted(catch(Goal, error(_, _), fail)),
    b_setval('$whittle_bound', none).

%!  is_bounded is semidet.
%!  within_bound(+Call, :Goal) is nondet.
%
%   Goal makes the call with this number, unless that is too deep.

is_bounded :-
    nb_current('$whittle_bound', bound(_, _)).

within_bound(Call, Goal) :-
    (   nb_current('$whittle_bound', Bound),
        Bound = bound(Depth, Above)
    ->  replay_steps(Left),
        (   Depth > 0,
            Left > 0
        ->  pay(1),
            Deeper is Depth - 1,
            b_setval('$whittle_bound', bound(Deeper, [open(Call)|Above])),
            call(Goal),
            b_setval('$whittle_bound', Bound)
        ;   cut_short(Above),
            fail
        )
    ;   call(Goal)
    ).

cut_short(Above) :-
    (   Above = [Open|Outer],
        Open = open(Call),
        integer(Call),
        nb_current('$whittle_trace', _)
    ->  remember(ended(Call), unfinished-[]),
        nb_setarg(1, Open, noted),
        cut_short(Outer)
    ;   true
    ).
