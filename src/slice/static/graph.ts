/** A dependence graph with calls in it, and reachability that can respect their context. */

/** One argument of one predicate. */
export class Port {
  /** Its vertex in the head of each clause. */
  readonly formals: number[] = [];
  /** Its vertex at each call, with the ways in which a walk may cross there. */
  readonly crossings = new Map<object, Crossing>();
}

interface Crossing {
  /** Any object that stands for the call. */
  site: object;
  port: Port;
  actual: number;
  down: boolean;
  up: boolean;
}

/** How a vertex was reached: a walk that came down into a clause may leave it only by a summary edge. */
const DESCENDED = 1;
const FREE = 2;

export class DependenceGraph {
  private readonly edges: number[][] = [];
  private readonly jumps: number[][] = [];
  private readonly crossingsAt: Crossing[][] = [];
  private readonly portAt = new Map<number, Port>();
  private summarised = false;

  /** The first `size` vertices exist from the start. A `forward` graph has every edge reversed. */
  constructor(
    private size: number,
    private readonly forward: boolean,
  ) {}

  addVertex(): number {
    return this.size++;
  }

  /** `from` depends on `to`, in the same instance of a clause. */
  addEdge(from: number, to: number): void {
    if (this.forward) (this.edges[to] ??= []).push(from);
    else (this.edges[from] ??= []).push(to);
  }

  /** `from` depends on `to`, in any instance of its clause. */
  addJump(from: number, to: number): void {
    if (this.forward) (this.jumps[to] ??= []).push(from);
    else (this.jumps[from] ??= []).push(to);
  }

  addFormal(port: Port, vertex: number): void {
    port.formals.push(vertex);
    this.portAt.set(vertex, port);
  }

  /** With `takes`, the actual depends on the formals; with `gives`, they depend on it. */
  addActual(port: Port, site: object, actual: number, { takes, gives }: { takes: boolean; gives: boolean }) {
    const crossing = {
      site,
      port,
      actual,
      down: this.forward ? gives : takes,
      up: this.forward ? takes : gives,
    };
    port.crossings.set(site, crossing);
    (this.crossingsAt[actual] ??= []).push(crossing);
  }

  /** Not 0 at each vertex that can be reached. With `context`, a path returns only to the call it came from. */
  reach(starts: number[], context: boolean): Uint8Array {
    if (context) this.summarise();
    const reached = new Uint8Array(this.size);
    const entered = new Set<Port>();
    const left = new Set<Port>();
    const pending: number[] = [];
    const visit = (vertex: number, how: number) => {
      if (reached[vertex] >= how) return;
      reached[vertex] = how;
      pending.push(vertex);
    };
    for (const start of starts) visit(start, FREE);
    for (let vertex = pending.pop(); vertex !== undefined; vertex = pending.pop()) {
      for (const next of this.edges[vertex] ?? []) visit(next, reached[vertex]);
      for (const next of this.jumps[vertex] ?? []) visit(next, FREE);
      for (const { port, down } of this.crossingsAt[vertex] ?? []) {
        if (!down || entered.has(port)) continue;
        entered.add(port);
        for (const formal of port.formals) visit(formal, context ? DESCENDED : FREE);
      }
      const port = this.portAt.get(vertex);
      if (!port || reached[vertex] !== FREE || left.has(port)) continue;
      left.add(port);
      for (const { actual, up } of port.crossings.values()) if (up) visit(actual, FREE);
    }
    return reached;
  }

  /** Adds an edge between two arguments of a call wherever the callee joins them (Horwitz, Reps and Binkley). */
  private summarise(): void {
    if (this.summarised) return;
    this.summarised = true;
    const origins: Set<Port>[] = [];
    const summaries = new Map<Port, Set<Port>>();
    const pending: [Port, number][] = [];
    const visit = (origin: Port, vertex: number) => {
      if ((origins[vertex] ??= new Set()).has(origin)) return;
      origins[vertex].add(origin);
      pending.push([origin, vertex]);
    };
    for (const [vertex, port] of this.portAt) {
      summaries.set(port, new Set([port]));
      visit(port, vertex);
    }
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [origin, vertex] = next;
      for (const to of this.edges[vertex] ?? []) visit(origin, to);
      const exit = this.portAt.get(vertex);
      if (!exit || summaries.get(origin)!.has(exit)) continue;
      summaries.get(origin)!.add(exit);
      for (const { site, actual, down } of origin.crossings.values()) {
        const back = exit.crossings.get(site);
        if (!down || !back?.up) continue;
        (this.edges[actual] ??= []).push(back.actual);
        for (const outer of origins[actual] ?? []) visit(outer, back.actual);
      }
    }
  }
}
