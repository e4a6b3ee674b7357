:- module(whittle_test_cases,
          [ forget_tests/0,
            list_tests/2,               % +Limits, -Json
            case/3                      % ?Id, ?Unit, ?Case
          ]).
:- set_module(base(system)).
:- use_module('../load/load', [loading/0]).
:- use_module('../record/record', [recall/2, remember/2]).
:- use_module(test_options, [expectation/2, option_goal/3]).
:- use_module(test_run, [run_bounded/3]).
:- use_module(test_steps, [calls_program/2, helper/2, own_call/3]).
:- autoload(library(lists), [nth1/3]).
:- autoload(library(solution_sequences), [call_nth/2]).

/** <module> Find plunit tests

Tests are noted as they are read, with the names of their variables. A
_case_ is one instance of a test: case(Module, Shared, Options, Body, Names),
where Shared are the options of its unit.
*/

:- dynamic
    unit/2,                             % Name, Options; the latest first
    noted/5,                            % Unit, Name, Path, Line, Case
    case/3.

%!  case(?Id, ?Unit, ?Case) is nondet.
%
%   The cases that list_tests/2 found, in order.

most_cases(1000).

%!  forget_tests is det.

forget_tests :-
    retractall(unit(_, _)),
    retractall(noted(_, _, _, _, _)),
    retractall(case(_, _, _)).

note((:- begin_tests(Unit))) :-
    asserta(unit(Unit, [])).
note((:- begin_tests(Unit, Options))) :-
    asserta(unit(Unit, Options)).
note((test(Name) :- Body)) :-
    note((test(Name, []) :- Body)).
note((test(Name, Given) :- Body)) :-
    prolog_load_context(module, Module),
    atom_concat(plunit_, Unit, Module),
    once(unit(Unit, Shared)),
    ( is_list(Given) -> Options = Given ; Options = [Given] ),
    source_location(Path, Line),
    prolog_load_context(variable_names, Names),
    assertz(noted(Unit, Name, Path, Line, case(Module, Shared, Options, Body, Names))).

%!  list_tests(+Limits, -Json) is det.

list_tests(Limits, Json) :-
    retractall(case(_, _, _)),
    findall(Found, listed_test(Limits, Found), Json).

listed_test(Limits, { "id":Id, "unit":UnitText, "name":NameText, "instance":Instance, "file":File,
                      "line":Line, "blocked":Blocked, "fixme":Fixme }) :-
    noted(Unit, Name, Path, Line, Test),
    Test = case(Module, Shared, Options, _, _),
    accepted(Module, Name, Line),
    instance_of(Test, Limits, Case, Instance),
    predicate_property(case(_, _, _), number_of_clauses(Id)),
    assertz(case(Id, Unit, Case)),
    format(string(UnitText), '~w', [Unit]),
    format(string(NameText), '~w', [Name]),
    atom_string(Path, File),
    ( ( memberchk(blocked(_), Shared) ; memberchk(blocked(_), Options) ) -> Blocked = true ; Blocked = false ),
    ( memberchk(fixme(_), Options) -> Fixme = true ; Fixme = false ).

% plunit refuses a test whose options are not valid, and loading has said so.
accepted(Module, Name, Line) :-
    current_predicate(Module:'unit test'/4),
    \+ \+ Module:'unit test'(Name, Line, _, _).

% A generator that goes wrong is left in the body, to be diagnosed there.
instance_of(Test, Limits, Case, Instance) :-
    generator(Test, Generator, Each),
    !,
    Each = case(Module, Shared, _, Body, Names),
    option_goal(setup, Shared, Setup),
    most_cases(Most),
    run_bounded(Limits, generate(Module:(\+ \+ ignore(Setup), Generator), Each, Most), Outcome),
    (   memberchk(Outcome, [done, failed])
    ->  findall(Found, recall(case, Found), Cases),
        nth1(Instance, Cases, Case)
    ;   Case = case(Module, Shared, [], forall(Generator, Body), Names),
        Instance = null
    ).
instance_of(Test, _, Test, null).

generator(case(Module, Shared, Options, Body, Names), Generator, case(Module, Shared, Options, Each, Names)) :-
    (   memberchk(forall(Generator), Options)
    ->  Each = Body
    ;   nonvar(Body),
        Body = forall(Generator, Each),
        expectation(Options, succeeds(true)),
        \+ memberchk(setup(_), Options),
        \+ own_call(Module, Generator, _),
        ( helper(Module, Generator) ; \+ calls_program(Module, Generator) )
    ).

generate(Generator, Case, Most) :-
    call_nth(Generator, Count),
    copy_term_nat(Case, Plain),
    remember(case, Plain),
    Count >= Most.

:- multifile system:term_expansion/4.
:- dynamic system:term_expansion/4.

system:term_expansion(Term, _, _, _) :-
    whittle_test_cases:loading,
    nonvar(Term),
    ( Term = (:- Part) ; Term = (Part :- _) ),
    nonvar(Part),
    once(whittle_test_cases:note(Term)),
    fail.
