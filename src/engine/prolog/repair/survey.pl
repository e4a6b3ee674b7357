:- module(whittle_survey,
          [ survey/4                    % +Call, +Predicates, +Allowance, -Json
          ]).
:- set_module(base(system)).
:- use_module('../inspect/show', [constraints/3, short_text/3]).
:- use_module('../load/program', [predicate/5]).
:- use_module('../record/wrap', [unwrap/2, wrap/4]).
:- use_module('../run/state', [current_changes/1]).
:- use_module(trial, [behaviour/5, call_json/2]).

/** <module> The calls of some predicates that a call leads to

See `Survey` in src/tree/workshop.ts.
*/

:- dynamic
    made/2,                             % Hash, Call
    count/2,                            % Hash, how often it was made
    cycle/1.

most_calls(40).

%!  survey(+Call, +Predicates, +Allowance, -Json) is det.

survey(Call, Predicates, Allowance, {"calls":Calls, "cycle":Cycle, "ended":Ended}) :-
    findall(Module:Name/Arity, ( '$member'(Id, Predicates), predicate(Id, Module, Name, Arity, _) ), Watched),
    setup_call_cleanup(forall('$member'(Indicator, Watched), watch(Indicator)),
                       behaviour(Call, 10, Allowance, ==(none), did(Answers, Ending, _, _)),
                       forall('$member'(Indicator, Watched), unwrap(Indicator, whittle_survey))),
    findall({"call":Json, "count":Count},
            ( retract(made(Hash, Made)), retract(count(Hash, Count)), call_json(Made, Json) ),
            Calls),
    ( retract(cycle(Cycle)) -> true ; Cycle = [] ),
    ( Ending == limit, Answers == [] -> Ended = false ; Ended = true ).

watch(Module:Name/Arity) :-
    functor(Head, Name, Arity),
    wrap(Module:Head, whittle_survey, Original,
         ( whittle_survey:enter(Module:Head, Above), Original, b_setval('$whittle_above', Above) )).

enter(Module:Goal, Above) :-
    ( nb_current('$whittle_above', Above), is_list(Above) -> true ; Above = [] ),
    (   '$term_size'(Goal, 600, _),
        acyclic_term(Goal)
    ->  constraints(Goal, Shared, Goals),
        current_changes(Changes),
        copy_term_nat(a(Shared, Goals, Changes), Call),
        variant_sha1(Call, Hash),
        note(Hash, Module:Call),
        note_cycle(Hash-Call, Above),
        b_setval('$whittle_above', [Hash-Call|Above])
    ;   true
    ).

note(Hash, Call) :-
    (   retract(count(Hash, Before))
    ->  Count is Before + 1,
        assertz(count(Hash, Count))
    ;   most_calls(Most),
        predicate_property(made(_, _), number_of_clauses(Known)),
        Known >= Most
    ->  true
    ;   assertz(count(Hash, 1)),
        assertz(made(Hash, Call))
    ).

note_cycle(Hash-Call, Above) :-
    (   \+ cycle(_),
        memberchk(Hash-_, Above),
        '$append'(Between, [Hash-_|_], Above)
    ->  '$reverse'([Hash-Call|Between], [], Round),
        findall(Text, ( '$member'(_-a(Goal, _, _), [Hash-Call|Round]), short_text(Goal, 12, Text) ), Texts),
        assertz(cycle(Texts))
    ;   true
    ).
