:- module(whittle_probe,
          [ probed/4,                   % +Run, +Goal, +Vars, +State
            probed_after/4,             % +Run, +Goal, +Vars, +State
            probe/2,                    % +Term, -Digit
            affordable/4,               % +Budget, +Term, +Free, +Most
            log_modes/3,                % +State, +Goal, +Bound
            log_exit/3,                 % +State, +Goal, +Bound
            log_callback/3,             % +State, +Args, +Bound
            log_return/3                % +State, +Args, +Bound
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).
:- use_module(codes, [code/2, numbered//2]).
:- use_module(errors, [raised/4]).
:- use_module(log, [left/2, log/3, spend/2]).
:- use_module(twins, [arguments/2]).

/** <module> Log what is ground, where the host cannot work that out

See `Probe` in src/tree/log.ts.
*/

%!  probed(+Run, +Goal, +Vars, +State) is nondet.
%!  probed_after(+Run, +Goal, +Vars, +State) is nondet.
%
%   Runs a library goal, and logs a probe of each of its variables. The
%   second is for a goal whose variables may have been bound on its behalf.

probed(Run, Goal, Vars, State) :-
    code(groundBefore, Atomic),
    before(Vars, Atomic, Digits, End),
    run_probed(Run, Goal, Vars, Digits, End, State).

probed_after(Run, Goal, Vars, State) :-
    unknown(Vars, Digits, End),
    run_probed(Run, Goal, Vars, Digits, End, State).

run_probed(Run, Goal, Vars, Digits, [Done|Tail], State) :-
    code(probed, Probed),
    log(State, [Probed|Digits], Tail),
    arg(1, State, Start),
    catch(Run, Ball, raised(Ball, Goal, Start, State)),
    after(Vars, Digits),
    code(done, Done).

before([], _, End, End).
before([Var|Vars], Atomic, [Digit|Digits], End) :-
    (   atomic(Var)
    ->  Digit = Atomic
    ;   true
    ),
    before(Vars, Atomic, Digits, End).

unknown([], End, End).
unknown([_|Vars], [_|Digits], End) :-
    unknown(Vars, Digits, End).

after([], _).
after([Var|Vars], [Digit|Digits]) :-
    (   nonvar(Digit)
    ->  true
    ;   probe(Var, Digit)
    ),
    after(Vars, Digits).

%!  probe(+Term, -Digit) is det.

probe(Term, Digit) :-
    (   atomic(Term)
    ->  code(groundAfter, Digit)
    ;   var(Term)
    ->  code(open, Digit)
    ;   \+ affordable(probed_cells, Term, 48, 4 000 000)
    ->  code(large, Digit)
    ;   ground(Term)
    ->  code(groundAfter, Digit)
    ;   code(open, Digit)
    ).

%!  affordable(+Budget, +Term, +Free, +Most) is semidet.
%
%   Term has at most Free cells, or at most Most, which are paid for.

affordable(_, Term, Free, _) :-
    '$term_size'(Term, Free, _),
    !.
affordable(Budget, Term, _, Most) :-
    left(Budget, Left),
    Bound is min(Left, Most),
    (   '$term_size'(Term, Bound, Size)
    ->  spend(Budget, Size)
    ;   spend(Budget, Bound),
        fail
    ).

%!  log_callback(+State, +Args, +Bound) is det.
%!  log_return(+State, +Args, +Bound) is det.
%!  log_modes(+State, +Goal, +Bound) is det.
%
%   Log which arguments are ground, of those no larger than Bound; for a
%   callback also which are plain variables that occur only once.

log_callback(State, Args, Bound) :-
    ground_arguments(Args, Bound, 1, 0, Ground, Open),
    (   Open == []
    ->  Fresh = 0
    ;   Open = [Bit-Only],
        var(Only)
    ->  ( attvar(Only) -> Fresh = 0 ; Fresh = Bit )
    ;   fresh_arguments(Open, Bound, Fresh)
    ),
    numbered(callback, Ground, Codes, More),
    numbered(fresh, Fresh, More, Tail),
    log(State, Codes, Tail).

log_return(State, Args, Bound) :-
    log_ground(return, State, Args, Bound).

log_modes(State, Goal, Bound) :-
    arguments(Goal, Args),
    log_ground(modes, State, Args, Bound).

log_ground(Event, State, Args, Bound) :-
    ground_arguments(Args, Bound, 1, 0, Ground, _),
    numbered(Event, Ground, Codes, Tail),
    log(State, Codes, Tail).

%!  log_exit(+State, +Goal, +Bound) is det.
%
%   Each answer of a deep recursion comes back through all the calls above
%   it, so only so many exits are looked at.

log_exit(State, Goal, Bound) :-
    (   left(exits, _)
    ->  spend(exits, 1),
        log_modes(State, Goal, Bound)
    ;   log_modes(State, unknown, Bound)
    ).

% Open has Bit-Arg for the others. Only the first thirty have a bit.
ground_arguments([], _, _, Mask, Mask, []).
ground_arguments([Arg|Args], Bound, Bit, Mask0, Mask, Open) :-
    (   (   atomic(Arg)
        ->  true
        ;   nonvar(Arg),
            '$term_size'(Arg, Bound, _),
            ground(Arg)
        )
    ->  Mask1 is Mask0 \/ Bit,
        Open = More
    ;   Mask1 = Mask0,
        Open = [Bit-Arg|More]
    ),
    Next is (Bit << 1) /\ 0x3fffffff,
    ground_arguments(Args, Bound, Next, Mask1, Mask, More).

fresh_arguments(Open, Bound, Fresh) :-
    terms_of(Open, Terms),
    (   '$term_size'(Terms, Bound, _)
    ->  term_singletons(Terms, Once),
        fresh_bits(Open, Once, 0, Fresh)
    ;   Fresh = 0
    ).

terms_of([], []).
terms_of([_-Term|Pairs], [Term|Terms]) :-
    terms_of(Pairs, Terms).

fresh_bits([], _, Mask, Mask).
fresh_bits([Bit-Arg|Open], Once, Mask0, Mask) :-
    (   var(Arg),
        \+ attvar(Arg),
        '$member'(Var, Once),
        Var == Arg
    ->  Mask1 is Mask0 \/ Bit
    ;   Mask1 = Mask0
    ),
    fresh_bits(Open, Once, Mask1, Mask).
