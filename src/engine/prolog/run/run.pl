:- module(whittle_run,
          [ read_goal/3,                % +Text, -Goal, -Options
            execute/6,                  % +Session, +Target, +Action, -Outcome, -Counts, ?Output
            run_plainly/4               % +Limits, :Goal, -Outcome, ?Output
          ]).
:- set_module(base(system)).
:- use_module('../channel').
:- use_module('../effects/effects').
:- use_module('../record/instrument').
:- use_module(limits).
:- use_module('../load/program').
:- use_module('../record/record').
:- use_module(state).

/** <module> Run a goal from the loaded state

A session is session(Predicate, Answer, Limits, Narrowings, Careful): the
goal, the answer at which to stop, a list of Call-Text, and the number of
calls that log all their goals.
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

execute(session(Predicate, Wanted, Limits, Texts, Careful), Target, Action, Outcome, counts(Calls, Answers), Output) :-
    findall(Call-Term, ( '$member'(Call-Text, Texts), catch(read_goal(Text, Term, []), _, Term = []) ), Narrowings),
    restore_state,
    instrument_program,
    install_callbacks,
    new_state(State),
    nb_delete('$whittle_trace'),
    arg(1, Limits, Limit),
    (   feature(open)
    ->  ProbeUntil = 5000
    ;   ProbeUntil = 0
    ),
    Plan = plan(Limit, care(Careful, ProbeUntil), Narrowings, Target, Action),
    Count = count(0),
    guarded(Limits, drive(Predicate, Wanted, State, Plan, Count), Outcome, Output),
    (   Outcome == process
    ->  throw(format('to look inside this run, it would have to start the program\'s process again', []))
    ;   true
    ),
    arg(1, State, Made),
    Calls is max(0, min(Made, Limit)),
    arg(1, Count, Answers).

drive(Predicate, Wanted, State, Plan, Count) :-
    goal_head(Predicate, Head, _),
    Head =.. [_|Vars],
    '$append'(Vars, [State], Args),
    atom_concat(e, Predicate, Name),
    Entry =.. [Name|Args],
    arg(3, State, Root),
    b_setval('$whittle', State),
    b_setval('$whittle_state', State),
    b_setval('$whittle_plan', Plan),
    b_setval('$whittle_root', Root),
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
    new_state(_),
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
    with_effects(run,
                 catch(( \+ \+ within_limits(Limits, Goal) -> Ended = done ; Ended = failed ),
                       Ball,
                       ball_outcome(Ball, Ended)),
                 Output),
    nb_getval('$whittle_stop', Stopped),
    (   Stopped == none
    ->  Outcome = Ended
    ;   Outcome = Stopped
    ),
    (   Outcome = limit(_)              % or the stacks would stay full for the next run
    ->  garbage_collect,
        trim_stacks
    ;   true
    ).
