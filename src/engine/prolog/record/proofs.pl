:- module(whittle_proofs,
          [ keep_log/1,                 % +Terms
            drop_nodes/1,               % +Id
            forget_proofs/0,
            proof_node/3,               % +Id, +Index, -Node
            same_proof/2,               % +Id, +Index
            reshaped/3                  % +Shape, +Final, -Earlier
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).
:- use_module('../channel', [send_text/2]).
:- use_module('../load/program', [feature/1]).
:- use_module(codes, [code_clause/2]).
:- use_module(garbage, [collect_fully/0, forget_live_data/0, note_live_data/0]).
:- use_module(pieces, [log_tables/1, log_texts/1, table_node/3, table_size/2]).
:- use_module(record, [remember/2]).

/** <module> Kept proofs

The host gets the codes of a log, as one string. The nodes stay here, and
are asked for by their index, from 1.
*/

%!  keep_log(+Terms) is det.
%
%   Sends the codes, keeps a copy of the nodes, and remembers its `proof`
%   number. If Terms is terms(Id, _, _), the host has the codes already, and
%   these nodes replace those of proof Id.

keep_log(Terms) :-
    (   Terms = terms(Id, _, _)
    ->  true
    ;   flag('$whittle_proof', Id, Id + 1),
        log_texts(Texts),
        send_text(log, Texts)
    ),
    log_tables(Tables),
    store(Id, Tables),
    ( Terms = terms(_, _, _) -> note_live_data ; true ),
    remember(proof, Id).

% The earlier proofs are linked, not copied again.
store(Id, Tables) :-
    nb_getval('$whittle_kept', Kept),
    arg(1, Kept, Earlier),
    (   '$member'(Pair, Earlier),
        arg(1, Pair, Id)
    ->  nb_setarg(2, Pair, Tables)
    ;   nb_setarg(1, Kept, [Id-Tables]),
        arg(1, Kept, Cell),
        nb_linkarg(2, Cell, Earlier)
    ).

%!  drop_nodes(+Id) is det.
%
%   Makes room for the run that replaces them.

drop_nodes(Id) :-
    (   proof_node(Id, 100 000, e(_, _, _))
    ->  store(Id, []),
        collect_fully
    ;   true
    ).

%!  forget_proofs is det.

forget_proofs :-
    nb_setval('$whittle_kept', kept([])),
    forget_live_data.

%!  proof_node(+Id, +Index, -Node) is semidet.
%
%   Node is e(Code, Call, Goal). Code and Goal are unbound if they were not kept.

proof_node(Id, Index, Node) :-
    proof_tables(Id, Tables),
    seek(Tables, Index, [Table|_], Place),
    table_node(Table, Place, Node).

proof_tables(Id, Tables) :-
    nb_getval('$whittle_kept', kept(Proofs)),
    memberchk(Id-Tables, Proofs).

% The node at Index is at Place in the first of Rest.
seek([Table|Tables], Index, Rest, Place) :-
    table_size(Table, Size),
    (   Index =< Size
    ->  Rest = [Table|Tables], Place = Index
    ;   Later is Index - Size,
        seek(Tables, Later, Rest, Place)
    ).

%!  same_proof(+Id, +Index) is semidet.
%
%   The call that the log began with has just given the answer that it has
%   at this place of a kept proof. If so, nothing more can be logged.

same_proof(Id, Index) :-
    proof_tables(Id, Kept),
    log_tables(Tables),
    same_nodes(Tables, 1, Kept, Index),
    Tables = [First|_],
    table_node(First, 1, e(_, _, Goal)),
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

same_nodes(Tables, Index, Kept, KeptIndex) :-
    (   seek(Tables, Index, [Table|Later], Place)
    ->  seek(Kept, KeptIndex, [KeptTable|KeptLater], KeptPlace),
        table_node(Table, Place, e(Code, Call, _)),
        table_node(KeptTable, KeptPlace, e(KeptCode, Call, _)),
        (   code_clause(Code, Clause),
            code_clause(KeptCode, KeptClause)
        ->  Clause == KeptClause
        ;   true
        ),
        (   Table = calls(_, Last),
            KeptTable = calls(_, KeptLast)
        ->  Step is min(Last, KeptLast) - Call + 1
        ;   Step = 1
        ),
        Next is Place + Step,
        KeptNext is KeptPlace + Step,
        same_nodes([Table|Later], Next, [KeptTable|KeptLater], KeptNext)
    ;   true
    ).

% Each run opens streams of its own, and writes its variables with other numbers.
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
    ->  true
    ;   unnumbered(Now, Parts),
        unnumbered(Later, Parts)
    ).

unnumbered(Text, [First|Parts]) :-
    ( atom(Text) ; string(Text) ),
    split_string(Text, "_", "", [First|Rest]),
    findall(Part, ( '$member'(Named, Rest), split_string(Named, "", "G0123456789", [Part]) ), Parts).

all_alike([], []).
all_alike([Arg|Args], [Other|Others]) :-
    alike(Arg, Other),
    all_alike(Args, Others).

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
