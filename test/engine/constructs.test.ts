import { gives, outline, testOnBoth } from './support.js';

/** Each case is a goal, all its results, and optionally the tree of the first, and its output. */
function constructs(title, file, cases) {
  testOnBoth(title, async (t, { open }) => {
    const program = await open(file);
    for (const [goal, results, tree, output] of cases) {
      await gives(t, program, goal, results, output);
      if (tree) t.deepEqual(await outline((await program.run(goal)).proof), tree, goal);
    }
  });
}

constructs('a cut prunes its clause, and no more', 'control.pl', [
  ['first(X)', ['X = red'], ['first(red) -', '  colour(red) -']],
  ['cut_in_branch(X)', ['X = red']],
  ['cut_in_condition(X)', ['X = none'], ['cut_in_condition(none) -']],
  ['cut_in_call(X)', ['X = red', 'X = later'], ['cut_in_call(red) -', '  colour(red) -']],
]);

constructs('only the branch that was taken is in the tree', 'control.pl', [
  ['sign(1, S)', ['S = small'], ['sign(1,small) +-', '  small(1) +']],
  ['sign(4, S)', ['S = 8'], ['sign(4,8) +-', '  double(4,8) +-']],
  ['soft(X)', ['X = red', 'X = green', 'X = blue'], ['soft(red) -', '  colour(red) -']],
  ['either(X), integer(X)', ['X = 2'], ['either(2) -', '  double(1,2) +-']],
  ['large(4)', ['true'], ['large(4) +']],
  ['large(1)', []],
]);

constructs('catch, throw and clean-up', 'control.pl', [
  ['rescued(1, Z)', ['Z = 4'], ['rescued(1,4) +-', '  double(2,4) +-']],
  ['catch(double(1, X), _, true)', ['X = 2'], ['double(1,2) +-']],
  ['missed(1)', ['error too_big(2)'], ['missed(1)... +', '  risky(1)... +', '    double(1,2) +-']],
  ['double(a, X)', ['error type_error(evaluable,a/0)'], ['double(a,A)... +?']],
  ['throw(error(_, _))', ['error error(A,B)']],
  ['once(cleaned(X))', ['X = red'], ['cleaned(red) -', '  colour(red) -', 'say(out) +'], 'inout'],
]);

constructs('operators, strings, dicts, partial terms and odd text', 'control.pl', [
  ['X ===> Y', ['X = a, Y = b'], ['a===>b --']],
  ['greeting("you", T)', ['T = "hi you"'], ['greeting("you","hi you") +-']],
  ['wrap(1, B)', ['B = box(1,_A)'], ['wrap(1,box(1,A)) +?']],
  ['point(_{x: 1}, X)', ['X = 1']],
  ['nullary', ['true'], ['nullary', '  small(1) +']],
  ['say("\\0\\\\e\\\\\\"é😀")', ['true'], null, '\0\x1b\\"é😀'],
]);

constructs('=> rules match without binding, and commit after the guard', 'control.pl', [
  ['size([1], S)', ['S = 1'], ['size([1],1) +-', '  small(1) +', '  size([],0) +-']],
  ['size([1, 5], S)', ['error existence_error(matching_rule,size([5],A))']],
  ['size(L, S)', ['error existence_error(matching_rule,size(A,B))']],
  ['kind(X, K)', ['K = other']],
  ['kind(f(1), K)', ['K = f']],
  ['kind(g(1), K)', ['K = g'], ['kind(g(1),g) +-', '  small(1) +']],
  ['kind(g(5), K)', ['K = other']],
]);

constructs('recording leaves the same choices open, whatever ran before', 'control.pl', [
  ['colour(X)', ['X = red', 'X = green', 'X = blue']],
  ['call_cleanup(colour(red), Done = yes)', ['Done = yes']],
  ['sure(red), claimed(red), rest_is_det(red)', ['true']],
  ['sure(X)', ['error determinism_error(sure/1,det,nondet,property)']],
  ['sure(pink)', ['error determinism_error(sure/1,det,fail,property)']],
  ['catch(rest_is_det(_), error(determinism_error(_, _, Found, _), _), true)', ['Found = nondet']],
]);

constructs('calls through closures are in the tree', 'control.pl', [
  ['call(double(2), Y)', ['Y = 4'], ['double(2,4) +-']],
  ['maplist(double, [1, 2], L)', ['L = [2,4]'], ['double(1,2) +-', 'double(2,4) +-']],
  ['maplist([X, Y]>>double(X, Y), [1, 2], L)', ['L = [2,4]'], ['double(1,2) +-', 'double(2,4) +-']],
  ['foldl(add, [1, 2], 0, S)', ['S = 3'], ['add(1,0,1) ++-', 'add(2,1,3) ++-']],
  ['partition(small, [1, 4], In, Out)', ['In = [1], Out = [4]'], ['small(1) +']],
  ['with_output_to(string(S), say(x))', ['S = "x"'], ['say(x) +']],
  ['call(G, 1)', ['error instantiation_error']],
]);

const COLOURS = ['colour(red) -', 'colour(green) -', 'colour(blue) -'];

constructs('all-solutions goals keep the proof of each solution', 'control.pl', [
  ['findall(X, colour(X), L)', ['L = [red,green,blue]'], COLOURS],
  ['setof(X, colour(X), L)', ['L = [blue,green,red]'], COLOURS],
  ['aggregate_all(count, colour(_), N)', ['N = 3'], COLOURS],
  ['forall(first(X), say(X))', ['true'], ['first(red) -', '  colour(red) -', 'say(red) +'], 'red'],
]);

constructs('a program can read its own clauses, and capture continuations', 'control.pl', [
  ['clause(first(_), Body), !', ['Body = colour(_A),!']],
  ['yielded(yield_two, L)', ['L = [1,2]']],
  ['yielded(true, L), small(1)', ['L = []'], ['yielded(true,[]) +-', 'small(1) +']],
]);

testOnBoth('a call that shifts does not garble the tree', async (t, { open }) => {
  const { proof } = await (await open('control.pl')).run('yielded(yield_two, L)');
  const lines = await outline(proof);
  t.is(lines[0], 'yielded(yield_two,[1,2]) +-');
  t.is(lines.length, 3);
});

constructs('depth and inference limits do not count the recorder', 'counted.pl', [
  ['shallow(X, Depth)', ['X = z, Depth = 1', 'X = s(z), Depth = 2']],
  ['cheap(Result)', ['Result = !']],
  ['depths(Depths)', ['Depths = [1,2,3,depth_limit_exceeded]']],
  ['often(Depths, Cheap)', ['Depths = 12000, Cheap = 2000']],
]);

constructs('limits that are made at run time do not count the recorder', 'counted-late.pl', [
  ['depths(Depths)', ['Depths = [1,2,3,depth_limit_exceeded]']],
  ['cheap(Result)', ['Result = !']],
]);

constructs('grammar rules', 'grammar.pl', [
  ['phrase(hello(N), `hello 12`)', ['N = [49,50]']],
  [
    'phrase(digits(D), `1a`, R)',
    ['D = [49], R = [97]', 'D = [], R = [49,97]'],
    ['digits([49],[49,97],[97]) -+-', '  digit(49,[49,97],[97]) -+-', '  digits([],[97],[97]) -+-'],
  ],
  ['phrase(peek(X), [a], R)', ['X = a, R = [a]'], ['peek(a,[a],[a]) -+-']],
  ['phrase(not_digit, `a`)', ['true']],
  ['phrase(twice(digit(D)), `11`)', ['D = 49']],
  ['phrase(optional(D), [])', ['D = none']],
  [
    'phrase((digit(A), "-", digit(B)), `1-2`)',
    ['A = 49, B = 50'],
    ['digit(49,[49,45,50],[45,50]) -+-', 'digit(50,[50],[]) -++'],
  ],
  ['phrase(digits(_), foo)', ['error type_error(list,foo)']],
]);

constructs('term expansion, goal expansion and conditional compilation', 'expansion.pl', [
  ['area(2, A)', ['A = 4'], ['area(2,4) +-', '  square(2,4) +-']],
  ['perimeter(1, P)', ['P = 4'], ['perimeter(1,4) +-']],
  ['legacy(2, Y)', ['Y = 4'], ['legacy(2,4) +-', '  square(2,4) +-']],
  ['mode(M)', ['M = kept']],
]);

constructs('dynamic rules, assert and retract', 'database.pl', [
  ['grade(60, G)', ['G = pass'], ['grade(60,pass) +-', '  enough(60) +']],
  ['grade(10, G)', ['G = fail']],
  ['learn(G)', ['G = top'], ['learn(top) -', '  grade(90,top) +-', '    enough(90) +']],
  ['sell(pen, _), sell(pen, L)', ['L = 0']],
  ['sell(pen, L)', ['L = 1'], ['sell(pen,1) +-', '  stock(pen,2) +-']],
  ['note(1)', ['true'], ['note(1) +', '  noted(1) +']],
  ['noted(X)', ['error existence_error(procedure,noted/1)']],
  ['grow(Items)', ['Items = [pen,ink,pen,ink]']],
  ['drain(Item)', ['Item = pen', 'Item = ink']],
  ['abolish(stock/2), \\+ catch(stock(_, _), _, fail)', ['true']],
  ['stock(Item, _)', ['Item = pen', 'Item = ink']],
]);

constructs('CLP(FD), and delayed goals', 'constraints.pl', [
  ['between_them(Y)', ['Y = 5'], ['between_them(5) -', '  above(4) ?', '  below(4,5) --']],
  ['above(X)', ['X in 4..sup'], ['above(A) ?']],
  ['pair(X, Y)', ['X = 1, Y = 2', 'X = 1, Y = 3', 'X = 2, Y = 3']],
  ['differ(X, Y)', ['X = a, dif(a,Y)'], ['differ(a,A) -?']],
  ['frozen_double(Y)', ['Y = 6'], ['frozen_double(6) -', '  three(3) -', '    double(3,6) +-']],
  ['waiting_double(Y)', ['Y = 8'], ['waiting_double(8) -', '  double(4,8) +-']],
]);

constructs('CLP(Q)', 'rationals.pl', [
  ['half(1, Y)', ['Y = 1r2'], ['half(1,1r2) +-']],
  ['positive(X)', ['{X>0}'], ['positive(A) ?']],
]);

constructs('CLP(R)', 'reals.pl', [['half(1, Y)', ['Y = 0.5'], ['half(1,0.5) +-']]]);

constructs('tabled predicates', 'tabling.pl', [
  ['reachable(a, L)', ['L = [a,b]']],
  ['cheapest(a, C)', ['C = 1'], ['cheapest(a,1) +-']],
]);

constructs('CHR', 'chr.pl', [
  [
    'gcd(9, 6, G)',
    ['G = 3'],
    [
      'gcd(9,6,3) ++-',
      '  gcd(9) +',
      '  gcd(6) +',
      "    'rule 2'(gcd(6),-gcd(9)) ++",
      '      remainder(9,6,3) ++-',
      '      gcd(3) +',
      "        'rule 2'(gcd(3),-gcd(6)) ++",
      '          remainder(6,3,0) ++-',
      '          gcd(0) +',
      "            'rule 1'(-gcd(0)) +",
      '  result(3) -',
      "    'rule 3'(gcd(3),-result(3)) +-",
    ],
  ],
]);

const TWICE = ['twice(main:double,1,4) ++-', '  double(1,2) +-', '  double(2,4) +-'];
const under = (parent) => [parent, ...TWICE.map((line) => `  ${line}`)];

// On the embedded engine this also shows that a program which used CHR leaves the loader whole.
constructs("modules, and meta-predicates in their caller's module", 'modules/main.pl', [
  ['quadruple(1, Y)', ['Y = 4'], under('quadruple(1,4) +-')],
  ['through_library(L)', ['L = [4]'], under('through_library([4]) -')],
  ['collected(L)', ['L = [4]'], under('collected([4]) -')],
  ['names(Own, Other, Renamed)', ['Own = main, Other = tools, Renamed = tools']],
]);
