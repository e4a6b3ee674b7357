:- module(whittle_limits,
          [ within_limits/2,            % +Limits, :Goal
            replaying/2,                % +Calls, +Stopped
            beat/0,
            check_heap/0,
            ball_outcome/2              % +Ball, -Outcome
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).
:- use_module('../channel', [send/2]).
:- use_module('../inspect/watch', [passed_limit/2]).
:- use_module('../tables/in_hand', [table_in_hand/0]).
:- use_module(interrupt, [interrupted/0]).

/** <module> Limits on time, inferences and memory

They are checked on the engine's heartbeat, so they hold inside library
code too, and so is the host's request to stop. Limits is
limits(Calls, Seconds, Inferences). While they hold, there is a term

    deadline(Start, End, LastInference, NextReport, Pulse, Heap, Replay)

Pulse is pulse(CallsAtLastBeat, Beats, BeatsSinceACall).
*/

:- meta_predicate within_limits(+, 0).
:- multifile prolog:heartbeat/0.
:- dynamic prolog:heartbeat/0.
:- initialization(asserta((prolog:heartbeat :- !, whittle_limits:outermost_beat))).

% The engine also beats inside a beat.
outermost_beat :-
    (   nb_current('$whittle_beating', true)
    ->  true
    ;   \+ \+ ( b_setval('$whittle_beating', true), beat )
    ).

beat_period(2000).

%!  within_limits(+Limits, :Goal) is semidet.
%
%   Runs Goal once. Past a limit, throws whittle_stop(limit(Which)) inside it.

within_limits(limits(_, Seconds, Inferences), Goal) :-
    keep_room,
    get_time(Now),
    statistics(inferences, Before),
    End is Now + Seconds,
    ( Inferences > 0 -> Last is Before + Inferences ; Last = none ),
    next_report(Now, Report),
    heap_used(Used),
    current_prolog_flag(stack_limit, Stacks),
    Heap is Used + Stacks // 4,
    nb_setval('$whittle_stop', none),
    beat_period(Period),
    setup_call_cleanup(
        ( nb_setval('$whittle_deadline', deadline(Now, End, Last, Report, pulse(none, 0, 0), Heap, false)),
          set_prolog_flag(heartbeat, Period)
        ),
        once(Goal),
        ( set_prolog_flag(heartbeat, 0),
          nb_setval('$whittle_deadline', none)
        )).

% Or the stacks shrink and grow many times in each run, and the embedded
% engine loses memory with every move. The sizes are in cells.
keep_room :-
    set_prolog_stack(global, min_free(1 048 576)),
    set_prolog_stack(local, min_free(262 144)),
    set_prolog_stack(trail, min_free(262 144)).

%!  replaying(+Calls, +Stopped) is det.
%
%   This run repeats one that made so many Calls, and gets the time that it
%   takes to make them again. If a limit Stopped that one, it waits only a
%   little after them, as what follows may be library code that never ends.

replaying(Calls, Stopped) :-
    nb_getval('$whittle_deadline', Deadline),
    Deadline = deadline(Start, End, _, _, _, Heap, _),
    Later is Start + 10 * (End - Start) + 10,
    Larger is Heap * 2,
    nb_setarg(2, Deadline, Later),
    nb_setarg(6, Deadline, Larger),
    (   Stopped == true
    ->  nb_setarg(3, Deadline, none),
        nb_setarg(7, Deadline, replay(Calls, briefly))
    ;   Seconds is End - Start,
        nb_setarg(7, Deadline, replay(Calls, Seconds))
    ).

end_replay(Deadline, Calls, Now) :-
    (   Deadline = deadline(Start, _, _, _, Pulse, _, replay(Known, Wait)),
        Calls >= Known
    ->  ( Wait == briefly -> End is Now + 0.3 + min(Now - Start, 3) ; End is Now + Wait ),
        nb_setarg(2, Deadline, End),
        nb_setarg(2, Pulse, 0),         % no more calls are to come, so any quiet is idleness
        nb_setarg(7, Deadline, false)
    ;   true
    ).

%!  beat is det.
%
%   Checks the limits, if any hold.

beat :-
    nb_current('$whittle_deadline', Deadline),
    Deadline = deadline(_, End, _, _, Pulse, _, _),
    !,
    get_time(Now),
    calls_made(Calls),
    note_beat(Pulse, Calls),
    end_replay(Deadline, Calls, Now),
    (   once(passed(Deadline, Now, Which)),
        ( Which == request -> true ; may_stop(Pulse) )
    ->  (   Now > End + 1               % the program catches the ball: throw one at every chance
        ->  set_prolog_flag(heartbeat, 1)
        ;   true
        ),
        ( is_idle(Pulse) -> Idle = true ; Idle = false ),
        passed_limit(Which, Idle)
    ;   true
    ).
beat.

% It is asked last, as to look at the frames takes long in a deep recursion.
may_stop(Pulse) :-
    (   table_in_hand
    ->  shift_beat(Pulse),
        fail
    ;   true
    ).

% Or every beat of a regular loop could fall on the same step. It also ends the
% beats at every chance, under which deep tables would take minutes to discard.
shift_beat(pulse(_, Beats, _)) :-
    beat_period(Least),
    Period is Least + Beats mod 97,
    set_prolog_flag(heartbeat, Period).

note_beat(Pulse, Calls) :-
    Pulse = pulse(Before, Beats, Quiet),
    More is Beats + 1,
    ( Calls == Before -> Since is Quiet + 1 ; Since = 0 ),
    nb_setarg(1, Pulse, Calls),
    nb_setarg(2, Pulse, More),
    nb_setarg(3, Pulse, Since).

% A few beats without a call can be one slow step of a run that goes on making calls.
is_idle(pulse(_, Beats, Quiet)) :-
    Quiet > 0,
    Quiet >= min(25, Beats // 2).

% In fifths of a second. To store a float would freeze the global stack, and
% the trail would then keep the lists that pieces.pl has packed.
next_report(Now, Report) :-
    Report is ceiling(Now * 5 + 0.5).

passed(deadline(_, End, _, _, _, _, _), Now, seconds) :-
    Now > End.
passed(deadline(_, _, Last, _, _, _, _), _, inferences) :-
    Last \== none,
    statistics(inferences, Inferences),
    Inferences > Last.
passed(_, _, memory) :-                 % stop a runaway recursion before the slow last doubling
    statistics(localused, Frames),
    current_prolog_flag(stack_limit, Limit),
    Frames > Limit * 0.35.
passed(deadline(_, _, _, _, _, Heap, _), _, memory) :-
    heap_full(Heap).
passed(Deadline, Now, request) :-
    Deadline = deadline(_, _, _, Report, Pulse, _, _),
    Now * 5 > Report,
    may_stop(Pulse),
    next_report(Now, Next),
    nb_setarg(4, Deadline, Next),
    arg(1, Pulse, Calls),
    send(progress, Calls),
    interrupted,
    send(heeded, true),
    nb_setarg(2, Deadline, Now).

calls_made(Calls) :-
    (   nb_current('$whittle_state', State),
        State = state(Calls, _, _, _, _, _)
    ->  true
    ;   Calls = 0
    ).

%!  check_heap is det.
%
%   Atoms and clauses live outside the stacks, where to run out of memory
%   ends the engine. An atom can double in size with each call.

check_heap :-
    (   nb_getval('$whittle_deadline', deadline(_, _, _, _, _, Heap, _)),
        statistics(atom_space, Atoms),
        Atoms > Heap,
        heap_full(Heap)
    ->  passed_limit(memory, false)
    ;   true
    ).

heap_full(Most) :-
    heap_used(Used),
    Used > Most,
    garbage_collect_clauses,
    garbage_collect_atoms,
    heap_used(Alive),
    Alive > Most * 0.8.

heap_used(Bytes) :-
    statistics(atom_space, Text),
    statistics(atoms, Atoms),
    statistics(codes, Codes),
    statistics(clauses, Clauses),
    Bytes is Text + 64 * Atoms + 8 * Codes + 100 * Clauses.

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
