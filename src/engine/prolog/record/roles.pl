:- module(whittle_roles,
          [ builtin_role/3,             % +Name, +Arity, -Role
            settled/2,                  % ?Role, ?Outcome
            constraint_module/1,        % ?Module
            reads_clock/1,              % +Goal
            counts_steps/1,             % ?Goal
            wakes/1,                    % +Goal
            commitment/2,               % +Goal, -Commitment
            state_use/2                 % +Term, -Use
          ]).
:- set_module(base(system)).
:- use_module(meta, [inner_goal/2]).

/** <module> What built-in goals can do to their variables

The roles are those of `Role` in program.ts, and two finer ones: `inert`
is a test that cannot raise an error, and `compare` a test that succeeds
only on ground terms.
*/

%!  builtin_role(+Name, +Arity, -Role) is semidet.

builtin_role(call, _, closure) :- !.
builtin_role(Name, Arity, Role) :-
    role(Role, Indicators),
    memberchk(Name/Arity, Indicators),
    !.
builtin_role(Name, _, state) :-
    state_names(_, Names),
    memberchk(Name, Names),
    !.

role(unify, [(=)/2]).
role(cut, [!/0, ($)/0]).
role(control, [true/0, fail/0, false/0, otherwise/0]).
role(compare, [(<)/2, (>)/2, (=<)/2, (>=)/2, (=:=)/2, (=\=)/2]).
role(compute,
     [ (is)/2, succ/2, plus/3, between/3, divmod/4, atom_length/2, atom_codes/2, atom_chars/2,
       char_code/2, atom_number/2, number_codes/2, number_chars/2, atom_string/2, number_string/2,
       string_chars/2, string_codes/2, string_code/3, string_length/2, string_concat/3,
       atom_concat/3, sub_atom/5, sub_string/5, atomic_list_concat/2, atomic_list_concat/3,
       split_string/4, upcase_atom/2, downcase_atom/2, string_upper/2, string_lower/2,
       text_to_string/2, string_to_atom/2, name/2, char_type/2, code_type/2, numlist/3,
       sum_list/2, sumlist/2, max_list/2, min_list/2
     ]).
role(inert,
     [ (==)/2, (\==)/2, (@<)/2, (@>)/2, (@=<)/2, (@>=)/2, (=@=)/2, (\=@=)/2, var/1, nonvar/1,
       atom/1, number/1, atomic/1, compound/1, callable/1, is_list/1, string/1, integer/1,
       float/1, rational/1, ground/1
     ]).
role(test, [(\=)/2, (?=)/2, subsumes_term/2, must_be/2, is_of_type/2, is_set/1, throw/1]).
role(print,
     [ nl/0, nl/1, write/1, write/2, writeln/1, writeln/2, print/1, print/2, writeq/1, writeq/2,
       write_canonical/1, write_term/2, write_term/3, format/1, format/2, tab/1, tab/2, put_char/1,
       put_char/2, portray_clause/1, print_message/2, flush_output/0, flush_output/1, debug/3
     ]).
role(collect,
     [findall/3, findall/4, forall/2, bagof/3, setof/3, aggregate_all/3, aggregate_all/4, aggregate/3,
      aggregate/4, findnsols/4]).
role(assert, [assert/1, asserta/1, assertz/1]).
role(constraint, [dif/2, freeze/2, when/2]).

%!  settled(?Role, ?Outcome) is nondet.
%
%   What a goal of this role does to its variables is known without looking.

settled(unify, done).
settled(inert, done).
settled(test, done).
settled(print, done).
settled(compare, ground).
settled(compute, ground).

%!  constraint_module(?Module) is nondet.

constraint_module(clpfd).
constraint_module(clpb).
constraint_module(clpq).
constraint_module(clpr).
constraint_module(nf_q).
constraint_module(nf_r).

%!  reads_clock(+Goal) is semidet.

reads_clock(get_time(_)).
reads_clock(statistics(_, _)).
reads_clock(_ is Expression) :-
    clock_function(Expression),
    !.

clock_function(Term) :-
    (   compound(Term)
    ->  arg(_, Term, Arg),
        clock_function(Arg)
    ;   ( Term == cputime ; Term == realtime )
    ).

%!  counts_steps(?Goal) is nondet.
%
%   The answers of Goal depend on how many steps the engine takes.

counts_steps(call_with_depth_limit(_, _, _)).
counts_steps(call_with_inference_limit(_, _, _)).

%!  wakes(+Goal) is semidet.
%
%   After Goal, a unification can call the program's predicates.

wakes(freeze(_, _)).
wakes(when(_, _)).
wakes(put_attr(_, _, _)).
wakes(put_attrs(_, _)).

%!  commitment(+Goal, -Commitment) is semidet.
%
%   A library goal, or one inside it, makes more of a goal than its answers
%   one by one: see `Goal.commits` in program.ts.

commitment(Goal, Commitment) :-
    '$member'(Commitment, [collection, condition, catch]),
    inner_goal(Goal, _:Inner),
    functor(Inner, Name, Arity, _),
    commits(Commitment, Name, Arity),
    !.

commits(collection, Name, Arity) :-
    (   builtin_role(Name, Arity, collect)
    ;   memberchk(Name, [foreach, findnsols, group_by, order_by])
    ).
commits(condition, Name, _) :-
    memberchk(Name, [ ->, *->, \+, not, once, ignore, include, exclude, partition, convlist, limit, offset,
                      call_nth, distinct, tnot, call_with_depth_limit, call_with_inference_limit
                    ]).
commits(catch, Name, 3) :-
    memberchk(Name, [catch, catch_with_backtrace]).

%!  state_use(+Term, -Use) is nondet.
%
%   Term names, at any depth, a predicate that makes this known Use of the state.

state_use(Term, Use) :-
    callable(Term),
    (   functor(Term, Name, _, _),
        state_names(Use, Names),
        memberchk(Name, Names)
    ;   compound(Term),
        arg(_, Term, Arg),
        state_use(Arg, Use)
    ).

state_names(write,
     [ assert, asserta, assertz, retract, retractall, abolish, erase, recorda, recordz, flag,
       set_flag, nb_setval, b_setval, nb_linkval, gensym, reset_gensym
     ]).
state_names(read, [nb_getval, b_getval, nb_current, recorded, get_flag, clause]).
state_names(mutate, [setarg, nb_setarg, nb_linkarg, add_nb_set, ht_put, nb_set_dict, b_set_dict]).
state_names(input,
     [ read, read_term, get_char, get_code, get_byte, peek_char, peek_code, get, get0, readln,
       read_line_to_string, read_line_to_codes, read_string, read_stream_to_codes,
       get_single_char, at_end_of_stream, phrase_from_stream
     ]).
state_names(random,
     [ random, random_between, random_member, random_permutation, random_select, random_float,
       randseq, randset, maybe, get_time, cputime, realtime, shell, exists_file
     ]).
