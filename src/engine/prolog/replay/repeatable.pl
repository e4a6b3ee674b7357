:- module(whittle_repeatable,
          [ repeatable/2,               % +Goal, -Printing
            forget_repeatable/0,
            muted/1                     % :Goal
          ]).
:- set_module(base(system)).
:- use_module('../load/written', [clause_key/3, written/5, written_body/2]).
:- use_module('../record/meta', [home_of/2, inner_goal/2]).
:- use_module('../record/purity', [impure_goal/2]).
:- use_module('../record/roles', [builtin_role/3, reads_clock/1, state_use/2]).

/** <module> Goals that can be run a second time

Some goals cannot be recorded as they run. They are run as they are, and
then again for the record, if the program cannot tell.
*/

:- meta_predicate muted(0).

:- dynamic known/2.                     % clause_key/3 of a predicate, its effects

%!  repeatable(+Goal, ?Printing) is semidet.
%
%   Goal, with all that it is seen to call, changes nothing. Printing is
%   `prints` if it can write to the current output, and else `silent`.

repeatable(Goal, Printing) :-
    findall(Effect, ( inner_goal(Goal, Inner), effect(Inner, Effect) ), Effects),
    \+ memberchk(changes, Effects),
    ( Effects == [] -> Printing = silent ; Printing = prints ).

%!  forget_repeatable is det.

forget_repeatable :-
    retractall(known(_, _)).

effect(Goal, Effect) :-
    (   own_key(Goal, Key)
    ->  ( known(Key, Effects) -> true ; reached([Key], [], [], Effects), assertz(known(Key, Effects)) ),
        '$member'(Effect, Effects)
    ;   library_effect(Goal, Effect)
    ).

own_key(Module:Goal, Key) :-
    home_of(Module:Goal, Home),
    clause_key(Home, Goal, Key),
    \+ \+ written(Key, _, _, _, _).

reached([], _, Effects, Effects).
reached([Key|Keys], Seen, Effects0, Effects) :-
    (   memberchk(Key, Seen)
    ->  reached(Keys, Seen, Effects0, Effects)
    ;   findall(Goal, ( written_body(Key, Body), inner_goal(Body, Goal) ), Goals),
        findall(Callee, ( '$member'(Goal, Goals), callee(Goal, Callee) ), Callees, Keys),
        findall(Effect, ( '$member'(Goal, Goals), \+ own_key(Goal, _), library_effect(Goal, Effect) ), Found, Effects0),
        sort(Found, Effects1),
        sort(Callees, Next),
        reached(Next, [Key|Seen], Effects1, Effects)
    ).

% A goal that is made at run time can be any predicate.
callee(Goal, Key) :-
    (   own_key(Goal, Own)
    ->  Key = Own
    ;   calls_unknown(Goal),
        written(Key, _, _, _, _)
    ).

calls_unknown(Module:Goal) :-
    home_of(Module:Goal, Home),
    '$get_predicate_attribute'(Home:Goal, meta_predicate, Declared),
    arg(Index, Declared, Spec),
    integer(Spec),
    arg(Index, Goal, Argument),
    var(Argument),
    !.

library_effect(Module:Goal, Effect) :-
    functor(Goal, Name, Arity, _),
    (   builtin_role(Name, Arity, print)
    ->  ( to_current_output(Name, Arity) -> Effect = prints ; Effect = changes )
    ;   ( state_use(Goal, Use), Use \== read ; reads_clock(Goal) ; impure_goal(Module:Goal, _) )
    ->  Effect = changes
    ).

to_current_output(format, _).
to_current_output(write_term, 2).
to_current_output(Name, Arity) :-
    ( memberchk(Name, [nl, flush_output]) -> Arity == 0 ; Arity == 1 ).

%!  muted(:Goal) is semidet.
%
%   Runs Goal once, and drops what it writes to the current output.

muted(Goal) :-
    current_output(Before),
    setup_call_cleanup(( open_null_stream(Null), set_output(Null) ),
                       once(Goal),
                       ( set_output(Before), close(Null) )).
