:- module(whittle_codes,
          [ set_codes/1,                % +Pairs
            code/2,                     % ?Name, ?Code
            call_code/3,                % +Kind, +ClauseId, -Code
            code_clause/2,              % +Code, -ClauseId
            number//1                   % +Value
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
    forall('$member'(Name-Code, Pairs), assertz(code(Name, Code))).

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

%!  number(+Value)// is det.
%
%   A number is five digits of six bits, the lowest first.

number(Value, [A, B, C, D, E|Codes], Codes) :-
    code(digit, Zero),
    A is Zero + (Value /\ 63),
    B is Zero + ((Value >> 6) /\ 63),
    C is Zero + ((Value >> 12) /\ 63),
    D is Zero + ((Value >> 18) /\ 63),
    E is Zero + ((Value >> 24) /\ 63).
