:- module(whittle_run,
          [ read_goal/3,                % +Text, -Goal, -Options
            execute/6,                  % +Session, +Target, +Action, -Outcome, -Counts, ?Output
            run_plainly/4               % +Limits, :Goal, -Outcome, ?Output
          ]).
:- set_module(base(system)).
:- use_module('../channel', [send/2]).
:- use_module('../effects/effects', [with_effects/3]).
:- use_module('../inspect/plan', [first_twins/2, new_plan/5]).
:- use_module('../load/program', [goal_head/3, goal_module/1]).
:- use_module('../record/callbacks', [install_callbacks/0, remove_callbacks/0]).
:- use_module('../record/errors', [forget_errors/0]).
:- use_module('../record/instrument', [instrument_program/0]).
:- use_module('../record/log', [new_state/2]).
:- use_module('../record/pieces', [start_log/1]).
:- use_module('../record/record', [start_record/0, stop/1, stopped/1]).
:- use_module('../record/stored', [forget_asserts/0]).
:- use_module('../record/twins', [twin/5]).
:- use_module(counted, []).
:- use_module(database, [redefined/1]).
:- use_module(limits, [ball_outcome/2, replaying/2, within_limits/2]).
:- use_module(state, [restore_state/0]).

/** <module> Run a goal from the loaded state

A recorded run is of a session: see plan.pl.
*/

:- meta_predicate run_plainly(+, 0, -, ?).

%!  read_goal(+Text, -Goal, +Options) is det.

read_goal(Text, Goal, Options) :-
    goal_module(Module),
    string_concat(Text, "\n.", Ended),
    setup_call_cleanup(
        open_string(Ended, In),
        (   read_term(In, Goal, [module(Module)|Options]),
            character_count(In, End),
            (   read_string(In, _, Rest),
                split_string(Rest, "", " \n.", [Trimmed]),
                ( Trimmed == "" -> true ; sub_string(Trimmed, 0, _, _, "%") )
            ->  true
            ;   throw(error(syntax_error(end_of_clause_expected), stream(In, 1, End, End)))
            )
        ),
        close(In)).

%!  execute(+Session, +Target, +Action, -Outcome, -Counts, ?Output) is det.
%
%   Runs the goal, recording, with this action at this call (see watch.pl).
%   Counts is counts(Calls, Answers). Nothing of the run stays but what it
%   has remembered.

execute(Session, Target, Action, Outcome, counts(Calls, Answers), Output) :-
    Session = session(_, _, Limits, Texts, _, _, _),
    findall(Call-Term, ( '$member'(Call-Text, Texts), catch(read_goal(Text, Term, []), _, Term = []) ), Narrowings),
    restore_state,
    instrument_program,
    install_callbacks,
    start_record,
    forget_errors,
    forget_asserts,
    nb_delete('$whittle_trace'),
    first_twins(Session, Twins),
    new_state(Twins, State),
    new_plan(Session, Narrowings, Target, Action, Plan),
    Count = count(0),
    guarded(Limits, drive(Session, State, Plan, Count), Outcome, Output),
    (   Outcome == process
    ->  throw(format('to look inside this run, it would have to start the program\'s process again', []))
    ;   redefined(Indicator)
    ->  throw(format('the run redefines ~q, and no clause of the program names it or its file', [Indicator]))
    ;   true
    ),
    arg(1, State, Made),
    arg(1, Limits, Limit),
    Calls is max(0, min(Made, Limit)),
    arg(1, Count, Answers).

drive(session(Predicate, Wanted, _, _, _, Replay, _), State, Plan, Count) :-
    ( Replay = replay(Calls, Stopped) -> replaying(Calls, Stopped) ; true ),
    goal_head(Predicate, Head, _),
    twin(e, Predicate, Head, [State], Entry),
    setarg(3, State, at(_, _)),         % or the trail would keep the first piece of the log
    start_log(State),
    b_setval('$whittle', State),
    b_setval('$whittle_state', State),
    b_setval('$whittle_plan', Plan),
    whittle_code:Entry,
    arg(1, Count, Before),
    Answers is Before + 1,
    nb_setarg(1, Count, Answers),
    Answers >= Wanted.

%!  run_plainly(+Limits, :Goal, -Outcome, ?Output) is det.
%
%   Runs Goal once on the program's own clauses, and undoes its bindings.
%
%   The heartbeat comes when a clause exits, which in `p :- p` none does. So
%   the run also has an allowance of inferences. If it uses that up in time,
%   it starts again with as many as there is time for.

run_plainly(Limits, Goal, Outcome, Output) :-
    Limits = limits(_, Seconds, Inferences),
    (   Inferences > 0
    ->  allowed(Inferences, Limits, Goal, limit(inferences), Outcome, Output)
    ;   Allowance is min(ceiling(Seconds * 1 000 000), 1 << 50),
        duplicate_term(Goal, Again),
        ( Output == none -> Printed = none ; true ),
        get_time(Start),
        allowed(Allowance, Limits, Goal, used_up, First, Printed),
        get_time(End),
        (   First == used_up,
            End - Start < Seconds
        ->  send(progress, 0),
            Larger is ceiling(Allowance * Seconds / max(End - Start, 0.001)),
            allowed(Larger, Limits, Again, limit(seconds), Outcome, Output)
        ;   Output = Printed,
            ( First == used_up -> Outcome = limit(seconds) ; Outcome = First )
        )
    ).

allowed(Allowance, Limits, Goal, UsedUp, Outcome, Output) :-
    restore_state,
    remove_callbacks,
    start_record,
    guarded(Limits, within_allowance(Allowance, Goal, UsedUp), Outcome, Output).

% The count is checked afterwards, as the program may have caught the ball.
within_allowance(Allowance, Goal, UsedUp) :-
    statistics(inferences, Before),
    (   catch(call_with_inference_limit(Goal, Allowance, _), Ball, true)
    ->  ( var(Ball) -> Then = true ; Then = throw(Ball) )
    ;   Then = fail
    ),
    statistics(inferences, After),
    (   After - Before >= Allowance
    ->  stop(UsedUp)
    ;   call(Then)
    ).

guarded(Limits, Goal, Outcome, Output) :-
    statistics(stack, Before),
    with_effects(run,
                 catch(( \+ \+ within_limits(Limits, Goal) -> Ended = done ; Ended = failed ),
                       Ball,
                       ball_outcome(Ball, Ended)),
                 Output),
    ( stopped(Reason) -> Outcome = Reason ; Outcome = Ended ),
    ( Outcome = limit(_) -> free_memory(Before) ; true ).

% Only large stacks that this run has grown are shrunk: to grow them again for each run fragments the
% embedded engine's memory.
free_memory(Before) :-
    garbage_collect,
    statistics(stack, Size),
    current_prolog_flag(stack_limit, Most),
    ( Size > max(Before, Most / 4) -> trim_stacks ; true ),
    garbage_collect_atoms.
