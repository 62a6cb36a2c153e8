/**
 * The directed search for one connection (Wang et al., section IV-D). We start it from every node of the net's tree,
 * each at the cost of sharing the way there, so that a net never recombines with itself.
 */
import { MinHeap } from '../geometry/heap.ts';
import type { Ledger } from './negotiated-ledger.ts';
import { pathOfSteps } from './negotiated-steps.ts';
import { ANY_EXIT, distance } from './negotiated-types.ts';

export class Search {
  searches = 0;
  expansions = 0;
  /** By connection: how much its own length counts against congestion and sharing. */
  readonly criticality: Float64Array;
  /** By connection: those of the same source that can be active with it. */
  private readonly siblings: number[][];
  private readonly heap = new MinHeap();
  private readonly cost: Float64Array;
  private readonly via: Int32Array;
  /** These hold the number of the search that last marked a node, so nothing needs clearing. */
  private readonly seen: Int32Array;
  private readonly done: Int32Array;
  private readonly inTree: Int32Array;
  private readonly wanted: Int32Array;

  constructor(
    private readonly ledger: Ledger,
    nets: number[][],
  ) {
    const { connections } = ledger.problem;
    const nodes = ledger.graph.resource.length;
    this.cost = new Float64Array(nodes);
    this.via = new Int32Array(nodes);
    this.seen = new Int32Array(nodes);
    this.done = new Int32Array(nodes);
    this.inTree = new Int32Array(nodes);
    this.wanted = new Int32Array(nodes);
    this.criticality = new Float64Array(connections.length);
    this.siblings = connections.map(() => []);
    for (const net of nets) {
      for (const c of net) {
        this.siblings[c] = net.filter((d) => ledger.together(connections[c].signal, connections[d].signal));
      }
    }
  }

  reroute(connections: number[], direction: number): void {
    for (const c of connections) this.ledger.setPath(c, null);
    this.routeAll(connections, direction);
  }

  /** Routes connections of one source, which have no paths. Says whether each found one within `budget` in all. */
  routeAll(pending: number[], direction: number, budget: number = Infinity): boolean {
    const { ledger } = this;
    const { connections, exits = [] } = ledger.problem;
    const left = [...pending];
    const limit = ledger.length + budget;
    let all = true;
    while (left.length > 0) {
      const { signal, sink, steps } = connections[left[0]];
      let taken = 0;
      let path: number[] | null;
      this.searches++;
      if (steps !== undefined) path = pathOfSteps(ledger, signal, sink, steps);
      else if (sink === ANY_EXIT) path = this.find(left[0], exits, 0, limit - ledger.length);
      else if (direction > 0) path = this.find(left[0], [sink], direction, limit - ledger.length);
      else {
        const open = (c: number): boolean => connections[c].signal === signal && connections[c].steps === undefined;
        path = this.find(
          left[0],
          left.filter(open).map((c) => connections[c].sink),
          0,
          Infinity,
        );
        const end = path && ledger.graph.to[path[path.length - 1]];
        if (path) taken = left.findIndex((c) => open(c) && connections[c].sink === end);
      }
      ledger.setPath(left.splice(taken, 1)[0], path);
      if (!path && ledger.pressure === Infinity) return false;
      all &&= path !== null;
    }
    return all;
  }

  /** The cheapest path to any of `sinks`. With a direction, there is just one. */
  private find(connection: number, sinks: number[], direction: number, budget: number): number[] | null {
    const { ledger, heap, cost, via, seen, done, inTree, wanted, searches: mark } = this;
    const { graph, problem, policy } = ledger;
    const { firstEdge, to, twin, length } = graph;
    const { signal } = problem.connections[connection];
    const critical = this.criticality[connection];
    const goal = sinks[0] ?? 0;
    // Outside its own tree, a signal that is always on pays at least the length.
    const leastShare = problem.together ? 0 : 1;
    for (const node of sinks) wanted[node] = mark;
    this.plant(connection, goal, direction);
    while (heap.size > 0 && heap.peekKey() <= budget) {
      const node = heap.pop();
      if (done[node] === mark) continue;
      done[node] = mark;
      this.expansions++;
      if (wanted[node] === mark) return this.trace(node);
      for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        const head = to[edge];
        if (done[head] === mark || inTree[head] === mark) continue;
        if (firstEdge[head] === firstEdge[head + 1] && wanted[head] !== mark) continue;
        if (seen[head] === mark && cost[node] + leastShare * length[head] >= cost[head]) continue;
        const doubled = twin[head] >= 0 && done[twin[head]] === mark && this.passes(node, twin[head]);
        const total = cost[node] + (1 - critical) * ledger.price(edge, signal, doubled) + critical * length[head];
        if (total === Infinity || (seen[head] === mark && total >= cost[head])) continue;
        seen[head] = mark;
        cost[head] = total;
        via[head] = edge;
        const ahead = (direction * distance(graph, head, goal)) / (1 + ledger.share * policy.sharing);
        heap.push(total + ahead, head);
      }
    }
    return null;
  }

  /** Queues the source, and the paths of the connection's siblings. */
  private plant(connection: number, goal: number, direction: number): void {
    const { ledger, heap, cost, via, seen, inTree, searches: mark } = this;
    const { graph, problem, policy } = ledger;
    const { signal } = problem.connections[connection];
    const critical = this.criticality[connection];
    const source = problem.sources[signal];
    // With nothing to negotiate on it, a net's own tree needs no pricing.
    const free = !problem.together && (policy.sharing === 0 || ledger.pressure === Infinity);
    heap.clear();
    seen[source] = inTree[source] = mark;
    cost[source] = 0;
    via[source] = -1;
    heap.push(direction * distance(graph, source, goal), source);
    for (const sibling of this.siblings[connection]) {
      const same = problem.connections[sibling].signal === signal;
      for (const edge of ledger.paths[sibling] ?? []) {
        const node = graph.to[edge];
        if (seen[node] === mark) continue;
        const price = free ? 0 : ledger.price(edge, signal, false);
        if (price === Infinity) break;
        seen[node] = mark;
        if (same) inTree[node] = mark;
        cost[node] = cost[graph.from[edge]] + (1 - critical) * price + critical * graph.length[node];
        via[node] = edge;
        heap.push(cost[node] + direction * distance(graph, node, goal), node);
      }
    }
  }

  /** Whether the way to `node` passes `other`, since it left the tree. */
  private passes(node: number, other: number): boolean {
    const { cost, via, inTree, searches: mark } = this;
    for (let at = node; inTree[at] !== mark && cost[at] >= cost[other]; at = this.ledger.graph.from[via[at]]) {
      if (at === other) return true;
    }
    return false;
  }

  private trace(end: number): number[] {
    const path: number[] = [];
    for (let edge = this.via[end]; edge >= 0; edge = this.via[this.ledger.graph.from[edge]]) path.push(edge);
    return path.reverse();
  }
}
