/**
 * Who uses what, and what the next step costs. Two uses of a resource clash when their signals can be active
 * together, unless they come from one source by one edge; so the active paths always form disjoint trees.
 * This is exact, where Vansteenkiste et al. ("A connection router for the dynamic reconfiguration of FPGAs") let
 * only connections with the same source or the same sink share.
 */
import { type Clash, longestPath, type Policy, type RoutingGraph, type RoutingProblem } from './negotiated-types.ts';

/** For each key, a linked list of (signal, tag) with a count. */
class Uses {
  readonly head: Int32Array;
  readonly next: number[] = [];
  readonly signal: number[] = [];
  readonly tag: number[] = [];
  readonly count: number[] = [];
  private readonly free: number[] = [];

  constructor(keys: number) {
    this.head = new Int32Array(keys).fill(-1);
  }

  /** Adds 1 or -1 to a count, and says whether an entry came or went. */
  change(key: number, signal: number, tag: number, by: number): boolean {
    let before = -1;
    for (let use = this.head[key]; use >= 0; before = use, use = this.next[use]) {
      if (this.signal[use] !== signal || this.tag[use] !== tag) continue;
      this.count[use] += by;
      if (this.count[use] > 0) return false;
      if (before < 0) this.head[key] = this.next[use];
      else this.next[before] = this.next[use];
      this.free.push(use);
      return true;
    }
    const use = this.free.pop() ?? this.next.length;
    this.next[use] = this.head[key];
    this.signal[use] = signal;
    this.tag[use] = tag;
    this.count[use] = 1;
    this.head[key] = use;
    return true;
  }

  signalsAt(key: number): number[] {
    const signals = new Set<number>();
    for (let use = this.head[key]; use >= 0; use = this.next[use]) signals.add(this.signal[use]);
    return [...signals];
  }
}

/** Keeps a path from wandering through resources that cost it nothing. */
const LEAST_SHARING = 0.02;

export class Ledger {
  readonly graph: RoutingGraph;
  readonly paths: (number[] | null)[];
  /** The present-congestion factor. At Infinity, congestion is forbidden and history is ignored. */
  pressure: number;
  length = 0;
  /** Switches whose setting depends on which signals are active. */
  changes = 0;
  /** Of the edge last priced: the connections that it would share with. */
  share = 0;
  private rivals = 0;
  private ownTree = false;
  private readonly wires: Uses;
  /** The resources with more than one use. */
  private readonly crowded = new Set<number>();
  private readonly switches: Uses | undefined;
  private readonly history: Float64Array;
  private readonly switchHistory: Float64Array;
  private readonly isFixed: Uint8Array;
  private readonly changeCost: number;

  constructor(
    readonly problem: RoutingProblem,
    readonly policy: Policy,
  ) {
    const { graph, fixed = [], changeCost = 0 } = problem;
    this.graph = graph;
    this.changeCost = changeCost;
    this.pressure = policy.pressure;
    this.paths = problem.connections.map(() => null);
    this.wires = new Uses(graph.resource.length);
    this.history = new Float64Array(graph.resource.length).fill(1);
    const watched = fixed.length > 0 || changeCost > 0;
    const switchCount = watched ? (graph.setting.reduce((a, b) => Math.max(a, b), 0) >> 1) + 1 : 0;
    this.switches = watched ? new Uses(switchCount) : undefined;
    this.switchHistory = new Float64Array(switchCount).fill(1);
    this.isFixed = new Uint8Array(switchCount);
    for (const at of fixed) this.isFixed[at] = 1;
  }

  together(a: number, b: number): boolean {
    const { together, sources } = this.problem;
    return together === undefined || together[a * sources.length + b] === 1;
  }

  setPath(connection: number, path: number[] | null): void {
    const old = this.paths[connection];
    if (old) this.book(connection, old, -1);
    this.paths[connection] = path;
    if (path) this.book(connection, path, 1);
  }

  restore(paths: (number[] | null)[]): void {
    for (const [c, path] of paths.entries()) if (path !== this.paths[c]) this.setPath(c, path);
  }

  /** The length, plus the price of the switches that change and of the longest path. */
  cost(): number {
    const { criticality = 0 } = this.problem;
    const delay = criticality > 0 ? (criticality / (1 - criticality)) * longestPath(this.problem, this.paths) : 0;
    return this.length + this.changeCost * this.changes + delay;
  }

  private book(connection: number, path: number[], by: number): void {
    const { to, resource, length, setting } = this.graph;
    const { signal } = this.problem.connections[connection];
    const { wires, switches } = this;
    for (const edge of path) {
      const key = resource[to[edge]];
      const wasEmpty = wires.head[key] < 0;
      if (!wires.change(key, signal, edge, by)) continue;
      const alone = wasEmpty || wires.head[key] < 0;
      if (alone || !this.problem.pooled) this.length += by * length[to[edge]];
      if (!alone) {
        if (wires.next[wires.head[key]] < 0) this.crowded.delete(key);
        else this.crowded.add(key);
      }
      if (!switches) continue;
      const at = setting[edge] >> 1;
      this.changes -= Number(this.wouldChange(at));
      switches.change(at, signal, setting[edge] & 1, by);
      this.changes += Number(this.wouldChange(at));
    }
  }

  /** Whether two signals need the switch in both settings between them, perhaps counting one more use. */
  private wouldChange(at: number, signal: number = -1, setting: number = -1): boolean {
    const { switches } = this;
    if (!switches) return false;
    let settings = signal < 0 ? 0 : 1 << setting;
    let first = signal;
    let several = false;
    for (let use = switches.head[at]; use >= 0; use = switches.next[use]) {
      settings |= 1 << switches.tag[use];
      if (first < 0) first = switches.signal[use];
      else if (first !== switches.signal[use]) several = true;
    }
    return several && settings === 3;
  }

  /** Sets `rivals`, `share` and `ownTree`. */
  private inspect(key: number, edge: number, signal: number): void {
    const { wires } = this;
    const { sources, pooled } = this.problem;
    let rivals = 0;
    let share = 0;
    let lastRival = -1;
    this.ownTree = false;
    for (let use = wires.head[key]; use >= 0; use = wires.next[use]) {
      const other = wires.signal[use];
      if (!this.together(signal, other)) {
        if (pooled) share += wires.count[use];
      } else if (wires.tag[use] === edge && sources[other] === sources[signal]) {
        share += wires.count[use];
        this.ownTree = true;
      } else if (sources[other] !== lastRival) {
        lastRival = sources[other];
        rivals++;
      }
    }
    this.rivals = rivals;
    this.share = share;
  }

  /** Eq. 6 of Wang et al., plus the cost of a switch that would change. `doubled`: the path has been here before. */
  price(edge: number, signal: number, doubled: boolean): number {
    const { policy, graph, pressure } = this;
    const node = graph.to[edge];
    const key = graph.resource[node];
    if (this.problem.fences?.[signal].has(key)) return Infinity;
    if (this.wires.head[key] < 0) this.rivals = this.share = 0;
    else this.inspect(key, edge, signal);
    const rivals = this.rivals + Number(doubled);
    let cost = graph.length[node];
    if (pressure === Infinity) {
      if (rivals > 0) return Infinity;
      if (this.share > 0) cost *= this.ownTree ? 0 : LEAST_SHARING;
    } else {
      const history = rivals > 0 ? this.history[key] : 1 + policy.grudge * (this.history[key] - 1);
      // A pin has no length, but can be fought over all the same.
      if (cost === 0 && rivals > 0) cost = 1;
      cost = (policy.additive ? cost + history - 1 : cost * history) * (1 + pressure * rivals);
      cost += policy.courtesy * graph.barrier[edge];
      if (this.share > 0) {
        if (rivals === 0) cost *= this.ownTree ? policy.sharing : Math.max(policy.sharing, LEAST_SHARING);
        cost /= 1 + (rivals > 0 && this.problem.pooled ? 0 : this.share);
      }
    }
    return this.switches ? cost + this.switchPrice(edge, signal) : cost;
  }

  /** StaticRoute's Eq. 5 on fixed switches, and a flat price on the others. */
  private switchPrice(edge: number, signal: number): number {
    const at = this.graph.setting[edge] >> 1;
    if (!this.wouldChange(at, signal, this.graph.setting[edge] & 1)) return 0;
    if (this.isFixed[at]) return (1 + this.pressure) * this.switchHistory[at];
    return this.wouldChange(at) ? 0 : this.changeCost;
  }

  private isContested(edge: number, signal: number): boolean {
    const key = this.graph.resource[this.graph.to[edge]];
    if (this.wires.next[this.wires.head[key]] < 0) return false;
    this.inspect(key, edge, signal);
    return this.rivals > 0;
  }

  private breaksFixed(edge: number): boolean {
    if (!this.switches) return false;
    const at = this.graph.setting[edge] >> 1;
    return this.isFixed[at] === 1 && this.wouldChange(at);
  }

  isCongested(connection: number): boolean {
    const { signal } = this.problem.connections[connection];
    for (const edge of this.paths[connection] ?? []) {
      if (this.isContested(edge, signal) || this.breaksFixed(edge)) return true;
    }
    return false;
  }

  clashes(): Clash[] {
    const { wires, switches, problem } = this;
    const clashes: Clash[] = [];
    for (const at of this.crowded) {
      const signals: number[] = [];
      for (let use = wires.head[at]; use >= 0; use = wires.next[use]) {
        const signal = wires.signal[use];
        if (!signals.includes(signal) && this.isContested(wires.tag[use], signal)) signals.push(signal);
      }
      if (signals.length > 0) clashes.push({ kind: 'resource', at, signals });
    }
    for (const at of new Set(problem.fixed)) {
      if (switches && this.wouldChange(at)) clashes.push({ kind: 'switch', at, signals: switches.signalsAt(at) });
    }
    return clashes;
  }

  forget(): void {
    this.history.fill(1);
  }

  remember(clashes: Clash[], weight: number): void {
    for (const { kind, at } of clashes) (kind === 'resource' ? this.history : this.switchHistory)[at] += weight;
  }

  /** Adds to the history of each resource that these connections contest, and gives the greatest. */
  blame(connections: number[], weight: number): number {
    const { to, resource } = this.graph;
    const blamed: number[] = [];
    for (const c of connections) {
      const { signal } = this.problem.connections[c];
      for (const edge of this.paths[c] ?? []) {
        const key = resource[to[edge]];
        if (this.isContested(edge, signal) && !blamed.includes(key)) blamed.push(key);
      }
    }
    for (const key of blamed) this.history[key] += weight;
    return blamed.reduce((worst, key) => Math.max(worst, this.history[key]), 0);
  }
}
