:- module(whittle_harmless,
          [ harmless/2                  % +Module, +Name
          ]).
:- set_module(base(system)).

/** <module> The foreign predicates that are known to touch no file

These were gone through for SWI-Prolog 9.0 and 10. They work on terms, on
the engine, or on streams that are already open. Any other predicate that
is written in C needs a guard, or else it is refused.
*/

%!  harmless(+Module, +Name) is semidet.

harmless(system, Name) :-
    (   atom_chars(Name, [First|_]),
        \+ char_type(First, lower)      % comparisons, and SWI-Prolog's own workings
    ->  \+ memberchk(Name, ['$js_call', '$await'])
    ;   built_ins(Names),
        memberchk(Name, Names)
    ),
    !.
harmless(Module, Name) :-
    (   libraries(Modules),
        memberchk(Module, Modules)
    ;   part_of(Module, Names),
        memberchk(Name, Names)
    ),
    !.

libraries([ archive, cgi, crypt, crypto, crypto_hash, double_metaphone, hash_stream, http_stream,
            inclpr_interval_arithmetic, isub, json, malloc_info, md5, memory_file, pcre, porter_stem,
            prolog_stream, protobufs, rdf_db, rdf_ntriples, read_util, redis, sgml, snowball, socket, ssl,
            stream_info, (table), time, turtle, unicode, unix_sched, uri, uuid, websocket, yaml, zlib
          ]).

part_of(clib_rlimit, [rlimit]).
part_of(editline, [el_wrapped]).
part_of(process, [process_group_kill, process_kill, process_set_method, process_wait]).
part_of(uid, [getegid, geteuid, getgid, getgroups, getuid, group_info, user_info]).
part_of(unix, [environ, pipe, sysconf, wait]).

built_ins([ abolish, acyclic_term, add_import_module, arg, assert, asserta, assertz, at_end_of_stream,
            atom, atom_chars, atom_codes, atom_concat, atom_length, atom_number, atom_string, atom_to_term,
            atomic, atomic_concat, atomic_list_concat, atomics_to_string, attvar, b_getval, b_set_dict,
            b_setval, between, blob, bounded_number, break, byte_count, callable, char_code,
            char_conversion, char_type, character_count, clause, close_shared_object, cmpflags, code_type,
            collation_key, compare, compile_predicates, compound, compound_name_arguments,
            compound_name_arity, context_module, copy_predicate_clauses, copy_stream_data, copy_term,
            copy_term_nat, create_prolog_flag, current_arithmetic_function, current_atom, current_blob,
            current_char_conversion, current_flag, current_format_predicate, current_functor,
            current_input, current_key, current_locale, current_op, current_output, current_predicate,
            current_prolog_flag, current_transaction, cyclic_term, date_time_stamp, del_attr, del_attrs,
            del_dict, delete_import_module, deterministic, dict_create, dict_pairs, dict_same_keys, divmod,
            downcase_atom, duplicate_term, dwim_match, engine_destroy, engine_fetch, engine_next,
            engine_post, erase, export, fail, fast_read, fast_term_serialized, fast_write, file_base_name,
            file_directory_name, file_name_extension, fill_buffer, float, float_class, float_parts,
            flush_output, format, format_predicate, format_time, functor, garbage_collect_atoms,
            garbage_collect_clauses, get, get0, get_attr, get_attrs, get_byte, get_char, get_code,
            get_dict, get_flag, get_single_char, get_string_code, get_time, getenv, ground, import,
            import_module, instance, integer, (is), is_absolute_file_name, is_callable, is_dict, is_engine,
            is_list, is_most_general_term, is_stream, is_thread, is_trie, keysort, line_count,
            line_position, locale_create, locale_destroy, locale_property, malloc_property,
            message_queue_create, message_queue_destroy, message_queue_property, message_queue_set,
            (meta_predicate), (mode), msort, mutex_create, mutex_destroy, mutex_lock, mutex_property,
            mutex_statistics, mutex_trylock, mutex_unlock, mutex_unlock_all, name, nb_current, nb_delete,
            nb_getval, nb_link_dict, nb_linkarg, nb_linkval, nb_set_dict, nb_setarg, nb_setval, nl,
            nonground, nonvar, noprotocol, normalize_space, notrace, nth_clause,
            nth_integer_root_and_remainder, number, number_chars, number_codes, number_string, numbervars,
            op, open_null_stream, open_shared_object, open_string, peek_byte, peek_char, peek_code,
            peek_string, plus, print, profiler, prolog_alert_signal, prolog_choice_attribute,
            prolog_current_choice, prolog_current_frame, prolog_cut_to, prolog_debug,
            prolog_frame_attribute, prolog_interrupt, prolog_listen, prolog_nodebug, prolog_skip_frame,
            prolog_skip_level, prolog_to_os_filename, prolog_unlisten, prompt, prompt1, put, put_attr,
            put_attrs, put_byte, put_char, put_code, put_dict, random_property, rational, read,
            read_clause, read_pending_chars, read_pending_codes, read_string, read_term,
            read_term_from_atom, recorda, recorded, recordz, redefine_system_predicate, repeat,
            reset_profiler, retract, retractall, same_term, seeing, seek, select_dict, set_end_of_stream,
            set_flag, set_input, set_locale, set_malloc, set_module, set_output, set_prolog_IO,
            set_prolog_flag, set_random, set_stream, set_stream_position, set_system_IO, setarg, setenv,
            setlocale, sig_atomic, sig_pending, sig_remove, size_abstract_term, skip, sleep, sort,
            source_location, split_string, stamp_date_time, statistics, stream_pair, string, string_bytes,
            string_chars, string_code, string_codes, string_concat, string_length, string_lines,
            string_lower, string_upper, strip_module, sub_atom, sub_atom_icasechk, sub_string, sub_text,
            subsumes_term, succ, tab, telling, term_attvars, term_hash, term_singletons, term_string,
            term_to_atom, term_variables, text_to_string, thread_affinity, thread_alias, thread_create,
            thread_detach, thread_exit, thread_get_message, thread_idle, thread_join, thread_peek_message,
            thread_property, thread_self, thread_send_message, thread_setconcurrency, thread_signal,
            thread_statistics, thread_update, thread_wait, throw, tracing, transaction_updates,
            trie_delete, trie_destroy, trie_gen, trie_insert, trie_lookup, trie_new, trie_term,
            trie_update, trim_heap, trim_stacks, true, tty_get_capability, tty_goto, tty_put, tty_size,
            ttyflush, unifiable, unify_with_occurs_check, unsetenv, unwrap_predicate, upcase_atom, var,
            var_number, variant_hash, variant_sha1, wait_for_input, wildcard_match, with_mutex,
            with_output_to, with_tty_raw, write, write_canonical, write_length, write_size, write_term,
            writeln, writeq, zip_clone, zip_close_, zip_file_info_, zip_lock, zip_open_stream, zip_unlock,
            zipper_goto, zipper_open_current, zipper_open_new_file_in_zip
          ]).
