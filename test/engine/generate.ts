/**
 * Random programs over the constructs that a recorder could disturb. Each has its own names, so many fit in one
 * file. A predicate only calls later ones, so every goal ends, though it may fail or raise an error.
 */
import fc from 'fast-check';

const PREDICATES = 4;
const VARIABLES = ['A', 'B', 'C'];

/** What all programs share. Some names are the library's too, and mean something else here. */
export const PRELUDE = `
:- style_check(-singleton), style_check(-no_effect), style_check(-var_branches).
burn(0) :- !.
burn(N) :- M is N - 1, burn(M).
item(1). item(2). item(a).
say(X) :- ( ground(X) -> print(X) ; write(unbound) ), write(' ').
ignore(X) :- say(own(ignore)), nonvar(X).
not(X) :- var(X).
twice(G) :- call(G), call(G).
goal_expansion(short(X, Y), (item(X), !, Y = X)).
goal_expansion(ticket(X), X = N) :- flag(ticket, N, N + 1).
term_expansion((doubled(H) :- B), [(H :- B), (H :- say(again), B)]).
`;

/** Functions from a name to a program. Its calls of `burn/1` make that many calls. */
export const programs = fc
  .noShrink(fc.infiniteStream(fc.noBias(fc.nat(55439))))
  .map((numbers) => (name, calls) => generate(name, calls, numbers));

function generate(name, calls, numbers) {
  const below = (n) => numbers.next().value % n;
  const pick = (items) => items[below(items.length)];
  const several = (most, make) => Array.from({ length: 1 + below(most) }, make);
  const v = () => pick(VARIABLES);
  const term = () => pick([v, v, v, v, () => pick(['1', '2', 'a']), () => `f(${v()})`, () => `[${v()}]`])();
  const fact = () => `${name}_fact(${term()})`;
  const rule = `${name}_rule`;

  const callFrom = (level) =>
    level + 1 < PREDICATES
      ? `${name}_${level + 1 + below(PREDICATES - level - 1)}(${term()}, ${v()})`
      : `item(${v()})`;

  const simple = (level) => [
    ...Array(8).fill(() => callFrom(level)),
    ...Array(3).fill(() => `item(${v()})`),
    () => '!',
    () => '!',
    () => `${v()} = ${term()}`,
    () => `${v()} \\== ${term()}`,
    () => `${pick(['var', 'nonvar', 'atom', 'integer'])}(${v()})`,
    () => `( integer(A) -> ${v()} is A + 1 ; true )`,
    () => `${v()} is ${pick(['1', '2', v()])} * 2`,
    () => `member(${v()}, [1, ${term()}])`,
    () => `say(${term()})`,
    () => `throw(ball(${term()}))`,
    () => `throw(error(resource_error(${pick(['seats', 'memory'])}), _))`,
    () => `${pick(['ignore', 'not'])}(${term()})`,
    () => `short(${v()}, ${v()})`,
    () => `ticket(${v()})`,
    () => `${pick(['assertz', 'asserta', 'retract', 'retractall'])}(${fact()})`,
    fact,
    () => `abolish(${rule}/1), assertz((${rule}(R) :- item(R), !))`,
    () => `abolish(${rule}/1), assertz((${rule}(R), integer(R) => say(R))), assertz((${rule}(_) => true))`,
    () => `${rule}(${v()})`,
    () => `set_prolog_flag(prefer_rationals, ${pick(['true', 'false'])}), ${v()} is 1 / 2`,
    () => `set_prolog_flag(occurs_check, true), \\+ ( W = f(W) )`,
    () => `nb_setval(${name}, ${pick(['1', '2'])})`,
    () => `( nb_current(${name}, ${v()}) -> true ; say(unset) )`,
    () => `dif(${v()}, ${pick(['1', 'a'])})`,
    () => `maplist(item, [${v()}])`,
    ...Array(3).fill(() => `burn(${calls})`),
  ];

  const compound = (body) => [
    () => `( ${body()} ; ${body()} )`,
    () => `( ${body()} -> ${body()} ; ${body()} )`,
    () => `( ${body()} *-> ${body()} ; ${body()} )`,
    () => `( ${body()} -> ${body()} )`,
    () => `\\+ ( ${body()} )`,
    () => `${pick(['call', 'once', 'twice', 'snapshot', 'transaction'])}(( ${body()} ))`,
    () => `${pick(['snapshot', 'transaction'])}(( assertz(${fact()}), burn(${calls}), ${body()} ))`,
    () => `catch(( ${body()} ), ${pick(['ball(_)', `ball(${term()})`, 'error(_, _)'])}, ( ${body()} ))`,
    () => `catch(( A = 1, ${body()}, throw(ball(2)) ), ball(A), say(caught))`,
    () => `findall(${v()}, ( ${body()} ), ${v()})`,
    () => `${pick(['bagof', 'setof'])}(K, ( item(K), ${body()} ), ${v()})`,
    () => `forall(( ${body()} ), ( ${body()} ))`,
    () => `limit(2, ( ${body()} ))`,
    () => `aggregate_all(count, ( ${body()} ), ${v()})`,
    () => `setup_call_cleanup(say(in), once(( ${body()} )), say(out))`,
    () => `with_output_to(atom(${v()}), ( ${body()} ))`,
    () => `freeze(${v()}, say(woken))`,
    () => `phrase(( [1], { ${body()} } ), [${v()}])`,
  ];

  const body = (level, depth = 0) =>
    several(depth === 0 ? 3 : 2, () =>
      pick(depth < 2 && below(3) === 0 ? compound(() => body(level, depth + 1)) : simple(level))(),
    ).join(', ');

  function predicate(level) {
    const head = () => `${name}_${level}(${pick([v, v, term])()}, ${v()})`;
    const guard = () => pick(['', `, ${callFrom(level)}`, ', var(A)', `, ${v()} = ${term()}`]);
    if (below(5) === 0)
      return [
        ...several(2, () => `${head()}${guard()} => ${body(level)}.`),
        `${name}_${level}(_, _) => true.`,
      ];
    return [
      ...(below(3) === 0 ? [`:- dynamic ${name}_${level}/2.`] : []),
      ...several(2, () => `${below(10) === 0 ? `doubled(${head()})` : head()} :- ${body(level)}.`),
      `${name}_${level}(${pick(['1', '2', '_'])}, ${pick(['1', 'a', '_'])}).`,
    ];
  }

  const clauses = Array.from({ length: PREDICATES }, (_, level) => predicate(level)).flat();
  const data = [`:- dynamic ${name}_fact/1.`, `${name}_fact(1).`, `${rule}(2).`];
  return { text: [...data, ...clauses].join('\n'), goal: `${name}_0(X, Y)` };
}
