:- module(whittle_watch,
          [ watched/3,                  % +Predicate, +Node, +State
            paused/2,                   % +Call, +State
            logged/4,                   % +Node, +State, +Plan, +Clauses
            finish_log/0,
            at_raise/3,                 % +Count, +Ball, +Goal
            left_out/2,                 % +Site, +State
            passed_limit/2              % +Which, +Idle
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).
:- use_module('../load/program', [predicate/5, program_clause/5]).
:- use_module('../loops/tally', [counted/5]).
:- use_module('../record/codes', [call_code/3]).
:- use_module('../record/log', [left/2, log_call/2]).
:- use_module('../record/pieces', [log_length/1, pack_log/1, recent_clauses/1, start_log/1]).
:- use_module('../record/probe', [log_callback/3, log_exit/3, log_modes/3, log_return/3]).
:- use_module('../record/proofs', [keep_log/1, same_proof/2]).
:- use_module('../record/record', [remember/2, stop/1, stopped/1]).
:- use_module('../record/twins', [arguments/2, entry/5]).
:- use_module('../replay/bounded', [within_bound/2]).
:- use_module('../run/changes', [current_changes/1, disturbed/2, new_tracker/2, own_changes/2, track_redo/1]).
:- use_module(inspection, [as_written/3]).
:- use_module(printing, [follow_printing/5, printer_call/6]).
:- use_module(plan, [is_pause/3, schedule/3]).
:- use_module(trace, [inner_call/6, inspect/6]).

/** <module> The calls that a run takes a closer look at

The run's plan (see plan.pl) has a list of Call-Term to be unified, and an
action for call number Target:

  - prove(N): keep the proof of its Nth answer
  - raise(N): keep the log from this call to the run's Nth error
  - halt_at(Call): keep the log from this call to that one
  - visit(Until): keep the call, and unless Until is `open`, the answer that
    it has at proof(Id, Index)
  - inspect(Until, Most): see trace.pl
  - printing(Printers, Until): see printing.pl
  - tally(From): count each call from that one on: see tally.pl
  - without(Sites): see if it has an answer without these goals
*/

%!  watched(+Predicate, +Node, +State) is nondet.

watched(Predicate, Node, State) :-
    b_getval('$whittle_plan', Plan),
    Plan = plan(Limit, _, Narrowings, _, Action, _, _),
    Node = e(_, Call, Goal),
    (   stopped(Reason)
    ->  stop(Reason)
    ;   Call > Limit
    ->  passed_limit(calls, false)
    ;   Action == halt_at(Call)
    ->  once(program_clause(First, Predicate, _, _, _)),
        call_code(pending, First, Code),
        log_call(State, e(Code, Call, Goal)),
        finish_log
    ;   true
    ),
    (   paused(Call, State)
    ->  resume(Predicate, Call, Goal, State)
    ;   schedule(Call, Plan, State),
        narrow(Narrowings, Call, Predicate, Goal),
        within_bound(Call, take(Predicate, Node, State, Plan))
    ).

%!  paused(+Call, +State) is semidet.
%
%   Call was watched only so that the log could be packed, and that is done.

paused(Call, State) :-
    b_getval('$whittle_plan', Plan),
    is_pause(Call, Plan, State),
    \+ stopped(_),
    schedule(Call, Plan, State),
    pack_log(State).

% Makes the call again, unwatched.
resume(Predicate, Call, Goal, State) :-
    predicate(Predicate, Module, _, _, _),
    once(entry(Goal, Module, Module, State, Entry)),
    Before is Call - 1,
    nb_setarg(1, State, Before),
    whittle_code:Entry.

take(Predicate, Node, State, Plan) :-
    Plan = plan(_, _, _, Target, Action, _, _),
    Node = e(_, Call, Goal),
    Clauses = whittle_twins:full_clauses(Predicate, Goal, State, Node),
    (   Call == Target
    ->  act(Action, Predicate, Node, State, Plan, Clauses)
    ;   Action = tally(From),
        Call >= From
    ->  counted(Predicate, Call, Goal, State, logged(Node, State, Plan, Clauses))
    ;   arg(4, State, Site),
        Site \== false,
        \+ predicate(Predicate, _, _, _, model)
    ->  (   Site = at(_, _, _)
        ->  inner_call(Site, Predicate, Node, State, Plan, Clauses)
        ;   printer_call(Site, Predicate, Node, State, Plan, Clauses)
        )
    ;   logged(Node, State, Plan, Clauses)
    ).

narrow([], _, _, _).
narrow([At-Term|Narrowings], Call, Predicate, Goal) :-
    (   ( At \== Call ; Term = '$open'(_) )     % see tables.pl
    ->  true
    ;   as_written(Predicate, Goal, Term)
    ->  true
    ;   stop(mismatch)
    ),
    narrow(Narrowings, Call, Predicate, Goal).

%!  logged(+Node, +State, +Plan, +Clauses) is nondet.

logged(Node, State, plan(_, Probed, _, _, _, _, _), Clauses) :-
    Node = e(_, Call, Goal),
    (   Call == 0
    ->  log_modes(State, Goal, 100 000 000),
        log_call(State, Node),
        call(Clauses),
        log_modes(State, Goal, 100 000 000)
    ;   Call =< Probed,
        left(exits, _)
    ->  log_modes(State, Goal, 300),
        log_call(State, Node),
        call(Clauses),
        log_exit(State, Goal, 300)
    ;   log_call(State, Node),
        call(Clauses)
    ).

act(inspect(Until, Most), Predicate, Node, State, Plan, _) :-
    !,
    inspect(Until, Most, Predicate, Node, State, Plan).
act(printing(Printers, Until), _, Node, State, Plan, _) :-
    !,
    follow_printing(Printers, Until, Node, State, Plan).
act(visit(Until), _, Node, State, Plan, Clauses) :-
    !,
    Node = e(_, _, Goal),
    current_changes(Given),
    remember(call, Goal-Given),
    new_tracker(Given, Tracker),
    (   Until = proof(Id, Index)
    ->  start_log(State),
        logged(Node, State, Plan, Clauses),
        own_changes(Tracker, Changes),
        (   same_proof(Id, Index)
        ->  remember(exit, Goal-Changes),
            ( disturbed(Tracker, _) -> remember(disturbed, true) ; true ),
            stop(done)
        ;   track_redo(Tracker)
        )
    ;   stop(done)
    ).
act(without(_), _, Node, State, Plan, Clauses) :-
    !,
    (   logged(Node, State, Plan, Clauses)
    ->  stop(done)
    ;   stop(failed)
    ).
act(Action, _, Node, State, Plan, Clauses) :-
    Node = e(_, Call, Goal),
    arguments(Goal, Args),
    (   Call == 0
    ->  true
    ;   start_log(State),
        log_callback(State, Args, 100 000 000)
    ),
    Answers = count(0),
    logged(Node, State, Plan, Clauses),
    (   Action = prove(Wanted),
        arg(1, Answers, Before),
        Count is Before + 1,
        nb_setarg(1, Answers, Count),
        Count == Wanted
    ->  ( Call == 0 -> true ; log_return(State, Args, 100 000 000) ),
        finish_log
    ;   true
    ).

%!  finish_log
%
%   Keeps the log as it is, and ends the run.

finish_log :-
    keep_log,
    stop(done).

% The clock must not stop the run halfway through this.
keep_log :-
    set_prolog_flag(heartbeat, 0),
    b_getval('$whittle_plan', plan(_, _, _, _, _, Terms, _)),
    keep_log(Terms).

%!  at_raise(+Count, +Ball, +Goal) is det.
%
%   Goal has raised the run's Countth error.

at_raise(Count, Ball, Goal) :-
    b_getval('$whittle_plan', plan(_, _, _, _, Action, _, _)),
    (   Action == raise(Count)
    ->  remember(raised, Ball-Goal),
        finish_log
    ;   true
    ).

%!  left_out(+Site, +State) is semidet.

left_out(Site, State) :-
    b_getval('$whittle_plan', plan(_, _, _, Target, without(Sites), _, _)),
    arg(1, State, Calls),
    Calls >= Target,
    memberchk(Site, Sites).

%!  passed_limit(+Which, +Idle)
%
%   Stops the run. A first run notes the clauses that it was in. If it has
%   been Idle, making no calls, it is library code that does not end. There
%   is no call to stop a second run at, so the log is kept now.

passed_limit(Which, Idle) :-
    (   \+ stopped(_),
        nb_current('$whittle_plan', plan(_, _, _, 0, prove(_), _, _))
    ->  current_prolog_flag(heartbeat, Beat),
        set_prolog_flag(heartbeat, 0),
        recent_clauses(Recent),
        remember(recent, Recent),
        ( Idle == true, log_length(Length), Length < 2 000 000 -> \+ \+ keep_log ; true ),
        set_prolog_flag(heartbeat, Beat)
    ;   true
    ),
    stop(limit(Which)).
