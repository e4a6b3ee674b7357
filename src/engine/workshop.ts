/** Tries edits of a program on an engine of its own. See prolog/repair/. */
import { type Patch, patchedSources } from '../program/edits/edit.js';
import { rewritten } from '../program/edits/rewritten.js';
import { Cancelled, WhittleError } from '../program/errors.js';
import type { Program } from '../program/program.js';
import type { Call } from '../tree/run.js';
import type {
  Check,
  Ending,
  Passage,
  Sifted,
  Sketch,
  Survey,
  Trial,
  Workshop,
  Written,
} from '../tree/workshop.js';
import { EngineStopped } from './connection.js';
import { type Argument, limitsTerm, term, type WireInstance, type WireThrown } from './protocol.js';
import { instanceOf } from './session.js';

/** The program, loaded apart from the one that is being debugged. */
export interface Copy {
  /** How many of its clauses and directives were refused. */
  faults: number;
  request(request: Argument, onProgress?: (count: number) => void): Promise<unknown>;
  /** Loads other text on the same engine. */
  reload(sources: Record<string, string>): Promise<Copy>;
  close(): Promise<void>;
}

/** Inferences bound each trial. This only stops those that they cannot, and holds for a whole request. */
export const WORKSHOP_LIMITS = { calls: 0, seconds: 6, inferences: 0 };

/** Some patches can only be tried by loading the files again, which is slow; and some kill the engine. */
const MOST = { reloads: 30, restarts: 3 };

interface WireCall {
  predicate: number | null;
  instance: WireInstance;
  given: string[];
}

const callOf = (wire: WireCall): Call => ({ ...wire, id: -1, instance: instanceOf(wire.instance) });

const writtenTerm = (written: Written): Argument =>
  'source' in written ? term('source', written.source) : term('text', written.text);

const checkTerm = ({ kind, call, answers, left, most, allowance }: Check): Argument =>
  term('check', term(kind), writtenTerm(call), answers.map(writtenTerm), left, most, allowance);

const ENDINGS = { done: 'pending', failed: 'exhausted', error: 'error', limit: 'unfinished' } as const;

export class EngineWorkshop implements Workshop {
  private copy: Copy | null = null;
  /** The patch that the copy was loaded with; null if it is of no use. */
  private loaded: Patch | null = null;
  private faults = 0;
  private readonly spent = { reloads: 0, restarts: 0 };
  private heedsText = false;
  private closed = false;
  private opening: Promise<unknown>;

  constructor(
    private readonly program: Program,
    private readonly open: (sources: Record<string, string>) => Promise<Copy>,
  ) {
    this.opening = this.use([]).then(() => (this.faults = this.copy?.faults ?? 0));
    this.opening.catch(() => undefined);
  }

  heedText(): void {
    this.heedsText = true;
  }

  sift(patches: Patch[], checks: Check[]): Promise<(Sifted | null)[]> {
    return this.each(patches, term('checks', checks.map(checkTerm)));
  }

  test(patches: Patch[], tests: number[], inferences: number): Promise<(number | null)[]> {
    return this.each(patches, term('tests', tests, limitsTerm({ ...WORKSHOP_LIMITS, inferences })));
  }

  sketch(patches: Patch[], trials: Trial[], most: number): Promise<(Sketch[] | null)[]> {
    const calls = trials.map(({ call, allowance }) => term('-', writtenTerm(call), allowance));
    return this.each(patches, term('sketch', calls, most));
  }

  async show(patch: Patch, { call, allowance }: Trial, most: number): ReturnType<Workshop['show']> {
    type Shown = {
      call: WireCall;
      answers: WireInstance[];
      ending: Ending;
      changes: string[];
      printed: string;
    };
    const [shown] = await this.each<Shown>([patch], term('show', writtenTerm(call), most, allowance));
    if (!shown) return null;
    const answers = shown.answers.map((answer) => instanceOf(answer));
    const ending = ENDINGS[shown.ending];
    const rest = { total: answers.length, choice: ending === 'pending', error: null };
    return {
      call: callOf(shown.call),
      answers,
      ending,
      changes: shown.changes,
      printed: shown.printed,
      ...rest,
    };
  }

  async survey(patch: Patch, { call, allowance }: Trial, predicates: number[]): Promise<Survey | null> {
    type Found = Omit<Survey, 'calls'> & { calls: { call: WireCall; count: number }[] };
    const [found] = await this.each<Found>([patch], term('survey', writtenTerm(call), predicates, allowance));
    return found && { ...found, calls: found.calls.map((each) => ({ ...each, call: callOf(each.call) })) };
  }

  async follow({ call, allowance }: Trial, predicate: number, until: Written[]): Promise<Passage | null> {
    const task = term('follow', writtenTerm(call), predicate, until.map(writtenTerm), allowance);
    const [found] = await this.each<Omit<Passage, 'error'> & { error: WireThrown | null }>([[]], task);
    return found && { ...found, error: found.error && { ...found.error, goal: null } };
  }

  async read(call: Written): Promise<Call | null> {
    const [found] = await this.each<WireCall>([[]], term('read', writtenTerm(call)));
    return found && callOf(found);
  }

  async nearby(call: Written, most: number): Promise<Call[]> {
    const [found] = await this.each<WireCall[]>([[]], term('nearby', writtenTerm(call), most));
    return (found ?? []).map(callOf);
  }

  async load(patch: Patch): Promise<boolean> {
    await this.opening;
    try {
      return (await this.use(patch)).faults <= this.faults;
    } catch (error) {
      if (error instanceof WhittleError && !(error instanceof Cancelled)) return false;
      throw error;
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.opening.catch(() => undefined);
    await this.copy?.close();
  }

  private async each<Result>(patches: Patch[], task: Argument): Promise<(Result | null)[]> {
    await this.opening;
    if (patches.length === 1 && patches[0] === this.loaded) return [await this.asLoaded(patches[0], task)];
    const edits = patches.map((patch) =>
      rewritten(this.program, patch)?.flatMap(({ clauses, text }) =>
        clauses.map(({ id }, index) => term('-', id, index === 0 ? text : '')),
      ),
    );
    const swapped = await this.swapped<Result>(
      edits.filter((each) => each !== undefined),
      task,
      [],
    );
    const results: (Result | null)[] = [];
    for (const [index, patch] of patches.entries()) {
      const result = edits[index] ? (swapped.shift() ?? null) : 'reload';
      if (result !== 'reload') results.push(result);
      else results.push(this.spent.reloads++ < MOST.reloads ? await this.asLoaded(patch, task) : null);
    }
    return results;
  }

  private async asLoaded<Result>(patch: Patch, task: Argument): Promise<Result | null> {
    if (!(await this.load(patch))) return null;
    const [result] = await this.swapped<Result>([[]], task, patch);
    return result === 'reload' ? null : result;
  }

  /** An edit that kills the engine, or uses up the time of all, has no result; the others are tried again. */
  private async swapped<Result>(
    edits: Argument[][],
    task: Argument,
    base: Patch,
  ): Promise<(Result | 'reload' | null)[]> {
    if (edits.length === 0 || this.spent.restarts > MOST.restarts) return edits.map(() => null);
    const copy = await this.use(base);
    const request = term('each', edits, task);
    let started = 0;
    try {
      const results = await copy.request(
        this.heedsText ? term('heeding_text', request) : request,
        (count) => (started += Number(count < 0)),
      );
      if (Array.isArray(results) && results.length === edits.length) return results;
    } catch (error) {
      if (this.closed) throw new Cancelled();
      if (!(error instanceof WhittleError) || error instanceof Cancelled) throw error;
      if (error instanceof EngineStopped) this.copy = null;
    }
    this.loaded = null;
    this.spent.restarts++;
    const culprit = Math.max(0, started - 1);
    const before = await this.swapped<Result>(edits.slice(0, culprit), task, base);
    return [...before, null, ...(await this.swapped<Result>(edits.slice(culprit + 1), task, base))];
  }

  private async use(patch: Patch): Promise<Copy> {
    if (this.closed) throw new Cancelled();
    const isLoaded = patch === this.loaded || (patch.length === 0 && this.loaded?.length === 0);
    if (this.copy && isLoaded) return this.copy;
    const sources = patchedSources(this.program, patch);
    this.loaded = null;
    const copy = await (this.copy ? this.copy.reload(sources) : this.open(sources));
    [this.copy, this.loaded] = [copy, patch];
    if (this.closed) await copy.close();
    return copy;
  }
}
