:- module(whittle_meta,
          [ inner_goal/2,               % +Goal, -Inner
            home_of/2,                  % +Goal, -Home
            first_order/1,              % +Goal
            first_order_library/1       % ?Module
          ]).
:- set_module(base(system)).

/** <module> The goals inside a goal

They are found by the meta_predicate/1 declarations. Nothing is imported
into the program on the way, so it can still define any library's name.
*/

%!  inner_goal(+Goal, -Inner) is nondet.
%
%   Inner is Goal, or a goal that Goal is seen to call. Both have a module.

inner_goal(Qualified, Inner) :-
    strip_module(Qualified, Module, Goal),
    callable(Goal),
    Goal \= _:_,
    (   Inner = Module:Goal
    ;   compound(Goal),
        called(Module:Goal, Called),
        inner_goal(Module:Called, Inner)
    ).

called(_:Goal, Body) :-
    compound_name_arguments(Goal, >>, [_, Body|_]),     % to load library(yall) would change how lambdas are read
    !.
called(Module:Goal, Called) :-
    home_of(Module:Goal, Home),
    \+ first_order_library(Home),
    load_home(Module:Goal, Home),
    '$get_predicate_attribute'(Home:Goal, meta_predicate, Declared),
    arg(Index, Declared, Spec),
    arg(Index, Goal, Argument),
    extended(Spec, Argument, Called).

load_home(Goal, Home) :-
    (   \+ module_property(Home, file(_)),
        Home \== yall,
        predicate_property(Goal, autoload(File))
    ->  catch(load_files(whittle_meta:File, [imports([]), if(not_loaded), silent(true)]), error(_, _), true)
    ;   true
    ).

extended(Spec, Argument, Called) :-
    nonvar(Argument),
    (   Argument = Module:Inner
    ->  atom(Module),
        Called = Module:Extended,
        extended(Spec, Inner, Extended)
    ;   Spec == (^)
    ->  ( Argument = _^Inner -> extended(^, Inner, Called) ; Called = Argument )
    ;   Spec == (//)
    ->  catch(dcg_translate_rule((body --> Argument), (_ :- Called)), error(_, _), fail)
    ;   integer(Spec),
        callable(Argument),
        length(Extra, Spec),
        ( atom(Argument) -> Name = Argument, Given = [] ; compound_name_arguments(Argument, Name, Given) ),
        '$append'(Given, Extra, All),
        Called =.. [Name|All]
    ).

%!  home_of(+Goal, -Home) is semidet.
%
%   Goal is defined in the module Home, or will be autoloaded from it.

home_of(Goal, Home) :-
    predicate_property(Goal, visible),
    predicate_property(Goal, implementation_module(Home)).

%!  first_order(+Goal) is semidet.
%
%   Goal is known to be of a library predicate that is given no goals.

first_order(Module:Goal) :-
    home_of(Module:Goal, Home),
    (   first_order_library(Home)
    ->  true
    ;   \+ module_property(Home, class(user)),
        '$get_predicate_attribute'(Home:Goal, defined, 1),
        \+ '$get_predicate_attribute'(Home:Goal, transparent, 1),
        \+ '$get_predicate_attribute'(Home:Goal, meta_predicate, _)
    ).

%!  first_order_library(?Module) is nondet.
%
%   These are pure, and not worth loading to learn that they call no goals.

first_order_library(Module) :-
    '$member'(Module, [lists, pairs, ordsets, error, occurs, terms, ugraphs, heaps, varnumbers, dicts, strings]).
