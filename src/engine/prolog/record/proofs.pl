:- module(whittle_proofs,
          [ keep_proof/2,               % +Log, -Id
            forget_proofs/0,
            proof_event/3,              % +Id, +Index, -Event
            reshaped/3                  % +Shape, +Final, -Earlier
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).
:- use_module('../channel').
:- use_module('../load/program').

/** <module> Kept proofs

The host gets the codes of a log in bulk. The terms stay here, and are
asked for by the index of their event.
*/

%!  keep_proof(+Log, -Id) is det.
%
%   Sends the codes of Log. It is linked, not copied, so the caller must not backtrack.

keep_proof(Log, Id) :-
    send_codes(Log, Milestones),
    Index =.. [index|Milestones],
    flag('$whittle_proof', Id, Id + 1),
    b_getval('$whittle_kept', Kept),
    b_setval('$whittle_kept', [Id-Index|Kept]).

forget_proofs :-
    b_setval('$whittle_kept', []).

stride(2048).

send_codes(Event, Milestones) :-
    (   \+ compound(Event)
    ->  Milestones = []
    ;   Milestones = [Event|Later],
        stride(Stride),
        \+ \+ ( codes(Stride, Event, Codes), send(log, Codes) ),
        skip(Stride, Event, Next),
        send_codes(Next, Later)
    ).

codes(Count, Event, Codes) :-
    (   Count > 0,
        nonvar(Event)
    ->  Event = e(Code, _, Goal, Next),
        (   integer(Code)
        ->  Codes = [Code|More]
        ;   nonvar(Code)
        ->  Code = [Kind|Values],
            length(Values, Length),
            Codes = [Kind, Length|Rest],
            '$append'(Values, More, Rest)
        ;   Goal == 0
        ->  Codes = [-10|More]
        ;   first_clause(Goal, Clause),
            Codes = [-11, 1, Clause|More]
        ),
        Left is Count - 1,
        codes(Left, Next, More)
    ;   Codes = []
    ).

first_clause(Goal, Clause) :-
    functor(Goal, Name, Arity, _),
    predicate(Predicate, _, Name, Arity, _),
    program_clause(Clause, Predicate, _, _, _),
    !.

skip(Count, Event, Rest) :-
    (   Count > 0,
        nonvar(Event)
    ->  Event = e(_, _, _, Next),
        Left is Count - 1,
        skip(Left, Next, Rest)
    ;   Rest = Event
    ).

%!  proof_event(+Id, +Index, -Event) is det.

proof_event(Id, Index, Event) :-
    b_getval('$whittle_kept', Kept),
    memberchk(Id-Milestones, Kept),
    stride(Stride),
    Place is Index // Stride + 1,
    arg(Place, Milestones, First),
    Offset is Index mod Stride,
    skip(Offset, First, Event).

%!  reshaped(+Shape, +Final, -Earlier) is semidet.
%
%   Earlier is Final as it was before some variables were bound. Shape has
%   a number for each subterm in preorder: 0 as it is now, -1 a compound
%   whose arguments follow, or N for the Nth variable.

reshaped(Shape, Final, Earlier) :-
    length(Shape, Most),
    functor(Vars, vars, Most),
    reshape(Shape, [Final-Earlier], Vars).

reshape([], [], _).
reshape([Step|Shape], [Final-Earlier|Pairs], Vars) :-
    (   Step =:= 0
    ->  Earlier = Final,
        Next = Pairs
    ;   Step > 0
    ->  arg(Step, Vars, Earlier),
        Next = Pairs
    ;   compound(Final),
        compound_name_arguments(Final, Name, Finals),
        paired(Finals, Earliers, Next, Pairs),
        compound_name_arguments(Earlier, Name, Earliers)
    ),
    reshape(Shape, Next, Vars).

paired([], [], Pairs, Pairs).
paired([Final|Finals], [Earlier|Earliers], [Final-Earlier|More], Pairs) :-
    paired(Finals, Earliers, More, Pairs).
