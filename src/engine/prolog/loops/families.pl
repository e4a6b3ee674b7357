:- module(whittle_families,
          [ family/4,                   % +Depth, +Earlier, +Later, -Family
            family_member/2,            % +Family, -Call
            belongs/2                   % +Call, +Family
          ]).
:- set_module(base(system)).
:- use_module(unknowns, [is_free/1, kind_of/2, unknown/2, wider/3, within/2]).

/** <module> The calls that a recursion goes on to make, as one term

A family is same(Atomic), free(Variable), some(Kind), or made(Name, Families).
*/

%!  family(+Depth, +Earlier, +Later, -Family) is det.
%
%   A guess from two turns. What is in both stays, down to Depth. The rest is unknown.

family(Depth, Earlier, Later, Family) :-
    (   is_free(Earlier), is_free(Later)
    ->  Family = free(Later)
    ;   atomic(Later), Earlier == Later
    ->  Family = same(Later)
    ;   compound(Earlier), compound(Later),
        ( Depth > 0 ; Earlier =@= Later ),
        compound_name_arguments(Earlier, Name, Before),
        compound_name_arguments(Later, Name, After),
        Deeper is Depth - 1,
        families(Before, After, Deeper, Parts)
    ->  Family = made(Name, Parts)
    ;   kind_of(Earlier, Was),
        kind_of(Later, Is),
        wider(Was, Is, Kind),
        Family = some(Kind)
    ).

families([], [], _, []).
families([Earlier|Before], [Later|After], Depth, [Family|Families]) :-
    family(Depth, Earlier, Later, Family),
    families(Before, After, Depth, Families).

%!  family_member(+Family, -Call) is det.
%
%   Call stands for every member at once.

family_member(Family, Call) :-
    copy_term(Family, Fresh),
    member_of(Fresh, Call).

member_of(same(Atomic), Atomic).
member_of(free(Variable), Variable).
member_of(some(Kind), Unknown) :-
    unknown(Kind, Unknown).
member_of(made(Name, Families), Term) :-
    members_of(Families, Args),
    compound_name_arguments(Term, Name, Args).

members_of([], []).
members_of([Family|Families], [Term|Terms]) :-
    member_of(Family, Term),
    members_of(Families, Terms).

%!  belongs(+Call, +Family) is semidet.
%
%   Every call that Call stands for is a member, with its variables shared in just the same way.

belongs(Call, Family) :-
    fits(Family, Call, []-[], Own-Wanted),
    copy_term(Own, Fresh),
    Fresh =@= Wanted.

fits(same(Atomic), Term, Vars, Vars) :-
    Term == Atomic.
fits(free(Variable), Term, Own-Wanted, [Term|Own]-[Variable|Wanted]) :-
    is_free(Term).
fits(some(Outer), Term, Vars, Vars) :-
    kind_of(Term, Kind),
    within(Kind, Outer).
fits(made(Name, Families), Term, Before, After) :-
    compound(Term),
    compound_name_arguments(Term, Name, Args),
    all_fit(Families, Args, Before, After).

all_fit([], [], Vars, Vars).
all_fit([Family|Families], [Term|Terms], Before, After) :-
    fits(Family, Term, Before, Between),
    all_fit(Families, Terms, Between, After).
