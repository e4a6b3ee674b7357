:- module(whittle_swap,
          [ forget_originals/0,
            read_edits/2,               % +Edits, -Swap
            with_swap/2                 % +Swap, :Goal
          ]).
:- set_module(base(system)).
:- use_module('../load/program', [predicate/5, program_clause/5]).
:- use_module('../run/state', [note_loaded_clauses/1]).

/** <module> Put edited clauses in the place of the program's own

This is some hundred times as quick as loading the edited file. An edit is
ClauseId-Text, where Text holds any number of clauses. A _swap_ is `unread`
if a text has a syntax error, `reload` if only the loader can make the
change, and otherwise a list of swap(Module:Head, Old, New).
*/

:- meta_predicate with_swap(+, 0).
:- dynamic original/2.                  % Module:Head, a list of Place-Clause

%!  forget_originals is det.

forget_originals :-
    retractall(original(_, _)).

%!  read_edits(+Edits, -Swap) is det.
%
%   The database must be as loading left it.

read_edits(Edits, Swap) :-
    catch(( swaps(Edits, Swaps) -> Swap = Swaps ; Swap = reload ), error(_, _), Swap = unread).

swaps(Edits, Swaps) :-
    findall(Head-Place, ( '$member'(Id-_, Edits), written_at(Id, Head, Place) ), Gone),
    findall(Entry, ( '$member'(Id-Text, Edits), new_clause(Id, Text, Entry) ), Come),
    \+ memberchk(directive, Come),
    findall(Module:Name/Arity,
            ( ( '$member'((Module:Head)-_, Gone) ; '$member'((Module:Head)-_, Come) ),
              functor(Head, Name, Arity)
            ),
            Named),
    sort(Named, Indicators),
    swap_each(Indicators, Gone, Come, Swaps).

written_at(Id, Module:Head, File-From) :-
    program_clause(Id, Predicate, source, _, source(File, From-_, _)),
    predicate(Predicate, Module, Name, Arity, _),
    functor(Head, Name, Arity).

new_clause(Id, Text, Entry) :-
    written_at(Id, Module:_, Place),
    setup_call_cleanup(( open_string(Text, In), '$set_source_module'(Old, Module) ),
                       read_clauses(In, Module, Clauses),
                       ( '$set_source_module'(Old), close(In) )),
    '$member'(Clause, Clauses),
    (   head_of(Clause, Head)
    ->  Entry = (Module:Head)-(Place-Clause)
    ;   Entry = directive
    ).

read_clauses(In, Module, Clauses) :-
    read_term(In, Term, [module(Module)]),
    (   Term == end_of_file
    ->  Clauses = []
    ;   expanded(Term, Own),
        '$append'(Own, More, Clauses),
        read_clauses(In, Module, More)
    ).

expanded((:- Directive), [(:- Directive)]) :- !.
expanded(Term, Clauses) :-
    expand_term(Term, Expanded),
    ( is_list(Expanded) -> All = Expanded ; All = [Expanded] ),
    findall(Clause, ( '$member'(Clause, All), Clause \= (:- non_terminal(_)) ), Clauses).

head_of(Clause, Head) :-
    (   ( Clause = (Written :- _) ; Clause = (Written, _ => _) ; Clause = (Written => _) )
    ->  true
    ;   Clause = ?=>(Written, _)
    ->  true
    ;   Written = Clause
    ),
    Written \= (:- _),
    Written \= _:_,
    functor(Written, Name, Arity),
    functor(Head, Name, Arity).

swap_each([], _, _, []).
swap_each([Module:Name/Arity|Indicators], Gone, Come, [swap(Module:Head, Old, New)|Swaps]) :-
    functor(Head, Name, Arity),
    originals(Module:Head, Old),
    findall(Place-Clause,
            (   '$member'(Place-Clause, Old),
                \+ memberchk((Module:Head)-Place, Gone)
            ;   '$member'((Module:Head)-(Place-Clause), Come)
            ),
            Unsorted),
    keysort(Unsorted, New),
    swap_each(Indicators, Gone, Come, Swaps).

% Fails for a predicate that is not just its written clauses.
originals(Head, Clauses) :-
    original(Head, Clauses),
    !.
originals(Module:Head, Clauses) :-
    functor(Head, Name, Arity),
    (   predicate(Predicate, Module, Name, Arity, _)
    ->  findall(File-From, program_clause(_, Predicate, source, _, source(File, From-_, _)), Places),
        findall(Clause, compiled(Module:Head, Clause), Compiled),
        placed(Places, Compiled, Clauses)
    ;   \+ predicate_property(Module:Head, visible),
        Clauses = []
    ),
    assertz(original(Module:Head, Clauses)).

compiled(Module:Head, Clause) :-
    (   predicate_property(Module:Head, ssu)
    ->  rule(Module:Head, Clause)
    ;   clause(Module:Head, Body),
        Clause = (Head :- Body)
    ).

placed([], [], []).
placed([Place|Places], [Clause|Clauses], [Place-Clause|Pairs]) :-
    placed(Places, Clauses, Pairs).

%!  with_swap(+Swap, :Goal) is semidet.
%
%   Runs Goal once with the new clauses. Fails if they cannot be compiled.

with_swap(Swaps, Goal) :-
    call_cleanup(( catch(forall('$member'(swap(Head, _, New), Swaps), put(Head, New)), error(_, _), fail),
                   once(Goal)
                 ),
                 forall('$member'(swap(Head, Old, _), Swaps), put(Head, Old))).

% A static predicate stays static, so that to assert it is still an error.
put(Module:Head, Clauses) :-
    functor(Head, Name, Arity),
    (   predicate(_, Module, Name, Arity, Kind),
        memberchk(Kind, [dynamic, late])
    ->  replace(Module:Head, Clauses),
        note_loaded_clauses(Module:Head)
    ;   dynamic(Module:Name/Arity),
        call_cleanup(replace(Module:Head, Clauses), compile_predicates([Module:Name/Arity]))
    ).

replace(Module:Head, Clauses) :-
    retractall(Module:Head),
    forall('$member'(_-Clause, Clauses), assertz(Module:Clause)).
