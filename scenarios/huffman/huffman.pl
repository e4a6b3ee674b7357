% Huffman coding. A tree is leaf(Symbol) or fork(Zero, One); a queue is a list of
% Weight-Tree, lightest first.

% huffman(+Message, -Table, -Bits): the code of each symbol, and the length of the coded message.
huffman(Message, Table, Bits) :-
    tally(Message, [], Counts),
    queue(Counts, Queue),
    grow(Queue, Tree),
    codes(Tree, [], Table),
    coded_length(Counts, Table, Bits).

% tally(+Symbols, +Counts0, -Counts): Symbol-Count pairs, in order of first appearance.
tally([], Counts, Counts).
tally([Symbol|Symbols], Counts0, Counts) :-
    count(Counts0, Symbol, Counts1),
    tally(Symbols, Counts1, Counts).

% count(+Counts0, +Symbol, -Counts): one more of Symbol.
count([], Symbol, [Symbol-1]).
count([Symbol-N|Counts], Symbol, [Symbol-M|Counts]) :-
    M is N + 1.
count([Other-N|Counts0], Symbol, [Other-N|Counts]) :-
    Other \== Symbol,
    count(Counts0, Symbol, Counts).

% queue(+Counts, -Queue): a leaf for each symbol.
queue([], []).
queue([Symbol-N|Counts], Queue) :-
    queue(Counts, Rest),
    enqueue(Rest, N-leaf(Symbol), Queue).

% enqueue(+Queue0, +Entry, -Queue): Entry goes before the first that is at least as heavy.
enqueue([], Entry, [Entry]).
enqueue([V-Old|Queue], W-New, [W-New,V-Old|Queue]) :-
    W =< V.
enqueue([V-Old|Queue0], W-New, [V-Old|Queue]) :-
    W > V,
    enqueue(Queue0, W-New, Queue).

% grow(+Queue, -Tree): combines the two lightest trees until one is left.
grow([_-Tree], Tree).
grow([First,Second|Queue0], Tree) :-
    combine(First, Second, Both),
    enqueue(Queue0, Both, Queue),
    grow(Queue, Tree).

% combine(+Entry1, +Entry2, -Entry): a fork that weighs as much as both.
combine(V-Zero, W-One, Weight-fork(Zero, One)) :-
    Weight is V * W.

% codes(+Tree, +Above, -Table): Symbol-Code pairs. Above is the path to Tree, last bit first.
codes(leaf(Symbol), Above, [Symbol-Code]) :-
    reverse(Above, Code).
codes(fork(Zero, One), Above, Table) :-
    codes(Zero, [0|Above], Zeros),
    codes(One, [1|Above], Ones),
    append(Zeros, Ones, Table).

% coded_length(+Counts, +Table, -Bits)
coded_length([], _, 0).
coded_length([Symbol-N|Counts], Table, Bits) :-
    memberchk(Symbol-Code, Table),
    length(Code, Length),
    coded_length(Counts, Table, Rest),
    Bits is Rest + N * Length.
