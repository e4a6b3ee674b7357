:- module(whittle_effects,
          [ guard_effects/1,            % +ScratchDirectory
            with_effects/3,             % +Layer, :Goal, ?Output
            real_file/1,                % +Path
            starting_process/0
          ]).
:- set_module(base(system)).
:- reexport(clock, [clock_reading/1, forget_readings/0]).
:- reexport(input, [set_input_text/1]).
:- reexport(output, [end_output/0, keeping_output/3]).
:- use_module(clock, [rewind_clock/0]).
:- use_module(commands, [forget_commands/0, rewind_commands/0]).
:- use_module(disk, [in_scratch/1, use_scratch/1]).
:- use_module(guards, [install_guards/0]).
:- use_module(input, [close_input/1, open_input/1]).
:- use_module(output, [close_output/1, open_output/1, printed/1]).
:- use_module(phase, [enter_phase/1, unguarded/1]).
:- use_module(streams,
              [ close_others/1, forget_streams/0, keep_streams/1, kept_files/1, open_streams/1,
                rewind_streams/0, standard/1, stream_handle/2
              ]).
:- use_module(view, [empty_view/0, keep_view/0, place/3, reset_view/1, temporary_folder/1]).

/** <module> Keep a program's effects inside its run

A run is repeated to look inside it, so nothing that it does may last.
Output is captured, input is a fixed text, halt/1 only ends the run, and
files are changed in scratch copies that the next run does not see.
*/

:- meta_predicate with_effects(+, 0, ?).

starting_process.

%!  guard_effects(+ScratchDirectory) is det.

guard_effects(Directory) :-
    use_scratch(Directory),
    empty_view,
    temporary_folder(Temporary),
    set_prolog_flag(tmp_dir, Temporary),
    '$leash'(_, 0),                     % a spy point must not wait for a key
    '$visible'(_, 0),
    install_guards.

%!  real_file(+Path) is semidet.
%
%   The program has not made or changed this file, so the host sees the same one.

real_file(Path) :-
    unguarded(( place(read, Path, Place), \+ in_scratch(Place) )).

%!  with_effects(+Layer, :Goal, ?Output) is semidet.
%
%   Runs Goal once, as the program's code. What the Layer `load` does stays
%   until the next one, and a `run` starts from there. Output is what it
%   printed. Pass `none` for a run that only looks inside an earlier one.

with_effects(Layer, Goal, Output) :-
    ( Layer == run, Output == none -> Phase = look ; Phase = Layer ),
    setup_call_cleanup(begin(Phase, Before), once(Goal), end(Phase, Before)),
    ( Output == none -> true ; printed(Output) ).

begin(Phase, before(Console, Open, Here)) :-
    (   Phase == load
    ->  unguarded(( forget_streams, empty_view )),
        forget_commands
    ;   true
    ),
    rewind_clock,
    rewind_commands,
    set_flag('$whittle_temporaries', 0),
    unguarded(working_directory(Here, Here)),
    open_streams(Open),
    enter_phase(Phase),
    open_console(Console).

end(Phase, before(Console, Open, Here)) :-
    unguarded(( close_console(Console),
                enter_phase(idle),
                ( Phase == load -> keep(Open) ; undo(Open, Here) )
              )).

open_console(console(In, Out, Standard)) :-
    findall(Alias-Stream, ( standard(Alias), stream_handle(Alias, Stream) ), Standard),
    open_input(In),
    open_output(Out),
    use_streams([user_input-In, user_output-Out, user_error-Out]),
    prompt(_, '').

close_console(console(In, Out, Standard)) :-
    noprotocol,
    use_streams(Standard),
    close_input(In),
    close_output(Out).

use_streams(Streams) :-
    forall('$member'(Alias-Stream, Streams), set_stream(Stream, alias(Alias))),
    set_input(user_input),
    set_output(user_output).

keep(Open) :-
    keep_streams(Open),
    keep_view.

undo(Open, Here) :-
    close_others(Open),
    kept_files(Paths),
    findall(Place, ( '$member'(Path, Paths), place(inspect, Path, Place), Place \== Path ), Places),
    '$chdir'(/),                        % a folder that is in use cannot always be removed
    reset_view(Places),
    rewind_streams,
    catch('$chdir'(Here), error(_, _), true).
