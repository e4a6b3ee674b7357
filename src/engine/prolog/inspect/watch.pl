:- module(whittle_watch,
          [ watched/3,                  % +Predicate, +Event, +State
            logged/4,                   % +Event, +State, +Plan, :Clauses
            same_proof/2                % +Event, +Kept
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).
:- use_module('../load/program').
:- use_module('../record/record').
:- use_module('../run/changes').

/** <module> The calls that a run takes a closer look at

A goal is run again for each look inside it, and calls are known by their
number. What a run is for is its plan:

    plan(Limit, care(Careful, Probed), Narrowings, Target, Action)

Calls up to number Careful log all their goals, and so can say which one
raised an error. Those up to Probed log which arguments are ground.
Narrowings is a list of Call-Term, to be unified. At call number Target, Action is one of

  - `none`
  - prove(N): keep the proof of its Nth answer
  - raise(N): keep the log from this call to the run's Nth error
  - halt_at(Call): keep the log from this call to that one
  - visit(Kept): keep the call, and the answer whose proof is Kept
  - inspect(Until, Most): see trace.pl
  - without(Sites): see if it has an answer without these goals
*/

%!  watched(+Predicate, +Event, +State) is nondet.

watched(Predicate, Event, State) :-
    b_getval('$whittle_plan', Plan),
    Plan = plan(Limit, _, Narrowings, Target, Action),
    Event = e(_, Call, Goal, _),
    nb_getval('$whittle_stop', Stopped),
    (   Stopped \== none
    ->  stop(Stopped)
    ;   Call > Limit
    ->  passed_limit(calls)
    ;   Action == halt_at(Call)
    ->  append_event(State, Event),
        keep_log,
        stop(done)
    ;   true
    ),
    schedule(Call, Plan, State),
    narrow(Narrowings, Call, Predicate, Goal),
    Clauses = whittle_code:clauses(Predicate, Goal, State, Event),
    (   Call == Target
    ->  act(Action, Predicate, Event, State, Plan, Clauses)
    ;   arg(4, State, Site),
        Site \== false,
        \+ predicate(Predicate, _, _, _, model)
    ->  whittle_trace:inner_call(Site, Predicate, Event, State, Plan, Clauses)
    ;   logged(Event, State, Plan, Clauses)
    ).

schedule(Call, plan(Limit, care(Careful, _), Narrowings, Target, Action), State) :-
    (   Call < Careful,
        ( exits_left ; Careful > Limit )
    ->  true
    ;   (   arg(2, State, 0)
        ->  whittle_instrument:instrument_lean
        ;   true
        ),
        long_run(Long),
        (   Call == Long
        ->  whittle_limits:make_room
        ;   true
        ),
        Stop is Limit + 1,
        (   Action = halt_at(Last)
        ->  true
        ;   Last = Stop
        ),
        earliest([Target-_, Last-_, Long-_|Narrowings], Call, Stop, Next),
        nb_setarg(2, State, Next)
    ).

long_run(20 000).

earliest([], _, Next, Next).
earliest([Call-_|Calls], After, Next0, Next) :-
    (   Call > After
    ->  Next1 is min(Call, Next0)
    ;   Next1 = Next0
    ),
    earliest(Calls, After, Next1, Next).

narrow([], _, _, _).
narrow([At-Term|Narrowings], Call, Predicate, Goal) :-
    (   At \== Call
    ->  true
    ;   whittle_trace:as_written(Predicate, Goal, Term)
    ->  true
    ;   stop(mismatch)
    ),
    narrow(Narrowings, Call, Predicate, Goal).

%!  logged(+Event, +State, +Plan, :Clauses) is nondet.

logged(Event, State, plan(_, care(_, ProbeUntil), _, _, _), Clauses) :-
    Event = e(_, Call, Goal, _),
    (   Call == 0
    ->  log_modes(State, Goal, 100 000 000),
        append_event(State, Event),
        call(Clauses),
        log_modes(State, Goal, 100 000 000)
    ;   Call =< ProbeUntil,
        exits_left
    ->  log_modes(State, Goal, 300),
        append_event(State, Event),
        call(Clauses),
        log_exit(State, Goal, 300)
    ;   append_event(State, Event),
        call(Clauses)
    ).

act(inspect(Until, Most), Predicate, Event, State, Plan, _) :-
    !,
    whittle_trace:inspect(Until, Most, Predicate, Event, State, Plan).
act(visit(Kept), _, Event, State, Plan, Clauses) :-
    !,
    Event = e(_, _, Goal, _),
    current_changes(Given),
    remember(call, Goal-Given),
    new_tracker(Given, Tracker),
    (   Kept == open
    ->  stop(done)
    ;   logged(Event, State, Plan, (Clauses, whittle_watch:at_exit(Event, Kept, Tracker)))
    ).
act(without(_), _, Event, State, Plan, Clauses) :-
    !,
    (   logged(Event, State, Plan, Clauses)
    ->  stop(done)
    ;   stop(failed)
    ).
act(Action, _, Event, State, Plan, Clauses) :-
    Event = e(_, Call, Goal, _),
    (   Call == 0
    ->  true
    ;   arg(3, State, Last),
        b_setval('$whittle_root', Last),
        log_callback(State, Goal, 100 000 000)
    ),
    Answers = count(0),
    logged(Event, State, Plan, Clauses),
    (   Action = prove(Wanted),
        arg(1, Answers, Before),
        Count is Before + 1,
        nb_setarg(1, Answers, Count),
        Count == Wanted
    ->  (   Call == 0
        ->  true
        ;   log_return(State, Goal, 100 000 000)
        ),
        keep_log,
        stop(done)
    ;   true
    ).

at_exit(Event, Kept, Tracker) :-
    own_changes(Tracker, Changes),
    (   same_proof(Event, Kept)
    ->  arg(3, Event, Goal),
        remember(exit, Goal-Changes),
        ( disturbed(Tracker, _) -> remember(disturbed, true) ; true ),
        stop(done)
    ;   track_redo(Tracker)
    ).

%!  same_proof(+Event, +Kept) is semidet.
%
%   The call of Event has just given the answer that it has in the kept log.

same_proof(Event, Kept) :-
    same_events(Event, Kept),
    (   feature(mutate)
    ->  true
    ;   arg(3, Event, Goal),
        arg(3, Kept, Final),
        copy_term_nat(Goal, Now),
        copy_term_nat(Final, Later),
        (   Now = Later
        ->  true
        ;   acyclic_term(Now),
            alike(Now, Later)
        )
    ).

% Each run opens streams of its own.
alike(Now, Later) :-
    (   blob(Now, Type),
        Type \== text,
        Type \== reserved_symbol,
        Type \== ucs_text
    ->  ( var(Later) -> true ; blob(Later, Type) )
    ;   compound(Now),
        compound(Later)
    ->  compound_name_arguments(Now, Name, Args),
        compound_name_arguments(Later, Name, Others),
        all_alike(Args, Others)
    ;   Now = Later
    ).

all_alike([], []).
all_alike([Arg|Args], [Other|Others]) :-
    alike(Arg, Other),
    all_alike(Args, Others).

% Only calls are compared: a clause logs less when it is lean.
same_events(Event, Kept) :-
    (   var(Event)
    ->  true
    ;   Event = e(_, 0, 0, Next)
    ->  same_events(Next, Kept)
    ;   nonvar(Kept),
        (   Kept = e(_, 0, 0, KeptNext)
        ->  same_events(Event, KeptNext)
        ;   Event = e(Code, Call, _, Next),
            Kept = e(KeptCode, Call, _, KeptNext),
            nonvar(KeptCode),
            code_clause(Code, Clause),
            code_clause(KeptCode, Clause),
            same_events(Next, KeptNext)
        )
    ).

keep_log :-
    b_getval('$whittle_root', Before),
    arg(4, Before, Log),
    remember(log, Log).

%!  at_raise(+Count, +Ball, +Goal) is det.

at_raise(Count, Ball, Goal) :-
    b_getval('$whittle_plan', plan(_, _, _, _, Action)),
    (   Action == raise(Count)
    ->  keep_log,
        remember(raised, Ball-Goal),
        stop(done)
    ;   true
    ).

%!  left_out(+Site, +State) is semidet.

left_out(Site, State) :-
    b_getval('$whittle_plan', plan(_, _, _, Target, without(Sites))),
    arg(1, State, Calls),
    Calls >= Target,
    memberchk(Site, Sites).

%!  passed_limit(+Which)
%
%   Stops the run. A first run notes the clauses that it was in. If it is
%   library code that does not end, there is no call to stop a second run
%   at, so the log is kept now.

passed_limit(Which) :-
    (   nb_getval('$whittle_stop', none),
        nb_current('$whittle_plan', plan(_, _, _, 0, prove(_)))
    ->  set_prolog_flag(heartbeat, 0),
        b_getval('$whittle_root', Root),
        recent_clauses(Root, Length, Recent),
        remember(recent, Recent),
        (   Length < 500 000,
            Which \== calls
        ->  keep_log
        ;   true
        ),
        set_prolog_flag(heartbeat, 2000)
    ;   true
    ),
    stop(limit(Which)).

recent_clauses(Root, Length, Recent) :-
    log_length(Root, 0, Length),
    Skip is max(0, Length - 400),
    clauses_after(Root, Skip, Ids),
    sort(Ids, Recent).

log_length(Event, Length0, Length) :-
    (   var(Event)
    ->  Length = Length0
    ;   Event = e(_, _, _, Next),
        Length1 is Length0 + 1,
        log_length(Next, Length1, Length)
    ).

clauses_after(Event, Skip, Ids) :-
    (   var(Event)
    ->  Ids = []
    ;   Event = e(Code, _, _, Next),
        Left is Skip - 1,
        (   Skip =< 0,
            integer(Code),
            Code >= 0
        ->  code_clause(Code, Id),
            Ids = [Id|More]
        ;   Ids = More
        ),
        clauses_after(Next, Left, More)
    ).
