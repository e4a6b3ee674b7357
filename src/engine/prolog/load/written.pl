:- module(whittle_written,
          [ expand_and_note/5,          % +FileNumber, +Term, ?Pos, :Expansion, -Expanded
            note_clause/6,              % +Module, +Term, ?Pos, +Compiled, +Place, +Source
            forget_written/0,
            written/5,                  % ?Key, ?Path, ?Line, ?Written, ?Source
            written_body/2,             % ?Key, -Body
            written_goal/1,             % -Goal
            clause_key/3,               % +Module, +Head, -Key
            whole_span/2                % ?Pos, -Span
          ]).
:- set_module(base(system)).
:- use_module('../chr/rules', [expand_rule/5, note_constraints/2]).
:- use_module('../record/meta', [inner_goal/2]).
:- use_module(directives, [forget_directives/0, next_term/3]).

/** <module> Each clause as it was read, and as it was compiled

The two share their variables, so it can be seen what became of each goal.
Nothing is expanded a second time.
*/

:- meta_predicate expand_and_note(+, +, ?, 0, -).

:- dynamic written/5.

%!  written(?Key, ?Path, ?Line, ?Written, ?Source) is nondet.
%
%   Written is written(Module:Head, SourceModule, Term, Pos, Compiled), and
%   Key is the clause_key/3 of its head. Source is source(FileNumber,
%   From-To, VariableNames).

%!  forget_written is det.

forget_written :-
    forget_directives,
    retractall(written(_, _, _, _, _)).

%!  expand_and_note(+FileNumber, +Term, ?Pos, :Expansion, -Expanded) is semidet.
%
%   The loader has just read Term, and Expansion makes Expanded of it.

expand_and_note(Number, Term, Pos, _, Expanded) :-
    prolog_load_context(module, Module),
    note_constraints(Term, Module),
    expand_rule(Number, Term, Pos, Module, Expanded),
    !.
expand_and_note(Number, Term, Pos, Expansion, Expanded) :-
    source_location(Path, Line),
    prolog_load_context(module, Module),
    prolog_load_context(variable_names, Names),
    whole_span(Pos, Span),
    next_term(Term, Pos, source(Number, Span, Names)),
    call(Expansion),
    forall(( \+ is_directive(Term), expanded_clause(Expanded, Compiled) ),
           note_clause(Module, Term, Pos, Compiled, Path:Line, source(Number, Span, Names))).

is_directive(Term) :- var(Term), !.
is_directive((:- _)).
is_directive((?- _)).
is_directive(begin_of_file).
is_directive(end_of_file).

expanded_clause(Expanded, Clause) :-
    (   is_list(Expanded)
    ->  '$member'(Each, Expanded),
        expanded_clause(Each, Clause)
    ;   \+ is_directive(Expanded),
        Clause = Expanded
    ).

%!  note_clause(+Module, +Term, ?Pos, +Compiled, +Place, +Source) is det.

note_clause(Module, Term, Pos, Compiled, Path:Line, Source) :-
    (   head_and_body(Module:Compiled, Home:Head, _),
        \+ test_clause(Head)
    ->  clause_key(Home, Head, Key),
        assertz(written(Key, Path, Line, written(Home:Head, Module, Term, Pos, Compiled), Source))
    ;   true
    ).

% What plunit makes of a test is no part of the program.
test_clause('unit body'(_, _)).
test_clause('unit test'(_, _, _, _)).

head_and_body(Qualified, Home:Head, Module:Body) :-
    strip_module(Qualified, Module, Clause),
    nonvar(Clause),
    (   Clause = (Left => Right)
    ->  ( nonvar(Left), Left = (Named, Guard) -> Body = (Guard, Right) ; Named = Left, Body = Right )
    ;   Clause = (Named :- Body)
    ->  true
    ;   Named = Clause, Body = true
    ),
    strip_module(Module:Named, Home, Head),
    callable(Head).

%!  clause_key(+Module, +Head, -Key) is det.

clause_key(Module, Head, Key) :-
    functor(Head, Name, Arity, _),
    term_hash(Module:Name/Arity, Key).

%!  written_goal(-Goal) is nondet.
%
%   Goal, with its module, is called by a clause, or by a goal in one.

written_goal(Goal) :-
    written_body(_, Body),
    inner_goal(Body, Goal).

%!  written_body(?Key, -Body) is nondet.

written_body(Key, Body) :-
    written(Key, _, _, written(_, Module, _, _, Compiled), _),
    head_and_body(Module:Compiled, _, Body),
    Body \= _:true.

%!  whole_span(?Pos, -Span) is det.
%
%   The span of the term that the loader has just read, with its full stop.

whole_span(Pos, From-To) :-
    (   compound(Pos),
        arg(1, Pos, From),
        integer(From)
    ->  true
    ;   prolog_load_context(term_position, Start),
        stream_position_data(char_count, Start, From)
    ),
    prolog_load_context(stream, In),
    character_count(In, To).
