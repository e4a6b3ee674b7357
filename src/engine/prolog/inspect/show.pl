:- module(whittle_show,
          [ instance_json/5,            % +Goal, +Before, +After, +Detail, -Json
            bindings_json/3,            % +Names, -Bindings, -Constraints
            thrown_json/3,              % +Ball, +Goal, -Json
            change_texts/3,             % +Before, +After, -Texts
            much_shared/1,              % +Term
            short_text/3,               % +Term, +Size, -Text
            constraints/3               % +Term, -Copy, -Goals
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).
:- use_module('../channel', [message_text/2, text/2]).
:- use_module('../chr/store', [open_constraints/2]).
:- use_module('../load/program', [goal_module/1]).

/** <module> Terms as the host sees them

See `Value` and `Instance` in src/tree/value.ts. Terms can be huge, very
deep or cyclic, so all but a binding's text is made from an abridged copy.
*/

%!  instance_json(+Goal, +Before, +After, +Detail, -Json) is det.
%
%   Before and After are the run's changes at the call and now. The
%   `source` lets another engine rebuild the instance; unless Detail is
%   `full`, it is left out for a term that had to be abridged.

instance_json(Module:Goal, Before, After, Detail,
              {"text":Text, "value":Value, "constraints":Constraints, "changes":Changes, "source":Source}) :-
    constraints(Goal-After, Copy-Changed, Goals),
    abridged_arguments(Copy, 1000, Short, Whole),
    open_constraints(Changed, Stored),
    name_variables(Short-Stored, '', Names),
    written(Short, Names, Written),
    (   Whole == true
    ->  Text = Written
    ;   term_digest(Copy, Digest),
        format(string(Text), '~w #~w', [Written, Digest])
    ),
    value(Short, 1200, Names, Value),
    '$append'(Goals, Stored, Shown),
    visible_constraints(Shown, Names, Constraints),
    change_texts(Before, After, Changes),
    (   (   Whole == true
        ;   Detail == full,
            writable(Copy)
        )
    ->  format(string(Source), '~W',
               [ instance(Module:Copy, Goals, Changed),
                 [quoted(true), ignore_ops(true), cycles(true), module(whittle_show)]
               ])
    ;   Source = null
    ).

term_digest(Term, Digest) :-
    (   ( much_shared(Term) -> fast_term_serialized(Term, Hashed) ; Hashed = Term ),
        catch(variant_sha1(Hashed, Hash), _, fail)
    ->  sub_atom(Hash, 0, 8, _, Digest)
    ;   Digest = cyclic
    ).

%!  bindings_json(+Names, -Bindings, -Constraints) is det.

bindings_json(Names0, Bindings, Constraints) :-
    constraints(Names0, Names, Goals),
    free_names(Names, [], Own),
    term_variables(Names-Goals, Vars),
    unnamed(Vars, Own, Others),
    name_variables(Others, '_', Made),
    '$append'(Own, Made, All),
    findall(Json, ( '$member'(Name=Term, Names), binding_json(Name, Term, All, Json) ), Bindings),
    visible_constraints(Goals, All, Constraints).

free_names([], Own, Own).
free_names([Name=Term|Names], Seen, Own) :-
    (   var(Term),
        \+ variable_name(Term, Seen, _)
    ->  free_names(Names, [Name=Term|Seen], Own)
    ;   free_names(Names, Seen, Own)
    ).

unnamed([], _, []).
unnamed([Var|Vars], Names, Others) :-
    (   variable_name(Var, Names, _)
    ->  Others = More
    ;   Others = [Var|More]
    ),
    unnamed(Vars, Names, More).

binding_json(Name, Term, Names, {"name":NameText, "text":Text, "value":Value}) :-
    atom_string(Name, NameText),
    abridged(Term, 5000, Short, Whole),
    (   ( Whole == true ; writable(Term) )
    ->  written(Term, Names, Text)
    ;   written(Short, Names, Text)
    ),
    value(Short, 1200, Names, Value).

%!  thrown_json(+Ball, +Goal, -Json) is det.
%
%   Goal raised Ball, or is `none`.

thrown_json(Ball, Goal, {"term":Term, "message":Message, "goal":GoalJson, "culprit":Culprit}) :-
    (   nonvar(Ball),
        Ball = error(Formal, _),
        nonvar(Formal)
    ->  abridged(Formal, 200, Short, _),
        copy_term_nat(Short, Spare),    % making a message can bind it
        message_text(error(Spare, _), Message)
    ;   Formal = Ball,
        short_text(Ball, 200, Thrown),
        string_concat("Unhandled exception: ", Thrown, Message)
    ),
    short_text(Formal, 200, Term),
    (   Goal == none
    ->  GoalJson = null, Culprit = null
    ;   instance_json(user:Goal, [], [], brief, GoalJson),
        abridged_arguments(Goal, 1000, Searched, _),
        (   nonvar(Formal),
            culprit(Formal, Searched, Path)
        ->  Culprit = Path
        ;   Culprit = null
        )
    ).

culprit(instantiation_error, Goal, Path) :-
    (   Goal = (_ is _)
    ->  Path = [2|_]
    ;   Goal = format(Sink, _, _),
        compound(Sink)
    ->  ( Path = [2|_] ; Path = [3|_] )
    ;   true
    ),
    subterm(Goal, Path, Term),
    var(Term).
culprit(evaluation_error(zero_divisor), Goal, Path) :-
    subterm(Goal, Above, Term),
    compound(Term),
    compound_name_arguments(Term, Name, [_, Divisor]),
    memberchk(Name, [/, //, mod, rem, div, rdiv]),
    catch(Divisor =:= 0, _, fail),
    '$append'(Above, [2], Path).
culprit(type_error(evaluable, Name/Arity), Goal, [Index|Path]) :-
    subterm(Goal, [Index|Path], Term),
    nonvar(Term),
    functor(Term, Name, Arity, _).
culprit(Formal, Goal, [Index|Path]) :-
    compound(Formal),
    compound_name_arity(Formal, _, Arity),
    arg(Arity, Formal, Offender),
    subterm(Goal, [Index|Path], Term),
    Term =@= Offender.

subterm(Term, [], Term).
subterm(Term, [Index|Path], Subterm) :-
    compound(Term),
    arg(Index, Term, Arg),
    subterm(Arg, Path, Subterm).

%!  change_texts(+Before, +After, -Texts) is det.

change_texts(Before, After, Texts) :-
    (   Before == After
    ->  Texts = []
    ;   whittle_state:changes_between(Before, After, Changes),
        findall(Text,
                ( '$member'(Change, Changes),
                  Change =.. [Sign, Term],
                  short_text(Term, 100, Written),
                  string_concat(Sign, Written, Text)
                ),
                Texts)
    ).

%!  short_text(+Term, +Size, -Text) is det.
%
%   Text is Term with about Size subterms in each argument.

short_text(Term, Size, Text) :-
    abridged_arguments(Term, Size, Attributed, _),
    copy_term_nat(Attributed, Short),
    name_variables(Short, '', Names),
    written(Short, Names, Text).

written(Term, Names, Text) :-
    goal_module(Module),
    format(string(Text), '~W',
           [Term, [quoted(true), numbervars(true), cycles(true), variable_names(Names), module(Module)]]).

		 /*******************************
		 *          CONSTRAINTS         *
		 *******************************/

%!  constraints(+Term, -Copy, -Goals) is det.
%
%   As copy_term/3, but linear constraints are projected onto the variables of Term.

constraints(Term, Copy, Goals) :-
    (   term_attvars(Term, [])
    ->  Copy = Term, Goals = []
    ;   term_variables(Term, Vars),
        linear_variables(Vars, Solver, Linear),
        copy_term(Term-Linear, Copy-Targets, All),
        (   Linear \== [],
            catch(Solver:dump(Linear, Fresh, Projected), _, fail)
        ->  Fresh = Targets,
            braced(Projected, Solver, Goals, Others),
            not_linear(All, Others)
        ;   Goals = All
        )
    ).

linear_variables([], _, []).
linear_variables([Var|Vars], Solver, Linear) :-
    (   whittle_sample:linear_solver(Var, Solver)
    ->  Linear = [Var|More]
    ;   Linear = More
    ),
    linear_variables(Vars, Solver, More).

braced([], _, Rest, Rest).
braced([Constraint|Constraints], Solver, [Solver:{Constraint}|Goals], Rest) :-
    braced(Constraints, Solver, Goals, Rest).

not_linear([], []).
not_linear([Goal|Goals], Others) :-
    (   strip_module(Goal, _, {_})
    ->  Others = More
    ;   Others = [Goal|More]
    ),
    not_linear(Goals, More).

visible_constraints(Goals, Names, Texts) :-
    findall(Text,
            ( '$member'(Qualified, Goals),
              strip_module(Qualified, _, Goal),
              term_variables(Goal, Vars),
              unnamed(Vars, Names, []),
              abridged(Goal, 200, Short, _),
              written(Short, Names, Text)
            ),
            Texts).

		 /*******************************
		 *           ABRIDGING          *
		 *******************************/

abridged_arguments(Term, Size, Short, Whole) :-
    (   compound(Term),
        Term \= [_|_]
    ->  compound_name_arguments(Term, Name, Args),
        abridged_each(Args, Size, Shorts, true, Whole),
        compound_name_arguments(Short, Name, Shorts)
    ;   abridged(Term, Size, Short, Whole)
    ).

abridged_each([], _, [], Whole, Whole).
abridged_each([Arg|Args], Size, [Short|Shorts], Whole0, Whole) :-
    abridged(Arg, Size, Short, This),
    (   This == true
    ->  Whole1 = Whole0
    ;   Whole1 = false
    ),
    abridged_each(Args, Size, Shorts, Whole1, Whole).

abridged(Term, Size, Short, Whole) :-
    abridge(Term, 200, Short, Size, _, Cut),
    (   var(Cut)
    ->  Whole = true
    ;   Whole = false
    ).

abridge(Term, Depth, Short, Size0, Size, Cut) :-
    (   \+ compound(Term)
    ->  Short = Term,
        Size is Size0 - 1
    ;   ( Size0 =< 0 ; Depth =< 0 )
    ->  Short = '...', Size = Size0, Cut = true
    ;   Term = [Head|Tail]
    ->  Short = [ShortHead|ShortTail],
        Deeper is Depth - 1,
        abridge(Head, Deeper, ShortHead, Size0, Size1, Cut),
        Size2 is Size1 - 1,
        abridge(Tail, Depth, ShortTail, Size2, Size, Cut)
    ;   compound_name_arguments(Term, Name, Args),
        Deeper is Depth - 1,
        Size1 is Size0 - 1,
        abridge_all(Args, Deeper, Shorts, Size1, Size, Cut),
        compound_name_arguments(Short, Name, Shorts)
    ).

abridge_all([], _, [], Size, Size, _).
abridge_all([Arg|Args], Depth, [Short|Shorts], Size0, Size, Cut) :-
    (   Size0 < -100
    ->  Short = '...', Shorts = [], Size = Size0, Cut = true
    ;   abridge(Arg, Depth, Short, Size0, Size1, Cut),
        abridge_all(Args, Depth, Shorts, Size1, Size, Cut)
    ).

% Writing recurses in C on depth, and takes as long as the term is large without its sharing.
writable(Term) :-
    (   cyclic_term(Term)
    ->  '$term_size'(Term, 3000, _)
    ;   '$skip_list'(Length, Term, _),
        Flat is 3 * Length,
        '$term_size'(Term, Flat, _)
    ->  true
    ;   \+ much_shared(Term),
        within(Term, 1500, 20 000 000, _)
    ).

%!  much_shared(+Term) is semidet.
%
%   Term is small in memory, but would be huge if written out or hashed.

much_shared(Term) :-
    '$term_size'(Term, 10 000, _),
    acyclic_term(Term),
    \+ within(Term, 100 000, 300 000, _).

within(Term, Depth, Size0, Size) :-
    (   compound(Term)
    ->  Size0 > 0, Depth > 0,
        Size1 is Size0 - 1,
        Deeper is Depth - 1,
        (   Term = [Head|Tail]
        ->  within(Head, Deeper, Size1, Size2),
            within(Tail, Depth, Size2, Size)
        ;   compound_name_arguments(Term, _, Args),
            within(Args, Deeper, Size1, Size)
        )
    ;   Size = Size0
    ).

		 /*******************************
		 *            VALUES            *
		 *******************************/

name_variables(Term, Prefix, Names) :-
    term_variables(Term, Vars),
    name_each(Vars, Prefix, 0, Names).

name_each([], _, _, []).
name_each([Var|Vars], Prefix, Index, [Name=Var|Names]) :-
    format(atom(Name), '~w~W', [Prefix, '$VAR'(Index), [numbervars(true)]]),
    Next is Index + 1,
    name_each(Vars, Prefix, Next, Names).

variable_name(Var, Names, Name) :-
    '$member'(Name=Other, Names),
    Other == Var,
    !.

value(Var, _, Names, {"kind":"var", "name":Text}) :-
    var(Var),
    !,
    variable_name(Var, Names, Name),
    atom_string(Name, Text).
value('...', _, _, {"kind":"more"}) :-
    !.
value([Head|Tail], _, Names, {"kind":"list", "items":Items, "tail":Rest}) :-
    !,
    items([Head|Tail], Names, Items, Rest).
value(Term, Priority, Names, {"kind":"compound", "name":Text, "args":Values, "operator":Form, "brackets":Brackets}) :-
    compound(Term),
    !,
    compound_name_arguments(Term, Name, Args),
    text(Name, Text),
    (   operator(Name, Args, Form, Own, Priorities)
    ->  ( Own > Priority -> Brackets = true ; Brackets = false )
    ;   Form = null, Brackets = false, Priorities = []
    ),
    values(Args, Priorities, Names, Values).
value(Atomic, _, _, {"kind":"atomic", "text":Text}) :-
    text(Atomic, Text).

items(List, Names, Items, Rest) :-
    (   List == []
    ->  Items = [], Rest = null
    ;   nonvar(List),
        List = [Head|Tail]
    ->  Items = [Item|More],
        value(Head, 999, Names, Item),
        items(Tail, Names, More, Rest)
    ;   Items = [],
        value(List, 999, Names, Rest)
    ).

values([], _, _, []).
values([Arg|Args], Priorities, Names, [Value|Values]) :-
    (   Priorities = [Priority|Later]
    ->  true
    ;   Priority = 999, Later = []
    ),
    value(Arg, Priority, Names, Value),
    values(Args, Later, Names, Values).

operator({}, [_], "braces", 0, [1200]) :- !.
operator(Name, Args, Form, Priority, Priorities) :-
    atom(Name),
    length(Args, Arity),
    Arity =< 2,
    goal_module(Module),
    current_op(Priority, Type, Module:Name),
    Lower is Priority - 1,
    sides(Type, Form, Priority, Lower, Priorities),
    length(Priorities, Arity),
    !.

sides(xfx, "infix", _, Lower, [Lower, Lower]).
sides(xfy, "infix", Same, Lower, [Lower, Same]).
sides(yfx, "infix", Same, Lower, [Same, Lower]).
sides(fy, "prefix", Same, _, [Same]).
sides(fx, "prefix", _, Lower, [Lower]).
sides(yf, "postfix", Same, _, [Same]).
sides(xf, "postfix", _, Lower, [Lower]).
