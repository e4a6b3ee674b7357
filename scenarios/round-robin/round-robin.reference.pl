% Round-robin scheduling. A job is Name-Work; each turn does at most Quantum of its work.

:- use_module('fifo.reference').

% simulate(+Jobs, +Quantum, -Turns, -Finished, -Mean): whose turn it was each time,
% when each job ended, and the mean of those times.
simulate(Jobs, Quantum, Turns, Finished, Mean) :-
    empty_queue(Empty),
    enqueue_all(Jobs, Empty, Queue),
    serve(Queue, Quantum, 0, Turns, Finished),
    total_time(Finished, Total),
    length(Jobs, Count),
    Mean is Total / Count.

% serve(+Queue, +Quantum, +Now, -Turns, -Finished)
serve(Queue, _, _, [], []) :-
    empty_queue(Queue).
serve(Queue0, Quantum, Now, [Name|Turns], Finished) :-
    dequeue(Queue0, Name-Work, Queue1),
    turn(Work, Quantum, Used, Left),
    Later is Now + Used,
    settle(Name-Left, Later, Queue1, Queue, Finished, Others),
    serve(Queue, Quantum, Later, Turns, Others).

% turn(+Work, +Quantum, -Used, -Left)
turn(Work, Quantum, Used, Left) :-
    Used is min(Work, Quantum),
    Left is Work - Used.

% settle(+Job, +Now, +Queue0, -Queue, -Finished, ?Tail): a job ends, or goes to the back.
settle(Name-0, Now, Queue, Queue, [Name-Now|Finished], Finished).
settle(Name-Left, _, Queue0, Queue, Finished, Finished) :-
    Left > 0,
    enqueue(Name-Left, Queue0, Queue).

% total_time(+Finished, -Total)
total_time([], 0).
total_time([_-Time|Finished], Total) :-
    total_time(Finished, Rest),
    Total is Rest + Time.
