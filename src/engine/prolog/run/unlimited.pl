:- module(whittle_unlimited, [unlimited/1]).
:- set_module(base(system)).

/** <module> Steps that no limit on time or inferences can cut short */

:- meta_predicate unlimited(0).

%!  unlimited(:Goal) is semidet.
%
%   Runs Goal once. A limit on inferences is then later by as many as it took.

unlimited(Goal) :-
    setup_call_cleanup(lift(Limits), once(Goal), restore(Limits)).

lift(limits(Last, Heartbeat, Before)) :-
    Endless is 1 << 60,
    '$inference_limit'(Endless, Last),
    set_last_inference(Endless),
    statistics(inferences, Before),
    current_prolog_flag(heartbeat, Heartbeat),
    set_prolog_flag(heartbeat, 0).

restore(limits(Last, Heartbeat, Before)) :-
    statistics(inferences, After),
    ( integer(Last) -> Later is min(Last + After - Before, (1 << 63) - 1) ; Later = Last ),
    set_prolog_flag(heartbeat, Heartbeat),
    set_last_inference(Later).

% It is what call_with_inference_limit/3 puts back an outer limit with.
set_last_inference(Last) :-
    ignore('$inference_limit_false'(Last)).
