:- module(whittle_follow,
          [ follow/5                    % +Call, +Predicate, +Until, +Allowance, -Json
          ]).
:- set_module(base(system)).
:- use_module('../inspect/show', [bindings_json/3, short_text/3, thrown_json/3]).
:- use_module('../judge/judge', [uncovered/3]).
:- use_module('../load/program', [program_clause/5]).
:- use_module(trial, [behaviour/5]).

/** <module> The values of a clause's variables, goal by goal

See `Passage` in src/tree/workshop.ts. The call runs on a copy of its
predicate whose goals report their ports; the calls below it run as ever.
Of each port of each goal, the first and the last passing are kept.
*/

:- dynamic copy/1.

%!  follow(+Call, +Predicate, +Until, +Allowance, -Json) is det.
%
%   Until is a list of answers, at any of which the call is left.

follow(Module:a(Term, Goals, Given), Predicate, Until, Allowance,
       {"moments":Moments, "answers":Answers, "ending":Ending, "error":Error}) :-
    forall(program_clause(Id, Predicate, source, Clause, source(_, _, Names)), add_copy(Id, Clause, Names)),
    nb_setval('$whittle_clock', 0),
    behaviour(Module:a(whittle_follow:copy(Term), Goals, Given), 12, Allowance, reached(Until), did(_, Ended, _, _)),
    retractall(copy(_)),
    findall(Kept, ( recorded('$whittle_follow', Kept, Ref), erase(Ref) ), All),
    findall(Json, ( '$member'(moment(Port, Count, Time, Names), All), moment_json(Port, Count, Time, Names, Json) ),
            Moments),
    findall({"text":Text, "moment":Json},
            ( '$member'(answer(Id, Time, Head, Names), All),
              short_text(Head, 30, Text),
              moment_json(port(Id, null, exit), 1, Time, Names, Json)
            ),
            Answers),
    functor(Ended, Name, _),
    atom_string(Name, Ending),
    ( Ended = error(Ball) -> thrown_json(Ball, none, Error) ; Error = null ).

reached(Until, a(_:copy(Term), Goals, Changes)) :-
    '$member'(Answer, Until),
    \+ uncovered(Answer, [a(Term, Goals, Changes)], _).

moment_json(port(Clause, Goal, Port), Count, Time, Names,
            { "clause":Clause, "goal":Goal, "port":Text, "count":Count, "time":Time,
              "bindings":Bindings, "constraints":Constraints }) :-
    atom_string(Port, Text),
    bindings_json(Names, Bindings, Constraints).

add_copy(Id, clause(_, Neck, Head, _, Body), Names) :-
    reporting(Body, Id-Names, Goal),
    ( Neck == (=>) -> Match = ( subsumes_term(Head, Call), Head = Call ) ; Match = ( Head = Call ) ),
    assertz(( copy(Call) :- Match, pass(port(Id, null, call), Names), Goal, answered(Id, Head, Names) )).

reporting(and([]), _, true).
reporting(and([Body|Bodies]), In, (Goal, Goals)) :-
    reporting(Body, In, Goal),
    reporting(and(Bodies), In, Goals).
reporting(or(Left, Right), In, (( true, A ) ; B)) :-
    reporting(Left, In, A),
    reporting(Right, In, B).
reporting(not(Body), In, \+ Goal) :-
    reporting(Body, In, Goal).
reporting(if(Arrow, Condition, Then, Else), In, (Choice ; C)) :-
    reporting(Condition, In, A),
    reporting(Then, In, B),
    Choice =.. [Arrow, A, B],
    ( Else == none -> C = fail ; reporting(Else, In, C) ).
reporting(catch(Body, goal(_, _, Ball, _, _, _), Recovery), In, catch(A, Catcher, B)) :-
    arg(1, Ball, Catcher),
    reporting(Body, In, A),
    reporting(Recovery, In, B).
reporting(goal(Index, Module, _, _, Expanded, _), Id-Names, Goal) :-
    (   Expanded == !
    ->  Goal = ( pass(port(Id, Index, call), Names), ! )
    ;   Goal = through(Module:Expanded, Id, Index, Names)
    ).

through(Goal, Id, Index, Names) :-
    pass(port(Id, Index, call), Names),
    (   catch(Goal, error(Formal, Context), ( pass(port(Id, Index, error), Names), throw(error(Formal, Context)) ))
    *-> pass(port(Id, Index, exit), Names)
    ;   pass(port(Id, Index, fail), Names),
        fail
    ).

pass(Port, Names) :-
    tick(Time),
    (   recorded('$whittle_follow', moment(Port, Before, _, _), Ref),
        Before > 1
    ->  erase(Ref),
        Count is Before + 1
    ;   recorded('$whittle_follow', moment(Port, _, _, _))
    ->  Count = 2
    ;   Count = 1
    ),
    recordz('$whittle_follow', moment(Port, Count, Time, Names)).

answered(Id, Head, Names) :-
    tick(Time),
    recordz('$whittle_follow', answer(Id, Time, Head, Names)).

tick(Time) :-
    nb_getval('$whittle_clock', Before),
    Time is Before + 1,
    nb_setval('$whittle_clock', Time).
