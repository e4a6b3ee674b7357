:- module(whittle_purity,
          [ impure_goal/2,              % +Goal, -Inner
            redirects/1                 % +Goal
          ]).
:- set_module(base(system)).
:- use_module('../load/load', [library_file/1]).
:- use_module(meta, [first_order_library/1, home_of/2, inner_goal/2]).
:- use_module(roles, [builtin_role/3, constraint_module/1]).

/** <module> Which goals see or change more than their arguments

A library goal is impure unless it is listed here. A name that is missing
from the lists makes slices larger, and never makes them wrong.
*/

%!  impure_goal(+Goal, -Inner) is nondet.
%
%   Goal is, or calls, the library goal Inner, whose use of the state is not
%   known. Inner has the module that defines it.

impure_goal(Goal, Home:Inner) :-
    inner_goal(Goal, Module:Inner),
    \+ pure_goal(Inner),
    home_of(Module:Inner, Home),
    \+ pure_library(Home),
    \+ own_module(Home).

own_module(Module) :-
    module_property(Module, class(Class)),
    memberchk(Class, [user, test]),
    (   module_property(Module, file(File))
    ->  \+ library_file(File)
    ;   Module == user
    ;   Class == test
    ),
    !.

%!  redirects(+Goal) is semidet.
%
%   After Goal, what is printed may go to a file.

redirects(tell(_)).
redirects(append(_)).
redirects(set_output(_)).
redirects(set_stream(_, _)).
redirects(set_prolog_IO(_, _, _)).
redirects(protocol(_)).

pure_goal(Goal) :-
    printed_to(Goal, Stream),
    !,
    nonvar(Stream),
    ( compound(Stream) ; Stream == user_output ; Stream == user_error ; Stream == current_output ).
pure_goal(Goal) :-
    functor(Goal, Name, Arity, _),
    (   builtin_role(Name, Arity, _)
    ;   pure_names(Names),
        memberchk(Name, Names)
    ),
    !.

printed_to(nl(Stream), Stream).
printed_to(tab(Stream, _), Stream).
printed_to(put_char(Stream, _), Stream).
printed_to(write(Stream, _), Stream).
printed_to(writeln(Stream, _), Stream).
printed_to(writeq(Stream, _), Stream).
printed_to(print(Stream, _), Stream).
printed_to(write_canonical(Stream, _), Stream).
printed_to(write_term(Stream, _, _), Stream).
printed_to(portray_clause(Stream, _), Stream).
printed_to(format(Stream, _, _), Stream).
printed_to(flush_output(Stream), Stream).

pure_library(Module) :-
    (   first_order_library(Module)
    ;   constraint_module(Module)
    ;   memberchk(Module, [ apply, yall, aggregate, solution_sequences, assoc, rbtrees, sort, oset, dcg_basics,
                            dcg_high_order, swi_option, ctypes, utf8, base64, nb_set, hashtable, dif, when,
                            tables, simplex, bb_q, bb_r, bv_q, bv_r, random, prolog_code, arithmetic, '$dicts',
                            '$dcg', '$bags', '$apply', '$tabling'
                          ])
    ),
    !.

pure_names([ ',', ;, ->, *->, \+, '|', ^, $, not, once, ignore, repeat, apply, catch, catch_with_backtrace,
             call_cleanup, setup_call_cleanup, setup_call_catcher_cleanup, call_with_depth_limit,
             call_with_inference_limit, call_residue_vars, reset, shift, call_continuation, assertion, halt,
             time, with_output_to, ansi_format, put, ttyflush, writef, listing, print_message_lines
           ]).
pure_names([ functor, arg, =.., copy_term, copy_term_nat, duplicate_term, compound_name_arity,
             compound_name_arguments, term_variables, term_singletons, numbervars, compare, same_term,
             unify_with_occurs_check, unifiable, term_hash, variant_sha1, variant_hash, cyclic_term,
             acyclic_term, nonground, blob, is_dict, is_most_general_term, strip_module, term_attvars, frozen,
             attvar, var_number, length, memberchk, sort, msort, keysort, get_dict, put_dict, del_dict,
             get_dict_ex, dict_pairs, dict_create, select_dict, :<, >:<
           ]).
pure_names([ term_to_atom, term_string, atom_to_term, read_term_from_atom, atom_to_chars, text_concat,
             sub_atom_icasechk, normalize_space, atomics_to_string, atomic_concat, concat_atom, string_to_list,
             get_string_code, string_bytes, collation_key, wildcard_match, truncate, rational, float_class,
             float_parts, bounded_number, nth_integer_root_and_remainder, succ_or_zero, trunc, abs,
             date_time_stamp, stamp_date_time, date_time_value, day_of_the_week, format_time, parse_time,
             file_name_extension, file_base_name, file_directory_name
           ]).
