/** Every reason that a finding can hold, and its sentence. A row's argument is the reason's data. */

export const plural = (count: number, noun: string): string =>
  `${count < 1000 ? count : count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

/** A call with its values. Its unbound variables get a `_`, so that none is taken for a variable of the source. */
function shown(call: string): string {
  const text = call.replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[\p{L}\p{N}_]+/gu, (word) =>
    /^[A-Z]\d*$/.test(word) ? `_${word}` : word,
  );
  return text.length > 120 ? `${[...text].slice(0, 117).join('')}...` : text;
}

type Rows<Table> = {
  [Kind in keyof Table]: { kind: Kind } & (Table[Kind] extends (data: infer Data) => string ? Data : never);
}[keyof Table];

type Call = { call: string };
type Named = { indicator: string };
type Written = { goal: string | null; line: number };

/** What became of a clause in a call. */
const FATES = {
  retracted: () => 'it had been retracted',
  untried: ({ cut }: { cut: number | null }) =>
    cut ? `the cut on line ${cut} removed it` : 'it was not tried',
  gave: ({ answers }: { answers: number }) =>
    `it gave ${answers > 0 ? plural(answers, 'answer') : 'no answer'}`,
  mismatch: ({ argument, pattern, call }: Call & { argument: number; pattern: string | null }) =>
    `argument ${argument} of its head${pattern ? `, ${pattern},` : ''} does not match ${shown(call)}`,
  twice: ({ variable, call }: Call & { variable: string }) =>
    `${variable} occurs twice in its head, and ${shown(call)} has different values there`,
  'negation-failed': ({ goal, line }: Written) =>
    `the negation of ${goal ?? 'its goal'} on line ${line} failed`,
  failed: ({ goal, line, called }: Written & { called: string }) =>
    goal
      ? `${goal} on line ${line} failed${called === goal.replaceAll(' ', '') ? '' : `, called as ${shown(called)}`}`
      : `${shown(called)} failed`,
};

export type Fate = Rows<typeof FATES>;

const LIMITS = {
  calls: ['call', '--max-calls'],
  seconds: ['second', '--max-seconds'],
  inferences: ['inference', 'the inferences option'],
  memory: ['as it filled its memory', '--engine native'],
  loop: ['as it would never end', ''],
  request: ['as you asked', ''],
};
type Limit = { limit: keyof typeof LIMITS };

const SENTENCES = {
  // What a clause did wrong.
  'wrong-fact': () => 'This fact gives a wrong answer.',
  'wrong-answer': () => 'This clause gives a wrong answer, though no call that it depends on does.',
  'bad-call': ({ call }: Call) => `This clause makes the bad call ${shown(call)}.`,
  raises: () => 'This clause raises the error, though it was called rightly.',
  undefined: ({ indicator }: Named) => `This clause calls ${indicator}, which has no clauses.`,
  misstep: ({ call }: Call) => `This clause calls ${shown(call)}, and should not.`,
  'goes-round': ({ call }: Call) =>
    `This clause calls ${shown(call)} while that call is still running, and nothing breaks the cycle.`,
  endless: () => 'This clause goes on for ever.',
  reworks: ({ indicator }: Named & { goal: number }) =>
    `This clause makes calls of ${indicator} that have been worked out before.`,
  'not-best': () =>
    'This clause gave the best answer in its table. Either it is wrong, or a better one is lacking.',
  uncovered: ({ indicator }: Named) => `No clause of ${indicator} covers this call. This one came closest.`,
  lacks: ({ indicator, order }: Named & { order: boolean }) =>
    `${indicator} ${order ? 'does not give the answers that it should, in their order' : 'lacks an answer'} for this call. This clause came closest.`,
  'should-apply': () => 'This clause should have applied, and kept the later ones from being tried.',
  'should-commit': () => 'This clause applies, but nothing keeps the later ones from being tried as well.',
  'wrong-firing': () => 'This rule should not fire on these constraints, or does the wrong thing with them.',
  'failed-firing': () => 'This rule fires and then fails, though no call that it makes is at fault.',
  'no-firing': ({ indicator }: Named) =>
    `No rule does what should be done with this ${indicator}. This one could be meant to.`,
  'wrong-as-read': () => 'This clause is wrong, as clause/2 reads it.',
  'none-to-read': ({ indicator }: Named) => `clause/2 does not find a clause of ${indicator} that it should.`,
  'asserts-wrong': ({ indicator }: Named) => `This directive asserts a wrong clause of ${indicator}.`,
  'asserts-too-few': ({ indicator }: Named) =>
    `This directive does not assert a clause of ${indicator} for this call.`,
  'two-clauses': ({ line }: { line: number }) =>
    `This clause and the one on line ${line} both give this answer, so it comes twice.`,
  'two-ways': ({ goal, line }: Written) =>
    `There are two ways through this clause to one answer${goal ? `. They part at ${goal} on line ${line}` : ''}.`,
  way: ({ calls }: { calls: string }) => (calls ? `by ${calls}` : 'by this clause alone'),
  misprints: ({ goal, line }: Written) =>
    `This clause does not print what it should, though no call that it depends on is wrong.${goal ? ` The text comes from ${goal} on line ${line}.` : ''}`,
  misbehaves: () => 'This clause prints or answers wrongly, though none of its calls does.',
  'leaves-choice': ({ later, goals }: { later: boolean; goals: string[] }) => {
    const ways = [...(later ? ['a later clause'] : []), ...goals.map((goal) => `another way at ${goal}`)];
    return `This clause leaves a choice point: Prolog can come back to try ${ways.join(', or ') || 'another way'}.`;
  },
  left: ({ line }: { line: number }) => `With the clause on line ${line} held to be right, this one is left.`,

  // What a verdict rests on.
  'rests-on-condition': ({ goal, line, called }: Written & { called: string }) =>
    `This rests on a failed condition: ${goal} on line ${line}, called as ${shown(called)}.`,
  'rests-on-skipped': () => 'This rests on a skipped question: the fault may be in that call instead.',
  'rests-on-long': () =>
    'This rests on a call with too many answers to ask about: the fault may be in it instead.',
  'rests-on-trusted': () => 'Calls like those that you found right were not asked about.',

  // Why another clause is suspect.
  'ran-in-skipped': () => 'It ran in a call that was skipped.',
  'ran-in-long': () => 'It ran in a call with too many answers to ask about.',
  'ran-in-trusted': () => 'It ran in calls that went unchecked.',
  'not-committed': ({ by, fate }: { by: 'cut' | 'throw'; fate: Fate }): string =>
    `This earlier clause ${by === 'cut' ? 'has a cut' : 'throws'}, and did not apply: ${say(fate)}.`,
  overlaps: ({ fact, fate }: { fact: boolean; fate: Fate }): string =>
    fact ? 'This earlier fact matches the call too.' : `This earlier clause has no cut, and ${say(fate)}.`,
  'could-end': ({ fate }: { fate?: Fate }): string =>
    `This earlier clause could have ended it${fate ? `, but ${say(fate)}` : ''}.`,
  'in-round': () => 'It is part of the same cycle.',
  'gives-too': () => 'It gives the same answer.',
  'could-print': () => 'It was tried too, and may be meant to print here.',
  'used-instead': () => 'It was used instead, and went wrong.',
  rival: () => 'Its head matches too: it may be the one meant for this call.',
  stray: ({ own, meant }: { own: string; meant: string }) =>
    `Nothing calls this clause of ${own}. Was it meant for ${meant}?`,
  prints: () => 'It prints, and that was not asked about.',
  'clauses-of': ({ indicator }: Named) => `The clauses of ${indicator}.`,
  'could-better': ({ indicator }: Named) => `It may be meant to give ${indicator} a better answer.`,
  joins: ({ indicator }: Named) => `It joins the answers of ${indicator}.`,
  'in-component': () => 'Its table and this one depend on each other, and both lack answers.',
  fired: () => 'It fired, and may have come too soon.',
  'could-fire': () => 'It may be meant to fire here.',
  'makes-call': () => 'It makes that call.',
  'if-state-right': () => 'It is at fault if what it found there is right.',
  'uses-state': () => 'This goal may have left a wrong value there.',
  'if-right': () => 'It is at fault if those calls are right.',
  conflicts: ({ goal }: { goal: string }) => `${goal} is one of the constraints that conflict.`,

  // The symptom.
  error: ({ message }: { message: string }) => `Error: ${message.replace(/\s*\n\s*/g, ' ')}`,
  undeclared: ({ indicator }: Named) =>
    `It is called before it is asserted, so it needs ":- dynamic ${indicator}."`,
  'raised-by': ({ goal, place, called }: { goal: string; place: string | null; called: string | null }) =>
    `Raised by ${goal} in ${place ?? 'the goal'}${called ? `, called as ${shown(called)}` : ''}.`,
  culprit: ({ variable, unbound }: { variable: string; unbound: boolean }) =>
    `${variable} ${unbound ? 'is not bound enough' : 'holds the value at fault'}.`,
  stopped: ({ limit, most, answers }: Limit & { most?: number; answers: number }) =>
    `The run was stopped ${most === undefined ? LIMITS[limit][0] : `at its limit of ${plural(most, LIMITS[limit][0])}`}` +
    `${answers > 0 ? `, after ${plural(answers, 'answer')}` : ''}.`,
  'maybe-long': ({ limit }: Limit) =>
    `No call repeats itself, so it may only be long${LIMITS[limit][1] && `: ${LIMITS[limit][1]} raises the limit`}.`,
  recomputed: ({ calls, counted }: { calls: { text: string; times: number }[]; counted: number }) =>
    `Worked out again and again, in ${plural(counted, 'call')} of the run: ${calls.map(({ text, times }) => `${shown(text)} ${plural(times, 'time')}`).join(', ')}.`,
  backtracking: ({ call }: Call) => `It was still backtracking, in ${call}.`,
  cycle: ({ places }: { places: string[] }) =>
    `Cycle: ${places.slice(0, 7).join(' > ')}${places.length > 7 ? ' ...' : ''}`,
  repeats: ({ call }: Call) => `This is a loop: ${shown(call)} calls itself again, unchanged.`,
  grows: ({ calls }: { calls: string[] }) => `The call keeps changing: ${calls.map(shown).join(', ')}, ...`,

  // Why there is no verdict.
  quit: () => 'Stopped before a verdict.',
  'look-stopped': () => 'Stopped while looking inside the run.',
  fine: () => 'The goal does what it should.',
  halted: ({ status }: { status: string }) =>
    `The program called halt(${status}) before the goal had an answer.`,
  'goal-itself': () =>
    'Every call that the goal made did what it should, so the fault is in the goal itself, or in what is expected of it.',
  'no-repeat': () => 'No answer of the goal comes twice, among its first 100.',
  unfollowed: () => 'The run prints too often, or takes too long, for its text to be followed.',
  'no-choice': () => 'The goal leaves no choice point.',
  'choice-in': ({ call }: Call) => `The choice point is left by ${call}, outside the written clauses.`,
  'all-rejected': () =>
    'The answers lead only to clauses that were rejected, so one of the answers may be mistaken.',
  uncertain: ({ call, unchecked }: Call & { unchecked: number | null }) =>
    `The fault shows in ${call}, but ${unchecked ? `${plural(unchecked, 'call')} could not be checked` : 'some calls could not be judged'}.`,
  'no-rework': ({ calls }: { calls: number }) =>
    `The run made ${plural(calls, 'call')}, and keeping their answers would not save most of them.`,
  'too-large': () => 'The run is too large to look inside. Try a smaller goal.',
  'steps-right': () => 'Every step that was asked about should happen.',
  'should-not-end': () => 'The goal is a call that should not end.',
  'step-unjudged': () => 'The step that leads into the loop could not be judged.',
  'shows-in': ({ call }: Call) => `The fault shows in ${call}.`,
  opaque: ({ indicator }: Named) =>
    `Whittle cannot look inside this call of ${indicator}: the fault is there, or in what it calls.`,
  'undefined-answer': () => 'It rests on itself through tnot/1, so it is neither true nor false.',
  preloaded: ({ indicator }: Named) =>
    `It comes from a clause of ${indicator} that was asserted while the program loaded.`,
  'only-asserted': ({ indicator }: Named) =>
    `It lacks an answer, and ${indicator} has only asserted clauses.`,
  unrecorded: ({ indicator }: Named) =>
    `Whittle could not follow ${indicator} to its end: debug the goal in it.`,
  aside: ({ indicator }: Named) =>
    `${indicator} ran in another thread or engine, where Whittle cannot look: debug a call of it on its own.`,
  captured: () => 'Its answer is made from what its calls print.',
  interpreted: () => 'It reads the program with clause/2. What it reads may be at fault.',
  'hidden-state': () => 'It depends on a file, a flag or other state that no question shows.',
  refused: () => "A variable of it stands for a number, and a clause's head gives it something else.",
  'not-loaded': ({ indicator }: Named) =>
    `Text that was not loaded seems to belong to ${indicator}. Put that right first.`,
};

export type Ground = Fate | Rows<typeof SENTENCES>;

export function say(ground: Ground): string {
  return ({ ...FATES, ...SENTENCES }[ground.kind] as (data: Ground) => string)(ground);
}
