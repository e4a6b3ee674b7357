:- module(whittle_proofs,
          [ keep_log/2,                 % +Root, +Terms
            forget_proofs/0,
            proof_node/3,               % +Id, +Index, -Node
            same_proof/3,               % +Nodes, +Id, +Index
            recent_clauses/2,           % +Root, -ClauseIds
            log_length/2,               % +Root, -Length
            reshaped/3                  % +Shape, +Final, -Earlier
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).
:- use_module('../channel', [send_text/2]).
:- use_module('../load/program', [feature/1, predicate/5, program_clause/5]).
:- use_module(codes, [call_code/3, code/2, code_clause/2]).
:- use_module(record, [remember/2]).

/** <module> Kept proofs

The host gets the codes of a log, as one string. The nodes stay here, and
are asked for by their index, from 1. A Root is at(Codes, Nodes).
*/

%!  keep_log(+Root, +Terms) is det.
%
%   Sends the codes, keeps a copy of the nodes, and remembers its `proof`
%   number. If Terms is terms(Id, _, _), the host has the codes already, and
%   these nodes replace those of proof Id.

keep_log(at(Codes, Nodes), Terms) :-
    closed(Nodes),
    (   Terms = terms(Id, _, _)
    ->  true
    ;   flag('$whittle_proof', Id, Id + 1),
        closed(Codes),
        fill_holes(Codes, Nodes),
        string_codes(Text, Codes),
        send_text(log, Text)
    ),
    Table =.. [nodes|Nodes],
    store(Id, Table),
    remember(proof, Id).

closed(List) :-
    '$skip_list'(_, List, []).

fill_holes(Codes, Nodes) :-
    (   ground(Codes)
    ->  true
    ;   pending_calls(Nodes),
        term_variables(Codes, Holes),
        code(running, Running),
        all_are(Holes, Running)
    ).

pending_calls([]).
pending_calls([Node|Nodes]) :-
    (   Node = e(Code, _, Goal),
        var(Code),
        callable(Goal),
        functor(Goal, Name, Arity, _),
        predicate(Predicate, _, Name, Arity, _),
        program_clause(Clause, Predicate, _, _, _)
    ->  call_code(pending, Clause, Code)
    ;   true
    ),
    pending_calls(Nodes).

all_are([], _).
all_are([Code|Holes], Code) :-
    all_are(Holes, Code).

% The earlier proofs are linked, not copied again.
store(Id, Table) :-
    nb_getval('$whittle_kept', Kept),
    arg(1, Kept, Earlier),
    (   '$member'(Pair, Earlier),
        arg(1, Pair, Id)
    ->  nb_setarg(2, Pair, Table)
    ;   nb_setarg(1, Kept, [Id-Table]),
        arg(1, Kept, Cell),
        nb_linkarg(2, Cell, Earlier)
    ).

%!  forget_proofs is det.

forget_proofs :-
    nb_setval('$whittle_kept', kept([])).

%!  proof_node(+Id, +Index, -Node) is semidet.
%
%   Node is e(Code, Call, Goal). Code and Goal are unbound if they were not kept.

proof_node(Id, Index, Node) :-
    proof_table(Id, Table),
    arg(Index, Table, Kept),
    whole_node(Kept, Node).

proof_table(Id, Table) :-
    nb_getval('$whittle_kept', kept(Proofs)),
    memberchk(Id-Table, Proofs).

whole_node(Kept, Node) :-
    ( integer(Kept) -> Node = e(_, Kept, _) ; Node = Kept ).

%!  same_proof(+Nodes, +Id, +Index) is semidet.
%
%   The call whose nodes these are has just given the answer that it has at
%   this place of a kept proof.

same_proof(Nodes, Id, Index) :-
    proof_table(Id, Table),
    same_nodes(Nodes, Table, Index),
    Nodes = [e(_, _, Goal)|_],
    proof_node(Id, Index, e(_, _, Final)),
    (   feature(mutate)
    ->  true
    ;   copy_term_nat(Goal, Now),
        copy_term_nat(Final, Later),
        (   Now = Later
        ->  true
        ;   acyclic_term(Now),
            alike(Now, Later)
        )
    ).

same_nodes(Nodes, Table, Index) :-
    (   var(Nodes)
    ->  true
    ;   Nodes = [Node|More],
        arg(Index, Table, Kept),
        whole_node(Node, e(Code, Call, _)),
        whole_node(Kept, e(KeptCode, Call, _)),
        (   code_clause(Code, Clause),
            code_clause(KeptCode, KeptClause)
        ->  Clause == KeptClause
        ;   true
        ),
        Next is Index + 1,
        same_nodes(More, Table, Next)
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

%!  log_length(+Root, -Length) is det.
%!  recent_clauses(+Root, -ClauseIds) is det.

log_length(at(Codes, _), Length) :-
    '$skip_list'(Length, Codes, _).

recent_clauses(at(Codes, _), Ids) :-
    '$skip_list'(Length, Codes, Tail),
    Skip is max(0, Length - 1000),
    findall(Id, ( Tail = [], after(Skip, Codes, Last), '$member'(Code, Last), code_clause(Code, Id) ), All),
    sort(All, Ids).

after(Skip, List, Rest) :-
    (   Skip >= 8
    ->  List = [_, _, _, _, _, _, _, _|More],
        Left is Skip - 8,
        after(Left, More, Rest)
    ;   Rest = List
    ).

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
