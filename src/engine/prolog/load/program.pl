:- module(whittle_program,
          [ collect_program/1,          % +MainFile
            add_goal/5,                 % +Goal, +Pos, +Names, -Predicate, -ClauseId
            forget_goal/2,              % -Predicates, -Clauses
            without_goal/3,             % ?Predicates, ?Clauses, ?Features
            predicate/5,                % ?Id, ?Module, ?Name, ?Arity, ?Kind
            predicate_of/3,             % +Module, +Goal, -Id
            predicate_module/2,         % +Id, -Module
            model_predicate/2,          % +Goal, -Id
            stub/2,                     % ?Predicate, ?ClauseId
            program_clause/5,           % ?Id, ?Predicate, ?Origin, ?Clause, ?Source
            clause_origin/2,            % ?Ref, ?ClauseId
            quotation/3,                % ?Module, ?ClauseId, ?StubId
            later_origin/4,             % ?Path, ?Line, ?Compiled, ?ClauseId
            goal_module/1,              % -Module
            goal_head/3,                % ?Predicate, ?Head, ?Goal
            feature/1                   % ?Feature
          ]).
:- set_module(base(system)).
:- use_module('../chr/rules', [constraint/3, note_rules/0]).
:- use_module('../record/models', [model_clause/1]).
:- use_module('../record/roles', [builtin_role/3]).
:- use_module('../tables/tables', [table_joins/2]).
:- use_module(clauses, [body_goals/2, source_clause/5]).
:- use_module(directives, [directive_clause/3, note_asserted_clauses/0]).
:- use_module(goals, [assign_roles/1]).
:- use_module(later, [later_import/3, read_ahead/1, redefinable/2]).
:- use_module(written, [clause_key/3, written/5]).

/** <module> The predicates and clauses of the loaded program

A predicate's Kind is `static`, `dynamic` (or redefined by the run),
`late` (made by the run), `tabled`, `opaque` (run as it is), `reader` (clause/2),
`model` or `goal`. Where a predicate
is more than its source, it has a _stub_: a clause of one opaque goal, which
stands for the rest.
*/

:- dynamic
    predicate/5,
    stub/2,
    program_clause/5,
    clause_origin/2,
    quotation/3,
    later_origin/4,
    goal_module/1,
    goal_head/3,
    feature/1,
    member_of/2,
    next_id/2,
    without_goal/3.

%!  feature(?Feature) is nondet.
%
%   The program has a use of state (see goal_uses/3), `constraints`, `redirects`
%   (its printing), `wakes`, or `open`: a goal that can leave variables in
%   a state that only the engine knows.

%!  collect_program(+MainFile) is det.

collect_program(MainFile) :-
    forall('$member'(Table, [ predicate(_,_,_,_,_), stub(_,_), program_clause(_,_,_,_,_),
                              clause_origin(_,_), goal_module(_), goal_head(_,_,_), feature(_),
                              later_origin(_,_,_,_), member_of(_,_), next_id(_,_), without_goal(_,_,_),
                              quotation(_,_,_)
                            ]),
           retractall(Table)),
    atom_string(Path, MainFile),
    (   source_file_property(Path, module(Module)),
        \+ module_property(Module, class(test))
    ->  assertz(goal_module(Module))
    ;   assertz(goal_module(user))
    ),
    note_rules,
    note_asserted_clauses,
    forall(written(_, _, _, written(M:Head, _, _, _, _), _), ignore(own_predicate(M, Head, _))),
    findall(Clause, member_of(_, member(_, Clause, _)), Clauses0),
    forall('$member'(Clause, Clauses0), note_asserted(Clause)),
    forall('$member'(Clause, Clauses0), note_named(Clause)),
    add_members,
    forall(predicate(Reader, _, _, _, reader), add_quotations(Reader)),
    findall(Feature, feature(Feature), Features),
    ( next_id(predicate, Predicates) -> true ; Predicates = 0 ),
    ( next_id(clause, Clauses) -> true ; Clauses = 0 ),
    assertz(without_goal(Predicates, Clauses, Features)).

%!  forget_goal(-Predicates, -Clauses) is det.
%
%   Takes away all that add_goal/5 added: the ids from these on.

forget_goal(Predicates, Clauses) :-
    without_goal(Predicates, Clauses, Features),
    forall(( next_id(predicate, Next), Last is Next - 1, between(Predicates, Last, Id) ),
           ( retractall(predicate(Id, _, _, _, _)),
             retractall(stub(Id, _)),
             retractall(program_clause(_, Id, _, _, _))
           )),
    retractall(goal_head(_, _, _)),
    retractall(next_id(_, _)),
    assertz(next_id(predicate, Predicates)),
    assertz(next_id(clause, Clauses)),
    forall(( feature(Feature), \+ memberchk(Feature, Features) ), retract(feature(Feature))).

fresh_id(Kind, Id) :-
    (   retract(next_id(Kind, Id))
    ->  true
    ;   Id = 0
    ),
    Next is Id + 1,
    assertz(next_id(Kind, Next)).

%!  own_predicate(+Module, +Head, -Id) is semidet.
%
%   Head, defined in Module, is one of the program's predicates.

own_predicate(Module, Head, Id) :-
    functor(Head, Name, Arity, _),
    predicate(Id, Module, Name, Arity, _),
    !.
own_predicate(Module, Head0, Id) :-
    functor(Head0, Name, Arity, Type),
    functor(Head, Name, Arity, Type),
    module_property(Module, class(Class)),
    memberchk(Class, [user, test]),
    \+ memberchk(Name, [term_expansion, goal_expansion]),
    clause_key(Module, Head, Key),
    findall(w(Path, Line, Compiled, Clause, Source),
            ( written(Key, Path, Line, written(Module:Head, Reading, Term, Pos, Compiled), Source),
              source_clause(Term, Pos, Compiled, Reading, Clause)
            ),
            Written),
    findall(member(later(Path, Line, Compiled), Clause, Source),
            ( '$member'(w(Path, Line, Compiled, Clause, Source), Written), read_ahead(Path) ),
            Later),
    (   constraint(Module, Name, Arity),
        defined_in(Module, Head)
    ->  Post = goal(0, Module, Head, none, whittle_chr_store:post(Module:Head), _),
        Pairs = [member(none, clause(Module, :-, Head, none, Post), constraint)], Kind = static
    ;   defined_in(Module, Head)
    ->  findall(Ref, nth_clause(Module:Head, _, Ref), Refs),
        pair_clauses(Refs, Written, Pairs),
        kind(Module:Head, Refs, Pairs, Kind)
    ;   Later \== [],
        Pairs = [], Kind = late
    ),
    new_predicate(Module, Name, Arity, Kind, Id),
    forall(( '$member'(Pair, Pairs) ; '$member'(Pair, Later) ), assertz(member_of(Id, Pair))).

defined_in(Module, Head) :-
    '$c_current_predicate'(_, Module:Head),
    '$get_predicate_attribute'(Module:Head, defined, 1),
    \+ predicate_property(Module:Head, imported_from(_)),
    \+ predicate_property(Module:Head, foreign).

% Written clauses that the loader refused or replaced have no partner.
pair_clauses([], _, []).
pair_clauses([Ref|Refs], Written, Pairs) :-
    (   clause_property(Ref, file(Path)),
        clause_property(Ref, line_count(Line)),
        '$append'(_, [w(Path, Line, _, Clause, Source)|Later], Written)
    ->  Pairs = [member(Ref, Clause, Source)|More],
        pair_clauses(Refs, Later, More)
    ;   directive_clause(Ref, Clause, Source)
    ->  Pairs = [member(Ref, Clause, Source)|More],
        pair_clauses(Refs, Written, More)
    ;   pair_clauses(Refs, Written, Pairs)
    ).

kind(Head, Refs, Pairs, tabled) :-
    predicate_property(Head, tabled),
    \+ changeable(Head),
    \+ predicate_property(Head, ssu),
    \+ predicate_property(Head, transparent),
    length(Refs, Count),
    length(Pairs, Count),
    !.
kind(Head, _, _, opaque) :-
    (   predicate_property(Head, tabled)
    ;   '$wrapped_predicate'(Head, [_|_])
    ;   predicate_property(Head, transparent),
        \+ predicate_property(Head, meta_predicate(_))
    ;   changeable(Head),
        predicate_property(Head, ssu)
    ),
    !.
kind(Head, _, Pairs, dynamic) :-
    changeable(Head),
    !,
    \+ ( Pairs == [], predicate_property(Head, multifile) ).
kind(_, Refs, Pairs, static) :-
    Refs = [_|_],
    length(Refs, Count),
    length(Pairs, Count),
    !.
kind(Head, _, _, opaque) :-
    \+ predicate_property(Head, multifile).

changeable(Module:Head) :-
    ( predicate_property(Module:Head, dynamic) -> true ; redefinable(Module, Head) ).

new_predicate(Module, Name, Arity, Kind, Id) :-
    fresh_id(predicate, Id),
    assertz(predicate(Id, Module, Name, Arity, Kind)),
    (   stub_origin(Kind, Origin)
    ->  functor(Head, Name, Arity),
        ( Kind == tabled, table_joins(Module:Head, Joins) -> Goal = modes(Head, Joins) ; Goal = Head ),
        Body = goal(0, Module, Goal, none, Head, library),
        add_clause(Id, Origin, clause(Module, :-, Head, none, Body), none, Stub),
        assertz(stub(Id, Stub))
    ;   true
    ).

stub_origin(dynamic, asserted).
stub_origin(late, asserted).
stub_origin(reader, asserted).
stub_origin(opaque, opaque).
stub_origin(tabled, opaque).

% See record/reading.pl.
add_quotations(Reader) :-
    predicate(Reader, Module, _, _, _),
    once(( stub(Reader, First), program_clause(First, _, _, Clause, _) )),
    forall(program_clause(Id, _, source, _, source(File, Span, _)),
           ( add_clause(Reader, quoted, Clause, source(File, Span, []), Stub),
             assertz(stub(Reader, Stub)),
             assertz(quotation(Module, Id, Stub))
           )).

% A predicate that exists only once the run has asserted it.
note_asserted(clause(Module, _, _, _, Body)) :-
    body_goals(Body, Goals),
    forall(( '$member'(goal(_, _, Goal, _, _, _), Goals),
             asserts(Goal, Head),
             \+ predicate_of(Module, Head, _),
             \+ predicate_property(Module:Head, visible)
           ),
           ( functor(Head, Name, Arity),
             new_predicate(Module, Name, Arity, late, _)
           )).

asserts(Goal, Head) :-
    compound(Goal),
    (   compound_name_arguments(Goal, Name, [Clause]),
        builtin_role(Name, 1, assert)
    ->  callable(Clause),
        (   ( Clause = (Head :- _) ; Clause = (Head => _) )
        ->  callable(Head)
        ;   Head = Clause
        ),
        Head \= _:_
    ;   arg(_, Goal, Arg),
        asserts(Arg, Head)
    ).

% A dynamic predicate that is filled while loading, and named only inside other goals.
note_named(clause(Module, _, _, _, Body)) :-
    body_goals(Body, Goals),
    forall(( '$member'(goal(_, _, Goal, _, _, _), Goals),
             inner_name(Goal, 8, Name),
             current_predicate(Name, Module:Head),
             '$get_predicate_attribute'(Module:Head, (dynamic), 1),
             \+ predicate_property(Module:Head, multifile)
           ),
           ignore(own_predicate(Module, Head, _))).

inner_name(Term, Depth, Name) :-
    compound(Term),
    Depth > 0,
    Left is Depth - 1,
    arg(_, Term, Arg),
    (   callable(Arg),
        functor(Arg, Name, _, _)
    ;   inner_name(Arg, Left, Name)
    ).

% Giving goals their roles can bring more predicates to light.
add_members :-
    (   member_of(_, _)
    ->  forall(retract(member_of(Predicate, member(Ref, Clause, Source))),
               add_member(Predicate, Ref, Clause, Source)),
        add_members
    ;   true
    ).

add_member(Predicate, Ref, Clause, Source) :-
    (   Source == none
    ->  Origin = library
    ;   Source == constraint
    ->  Origin = constraint
    ;   Origin = source
    ),
    add_clause(Predicate, Origin, Clause, Source, Id),
    (   Ref = later(Path, Line, Compiled)
    ->  assertz(later_origin(Path, Line, Compiled, Id))
    ;   Ref \== none
    ->  assertz(clause_origin(Ref, Id))
    ;   true
    ).

add_clause(Predicate, Origin, Clause, Source, Id) :-
    Clause = clause(_, _, _, _, Body),
    assign_roles(Body),
    fresh_id(clause, Id),
    assertz(program_clause(Id, Predicate, Origin, Clause, Source)).

%!  predicate_of(+Module, +Goal, -Id) is semidet.
%
%   Goal, called in Module, calls this predicate of the program.

predicate_of(whittle_models, Goal, Id) :-
    !,
    model_predicate(Goal, Id).
predicate_of(Module, Goal, Id) :-
    functor(Goal, Name, Arity, _),
    (   predicate(Id, Module, Name, Arity, _)
    ->  true
    ;   Name/Arity == clause/2
    ->  new_predicate(Module, Name, Arity, reader, Id)
    ;   later_import(Module, Name/Arity, Home)
    ->  own_predicate(Home, Goal, Id)
    ;   predicate_property(Module:Goal, implementation_module(Home)),
        (   renamed(Home:Goal, Source:Original)
        ->  predicate_of(Source, Original, Id)
        ;   own_predicate(Home, Goal, Id)
        )
    ).

% To import `p/1 as q` is to add the clause q(X) :- Source:p(X).
renamed(Module:Goal, Source:Original) :-
    clause_key(Module, Goal, Key),
    \+ written(Key, _, _, _, _),
    defined_in(Module, Goal),
    module_property(Module, class(user)),
    predicate_property(Module:Goal, number_of_clauses(1)),
    \+ predicate_property(Module:Goal, dynamic),
    Goal =.. [Name|Args],
    length(Args, Arity),
    functor(Head, Name, Arity),
    catch(clause(Module:Head, Source:Original), error(_, _), fail),
    Head =.. [_|Given],
    Original =.. [_|Passed],
    Given == Passed.

%!  predicate_module(+Id, -Module) is det.

predicate_module(Id, Module) :-
    (   predicate(Id, _, _, _, goal)
    ->  goal_module(Module)
    ;   predicate(Id, Module, _, _, _)
    ).

%!  model_predicate(+Goal, -Id) is semidet.

model_predicate(Goal, Id) :-
    functor(Goal, Name, Arity),
    (   predicate(Id, whittle_models, Name, Arity, _)
    ->  true
    ;   findall(Clause, model_of(Name, Arity, Clause), Clauses),
        Clauses \== [],
        new_predicate(whittle_models, Name, Arity, model, Id),
        forall('$member'(Clause, Clauses), assertz(member_of(Id, member(none, Clause, none))))
    ).

model_of(Name, Arity, Clause) :-
    functor(Head, Name, Arity),
    model_clause(Term),
    ( Term = (Head :- _) ; Term = Head ),
    source_clause(Term, none, Term, whittle_models, Clause).

%!  add_goal(+Goal, +Pos, +Names, -Predicate, -ClauseId) is semidet.
%
%   Makes Goal the one clause of a new predicate over its named variables.

add_goal(Goal, Pos, Names, Predicate, Id) :-
    goal_module(Module),
    named_variables(Names, Vars),
    Head =.. [?-|Vars],
    expanded(Module:Goal, Vars, Expanded),
    source_clause((Head :- Goal), made(none, [none, Pos]), (Head :- Expanded), Module, Clause),
    note_asserted(Clause),
    arg(5, Clause, Body),
    assign_roles(Body),
    add_members,
    fresh_id(predicate, Predicate),
    length(Vars, Arity),
    assertz(predicate(Predicate, whittle_goal, ?-, Arity, goal)),
    assertz(goal_head(Predicate, Head, Goal)),
    add_clause(Predicate, goal, Clause, source(-1, none, Names), Id).

% The first conjunct tells the expansion that the variables may be bound.
expanded(Module:Goal, Vars, Expanded) :-
    (   catch(expand_goal(Module:('$whittle_seen'(Vars), Goal), Both), error(_, _), fail),
        strip_module(Both, _, (_, Expanded0))
    ->  Expanded = Expanded0
    ;   Expanded = Goal
    ).

named_variables([], []).
named_variables([_=Var|Names], [Var|Vars]) :-
    named_variables(Names, Vars).
