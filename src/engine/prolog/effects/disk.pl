:- module(whittle_disk,
          [ use_scratch/1,              % +Directory
            scratch_path/2,             % +Name, -Path
            in_scratch/1,               % +Path
            kind/2,                     % +Path, -Kind
            entries/2,                  % +Folder, -Names
            join/3,                     % +Folder, +Name, -Path
            stored_link/2,              % +Text, -Stored
            copy_entry/2,               % +From, +To
            copy_tree/2,                % +From, +To
            clear_folder/2,             % +Folder, +Kept
            unnoticed/2                 % +Folder, :Goal
          ]).
:- set_module(base(system)).
:- autoload(library(filesex), [chmod/2, link_file/3, set_time_file/3]).

/** <module> Copy into the scratch folder, and clear it

All of this runs unguarded, on real paths, and follows no link.
*/

:- meta_predicate unnoticed(+, 0).
:- dynamic scratch/1.

%!  use_scratch(+Directory) is det.
%!  scratch_path(+Name, -Path) is det.

use_scratch(Directory) :-
    assertz(scratch(Directory)).

scratch_path(Name, Path) :-
    scratch(Directory),
    join(Directory, Name, Path).

%!  in_scratch(+Path) is semidet.

in_scratch(Path) :-
    scratch_path('', Prefix),
    sub_atom(Path, 0, _, _, Prefix).

%!  join(+Folder, +Name, -Path) is det.

join(/, Name, Path) :-
    !,
    atom_concat(/, Name, Path).
join(Folder, Name, Path) :-
    atomic_list_concat([Folder, /, Name], Path).

%!  kind(+Path, -Kind) is det.
%
%   Kind is link(Text), `folder`, `file`, `special` or `missing`. The text
%   of a link in a loop cannot be read, and it is taken to lead to itself.

kind(Path, Kind) :-
    (   catch(read_link(Path, Stored, _), error(permission_error(_, _, _), _), file_base_name(Path, Stored))
    ->  ( stored_link(Text, Stored) -> true ; Text = Stored ),
        Kind = link(Text)
    ;   exists_directory(Path)
    ->  Kind = folder
    ;   exists_file(Path)
    ->  Kind = file
    ;   access_file(Path, exist)
    ->  Kind = special
    ;   Kind = missing
    ).

%!  stored_link(?Text, ?Stored) is semidet.
%
%   A link in scratch is stored so that it leads nowhere. The operating
%   system then cannot follow it to a real file.

stored_link(Text, Stored) :-
    scratch_path('nowhere/', Prefix),
    atom_concat(Prefix, Text, Stored).

%!  entries(+Folder, -Names) is det.

entries(Folder, Names) :-
    directory_files(Folder, All),
    findall(Name, ( '$member'(Name, All), Name \== '.', Name \== '..' ), Names).

%!  copy_entry(+From, +To) is det.
%
%   Copies a file, a link, or a folder without what is in it.

copy_entry(From, To) :-
    kind(From, Kind),
    copy_entry(Kind, From, To).

copy_entry(link(Text), _, To) :-
    !,
    stored_link(Text, Stored),
    link_file(Stored, To, symbolic).
copy_entry(folder, From, To) :-
    !,
    make_directory(To),
    copy_attributes(From, To).
copy_entry(file, From, To) :-
    !,
    setup_call_cleanup(open(To, write, Out, [type(binary)]), copy_bytes(From, Out), close(Out)),
    copy_attributes(From, To).
copy_entry(_, _, _).

copy_bytes(From, Out) :-
    (   access_file(From, read)
    ->  setup_call_cleanup(open(From, read, In, [type(binary)]), copy_stream_data(In, Out), close(In))
    ;   true
    ).

% The copy is ours, so as its owner we get only what the original lets us do.
copy_attributes(From, To) :-
    time_file(From, Time),
    set_time_file(To, _, [modified(Time)]),
    file_mode(From, Mode),
    ( exists_directory(From) -> Enter = search ; Enter = execute ),
    denied(From, read, 0o400, Read),
    denied(From, write, 0o200, Write),
    denied(From, Enter, 0o100, Execute),
    Allowed is Mode /\ \ (Read + Write + Execute),
    chmod(To, Allowed).

denied(Folder, search, Bit, Denied) :-
    !,
    join(Folder, '.', Inside),
    denied(Inside, exist, Bit, Denied).
denied(Path, Access, Bit, Denied) :-
    ( access_file(Path, Access) -> Denied = 0 ; Denied = Bit ).

% The library has no export that reads a mode. Reading the times loads it.
file_mode(Path, Mode) :-
    set_time_file(Path, [], []),
    files_ex:file_mode_(Path, Bits),
    Mode is Bits /\ 0o7777.

%!  unnoticed(+Folder, :Goal) is semidet.
%
%   Goal adds to a folder in scratch, whatever its mode, and leaves its time as it was.

unnoticed(Folder, Goal) :-
    time_file(Folder, Time),
    file_mode(Folder, Mode),
    setup_call_cleanup(chmod(Folder, 0o700),
                       once(Goal),
                       ( set_time_file(Folder, _, [modified(Time)]), chmod(Folder, Mode) )).

%!  copy_tree(+From, +To) is det.
%
%   Makes To like From. A file that is in both is written over in place.

copy_tree(From, To) :-
    kind(From, Kind),
    (   Kind == folder
    ->  ( exists_directory(To) -> chmod(To, 0o700) ; make_directory(To) ),
        unnoticed(From, entries(From, Names)),
        entries(To, Present),
        forall(( '$member'(Name, Present), join(From, Name, Old), join(To, Name, New), \+ alike(Old, New) ),
               remove(New, [])),
        forall('$member'(Name, Names),
               ( join(From, Name, Old), join(To, Name, New), copy_tree(Old, New) )),
        copy_attributes(From, To)
    ;   copy_entry(Kind, From, To)
    ).

alike(Path, Other) :-
    kind(Path, Kind),
    ( Kind == folder ; Kind == file, access_file(Other, write) ),
    kind(Other, Kind),
    !.

%!  clear_folder(+Folder, +Kept) is det.
%
%   Removes all that is in Folder, but for the files of Kept and the way to them.

clear_folder(Folder, Kept) :-
    (   access_file(Folder, read), access_file(Folder, write), access_file(Folder, execute)
    ->  true
    ;   chmod(Folder, 0o700)
    ),
    entries(Folder, Names),
    forall('$member'(Name, Names), ( join(Folder, Name, Path), remove(Path, Kept) )).

remove(Path, Kept) :-
    kind(Path, Kind),
    (   Kind == folder
    ->  clear_folder(Path, Kept),
        ( entries(Path, []) -> delete_directory(Path) ; true )
    ;   Kind == file,
        memberchk(Path, Kept)
    ->  chmod(Path, 0o600)
    ;   delete_file(Path)
    ).
