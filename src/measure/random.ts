/** Seeded randomness, so that a measurement can be repeated exactly. */
import { createHash } from 'node:crypto';

/** Gives a whole number from 0 to `below - 1`. */
export type Random = (below: number) => number;

/** Mulberry32. Each `topic` has its own stream, so what one program draws does not move another's. */
export function seeded(seed: number, topic: string): Random {
  let state = createHash('sha256').update(`${seed} ${topic}`).digest().readInt32LE();
  return (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * below);
  };
}

export function shuffled<T>(items: readonly T[], random: Random): T[] {
  const result = [...items];
  for (let i = result.length - 1; i > 0; i--) {
    const j = random(i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}
