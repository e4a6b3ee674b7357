:- module(whittle_reading,
          [ read_clause/4               % +Goal, +Stub, +Node, +State
          ]).
:- set_module(base(system)).
:- use_module('../load/program', [clause_origin/2, quotation/3]).
:- use_module(codes, [call_code/3]).
:- use_module(probe, [probed_after/4]).
:- use_module(stored, [asserted/7]).

/** <module> Record clause/2, as a meta-interpreter uses it

It counts as a predicate of the program, with a stub for each written clause
that it can read. So the proof says which clause was read.
*/

%!  read_clause(+Goal, +Stub, +Node, +State) is nondet.
%
%   Stub is the code of the stub for the clauses that are not written.

read_clause(Module:clause(Head, Body), Stub, Node, State) :-
    Goal = clause(Head, Body),
    catch(clause(Module:Head, Body, Ref), error(_, _), Ref = none),
    (   Ref == none                     % for the error that clause/2 raises
    ->  asserted(Module:Goal, Goal, none, none, Stub, Node, State)
    ;   clause_origin(Ref, Written),
        quotation(Module, Written, Quoted)
    ->  call_code(full, Quoted, Code),
        Node = e(Code, _, _),
        probed_after(true, Goal, [Head, Body], State)
    ;   asserted(Module:Goal, true, Ref, none, Stub, Node, State)
    ).
