/** The goals that are run for each program, as many as the paper had test cases. */

const ladder = (rungs: number): string =>
  rungs === 0
    ? 'resistor(4)'
    : `series(resistor(${rungs}), parallel(resistor(${2 * rungs}), ${ladder(rungs - 1)}))`;

export const CASES: Record<string, string[]> = {
  lightmeal: ['lightmeal(Starter, Main, Dessert)'],
  circ: [`circuit(${ladder(5)}, 12, I)`, `circuit(series(cell(6, 1), ${ladder(3)}), V, 2)`],
  sum: [5, 15, 25, 35].map((n) => `sums(${n}, Sum, Squares)`),
  fib: [3, 5, 7, 9, 10, 11].map((n) => `fib(${n}, F)`),
  scheduling: ['schedule([dig, walls, chimney, roof, windows, garden], 20, Tasks)'],
  puzzle: ['solve(money, Sum)', 'solve(games, Sum)'],
};
