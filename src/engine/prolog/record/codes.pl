:- module(whittle_codes,
          [ set_codes/1,                % +Pairs
            code/2,                     % ?Name, ?Code
            call_code/3,                % +Kind, +ClauseId, -Code
            code_clause/2,              % +Code, -ClauseId
            numbered//2                 % +Event, +Value
          ]).
:- set_module(base(system)).
:- set_prolog_flag(optimise, true).

/** <module> The codes of the log

A log is a list of character codes, so that it can be sent as one string.
The host says what they are: see `Code` in src/tree/log.ts.
*/

:- dynamic code/2.

%!  set_codes(+Pairs) is det.
%!  code(?Name, ?Code) is nondet.

set_codes(Pairs) :-
    forall('$member'(Name-Code, Pairs), assertz(code(Name, Code))),
    compile_predicates([code/2]).

%!  call_code(+Kind, +ClauseId, -Code) is det.
%
%   Kind is `full`, `lean` or `pending`. The code is never that of a surrogate.

call_code(Kind, Id, Code) :-
    code(Kind, First),
    Plain is First + 3 * Id,
    ( Plain < 0xD800 -> Code = Plain ; Code is Plain + 0x800 ).

%!  code_clause(+Code, -ClauseId) is semidet.
%
%   Code is that of a call, answered by this clause.

code_clause(Code, Id) :-
    integer(Code),
    code(full, First),
    Code >= First,
    ( Code < 0xD800 -> Id is (Code - First) // 3 ; Id is (Code - 0x800 - First) // 3 ).

%!  numbered(+Event, +Value)// is det.
%
%   The code of Event, and a number: as many digits of six bits as it needs, the lowest first.

numbered(Event, Value, [Code|Digits], Tail) :-
    code(Event, Code),
    digits(Value, Digits, Tail).

digits(Value, Digits, Tail) :-
    (   Value == 0
    ->  Digits = Tail
    ;   code(digit, Zero),
        Digit is Zero + (Value /\ 63),
        Higher is Value >> 6,
        Digits = [Digit|More],
        digits(Higher, More, Tail)
    ).
