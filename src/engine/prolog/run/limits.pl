:- module(whittle_limits,
          [ within_limits/2,            % +Limits, :Goal
            ball_outcome/2              % +Ball, -Outcome
          ]).
:- set_module(base(system)).
:- use_module('../channel').

/** <module> Limits on time, inferences and memory

They are checked on the engine's heartbeat, so they hold inside library
code too. Limits is limits(Calls, Seconds, Inferences).
*/

:- meta_predicate within_limits(+, 0).
:- multifile prolog:heartbeat/0.
:- dynamic prolog:heartbeat/0.
:- initialization(asserta((prolog:heartbeat :- !, whittle_limits:beat))).

%!  within_limits(+Limits, :Goal) is semidet.
%
%   Runs Goal once. Past a limit, throws whittle_stop(limit(Which)) inside it.

within_limits(limits(_, Seconds, Inferences), Goal) :-
    get_time(Now),
    statistics(inferences, Before),
    End is Now + Seconds,
    (   Inferences > 0
    ->  Last is Before + Inferences
    ;   Last = none
    ),
    Report is Now + 0.2,
    nb_setval('$whittle_stop', none),
    setup_call_cleanup(
        ( nb_setval('$whittle_deadline', deadline(End, Last, Report)),
          set_prolog_flag(heartbeat, 2000)
        ),
        once(Goal),
        ( set_prolog_flag(heartbeat, 0),
          nb_setval('$whittle_deadline', none)
        )).

beat :-
    nb_current('$whittle_deadline', Deadline),
    Deadline = deadline(End, Last, Report),
    !,
    get_time(Now),
    (   Now > End
    ->  (   Now > End + 1               % the program catches the ball: throw one at every chance
        ->  set_prolog_flag(heartbeat, 1)
        ;   true
        ),
        whittle_watch:passed_limit(seconds)
    ;   Last \== none,
        statistics(inferences, Inferences),
        Inferences > Last
    ->  whittle_watch:passed_limit(inferences)
    ;   statistics(localused, Frames),  % stop a runaway recursion before the slow last doubling
        current_prolog_flag(stack_limit, Limit),
        Frames > Limit * 0.35
    ->  whittle_watch:passed_limit(memory)
    ;   Now > Report
    ->  Next is Now + 0.2,
        nb_setarg(3, Deadline, Next),
        report_progress
    ;   true
    ).
beat.

report_progress :-
    (   nb_current('$whittle_state', State),
        State = state(Calls, _, _, _, _)
    ->  true
    ;   Calls = 0
    ),
    send(progress, Calls).

%!  ball_outcome(+Ball, -Outcome) is det.

ball_outcome(whittle_stop(Reason), Reason) :- !.
ball_outcome(unwind(halt(Status)), halt(Status)) :- !.
ball_outcome(Ball, limit(memory)) :- out_of_memory(Ball), !.
ball_outcome(Ball, error(Ball)).

% A program can raise a resource error of its own.
out_of_memory(Ball) :-
    subsumes_term(error(resource_error(_), _), Ball),
    Ball = error(resource_error(What), Context),
    (   is_dict(Context, stack_overflow)
    ->  true
    ;   nonvar(Context),
        atom(What),
        memberchk(What, [memory, no_memory, c_stack, private_table_space, shared_table_space, table_space])
    ).

%!  make_room is det.
%
%   Grows the stacks for a long run in one step. Each step leaves the old
%   stack behind in the embedded engine's memory. Nearly all of a log stays
%   alive, so garbage is collected only when they are full.

make_room :-
    forall(room(Stack, Cells),
           ( set_prolog_stack(Stack, min_free(Cells)),
             set_prolog_stack(Stack, low(Cells))
           )),
    garbage_collect,
    forall(room(Stack, _), set_prolog_stack(Stack, min_free(1024))).

room(global, 10 000 000).
room(trail, 2 200 000).
