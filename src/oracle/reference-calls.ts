/** Puts a program's calls to its reference, and remembers what came of them. */
import { answerClaim, answersClaim, type Claim, type Comparison } from '../engine/compare.js';
import type { LoadedProgram } from '../engine/load.js';
import type { Behaviour, Call, Limits } from '../tree/run.js';
import type { Instance } from '../tree/value.js';

/** A call may take this many inferences, and this many times those of the whole goal. Then it is held to loop. */
const PATIENCE = { inferences: 400_000, factor: 20 };

/** Errors that say more about how the reference is written than about the call. */
export const UNTELLING =
  /^(instantiation_error|uninstantiation_error|type_error|existence_error\(procedure|resource_error)/;

const MOST_REMEMBERED = 20_000;

export class ReferenceCalls {
  private static readonly shared = new WeakMap<LoadedProgram, ReferenceCalls>();
  private readonly remembered = new Map<string, Promise<unknown>>();
  /** The most that the reference took for a goal. */
  private inferences: number | null = null;

  private constructor(readonly reference: LoadedProgram) {}

  static of(reference: LoadedProgram): ReferenceCalls {
    const calls = this.shared.get(reference) ?? new ReferenceCalls(reference);
    this.shared.set(reference, calls);
    return calls;
  }

  /** Sets the patience for later calls by the work that a whole goal took. */
  noteGoal(inferences: number): void {
    this.inferences = Math.max(this.inferences ?? 0, inferences);
  }

  /** Null if the reference cannot tell: it has none of the state that the program's own run had hidden. */
  async answer(call: Call, answer: Instance, hidden?: number[]): Promise<Comparison['answer'] | null> {
    const claim = await answerClaim(call.instance, answer);
    const own = claim && (await this.compare({ ...claim, hidden }));
    return own && (own.right || ((await call.standsAlone?.(answer)) ?? true)) ? own : null;
  }

  async answers(
    behaviour: Behaviour,
    most: number,
    { limits, hidden }: { limits?: Limits; hidden?: number[] } = {},
  ): Promise<Comparison['answers'] | null> {
    const claim = await answersClaim(behaviour, most);
    if (!claim || (await behaviour.call.standsAlone?.(behaviour)) === false) return null;
    return this.compare({ ...claim, hidden }, limits);
  }

  compare<Kind extends Claim['kind']>(
    claim: Claim & { kind: Kind },
    limits?: Limits,
  ): Promise<Comparison[Kind] | null> {
    const { inferences } = this;
    const patience =
      inferences === null ? {} : { inferences: PATIENCE.inferences + PATIENCE.factor * inferences };
    return this.once([claim, limits], () => this.reference.compare<Kind>(claim, limits ?? patience));
  }

  /** Gives the goal a first run, in which its commands really run. Comparisons then reuse their results. */
  async runCommands(goal: string, most: number): Promise<void> {
    await this.reference.answers(goal, { most });
    this.remembered.clear();
  }

  once<T>(key: unknown, compute: () => Promise<T>): Promise<T> {
    const text = JSON.stringify(key);
    if (this.remembered.size > MOST_REMEMBERED) this.remembered.clear();
    if (!this.remembered.has(text)) this.remembered.set(text, compute());
    return this.remembered.get(text) as Promise<T>;
  }
}

/** Whether the reference has been seen not to give an answer. If it gave others and then went astray, that is so. */
export function isRefuted(
  { right, count, ending, error, direct }: Comparison['answer'],
  isGoal: boolean,
): boolean {
  if (right) return false;
  if (ending === 'exhausted') return true;
  if (ending === 'error') return count > 0 || isGoal || !UNTELLING.test(error?.term ?? '');
  return count > 0 && (direct === 'exhausted' || (ending === 'limit' && (direct !== 'more' || count === 1)));
}
