:- module(whittle_collect,
          [ collecting/4,               % +Run, +Goal, +Vars, +State
            collector_full/1,           % +Collector
            may_be_collected/1,         % +State
            collect_proof/4             % +Collector, +Goal, +From, +To
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).
:- use_module(codes, [code/2]).
:- use_module(log, [left/2, spend/2]).
:- use_module(probe, [affordable/4, probed/4]).

/** <module> The proofs of an all-solutions goal

The goal backtracks over them, so copies of the first few go into the log
after it. Which are kept does not depend on the kind of twin that made them.
A collector is kept(Count, Proofs), with the latest proof first. While a call
makes a proof for one, the State has within(At), where that proof begins.
*/

%!  collecting(+Run, +Goal, +Vars, +State) is nondet.

collecting(Run, Goal, Vars, State) :-
    arg(5, State, Outer),
    Collector = kept(0, []),
    setarg(5, State, Collector),
    probed(Run, Goal, Vars, State),
    setarg(5, State, Outer),
    arg(2, Collector, Proofs),
    append_proofs(Proofs, State).

append_proofs([], _).
append_proofs([Proof|Earlier], State) :-
    append_proofs(Earlier, State),
    copy_term(Proof, From-To),
    arg(3, State, From),
    setarg(3, State, To).

%!  collector_full(+Collector) is semidet.

collector_full(kept(Count, _)) :-
    ( Count >= 100 -> true ; \+ ( left(collected_calls, _), left(collected_cells, _) ) ).

%!  may_be_collected(+State) is semidet.
%
%   A collector may still want the end of the log.

may_be_collected(State) :-
    arg(5, State, within(at(Codes, _))),
    calls_left(Codes, _).

%!  collect_proof(+Collector, +Goal, +From, +To) is det.
%
%   The log between From and To is a proof of Goal.

collect_proof(Collector, Goal, From, To) :-
    (   Collector = kept(Count, Earlier),
        \+ collector_full(Collector),
        From = at(Codes, Nodes),
        few_calls(Codes),
        affordable(collected_cells, Goal, 0, 50 000)
    ->  (   '$term_size'(Nodes, 200 000, _)
        ->  copy_term_nat(From-To, Proof)
        ;   without_terms(Nodes, Bare, Tail),
            To = at(End, _),
            Proof = at(Codes, Bare)-at(End, Tail)
        ),
        More is Count + 1,
        nb_setarg(1, Collector, More),
        nb_setarg(2, Collector, [Proof]),
        arg(2, Collector, Cell),
        nb_linkarg(2, Cell, Earlier)
    ;   true
    ).

few_calls(Codes) :-
    most_calls(Most),
    (   calls_left(Codes, Left)
    ->  Calls is Most - Left,
        spend(collected_calls, Calls)
    ;   spend(collected_calls, Most),
        fail
    ).

most_calls(1500).

calls_left(Codes, Left) :-
    code(full, First),
    most_calls(Most),
    count_calls(Codes, First, Most, Left).

count_calls(Codes, First, Most, Left) :-
    (   var(Codes)
    ->  Left = Most
    ;   Codes = [Code|More],
        (   integer(Code),
            Code >= First
        ->  Most > 0,
            Fewer is Most - 1,
            count_calls(More, First, Fewer, Left)
        ;   count_calls(More, First, Most, Left)
        )
    ).

without_terms(Nodes, Bare, Tail) :-
    (   var(Nodes)
    ->  Bare = Tail
    ;   Nodes = [Node|More],
        ( Node = e(Code, Call, _) -> Bare = [e(Code, Call, _)|Rest] ; Bare = [Node|Rest] ),
        without_terms(More, Rest, Tail)
    ).
