:- module(whittle_printing,
          [ follow_printing/5,          % +Printers, +Until, +Node, +State, +Plan
            printer_call/6,             % +Site, +Predicate, +Node, +State, +Plan, +Clauses
            printer_reached/5,          % +Frame, +ClauseId, +Index, +Goal, +State
            printer_left/2,             % +Goal, +State
            printing_json/2             % +Text, -Json
          ]).
:- set_module(base(system)).
:- use_module('../load/program', [predicate/5]).
:- use_module('../record/instrument', [traced_goal/6]).
:- use_module('../record/log', [log/2]).
:- use_module('../record/record', [recall/2, remember/2, stop/1]).
:- use_module(watch, [finish_log/0, logged/4]).

/** <module> Which goal of which call wrote each character

What is printed in a branch that fails is in no proof. So the predicates
that can print run as traced twins, and the characters are counted after
each of their goals. See `WirePrinting` in protocol.ts.

  - A frame is frame(Call, Site, Channel, Noted), for a call made at Site.
  - A site is writing(Frame, Clause, Index, Serial, Channel), for a goal
    that is running. Serial counts the goals that the run has reached.
  - A channel is `console`, or capture(Serial, Count, Stream) for the
    with_output_to/2 of that serial.
*/

most_pieces(100 000).

%!  follow_printing(+Printers, +Until, +Node, +State, +Plan) is nondet.
%
%   Runs the goal. If Until is the serial of a goal, keeps the log up to there.

follow_printing(Printers, Until, Node, State, Plan) :-
    current_output(Console),
    nb_setval('$whittle_printing', printing(Printers, Until, 0, 0, capture(0, 0, Console))),
    Printers = [Goal|_],
    followed(frame(0, none, console, true), Goal, Node, State, Plan, fail),
    setarg(4, State, false).

%!  printer_call(+Site, +Predicate, +Node, +State, +Plan, +Clauses) is nondet.

printer_call(Site, Predicate, Node, State, Plan, Clauses) :-
    nb_getval('$whittle_printing', printing(Printers, _, _, _, _)),
    Node = e(_, Call, _),
    Before is Call - 1,
    (   memberchk(Predicate, Printers)
    ->  arg(5, Site, Channel),
        (   Channel = capture(_, _, none)
        ->  current_output(Stream),
            nb_setarg(3, Channel, Stream)
        ;   true
        ),
        count_written(Site, Before),
        followed(frame(Call, Site, Channel, false), Predicate, Node, State, Plan, Clauses)
    ;   count_written(Site, Before),    % one goal, such as forall/2, can write between its calls
        setarg(4, State, false),
        logged(Node, State, Plan, Clauses)
    ),
    setarg(4, State, Site).

followed(Frame, Predicate, Node, State, Plan, Clauses) :-
    arg(3, Frame, Channel),
    Own = writing(Frame, -1, -1, 0, Channel),
    (   predicate(Predicate, _, _, _, Kind),
        memberchk(Kind, [opaque, tabled, reader])
    ->  Inside = false, Run = Clauses
    ;   Inside = Own,
        Node = e(_, _, Goal),
        traced_goal(Predicate, Goal, State, Node, printer(Frame, State), Run)
    ),
    setarg(4, State, Inside),
    (   logged(Node, State, Plan, Run)
    *-> count_now(Own, State)
    ;   count_now(Own, State),
        fail
    ).

%!  printer_reached(+Frame, +ClauseId, +Index, +Goal, +State) is det.
%!  printer_left(+Goal, +State) is det.
%
%   A goal of the frame's clause is about to run; it has succeeded, or failed.

printer_reached(Frame, Clause, Index, Goal, State) :-
    arg(3, Frame, Outer),
    count_now(writing(Frame, Clause, -1, 0, Outer), State),
    nb_getval('$whittle_printing', Printing),
    Printing = printing(_, Until, Before, _, _),
    Serial is Before + 1,
    nb_setarg(3, Printing, Serial),
    (   Serial == Until
    ->  log(State, _Running),
        finish_log
    ;   Goal = with_output_to(_, _)
    ->  Channel = capture(Serial, 0, none)
    ;   Channel = Outer
    ),
    setarg(4, State, writing(Frame, Clause, Index, Serial, Channel)).

printer_left(Goal, State) :-
    arg(4, State, Site),
    (   Site = writing(Frame, Clause, Index, Serial, capture(Serial, _, _))
    ->  count_now(writing(Frame, Clause, Index, Serial, console), State),
        (   Goal = with_output_to(Sink, _),
            compound(Sink),
            compound_name_arguments(Sink, _, [Value]),
            catch(text_to_string(Value, Text), error(_, _), fail)
        ->  remember(captured, [Serial, Text]),
            string_length(Text, Length),
            arg(1, State, Calls),
            note_piece(Site, Serial, Length, Calls)
        ;   true
        )
    ;   count_now(Site, State)
    ).

count_now(Site, State) :-
    arg(1, State, Calls),
    count_written(Site, Calls).

count_written(Site, Calls) :-
    nb_getval('$whittle_printing', printing(_, _, _, _, Console)),
    count_on(Console, Site, Calls),
    arg(5, Site, Channel),
    ( Channel == console -> true ; count_on(Channel, Site, Calls) ).

count_on(Channel, Site, Calls) :-
    Channel = capture(Id, Before, Stream),
    (   is_stream(Stream),
        character_count(Stream, Count),
        Count > Before
    ->  nb_setarg(2, Channel, Count),
        note_piece(Site, Id, Count, Calls)
    ;   true
    ).

note_piece(writing(Frame, Clause, Index, Serial, _), Channel, End, Calls) :-
    nb_getval('$whittle_printing', Printing),
    arg(4, Printing, Before),
    Pieces is Before + 1,
    nb_setarg(4, Printing, Pieces),
    ( most_pieces(Most), Pieces > Most -> stop(limit(memory)) ; true ),
    note_frame(Frame),
    arg(1, Frame, Call),
    remember(piece, [Channel, End, Call, Clause, Index, Serial, Calls]).

note_frame(Frame) :-
    (   Frame = frame(Call, writing(Parent, Clause, Index, _, _), Channel, false)
    ->  nb_setarg(4, Frame, true),
        arg(1, Parent, Caller),
        ( Channel = capture(Id, _, _) -> true ; Id = 0 ),
        remember(printer, [Call, Caller, Clause, Index, Id]),
        note_frame(Parent)
    ;   true
    ).

%!  printing_json(+Text, -Json) is det.
%
%   What the last run, which printed Text, was seen to write.

printing_json(Text, {"texts":[[0, Text]|Captured], "pieces":Pieces, "printers":Printers}) :-
    findall(Capture, recall(captured, Capture), Captured),
    findall(Piece, recall(piece, Piece), Pieces),
    findall(Printer, recall(printer, Printer), Printers).
