% What must be built again when a part of a project changes.

% rebuild(+Changed, -Targets): the programs that depend on Changed, in alphabetical order.
rebuild(Changed, Targets) :-
    findall(Target, affected(Changed, Target), Found),
    sort(Found, Targets).

% affected(+Changed, -Program)
affected(Changed, Program) :-
    program(Program),
    depends(Program, Changed).

program(editor).
program(compiler).
program(viewer).

% depends(+Part, ?Other): Part uses Other, directly or through other parts.
depends(Part, Other) :-
    uses(Part, Other).
depends(Part, Other) :-
    uses(Part, Between),
    depends(Between, Other).

% uses(?Part, ?Other)
uses(editor, highlighter).
uses(editor, screen).
uses(compiler, parser).
uses(viewer, screen).
uses(highlighter, parser).
uses(parser, lexer).
