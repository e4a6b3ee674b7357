% Compiles arithmetic for a stack machine, and runs the code.

% build(+Expr, +Memory, -Code, -Depth, -Result): Depth is the most that the stack ever holds.
build(Expr, Memory, Code, Depth, Result) :-
    fold(Expr, Folded),
    phrase(code(Folded), Code),
    depth(Code, 0, 0, Depth),
    execute(Code, Memory, [], [Result]).

% operation(?Expr, ?Instruction, ?Left, ?Right)
operation(A+B, add, A, B).
operation(A-B, sub, A, B).
operation(A*B, mul, A, B).

% apply_op(+Instruction, +X, +Y, -Value)
apply_op(add, X, Y, Value) :- Value is X + Y.
apply_op(sub, X, Y, Value) :- Value is X - Y.
apply_op(mul, X, Y, Value) :- Value is X * Y.

% fold(+Expr, -Folded): works out the parts that are all numbers.
fold(Leaf, Leaf) :- atomic(Leaf).
fold(Expr, Folded) :-
    operation(Expr, Op, A, B),
    fold(A, X),
    fold(B, Y),
    (   number(X), number(Y)
    ->  apply_op(Op, X, Y, Folded)
    ;   operation(Folded, Op, X, Y)
    ).

% code(+Expr)//: leaves the value of Expr on top of the stack.
code(N) --> { number(N) }, [push(N)].
code(Name) --> { atom(Name) }, [load(Name)].
code(Expr) --> { operation(Expr, Op, A, B) }, code(A), code(B), [op(Op)].

% depth(+Code, +Now, +Most0, -Most): the greatest height of the stack, which is Now at first.
depth([], _, _Most0, _Most).
depth([Instruction|Code], Now, Most0, Most) :-
    effect(Instruction, Change),
    Next is Now + Change,
    Most1 is max(Most0, Next),
    depth(Code, Next, Most1, Most).

% effect(+Instruction, -Change): what it does to the height of the stack.
effect(push(_), 1).
effect(load(_), 1).
effect(op(_), -1).

% execute(+Code, +Memory, +Stack0, -Stack)
execute([], _, Stack, Stack).
execute([Instruction|Code], Memory, Stack0, Stack) :-
    step(Instruction, Memory, Stack0, Stack1),
    execute(Code, Memory, Stack1, Stack).

% step(+Instruction, +Memory, +Stack0, -Stack): the top of the stack comes first.
step(push(N), _, Stack, [N|Stack]).
step(load(Name), Memory, Stack, [Value|Stack]) :-
    memberchk(Name=Value, Memory).
step(op(Op), _, [Y,X|Stack], [Value|Stack]) :-
    apply_op(Op, X, Y, Value).
