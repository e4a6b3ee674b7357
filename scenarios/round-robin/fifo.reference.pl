% First in, first out. A queue is queue(Front, Back), with Back kept newest first.

:- module(fifo, [empty_queue/1, enqueue/3, enqueue_all/3, dequeue/3]).

% empty_queue(?Queue)
empty_queue(queue([], [])).

% enqueue(+Item, +Queue0, -Queue)
enqueue(Item, queue(Front, Back), queue(Front, [Item|Back])).

% enqueue_all(+Items, +Queue0, -Queue)
enqueue_all([], Queue, Queue).
enqueue_all([Item|Items], Queue0, Queue) :-
    enqueue(Item, Queue0, Queue1),
    enqueue_all(Items, Queue1, Queue).

% dequeue(+Queue0, -Item, -Queue): Item has waited longest.
dequeue(queue([Item|Front], Back), Item, queue(Front, Back)).
dequeue(queue([], [Last|Back]), Item, queue(Front, [])) :-
    turn_over(Back, [Last], [Item|Front]).

% turn_over(+List, +Tail, -Turned): List backwards, followed by Tail.
turn_over([], Turned, Turned).
turn_over([Item|Items], Tail, Turned) :-
    turn_over(Items, [Item|Tail], Turned).
