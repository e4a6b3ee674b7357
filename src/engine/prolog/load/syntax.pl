:- module(whittle_syntax,
          [ syntax_message/4            % +What, +Text, +Module, -Message
          ]).
:- set_module(base(system)).
:- use_module('../channel', [message_text/2]).

/** <module> The likely cause of a syntax error

Each guess is a small change to the text or to the operators. It is offered
only if SWI-Prolog's reader then gets past the error.
*/

%!  syntax_message(+What, +Text, +Module, -Message) is det.
%
%   Text is one clause, on which the reader raised syntax_error(What).

syntax_message(What, Text, Module, Message) :-
    message_text(error(syntax_error(What), _), Plain),
    (   catch(syntax_advice(Text, Module, Advice), error(_, _), fail)
    ->  format(string(Message), '~w. ~w', [Plain, Advice])
    ;   Message = Plain
    ).

syntax_advice(Text, Module, Advice) :-
    string_length(Text, Length),
    Length < 20 000,
    reading(Text, Module, [], error(At)),
    string_codes(Text, Codes),
    tokens(Codes, 0, Tokens),
    findall(Distance-Token,
            ( '$member'(Token, Tokens), arg(2, Token, From), Distance is abs(From - At) ),
            Keyed),
    keysort(Keyed, Sorted),
    findall(Token, ( between(1, 8, Rank), nth_value(Rank, Sorted, Token) ), Near),
    advice(fault(Text, Module, At, Near), Format, Arguments),
    !,
    format(string(Advice), Format, Arguments).

nth_value(Rank, Pairs, Value) :-
    Before is Rank - 1,
    length(Skipped, Before),
    '$append'(Skipped, [_-Value|_], Pairs).

advice(Fault, '~w is an operator of library(~w), which is not loaded: put :- use_module(library(~w)). before it.',
       [Name, Library, Library]) :-
    Fault = fault(_, _, _, Near),
    library_operators(Library, Operators),
    '$member'(token(Name, _, _), Near),
    once(( '$member'(op(_, _, Names), Operators), memberchk(Name, Names) )),
    passes(Fault, [op(700, xfx, Name), op(200, fy, Name)]),
    passes(Fault, Operators).
advice(Fault, 'A full stop seems to be left out after ~w', [Line]) :-
    Fault = fault(Text, _, _, _),
    full_stop(Fault, From, Line),
    Last is From - 1,
    sub_string(Text, Last, 1, _, "\n").
advice(fault(Text, Module, _, Near), 'There must be no space between ~w and its (.', [Name]) :-
    '$member'(token(Name, _, To), Near),
    '$member'(token('(', From, _), Near),
    From > To,
    is_word(Name),
    \+ current_op(_, _, Module:Name),
    Gap is From - To,
    sub_string(Text, To, Gap, _, Blank),
    split_string(Blank, "", " \t", [""]),
    reads_with(Text, Module, To-From, "").
advice(fault(Text, Module, _, Near), '~w is not an operator in SWI-Prolog: write ~w.', [Wrong, Right]) :-
    misspelt(Wrong, Right),
    '$member'(token(_, From, _), Near),
    sub_atom(Text, From, Length, _, Wrong),
    To is From + Length,
    atomic_list_concat([' ', Right, ' '], Spaced),
    reads_with(Text, Module, From-To, Spaced).
advice(Fault, Format, Arguments) :-
    Fault = fault(Text, Module, _, Near),
    '$member'(token(Next, From, _), Near),
    reads_with(Text, Module, From-From, ","),
    (   undeclared(Fault, fy, Name)
    ->  Format = 'A comma seems to be left out before ~w, or else ~w is an operator that is not declared.',
        Arguments = [Next, Name]
    ;   Format = 'A comma seems to be left out before ~w.',
        Arguments = [Next]
    ).
advice(Fault, '~w is used as an operator, but is not declared as one: that takes a line such as :- op(700, ~w, ~q). before it.',
       [Name, Type, Name]) :-
    '$member'(Type, [xfx, fy]),
    undeclared(Fault, Type, Name).
advice(Fault, 'A full stop seems to be left out after ~w', [Line]) :-
    full_stop(Fault, _, Line).
advice(Fault, '~w seems to be used as an operator, but is not declared as one with op/3.', [Name]) :-
    '$member'(Type, [xfy, fy]),
    could_be_operator(Fault, Name),
    passes(Fault, [op(200, Type, Name)]).

% The text before From is a clause, which ends with Line.
full_stop(fault(Text, Module, _, Near), From, Line) :-
    '$member'(token(Next, From, _), Near),
    ( is_word(Next) ; Next == (:-) ),
    sub_string(Text, 0, From, _, Before),
    string_concat(Before, "\n.", Ended),
    reading(Ended, Module, [], clause(End)),
    sub_string(Before, 0, End, _, Clause),
    split_string(Clause, "\n", " \t", Lines),
    '$last'(Lines, Line).

undeclared(Fault, Type, Name) :-
    Fault = fault(Text, Module, _, _),
    could_be_operator(Fault, Name),
    '$member'(Priority, [700, 200]),
    reading(Text, Module, [op(Priority, Type, Name)], clause(_)).

could_be_operator(fault(Text, Module, _, Near), Name) :-
    '$member'(token(Name, _, To), Near),
    (   is_word(Name)
    ->  \+ sub_string(Text, To, 1, _, "(")
    ;   sub_atom(Name, 0, 1, _, First),
        char_type(First, prolog_symbol)
    ),
    Name \== '.',
    \+ current_op(_, _, Module:Name).

is_word(Name) :-
    sub_atom(Name, 0, 1, _, First),
    char_type(First, prolog_atom_start).

misspelt(<=, =<).
misspelt('!=', \=).
misspelt(<>, \=).
misspelt(/=, \=).
misspelt(=/=, =\=).
misspelt(not, \+).

library_operators(clpfd, [ op(760, yfx, [#<==>]), op(750, xfy, [#==>]), op(750, yfx, [#<==]),
                           op(740, yfx, [#\/]), op(730, yfx, [#\]), op(720, yfx, [#/\]), op(710, fy, [#\]),
                           op(700, xfx, [#>, #<, #>=, #=<, #=, #\=, in, ins, in_set]), op(450, xfx, [..])
                         ]).
library_operators(chr, [ op(1200, xfx, [@]), op(1190, xfx, [pragma]), op(1180, xfx, [==>, <=>]),
                         op(1150, fx, [chr_constraint, chr_type, ?]), op(1130, xfx, [--->]), op(1100, xfx, [\])
                       ]).
library_operators(clpb, [op(300, fy, [~]), op(500, yfx, [#])]).
library_operators(persistency, [op(1150, fx, [persistent])]).
library_operators(record, [op(1150, fx, [record])]).

% With these operators, the reader gets further.
passes(fault(Text, Module, At, _), Operators) :-
    reading(Text, Module, Operators, Result),
    ( Result = error(Later) -> Later > At ; true ).

reads_with(Text, Module, From-To, Replacement) :-
    sub_string(Text, 0, From, _, Before),
    sub_string(Text, To, _, 0, After),
    atomic_list_concat([Before, Replacement, After], Changed),
    reading(Changed, Module, [], clause(_)).

%!  reading(+Text, +Module, +Operators, ?Result) is semidet.
%
%   Result is clause(End), error(Offset), or `other` for a conjunction.

reading(Text, Module, Operators, Result) :-
    set_module(whittle_syntax_trial:base(Module)),
    setup_call_cleanup(
        findall(op(Before, Type, Name), declare(Operators, Before, Type, Name), Undo),
        catch(read_clause_end(Text, Found), error(syntax_error(_), Where), error_offset(Where, Found)),
        forall('$member'(op(Before, Type, Name), Undo), op(Before, Type, whittle_syntax_trial:Name))),
    Result = Found.

declare(Operators, Before, Type, Name) :-
    '$member'(op(Priority, Type, Names), Operators),
    ( is_list(Names) -> '$member'(Name, Names) ; Name = Names ),
    ( current_op(Before, Type, whittle_syntax_trial:Name) -> true ; Before = 0 ),
    op(Priority, Type, whittle_syntax_trial:Name).

read_clause_end(Text, Result) :-
    setup_call_cleanup(
        open_string(Text, In),
        read_term(In, Term, [module(whittle_syntax_trial), subterm_positions(Pos), quasi_quotations(_)]),
        close(In)),
    (   callable(Term),
        Term \== end_of_file,
        Term \= (_, _),
        Term \= ((_, _) :- _)
    ->  arg(2, Pos, End),
        Result = clause(End)
    ;   Result = other
    ).

error_offset(Where, error(Offset)) :-
    ( compound(Where), arg(4, Where, Offset) -> true ; Offset = 0 ).

% Words, runs of symbols and single characters, as token(Name, From, To). Quotes are not minded.
tokens([], _, []).
tokens([Code|Codes], From, Tokens) :-
    (   '$member'(Class, [prolog_identifier_continue, prolog_symbol]),
        code_type(Code, Class)
    ->  run(Codes, Class, Run, Rest)
    ;   Code == 0'%
    ->  ( '$append'(Run, [0'\n|After], Codes) -> Rest = [0'\n|After] ; Run = Codes, Rest = [] )
    ;   Run = [], Rest = Codes
    ),
    length([Code|Run], Length),
    To is From + Length,
    (   ( code_type(Code, space) ; Code == 0'% )
    ->  Tokens = More
    ;   atom_codes(Name, [Code|Run]),
        Tokens = [token(Name, From, To)|More]
    ),
    tokens(Rest, To, More).

run([Code|Codes], Class, [Code|Run], Rest) :-
    code_type(Code, Class),
    !,
    run(Codes, Class, Run, Rest).
run(Rest, _, [], Rest).
