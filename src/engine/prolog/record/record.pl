:- module(whittle_record,
          [ code/2,                     % ?Name, ?Code
            lean_code/2,                % +ClauseId, -Code
            code_clause/2,              % +Code, -ClauseId
            new_state/1,                % -State
            log/2,                      % +State, ?Code
            append_event/2,             % +State, +Event
            log_modes/3,                % +State, +Goal, +Bound
            log_exit/3,                 % +State, +Goal, +Bound
            exits_left/0,
            log_callback/3,             % +State, +Goal, +Bound
            log_return/3,               % +State, +Goal, +Bound
            raise_number/2,             % +Ball, -Number
            stop/1,                     % +Reason
            remember/2,                 % +Key, +Term
            recall/2                    % +Key, -Term
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).

/** <module> The log of a run

Instrumented clauses append to a chain of events e(Code, Call, Goal, Next).
Backtracking takes events off again, so at an answer the chain is the proof
in preorder, and its goals share their terms with the run. `Code` is the id
of a clause, or says what a goal did; see `Code` in src/tree/log.ts.

They pass on state(Calls, Watch, Last, Inside, Collector):

  - Calls counts calls, also those that were backtracked over
  - from call number Watch on, calls go through watch.pl
  - Last is the last event
  - Inside is the goal being run of an inspected call, or `false`
  - Collector keeps the proofs of an all-solutions goal, or is `false`
*/

:- dynamic made_by/2.                   % clause reference, number of the assert

%!  code(?Name, ?Code) is nondet.

code(done, -1).
code(ground, -2).
code(probed, -3).
code(stamped, -4).
code(left, -5).
code(right, -6).
code(callback, -7).
code(return, -8).
code(modes, -9).
code(running, -10).
code(pending, -11).

%!  lean_code(+ClauseId, -Code) is det.
%!  code_clause(+Code, -ClauseId) is det.

lean_code(Id, Code) :- Code is Id + (1 << 24).
code_clause(Code, Id) :- Id is Code /\ ((1 << 24) - 1).

%!  new_state(-State) is det.

new_state(state(-1, 0, e(start, 0, 0, _), false, false)) :-
    retractall(made_by(_, _)),
    forall(recorded('$whittle', _, Ref), erase(Ref)),
    forall(recorded('$whittle_proofs', _, Ref), erase(Ref)),
    nb_setval('$whittle_stop', none),
    nb_setval('$whittle_raised', raised(0, -1, none)),
    nb_setval('$whittle_budget', budget(4 000 000, 1 000 000, 0, 20 000)).

%!  remember(+Key, +Term) is det.
%!  recall(+Key, -Term) is nondet.
%
%   Keep a copy of Term, with its shared subterms and constraints, until the next run.

remember(Key, Term) :- recordz('$whittle', Key-Term).
recall(Key, Term) :- recorded('$whittle', Key-Term).

%!  stop(+Reason)
%
%   Ends the run. If the program catches the ball, its next call throws it again.

stop(Reason) :-
    (   nb_getval('$whittle_stop', none)
    ->  nb_setval('$whittle_stop', Reason),
        whittle_effects:end_output
    ;   true
    ),
    (   nb_current('$whittle_state', State),
        compound(State)
    ->  nb_setarg(2, State, 0)
    ;   true
    ),
    throw(whittle_stop(Reason)).

log(State, Code) :-
    Event = e(Code, 0, 0, _),
    State = state(_, _, e(_, _, _, Event), _, _),
    setarg(3, State, Event).

append_event(State, Event) :-
    State = state(_, _, e(_, _, _, Event), _, _),
    setarg(3, State, Event).

		 /*******************************
		 *         OPAQUE GOALS         *
		 *******************************/

%!  probed(:Run, +Goal, +Vars, +State) is nondet.
%
%   Runs a library goal, and logs for each of its variables: 0 not ground
%   after it, 1 ground after it, 2 atomic before it, 3 too large to look at.

probed(Run, Goal, Vars, State) :-
    log(State, Code),
    before(Vars, Results),
    catch(Run, Ball, raised(Ball, Goal, State)),
    after(Vars, Results),
    Code = [-3|Results].

before([], []).
before([Var|Vars], [Result|Results]) :-
    (   atomic(Var)
    ->  Result = 2
    ;   true
    ),
    before(Vars, Results).

after([], []).
after([Var|Vars], [Result|Results]) :-
    (   nonvar(Result)
    ->  true
    ;   atomic(Var)
    ->  Result = 1
    ;   var(Var)
    ->  Result = 0
    ;   \+ affordable(1, Var, 48, 4 000 000)
    ->  Result = 3
    ;   ground(Var)
    ->  Result = 1
    ;   Result = 0
    ),
    after(Vars, Results).

% Walking a term at every call is quadratic, so large terms are paid for from a budget.
affordable(_, Term, Free, _) :-
    '$term_size'(Term, Free, _),
    !.
affordable(Which, Term, _, Most) :-
    nb_getval('$whittle_budget', Budget),
    arg(Which, Budget, Left),
    Left > 0,
    Bound is min(Left, Most),
    (   '$term_size'(Term, Bound, Size)
    ->  Rest is Left - Size,
        nb_setarg(Which, Budget, Rest)
    ;   Rest is Left - Bound,
        nb_setarg(Which, Budget, Rest),
        fail
    ).

next_stamp(Stamp) :-
    nb_getval('$whittle_budget', Budget),
    arg(3, Budget, Last),
    Stamp is Last + 1,
    nb_setarg(3, Budget, Stamp).

posting(Site, Run, Goal, Vars, State) :-
    (   whittle_watch:left_out(Site, State)
    ->  probed(true, Goal, Vars, State)
    ;   probed(Run, Goal, Vars, State)
    ).

%!  collecting(:Run, +Goal, +Vars, +State) is nondet.
%
%   An all-solutions goal backtracks over its proofs. Copies of them go into the log after it.

collecting(Run, Goal, Vars, State) :-
    arg(5, State, Outer),
    Collector = kept(0, []),
    setarg(5, State, Collector),
    probed(Run, Goal, Vars, State),
    setarg(5, State, Outer),
    arg(2, Collector, Refs),
    append_proofs(Refs, State).

append_proofs([], _).
append_proofs([Ref|Earlier], State) :-
    append_proofs(Earlier, State),
    instance(Ref, First-Last),
    append_event(State, First),
    setarg(3, State, Last).

keep_proof(Collector, First, Last) :-
    (   Collector = kept(Count, Refs),
        Count < 100,
        affordable(2, First, 0, 50 000)
    ->  copy_term_nat(First-Last, Copy),
        recordz('$whittle_proofs', Copy, Ref),
        More is Count + 1,
        nb_setarg(1, Collector, More),
        nb_setarg(2, Collector, [Ref|Refs])
    ;   true
    ).

%!  raised(+Ball, +Goal, +State)
%
%   Goal raised Ball. The goals around it pass it on, and do not count.

raised(Ball, Goal, State) :-
    arg(1, State, Calls),
    nb_getval('$whittle_raised', raised(Count, LastCalls, LastBall)),
    (   LastCalls == Calls,
        LastBall =@= Ball
    ->  true
    ;   Next is Count + 1,
        nb_setval('$whittle_raised', raised(Next, Calls, Ball)),
        whittle_watch:at_raise(Next, Ball, Goal)
    ),
    throw(Ball).

%!  raise_number(+Ball, -Number) is det.
%
%   Ball is the run's Numberth error; or 0, if no goal was seen to raise it.

raise_number(Ball, Number) :-
    nb_getval('$whittle_raised', raised(Count, _, Last)),
    (   Last =@= Ball
    ->  Number = Count
    ;   Number = 0
    ).

caught(Catcher, State) :-
    nb_getval('$whittle_stop', Stopped),
    (   Stopped \== none
    ->  throw(whittle_stop(Stopped))
    ;   Catcher == inference_limit_exceeded
    ->  throw(Catcher)
    ;   nb_getval('$whittle_raised', Raised),
        nb_setarg(2, Raised, -1),
        log(State, -6)
    ).

no_rule(Module:Goal, State) :-
    functor(Goal, Name, Arity),
    (   Module == user
    ->  Shown = Goal, Indicator = Name/Arity
    ;   Shown = Module:Goal, Indicator = Module:Name/Arity
    ),
    raised(error(existence_error(matching_rule, Shown), context(Indicator, _)), Goal, State).

deterministic(Clauses, Goal, State) :-
    (   call_cleanup(Clauses, Finished = true),
        ( Finished == true -> Found = det ; Found = nondet )
    ->  true
    ;   Found = fail
    ),
    (   Found == det
    ->  true
    ;   not_det(Found, property, Goal, State)
    ).

not_det(Found, Promise, Module:Goal, State) :-
    functor(Goal, Name, Arity, _),
    ( Module == user -> Indicator = Name/Arity ; Indicator = Module:Name/Arity ),
    raised(error(determinism_error(Indicator, det, Found, Promise), _), Goal, State).

% A predicate that is not looked into runs as it is, with all that it calls.
opaque(Module:Goal, Stub, e(Stub, _, _, _), State) :-
    Goal =.. [_|Args],
    probed(unrecorded(Module:Goal), Goal, Args, State).

unrecorded(Goal) :-
    b_getval('$whittle', State),
    b_setval('$whittle', off),
    call(Goal),
    b_setval('$whittle', State).

		 /*******************************
		 *           DATABASE           *
		 *******************************/

asserting(Module:Goal, State) :-
    log(State, Code),
    Goal =.. [Name, Clause],
    catch(call(Module:Name, Clause, Ref), _,
          catch(Module:Goal, Ball, raised(Ball, Goal, State))),
    next_stamp(Stamp),
    assertz(made_by(Ref, Stamp)),
    Code = [-4, Stamp].

stored_clause(Goal, Body, Ref) :-
    (   '$get_predicate_attribute'(Goal, defined, 1),
        \+ '$get_predicate_attribute'(Goal, ssu, 1),
        ( '$get_predicate_attribute'(Goal, (dynamic), 1) -> true ; readable(Goal) )
    ->  clause(Goal, Body, Ref),
        b_setval('$whittle_found', Ref)
    ;   Body = whittle_record:unrecorded(Goal), % not made yet, abolished, or of => rules
        Ref = none
    ).

readable(Goal) :-
    \+ predicate_property(Goal, tabled),
    \+ predicate_property(Goal, transparent),
    catch(\+ \+ ignore(clause(Goal, _)), error(permission_error(_, _, _), _), fail).

written_clause(Ref, Id) :-
    (   whittle_program:clause_origin(Ref, Id)
    ->  true
    ;   Ref \== none,
        clause_property(Ref, line_count(Line)),
        clause_property(Ref, file(Path)),
        whittle_program:later_origin(Path, Line, Read, Id),
        clause(Head, Body, Ref),
        strip_module(Head, _, Plain),
        ( Read =@= (Plain :- Body) ; Body == true, Read =@= Plain )
    ->  true
    ).

asserted(Module:Goal, Body, Ref, Choice, Stub, e(Stub, _, _, _), State) :-
    (   made_by(Ref, Stamp)
    ->  true
    ;   Stamp = 0
    ),
    log(State, [-4, Stamp]),
    Goal =.. [_|Args],
    cut_to(Body, Choice, Run),
    log(State, Code),                   % the head has been matched already, so there is no "before"
    catch(Module:Run, Ball, raised(Ball, Goal, State)),
    after(Args, Results),
    Code = [-3|Results].

cut_to(Body, _, Body) :- var(Body), !.
cut_to(!, Choice, prolog_cut_to(Choice)) :- !.
cut_to((A0, B0), Choice, (A, B)) :- !, cut_to(A0, Choice, A), cut_to(B0, Choice, B).
cut_to((A0 ; B0), Choice, (A ; B)) :- !, cut_to(A0, Choice, A), cut_to(B0, Choice, B).
cut_to((If -> A0), Choice, (If -> A)) :- !, cut_to(A0, Choice, A).
cut_to((If *-> A0), Choice, (If *-> A)) :- !, cut_to(A0, Choice, A).
cut_to(Body, _, Body).

% Retracting a fact is calling it and then erasing it.
only_facts(Fact) :-
    predicate_property(Fact, dynamic),
    \+ predicate_property(Fact, ssu),
    predicate_property(Fact, number_of_rules(0)).

erase_found :-
    b_getval('$whittle_found', Ref),
    (   clause_property(Ref, erased)
    ->  true
    ;   erase(Ref)
    ).

		 /*******************************
		 *          META-CALLS          *
		 *******************************/

%!  modelled(:Goal, +State) is semidet.
%
%   Goal is to be recorded through its model. Late in a long run it is not,
%   so that library code cannot use up the run's calls or memory.

modelled(Module:Goal, state(Calls, _, _, _, _)) :-
    (   Goal = phrase(Rule, List)
    ->  plain_phrase(Module:Rule, List, [])
    ;   Goal = phrase(Rule, List, Rest)
    ->  plain_phrase(Module:Rule, List, Rest)
    ;   Calls < 100 000
    ).

plain_phrase(Rule, List, Rest) :-
    \+ \+ ( var(List) ; List = [] ; List = [_|_] ),
    \+ \+ ( var(Rest) ; Rest = [] ; Rest = [_|_] ),
    own_goal(Rule, [_, _], _, _, _).

closure(Closure, Args, Written, Vars, State) :-
    (   own_goal(Closure, Args, Caller, Home, Goal)
    ->  enter(Caller, Home, Goal, State)
    ;   Run =.. [call, Closure|Args],
        probed(Run, Written, Vars, State)
    ).

own_goal(Closure, Args, Caller, Home, Goal) :-
    strip_module(Closure, Caller, Plain),
    callable(Plain),
    (   atom(Plain)
    ->  Goal =.. [Plain|Args]
    ;   compound_name_arguments(Plain, Name, Given),
        '$append'(Given, Args, All),
        compound_name_arguments(Goal, Name, All)
    ),
    whittle_code:entry(Goal, Home, _, _),
    (   Home == Caller
    ->  true
    ;   predicate_property(Caller:Goal, implementation_module(Home))
    ),
    !.

enter(Caller, Home, Goal0, State) :-
    qualified(Caller, Home, Goal0, Goal),
    whittle_code:entry(Goal, Home, State, Entry),
    !,
    whittle_code:Entry.

qualified(Caller, Home, Goal0, Goal) :-
    (   '$get_predicate_attribute'(Home:Goal0, meta_predicate, Declared)
    ->  Goal0 =.. [Name|Args0],
        Declared =.. [_|Specs],
        qualified_arguments(Specs, Args0, Caller, Args),
        Goal =.. [Name|Args]
    ;   Goal = Goal0
    ).

qualified_arguments([], [], _, []).
qualified_arguments([Spec|Specs], [Arg0|Args0], Caller, [Arg|Args]) :-
    (   ( integer(Spec) ; memberchk(Spec, [:, ^, //]) )
    ->  strip_module(Caller:Arg0, Module, Plain),
        Arg = Module:Plain
    ;   Arg = Arg0
    ),
    qualified_arguments(Specs, Args0, Caller, Args).

%!  callback(+Caller, +Home, +Goal, +State) is nondet.
%
%   Library code, or a woken goal, calls one of the program's predicates.

callback(Caller, Home, Goal, State) :-
    arg(5, State, Collector),
    setarg(5, State, false),
    log_callback(State, Goal, 300),
    arg(3, State, First),
    enter(Caller, Home, Goal, State),
    log_return(State, Goal, 300),
    setarg(5, State, Collector),
    arg(3, State, Last),
    keep_proof(Collector, First, Last).

%!  log_callback(+State, +Goal, +Bound) is det.
%!  log_return(+State, +Goal, +Bound) is det.
%!  log_modes(+State, +Goal, +Bound) is det.
%
%   Log which arguments are ground, of those no larger than Bound; for a
%   callback also which are plain variables that occur only once.

log_callback(State, Goal, Bound) :-
    modes(Goal, Bound, Ground),
    arguments(Goal, Args),
    open_arguments(Args, Ground, 1, Open),
    (   '$term_size'(Open, Bound, _)
    ->  term_singletons(Open, Once),
        free_arguments(Args, Once, 1, Free)
    ;   Free = 0
    ),
    log(State, [-7, Ground, Free]).

log_return(State, Goal, Bound) :-
    modes(Goal, Bound, Ground),
    log(State, [-8, Ground]).

%!  log_exit(+State, +Goal, +Bound) is det.
%!  exits_left is semidet.
%
%   Each answer of a deep recursion comes back through all the calls above
%   it, so only so many exits are looked at.

log_exit(State, Goal, Bound) :-
    nb_getval('$whittle_budget', Budget),
    arg(4, Budget, Left),
    (   Left > 0
    ->  Rest is Left - 1,
        nb_setarg(4, Budget, Rest),
        log_modes(State, Goal, Bound)
    ;   log(State, [-9, 0])
    ).

exits_left :-
    nb_getval('$whittle_budget', budget(_, _, _, Left)),
    Left > 0.

log_modes(State, Goal, Bound) :-
    modes(Goal, Bound, Ground),
    log(State, [-9, Ground]).

arguments(Goal, Args) :-
    (   compound(Goal)
    ->  compound_name_arguments(Goal, _, Args)
    ;   Args = []
    ).

modes(Goal, Bound, Mask) :-
    arguments(Goal, Args),
    ground_arguments(Args, Bound, 1, 0, Mask).

ground_arguments([], _, _, Mask, Mask).
ground_arguments([Arg|Args], Bound, Bit, Mask0, Mask) :-
    (   Bit < 1 << 30,
        (   atomic(Arg)
        ->  true
        ;   nonvar(Arg),
            '$term_size'(Arg, Bound, _),
            ground(Arg)
        )
    ->  Mask1 is Mask0 \/ Bit
    ;   Mask1 = Mask0
    ),
    Next is Bit << 1,
    ground_arguments(Args, Bound, Next, Mask1, Mask).

open_arguments([], _, _, []).
open_arguments([Arg|Args], Ground, Bit, Open) :-
    (   Ground /\ Bit =:= 0
    ->  Open = [Arg|More]
    ;   Open = More
    ),
    Next is Bit << 1,
    open_arguments(Args, Ground, Next, More).

free_arguments([], _, _, 0).
free_arguments([Arg|Args], Once, Bit, Mask) :-
    Next is Bit << 1,
    free_arguments(Args, Once, Next, Rest),
    (   Bit < 1 << 30,
        var(Arg),
        \+ attvar(Arg),
        '$member'(Var, Once),
        Var == Arg
    ->  Mask is Rest \/ Bit
    ;   Mask = Rest
    ).
