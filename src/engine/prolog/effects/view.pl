:- module(whittle_view,
          [ untouched/0,
            place/3,                    % +Use, +Name, -Place
            shown_path/2,               % +Place, -Path
            listing_of/2,               % +Name, -Names
            temporary_folder/1,         % -Folder
            empty_view/0,
            keep_view/0,
            reset_view/1                % +Open
          ]).
:- set_module(base(system)).
:- use_module(disk,
              [ clear_folder/2, copy_entry/2, copy_tree/2, entries/2, join/3, kind/2, scratch_path/2,
                unnoticed/2
              ]).
:- use_module(phase, [refuse/2]).
:- autoload(library(filesex), [link_file/3]).

/** <module> The file system as the program sees it

A _path_ is what the program calls a file: absolute, and with no link on
the way. Its _place_ is where it is: the path itself, or the same path in
a _mirror_ in scratch. Before a file is changed it is _staged_: copied to
the mirror, with the folders above it. The built-in predicate then works
on the mirror, so its result and its errors are the operating system's own.

All of this runs unguarded.
*/

:- dynamic
    staged/2,                           % Path, Extent
    kept/2,                             % the same, as loading left it
    changed/0.                          % since loading

%   The Extent is `whole` when the mirror alone says what is at Path and
%   below it, and `folder` when the real folder's entries show through.

%!  untouched is semidet.
%
%   Every path is its own place.

untouched :-
    \+ staged(_, _).

%!  temporary_folder(-Folder) is det.
%
%   Files here are their own place, so that a command can be given their names.

temporary_folder(Folder) :-
    scratch_path('view/tmp', Folder).

temporary(Path) :-
    temporary_folder(Folder),
    ( Path == Folder -> true ; atom_concat(Folder, /, Prefix), sub_atom(Path, 0, _, _, Prefix) ).

mirror(Path, Place) :-
    (   temporary(Path)
    ->  Place = Path
    ;   scratch_path('view/root', Root),
        ( Path == (/) -> Place = Root ; atom_concat(Root, Path, Place) )
    ).

%!  shown_path(+Place, -Path) is det.

shown_path(Place, Path) :-
    scratch_path('view/root', Root),
    ( atom_concat(Root, Rest, Place) -> Path = Rest ; Path = Place ).

in_mirror(Path) :-
    ( staged(Path, _) ; temporary(Path) ; below_whole(Path) ),
    !.

below_whole(Path) :-
    file_directory_name(Path, Folder),
    Folder \== Path,
    ( staged(Folder, Extent) -> Extent == whole ; below_whole(Folder) ).

shows_through(Path) :-
    staged(Path, folder).

located(Path, Place) :-
    ( in_mirror(Path) -> mirror(Path, Place) ; Place = Path ).

%!  place(+Use, +Name, -Place) is det.
%
%   Place is what to give a built-in predicate for the file Name, which it will:
%
%     - `read`, `enter` or `write`, following a link;
%     - `inspect`, `add`, `remove` or `move`, as an entry of its folder.
%
%   For `read`, `enter` and `inspect` it may be a real file. For the others it never is.

place(Use, Name, Place) :-
    ( memberchk(Use, [read, enter, write]) -> Follow = true ; Follow = false ),
    (   resolved(Name, Follow, Path, Tail)
    ->  with_mutex(whittle_view, prepared(Use, Path, Own)),
        atom_concat(Own, Tail, Place)
    ;   scratch_path(loop, Place),
        catch(link_file(loop, Place, symbolic), error(_, _), true)
    ).

prepared(enter, Path, Place) :-
    shows_through(Path),                % a command that is run there sees the real files
    !,
    Place = Path.
prepared(Use, Path, Place) :-
    memberchk(Use, [read, enter, inspect]),
    !,
    located(Path, Place).
prepared(Use, Path, Place) :-
    ( changed -> true ; assertz(changed) ),
    stage(Path),
    (   \+ shows_through(Path)
    ->  true
    ;   Use == remove,
        names(Path, [Name|_])           % one entry is enough to say that it is not empty
    ->  join(Path, Name, Inside),
        stage(Inside)
    ;   memberchk(Use, [remove, move])
    ->  stage_whole(Path)
    ;   true
    ),
    mirror(Path, Place).

stage(Path) :-
    in_mirror(Path),
    !.
stage(Path) :-
    kind(Path, Kind),
    mirror(Path, Copy),
    file_directory_name(Path, Folder),
    (   Kind == special
    ->  refuse('it would change ~w, which is not an ordinary file', [Path])
    ;   Folder == Path
    ->  copy_entry(Path, Copy)
    ;   stage(Folder),
        mirror(Folder, Above),
        unnoticed(Above, copy_entry(Path, Copy))
    ),
    ( Kind == folder -> Extent = folder ; Extent = whole ),
    assertz(staged(Path, Extent)).

stage_whole(Path) :-
    stage(Path),
    (   shows_through(Path)
    ->  entries(Path, Names),
        forall(( '$member'(Name, Names), join(Path, Name, Inside) ), stage_whole(Inside)),
        retractall(staged(Path, _)),
        assertz(staged(Path, whole))
    ;   true
    ).

%   resolved(+Name, +Follow, -Path, -Tail) is semidet.
%
%   Follows Name as the operating system would, and fails on a loop of links.
%   Where the way is barred, Path is the obstacle. Tail is the rest of the
%   way, which keeps the error, and cannot lead out of the mirror.

resolved(Name, Follow, Path, Tail) :-
    (   is_absolute_file_name(Name)
    ->  Full = Name
    ;   working_directory(Here, Here),
        shown_path(Here, Shown),
        atom_concat(Shown, Name, Full)
    ),
    atomic_list_concat(Parts, /, Full),
    walk(Parts, /, Follow, 40, Path, Tail).

walk([], Folder, _, _, Folder, '').
walk([Part|Parts], Folder, Follow, Links, Path, Tail) :-
    (   Part == '..'
    ->  file_directory_name(Folder, Above),
        walk(['.'|Parts], Above, Follow, Links, Path, Tail)
    ;   memberchk(Part, ['', '.'])
    ->  (   Parts == []
        ->  Path = Folder,
            atom_concat(/, Part, Tail)
        ;   walk(Parts, Folder, Follow, Links, Path, Tail)
        )
    ;   join(Folder, Part, Next),
        located(Next, Place),
        kind(Place, Kind),
        step(Kind, Next, Parts, Follow, Links, Path, Tail)
    ).

step(link(Text), Link, Parts, Follow, Links, Path, Tail) :-
    ( Follow == true ; Parts \== [] ),
    !,
    Links > 0,
    Left is Links - 1,
    ( is_absolute_file_name(Text) -> From = (/) ; file_directory_name(Link, From) ),
    atomic_list_concat(Target, /, Text),
    '$append'(Target, Parts, Rest),
    walk(Rest, From, Follow, Left, Path, Tail).
step(Kind, Next, Parts, Follow, Links, Path, Tail) :-
    (   ( Kind == folder ; Parts == [] )
    ->  walk(Parts, Next, Follow, Links, Path, Tail)
    ;   Path = Next,
        findall(Safe, ( '$member'(Part, Parts), ( Part == '..' -> Safe = up ; Safe = Part ) ), Beyond),
        atomic_list_concat([''|Beyond], /, Tail)
    ).

%!  listing_of(+Name, -Names) is semidet.
%
%   As directory_files/2, for a folder that is partly real and partly in the mirror.

listing_of(Name, ['.', '..'|Names]) :-
    resolved(Name, true, Path, _),
    shows_through(Path),
    names(Path, Names).

names(Folder, Names) :-
    mirror(Folder, Copy),
    entries(Copy, Staged),
    entries(Folder, Real),
    findall(Name, ( '$member'(Name, Real), join(Folder, Name, Path), \+ staged(Path, _) ), Others),
    '$append'(Staged, Others, All),
    sort(All, Names).

%!  empty_view is det.
%!  keep_view is det.
%!  reset_view(+Open) is det.
%
%   The view shows the real files; is noted as loading left it; is put back
%   to that. The files at the places Open keep their identity, for their streams.

empty_view :-
    retractall(staged(_, _)),
    retractall(kept(_, _)),
    retractall(changed),
    forall(( '$member'(Name, [view, kept]), scratch_path(Name, Folder) ),
           ( exists_directory(Folder) -> clear_folder(Folder, []) ; make_directory(Folder) )),
    temporary_folder(Temporary),
    make_directory(Temporary).

keep_view :-
    forall(staged(Path, Extent), assertz(kept(Path, Extent))),
    (   retract(changed)
    ->  scratch_path(view, View),
        scratch_path(kept, Kept),
        copy_tree(View, Kept)
    ;   true
    ).

reset_view(Open) :-
    (   ( retract(changed) ; Open \== [] )
    ->  retractall(staged(_, _)),
        forall(kept(Path, Extent), assertz(staged(Path, Extent))),
        scratch_path(view, View),
        scratch_path(kept, Kept),
        clear_folder(View, Open),
        copy_tree(Kept, View),
        temporary_folder(Temporary),
        ( exists_directory(Temporary) -> true ; make_directory(Temporary) )
    ;   true
    ).
