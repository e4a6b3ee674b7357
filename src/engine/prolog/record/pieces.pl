:- module(whittle_pieces,
          [ start_log/1,                % +State
            pack_log/1,                 % +State
            log_texts/1,                % -Texts
            log_tables/1,               % -Tables
            log_length/1,               % -Length
            recent_clauses/1,           % -ClauseIds
            table_size/2,               % +Table, -Size
            table_node/3                % +Table, +Index, -Node
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).
:- use_module('../load/program', [predicate/5, program_clause/5]).
:- use_module(codes, [call_code/3, code/2, code_clause/2]).
:- use_module(collect, [may_be_collected/1]).
:- use_module(garbage, [collect_if_due/0]).

/** <module> The log so far, in pieces

A list takes 24 bytes an item, and each garbage collection walks it. So now
and then a long run packs the lists of log.pl, and begins new ones.
Backtracking undoes that too.

The log is log(Open, Pieces), with the latest piece first. Open is
at(Codes, Nodes), where the lists begin. A piece is piece(Codes, Table):

  - Codes is a string, or still a list if some goal in it had not finished
  - Table is nodes(Node, ...), or calls(First, Last) for consecutive numbers
*/

%!  start_log(+State) is det.
%
%   From here on, the log is what is added to State now.

start_log(State) :-
    arg(3, State, Open),
    b_setval('$whittle_log', log(Open, [])).

%!  pack_log(+State) is det.

pack_log(State) :-
    (   may_be_collected(State)
    ->  true
    ;   pieces([piece(Codes, Table)|Earlier]),
        packed(Codes, Table, Earlier, State, Piece),
        packed_late(Earlier, Packed),
        b_getval('$whittle_log', log(Old, _)),
        setarg(1, Old, []),             % what an assignment replaces outlives one garbage collection
        setarg(2, Old, []),
        Open = at(_, _),
        setarg(3, State, Open),
        b_setval('$whittle_log', log(Open, [Piece|Packed])),
        ( arg(6, State, terms) -> true ; collect_if_due )
    ).

% Closes the open lists.
pieces([piece(Codes, Table)|Earlier]) :-
    b_getval('$whittle_log', log(at(Codes, Nodes), Earlier)),
    '$skip_list'(_, Codes, []),
    '$skip_list'(Count, Nodes, []),
    compound_name_arguments(Listed, nodes, Nodes),
    (   arg(1, Listed, First), integer(First),
        arg(Count, Listed, Last), integer(Last),
        Last - First + 1 =:= Count,
        Cells is Count + 1,
        '$term_size'(Listed, Cells, _),
        \+ \+ sort(Nodes, Nodes)
    ->  Table = calls(First, Last)
    ;   Table = Listed
    ).

% Where lean twins log no nodes, only the first, which has the answer, is of any use.
packed(Codes, Table, Earlier, State, Piece) :-
    (   catch(string_codes(Text, Codes), error(_, _), fail)
    ->  (   arg(6, State, codes),
            Earlier == []
        ->  table_node(Table, 1, Root),
            Piece = piece(Text, nodes(Root))
        ;   Piece = piece(Text, Table)
        )
    ;   Piece = piece(Codes, Table)
    ).

% The goals that had not finished at the last pause most often have by now.
packed_late(Pieces, Packed) :-
    (   Pieces = [piece(Codes, Table)|Earlier],
        \+ string(Codes),
        catch(string_codes(Text, Codes), error(_, _), fail)
    ->  Packed = [piece(Text, Table)|Earlier]
    ;   Packed = Pieces
    ).

%!  log_texts(-Texts) is det.
%!  log_tables(-Tables) is det.
%
%   The pieces in order. Nothing can be logged after either.

log_texts(Texts) :-
    pieces(Pieces),
    texts(Pieces, [], Texts).

texts([], Texts, Texts).
texts([piece(Codes, Table)|Earlier], Later, Texts) :-
    (   string(Codes)
    ->  Text = Codes
    ;   catch(string_codes(Text, Codes), error(_, _), fail)
    ->  true
    ;   compound_name_arguments(Table, _, Nodes),
        pending_calls(Nodes),
        term_variables(Codes, Holes),
        code(running, Running),
        all_are(Holes, Running),
        string_codes(Text, Codes)
    ),
    texts(Earlier, [Text|Later], Texts).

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

log_tables(Tables) :-
    pieces(Pieces),
    tables(Pieces, [], Tables).

tables([], Tables, Tables).
tables([piece(_, Table)|Earlier], Later, Tables) :-
    tables(Earlier, [Table|Later], Tables).

%!  table_size(+Table, -Size) is det.
%!  table_node(+Table, +Index, -Node) is semidet.
%
%   Node is e(Code, Call, Goal). Code and Goal are unbound if they were not kept.

table_size(Table, Size) :-
    (   Table = calls(First, Last)
    ->  Size is Last - First + 1
    ;   compound_name_arity(Table, _, Size)
    ).

table_node(Table, Index, Node) :-
    (   Table = calls(First, Last)
    ->  Kept is First + Index - 1,
        Kept =< Last
    ;   arg(Index, Table, Kept)
    ),
    ( integer(Kept) -> Node = e(_, Kept, _) ; Node = Kept ).

%!  log_length(-Length) is det.
%!  recent_clauses(-ClauseIds) is det.

log_length(Length) :-
    b_getval('$whittle_log', log(at(Codes, _), Pieces)),
    '$skip_list'(Open, Codes, _),
    add_lengths(Pieces, Open, Length).

add_lengths([], Length, Length).
add_lengths([piece(Codes, _)|Pieces], Before, Length) :-
    ( string(Codes) -> string_length(Codes, Own) ; length(Codes, Own) ),
    Sum is Before + Own,
    add_lengths(Pieces, Sum, Length).

recent_clauses(Ids) :-
    findall(Id, ( pieces(Pieces), recent_code(Pieces, 1000, Code), code_clause(Code, Id) ), All),
    sort(All, Ids).

recent_code([piece(Codes, _)|Earlier], Wanted, Code) :-
    ( string(Codes) -> string_codes(Codes, List) ; List = Codes ),
    compound_name_arguments(Array, codes, List),
    compound_name_arity(Array, _, Length),
    (   First is max(1, Length - Wanted + 1),
        between(First, Length, Index),
        arg(Index, Array, Code)
    ;   Left is Wanted - Length,
        Left > 0,
        recent_code(Earlier, Left, Code)
    ).
