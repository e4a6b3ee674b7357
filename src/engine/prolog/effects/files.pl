:- module(whittle_files,
          [ file_guard/3,               % +Head, ?Original, -Guarded
            file_name/2,                % @Term, -Name
            redirected/4                % +Files, -Places, :Goal, :Original
          ]).
:- set_module(base(system)).
:- use_module(disk, [join/3, kind/2, stored_link/2]).
:- use_module(phase, [phase/1, unguarded/1]).
:- use_module(view, [listing_of/2, place/3, shown_path/2, temporary_folder/1, untouched/0]).
:- use_module(glob, [matching_files/2]).

/** <module> The foreign predicates that take the name of a file

Each is called on the place that the view gives for that name.
*/

:- meta_predicate
    redirected(+, -, 0, 0),
    at_places(+, -, 0).

%!  file_guard(+Head, ?Original, -Guarded) is nondet.
%
%   Guarded runs in place of Head. Original calls the predicate as it was.

file_guard(Module:Head, Original, whittle_files:redirected(Files, Places, Module:Moved, Original)) :-
    functor(Head, Name, Arity),
    functor(Template, Name, Arity),
    uses(Module:Template),
    Template =.. [Name|Uses],
    Head =.. [Name|Given],
    arguments(Uses, Given, Changed, Files, Places),
    Moved =.. [Name|Changed].
file_guard(Head, Original, whittle_files:Guarded) :-
    special(Head, Original, Guarded).

%   uses(?Head): what a predicate does to each file that it is given (see place/3).

uses(system:exists_file(read)).
uses(system:exists_directory(read)).
uses(system:access_file(read, -)).
uses(system:size_file(read, -)).
uses(system:time_file(read, -)).
uses(system:'$chdir'(enter)).
uses(system:make_directory(add)).
uses(system:delete_file(remove)).
uses(system:delete_directory(remove)).
uses(system:protocol(write)).
uses(system:protocola(write)).
uses(system:'$mark_executable'(write)).
uses(system:'$qlf_open'(write)).
uses(system:'$qlf_sources'(read, -)).
uses(system:'$qlf_is_compatible'(read)).
uses(system:'$qlf_info'(read, -, -, -, -, -)).
uses(system:'$qlf_info'(read, -, -, -, -, -, -)).
uses(system:'$qlf_versions'(read, -, -, -, -, -)).
uses(files_ex:file_mode_(read, -)).
uses(files_ex:chmod_(write, -)).
uses(files_ex:set_time_file(write, -, -)).

arguments([], [], [], [], []).
arguments([Use|Uses], [Arg|Given], [Other|Changed], Files, Places) :-
    (   Use == (-)
    ->  Other = Arg, Files = MoreFiles, Places = MorePlaces
    ;   Files = [Use-Arg|MoreFiles], Places = [Other|MorePlaces]
    ),
    arguments(Uses, Given, Changed, MoreFiles, MorePlaces).

special(system:same_file(File, Other), Original, same(File, Other, Original)).
special(system:rename_file(From, To), Original, renamed(From, To, Original)).
special(system:directory_files(Folder, Names), Original, listed(Folder, Names, Original)).
special(system:expand_file_name(Pattern, Files), Original, expanded(Pattern, Files, Original)).
special(system:read_link(Link, Text, Target), Original, followed(Link, Text, Target, Original)).
special(files_ex:link_file(Old, New, Type), Original, linked(Old, New, Type, Original)).
special(system:'$cwd'(Path), _, shown('$cwd'(Place), Place, Path)).
special(system:protocolling(Path), _, shown(protocolling(Place), Place, Path)).
special(system:'$absolute_file_name'(Name, Path), _, shown('$absolute_file_name'(Name, Place), Place, Path)).
special(system:tmp_file(Base, File), _, temporary_name(Base, '', File)).
special(system:'$tmp_file_stream'(Extension, Encoding, File, Stream), _,
        temporary_stream(Extension, Encoding, File, Stream)).

%!  file_name(@Term, -Name) is semidet.
%
%   A built-in predicate would take Term for the name of a file.

file_name(Term, Name) :-
    (   is_list(Term)
    ->  catch(( text_to_string(Term, String), atom_string(Text, String) ), error(_, _), fail)
    ;   atomic(Term),
        format(atom(Text), '~w', [Term])
    ),
    (   current_prolog_flag(file_name_variables, true),
        unguarded(expand_file_name(Text, [Expanded]))
    ->  Name = Expanded
    ;   Name = Text
    ),
    Name \== ''.

%!  redirected(+Files, -Places, :Goal, :Original)
%
%   Calls Goal on the Places of Files, a list of Use-Name. A term that is no
%   name is left to Original, to complain of.

redirected(Files, Places, Goal, Original) :-
    (   untouched,
        forall('$member'(Use-_, Files), memberchk(Use, [read, enter]))
    ->  call(Original)
    ;   forall('$member'(_-Term, Files), file_name(Term, _))
    ->  at_places(Files, Places, Goal)
    ;   call(Original)
    ).

at_places(Files, Places, Goal) :-
    places(Files, Places),
    catch(unguarded(Goal), error(Formal, Context), true),
    (   var(Formal)
    ->  true
    ;   as_named(Files, Places, Formal, Named),
        throw(error(Named, Context))
    ).

places([], []).
places([Use-Term|Files], [Place|Places]) :-
    file_name(Term, Name),
    unguarded(place(Use, Name, Place)),
    places(Files, Places).

% An error speaks of a file as the program did.
as_named([], [], Formal, Formal).
as_named([_-Term|Files], [Place|Places], Formal, Named) :-
    (   Formal =.. Parts,
        '$append'(Before, [Culprit|After], Parts),
        Culprit == Place
    ->  '$append'(Before, [Term|After], Others),
        Named =.. Others
    ;   as_named(Files, Places, Formal, Named)
    ).

shown(Goal, Place, Path) :-
    unguarded(Goal),
    shown_path(Place, Path).

% Two names can have one place where there is no file.
same(File, Other, Original) :-
    redirected([read-File, read-Other], [Place, Second],
               ( same_file(Place, Second), ( File == Other -> true ; access_file(Place, exist) ) ),
               Original).

% SWI-Prolog will not rename a file to itself, by whatever link.
renamed(From, To, Original) :-
    (   file_name(From, _),
        file_name(To, _),
        same_file(From, To)
    ->  at_places([add-From], [Place], rename_file(Place, Place))
    ;   redirected([move-From, remove-To], [Old, New], rename_file(Old, New), Original)
    ).

listed(Folder, Names, Original) :-
    redirected([read-Folder], [Place], directory_files(Place, Own), ( Original, Own = Names )),
    (   \+ untouched,
        file_name(Folder, Name),
        unguarded(listing_of(Name, Merged))
    ->  Names = Merged
    ;   Names = Own
    ).

expanded(Pattern, Files, Original) :-
    (   \+ untouched,
        file_name(Pattern, Name),
        matching_files(Name, Found)
    ->  Files = Found
    ;   call(Original)
    ).

followed(Link, Text, Target, Original) :-
    (   \+ untouched,
        file_name(Link, Name)
    ->  link_text(Name, Text),
        (   last_target(Name, 20, Last)
        ->  Target = Last
        ;   throw(error(permission_error(dereference, symlink, Link),
                        context(system:read_link/3, 'too many (20) levels of symbolic links')))
        )
    ;   call(Original)
    ).

link_text(Name, Text) :-
    unguarded(( place(inspect, Name, Place), kind(Place, link(Text)) )).

last_target(Name, Links, Target) :-
    (   link_text(Name, Text)
    ->  Links > 1,
        Left is Links - 1,
        (   \+ is_absolute_file_name(Text),
            sub_atom(Name, _, _, _, /)
        ->  file_directory_name(Name, Folder),
            join(Folder, Text, Next)
        ;   Next = Text
        ),
        last_target(Next, Left, Target)
    ;   Target = Name
    ).

linked(Old, New, Type, Original) :-
    (   Type == symbolic,
        file_name(Old, Text)
    ->  stored_link(Text, Stored),
        redirected([add-New], [Link], files_ex:link_file(Stored, Link, symbolic), Original)
    ;   redirected([add-Old, add-New], [File, Link], files_ex:link_file(File, Link, Type), Original)
    ).

% Each run gets the same names.
temporary_name(Base, Extension, File) :-
    flag('$whittle_temporaries', Count, Count + 1),
    temporary_folder(Folder),
    ( phase(load) -> Made = load ; Made = run ),
    ( Extension == '' -> Dot = '' ; Dot = '.' ),
    format(atom(File), '~w/swipl_~w_~w_~d~w~w', [Folder, Base, Made, Count, Dot, Extension]).

temporary_stream(Extension, Encoding, File, Stream) :-
    temporary_name('', Extension, File),
    ( Encoding == binary -> Option = type(binary) ; Option = encoding(Encoding) ),
    open(File, write, Stream, [Option]).
