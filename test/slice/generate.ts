/**
 * Random programs whose goal succeeds. Each variable is given a value first, and only what is true of the
 * values is written. Variables with equal values are reused, which makes aliases; a value is written to a
 * random depth, which makes partial terms; and constraints and calls come in any order.
 */
import fc from 'fast-check';

export const DOMAINS = ['herbrand', 'clpq', 'clpfd'];

const LIBRARIES = {
  herbrand: '',
  clpq: ':- use_module(library(clpq)).',
  clpfd: ':- use_module(library(clpfd)).',
};
const DEEPEST_CALL = 3;

export const programs = (domain) =>
  fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat(2519)))).map((numbers) => generate(domain, numbers));

function generate(domain, numbers) {
  const below = (n) => numbers.next().value % n;
  const pick = (items) => items[below(items.length)];
  const several = (n, make) => Array.from({ length: n }, make);
  const predicates = new Map();
  const clauses = [];

  const anyValue = (depth = 0) =>
    depth < 2 && below(domain === 'herbrand' ? 2 : 5) === 0
      ? several(1 + below(2), () => anyValue(depth + 1))
      : below(4);

  function variableFor(scope, value) {
    const same = scope.filter((each) => JSON.stringify(each.value) === JSON.stringify(value));
    if (same.length > 0 && below(4) > 0) return pick(same).name;
    scope.push({ name: `V${scope.length}`, value });
    return scope.at(-1).name;
  }

  function pattern(scope, value) {
    if (Array.isArray(value) && below(2) === 0) return `f(${value.map((part) => pattern(scope, part))})`;
    return !Array.isArray(value) && below(6) === 0 ? String(value) : variableFor(scope, value);
  }

  const knownValue = (scope) => (scope.length > 0 && below(4) > 0 ? pick(scope).value : anyValue());

  function constraint(scope) {
    const number = () => [knownValue(scope), below(4)].find(Number.isInteger);
    const [a, b, c] = several(3, number);
    const name = (value) => variableFor(scope, value);
    const [left, relation, right] = pick([
      () => [name(a), '>=', a - below(2)],
      () => [name(a), '=<', a + below(2)],
      () => [name(a), '=', `${name(b)} + ${a - b}`],
      () => [name(a), '=<', `${name(b)} + ${a - b + below(2)}`],
      () => [`${name(a)} + ${name(b)}`, '=', `${name(c)} + ${a + b - c}`],
    ])();
    return domain === 'clpq' ? `{${left} ${relation} ${right}}` : `${left} #${relation} ${right}`;
  }

  function call(scope, depth) {
    const values = several(1 + below(3), () => knownValue(scope));
    return `${predicateFor(values, depth + 1)}(${values.map((value) => pattern(scope, value))})`;
  }

  function goal(scope, depth) {
    const kind = below(6);
    if (kind < 3 && depth < DEEPEST_CALL) return call(scope, depth);
    if (kind < 5 && domain !== 'herbrand') return constraint(scope);
    const value = knownValue(scope);
    return `${variableFor(scope, value)} = ${pattern(scope, value)}`;
  }

  /** A predicate that is already complete is called again, so that slices meet several contexts. */
  function predicateFor(values, depth) {
    const key = JSON.stringify(values);
    if (predicates.has(key) && below(3) > 0) return predicates.get(key);
    const scope = [];
    const head = values.map((value) => pattern(scope, value));
    const body = several(below(4), () => goal(scope, depth));
    const name = `p${clauses.length}`;
    clauses.push(`${name}(${head})${body.length > 0 ? ` :- ${body.join(', ')}` : ''}.`);
    predicates.set(key, name);
    return name;
  }

  const scope = [];
  const body = several(3 + below(3), () => goal(scope, 0));
  const head = `main(${scope.map(({ name }) => name).join(',') || 0})`;
  const header = [LIBRARIES[domain], ':- style_check(-singleton).'];
  return { source: [...header, ...clauses, `${head} :- ${body.join(', ')}.`, ''].join('\n'), goal: head };
}
