:- module(whittle_test_text,
          [ test_text/3                 % +Name, +Requirement, -Json
          ]).
:- set_module(base(system)).
:- use_module('../load/program', [goal_module/1]).
:- use_module(test_steps, [conjunction/2, helper/2, occurs_in/2]).
:- autoload(library(apply), [foldl/5, maplist/3]).
:- autoload(library(occurs), [sub_term/2]).

/** <module> Write what is known of a call as a plunit test

See `Requirement` in src/engine/tests.ts. A test makes the call as it was
made, because with cuts a call can behave otherwise in another mode.
*/

%!  test_text(+Name, +Requirement, -Json) is det.

test_text(Name, Requirement, Json) :-
    catch(( Requirement =.. [Kind, Source|Arguments],
            call_of(Source, Call, Goals),
            (   test(Kind, Arguments, Call, Goals, Options, Body)
            ->  clause_text(Name, Options, Body, Text),
                Json = {"test":Text}
            ;   throw(unwritable("it is about constraints"))
            )
          ),
          unwritable(Why),
          Json = {"why":Why}).

call_of(Source, Call, Goals) :-
    instance_of(Source, Module:Term, Goals, Changes),
    ( Changes == [] -> true ; throw(unwritable("it depends on state")) ),
    (   \+ \+ predicate_property(user:Term, implementation_module(Module)),
        \+ predicate_property(user:Term, meta_predicate(_))
    ->  Call = Term
    ;   Module == user
    ->  Call = Term
    ;   Call = Module:Term
    ),
    (   sub_term(Part, Term),
        ( Part = Named:Inner -> true ; Named = Module, Inner = Part ),
        atom(Named),
        current_module(Named),
        ( module_property(Named, class(test)) ; helper(Named, Inner) )
    ->  throw(unwritable("it calls a predicate of the tests"))
    ;   true
    ).

instance_of(Source, Goal, Goals, Changes) :-
    (   catch(term_string(Instance, Source, [module(whittle_test_text)]), _, fail),
        Instance = instance(Goal, Goals, Changes),
        \+ ( sub_term(Part, Instance), Part == '...' )
    ->  true
    ;   throw(unwritable("it holds a term that cannot be written"))
    ).

%!  values(+Call, +Source, -Vars, -Values) is semidet.
%
%   In the answer Source, the variables Vars of Call have these values.
%   Fails if the answer is constrained.

values(Call, Source, Vars, Values) :-
    instance_of(Source, _:Answer, Goals, _),
    Goals == [],
    values_in(Call, Answer, Vars, Values).

values_in(Call, Answer, Vars, Values) :-
    template(Call, Vars),
    strip_module(Call, _, Plain),
    copy_term(Plain-Vars, Answer-Values).

template(Call, Vars) :-
    term_variables(Call, All),
    ( All = [Vars] -> true ; Vars = All ).

% Unification also serves a call that leaves its result constrained rather than bound.
gives(Call, Vars, Values, Most, Body) :-
    bounded(Call, Most, Bounded),
    (   Vars == []
    ->  Body = [Call]
    ;   ground(Values)
    ->  Body = [Bounded, Vars = Values]
    ;   Body = [Bounded, Vars =@= Values]
    ).

bounded(Call, Most, Bounded) :-
    ( Most > 0 -> Bounded = limit(Most, Call) ; Bounded = Call ).

% An answer with no variables can be called as it is. That serves where the call was made under
% constraints, and for the linear solvers, which fail if one unification binds several variables.
answer_test(Call, Goals, Source, Most, Body) :-
    values(Call, Source, Vars, Values),
    (   ground(Values),
        ( Goals \== [] ; current_module(clpq) ; current_module(clpr) )
    ->  Vars = Values,
        Body = [Call]
    ;   Goals == [],
        gives(Call, Vars, Values, Most, Body)
    ).

listed(Call, Sources, Vars, List) :-
    template(Call, Vars),
    maplist(listed_answer(Call), Sources, List),
    ground(List).

listed_answer(Call, Source, Values) :-
    values(Call, Source, _, Values).

test(right, [Source], Call, Goals, [nondet], Body) :-
    answer_test(Call, Goals, Source, 0, Body).
test(wrong, [Source, Most], Call, Goals, [fail], Body) :-
    answer_test(Call, Goals, Source, Most, Body).
test(fewer, [Source, Times], Call, [], [fail], [call_nth(Giving, Times)]) :-
    answer_test(Call, [], Source, 100, Body),
    conjunction(Body, Giving).
test(prints, [Text, Most], Call, [], [], [with_output_to(string(Printed), forall(Bounded, true)), Printed == Text]) :-
    bounded(Call, Most, Bounded).
test(misprints, [Text, Most], Call, [], [], [Printing, Printed \== Text]) :-
    test(prints, [Text, Most], Call, [], [], [Printing, Printed == Text]).
test(succeeds, [], Call, [], [nondet], [Call]).
test(fails, [], Call, [], [fail], [Call]).
test(gives, [Text], Call, [], [nondet], Body) :-
    goal_module(Module),
    (   catch(term_string(Answer, Text, [module(Module)]), _, fail),
        \+ ( sub_term(Part, Answer), Part == '...' ),
        values_in(Call, Answer, Vars, Values)
    ->  ( Vars == [] -> Body = [Call] ; Body = [Call, Vars = Values] )
    ;   throw(unwritable("the expected answer cannot be written"))
    ).
test(only, [Sources], Call, [], [fail], [Call, \+ memberchk(Vars, List)]) :-
    listed(Call, Sources, Vars, List).
test(exactly, [Sources, Most], Call, [], [all(Vars == List)], [Bounded]) :-
    listed(Call, Sources, Vars, List),
    bounded(Call, Most, Bounded).
test(differs, [Sources, Most], Call, [], [], [findall(Vars, Bounded, Answers), Answers \=@= List]) :-
    template(Call, Vars),
    maplist(listed_answer(Call), Sources, List),
    bounded(Call, Most, Bounded).
test(runs, [Most], Call, [], [], [forall(limit(Most, Call), true)]).
test(ends, [Most, Inferences], Call, [], [],
     [ call_with_inference_limit(forall(limit(Most, Call), true), Inferences, Result),
       Result \== inference_limit_exceeded
     ]).

clause_text(NameText, Options, Body, Text) :-
    atom_string(Name, NameText),
    ( Options == [] -> Head = test(Name) ; Head = test(Name, Options) ),
    term_singletons(Head-Body, Singletons),
    term_variables(Head-Body, Vars),
    foldl(variable_name(Singletons), Vars, Names, 0, _),
    maplist(term_text(Names), [Head|Body], [First|Goals]),
    atomic_list_concat(Goals, ',\n    ', Lines),
    ( sub_atom(Lines, _, 1, 0, Last), char_type(Last, prolog_symbol) -> Stop = ' .' ; Stop = '.' ),
    format(string(Text), '~w :-~n    ~w~w', [First, Lines, Stop]).

variable_name(Singletons, Var, Name=Var, Index, Next) :-
    (   occurs_in(Var, Singletons)
    ->  Name = '_', Next = Index
    ;   format(atom(Name), '~W', ['$VAR'(Index), [numbervars(true)]]),
        Next is Index + 1
    ).

% With the standard operators alone, as the program's may be private to it.
term_text(Names, Term, Text) :-
    format(atom(Text), '~W',
           [Term, [quoted(true), spacing(next_argument), priority(999), variable_names(Names), module(system)]]).
