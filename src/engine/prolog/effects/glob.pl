:- module(whittle_glob,
          [ matching_files/2            % +Pattern, -Files
          ]).
:- set_module(base(system)).
:- use_module(phase, [unguarded/1]).

/** <module> Wildcards, matched against the files that the program sees */

%!  matching_files(+Pattern, -Files) is semidet.
%
%   As expand_file_name/2. Fails if Pattern has no wildcard.

matching_files(Pattern, Files) :-
    atomic_list_concat(Parts, /, Pattern),
    '$append'(Fixed, [Wild|Rest], Parts),
    is_wild(Wild),
    !,
    '$append'(Fixed, [''], Folders),
    atomic_list_concat(Folders, /, Written),
    ( Written == '' -> Start = '' ; unguarded(expand_file_name(Written, [Start])) ),
    findall(Key-File, ( match([Wild|Rest], Start, File), collation_key(File, Key) ), Pairs),
    keysort(Pairs, Sorted),
    findall(File, '$member'(_-File, Sorted), Files).

is_wild(Part) :-
    '$member'(Sign, [*, ?, '[', '{']),
    sub_atom(Part, _, _, _, Sign),
    !.

match([Part|Parts], Before, File) :-
    (   is_wild(Part)
    ->  atom_concat(Before, '.', Folder),
        catch(directory_files(Folder, Names), error(_, _), fail),
        '$member'(Name, Names),
        ( sub_atom(Name, 0, _, _, '.') -> sub_atom(Part, 0, _, _, '.') ; true ),
        wildcard_match(Part, Name),
        atom_concat(Before, Name, Path)
    ;   atom_concat(Before, Part, Path)
    ),
    (   Parts == []
    ->  access_file(Path, exist),
        File = Path
    ;   atom_concat(Path, /, Inside),
        match(Parts, Inside, File)
    ).
