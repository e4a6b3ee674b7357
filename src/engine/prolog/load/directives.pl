:- module(whittle_directives,
          [ forget_directives/0,
            next_term/3,                % +Term, ?Pos, +Source
            note_asserted_clauses/0,
            directive_clause/3          % +Ref, -Clause, -Source
          ]).
:- set_module(base(system)).
:- use_module(clauses, [source_clause/5]).
:- use_module(grammar, [argument_positions/3]).

/** <module> Clauses that a directive asserts

Each counts as written in its directive, as if term expansion had made it.
*/

:- dynamic
    last_directive/1,                   % directive(Term, Pos, Source), until the next term is read
    initialization_goal/1,              % the same, of the last initialization/1
    seen/2,                             % Module:Head, its generation
    asserted_by/2.                      % Ref, a directive

most_noted(2000).

%!  forget_directives is det.

forget_directives :-
    retractall(last_directive(_)),
    retractall(initialization_goal(_)),
    retractall(seen(_, _)),
    retractall(asserted_by(_, _)).

%!  next_term(+Term, ?Pos, +Source) is det.
%
%   The loader has read Term, so the directive before it has run.

next_term(Term, Pos, Source) :-
    forall(retract(last_directive(Last)), note_new_clauses(Last)),
    (   nonvar(Term),
        ( Term = (:- Goal) ; Term = (?- Goal) ),
        nonvar(Goal)
    ->  Directive = directive(Term, Pos, Source),
        (   functor(Goal, initialization, _)
        ->  asserta(initialization_goal(Directive))
        ;   assertz(last_directive(Directive))
        )
    ;   true
    ).

%!  note_asserted_clauses is det.
%
%   Loading is over. Of several initialization goals, none is known to be the one.

note_asserted_clauses :-
    forall(retract(last_directive(Last)), note_new_clauses(Last)),
    (   findall(Directive, initialization_goal(Directive), [Only])
    ->  note_new_clauses(Only)
    ;   true
    ).

note_new_clauses(Directive) :-
    forall(( changed(Head), nth_clause(Head, _, Ref),
             \+ clause_property(Ref, line_count(_)),
             \+ asserted_by(Ref, _)
           ),
           assertz(asserted_by(Ref, Directive))).

changed(Module:Head) :-
    current_module(Module),
    module_property(Module, class(user)),
    \+ sub_atom(Module, 0, _, _, whittle_),
    '$c_current_predicate'(_, Module:Head),
    '$get_predicate_attribute'(Module:Head, (dynamic), 1),
    \+ '$get_predicate_attribute'(Module:Head, (multifile), 1),
    '$get_predicate_attribute'(Module:Head, last_modified_generation, Generation),
    \+ seen(Module:Head, Generation),
    retractall(seen(Module:Head, _)),
    assertz(seen(Module:Head, Generation)),
    '$get_predicate_attribute'(Module:Head, number_of_clauses, Count),
    most_noted(Most),
    Count =< Most.

%!  directive_clause(+Ref, -Clause, -Source) is semidet.
%
%   Where the directive spells the clause out, Clause has its places.

directive_clause(Ref, Clause, Source) :-
    asserted_by(Ref, directive(Term, Pos, Source)),
    clause_property(Ref, module(Module)),
    clause(Module:Head, Body, Ref),
    ( Body == true -> Stored = Head ; Stored = (Head :- Body) ),
    (   spelt_out(Term, Pos, Stored, Written, Place)
    ->  source_clause(Written, Place, Written, Module, Clause)
    ;   source_clause(Stored, none, Stored, Module, Clause)
    ).

spelt_out(Term, Pos, Clause, Written, Place) :-
    compound(Term),
    argument_positions(Term, Pos, Positions),
    Places =.. [places|Positions],
    arg(Index, Term, Argument),
    arg(Index, Places, Inner),
    (   Argument =@= Clause
    ->  Written = Argument, Place = Inner
    ;   spelt_out(Argument, Inner, Clause, Written, Place)
    ).
