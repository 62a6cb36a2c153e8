/** What the negotiated-congestion router takes and gives. It knows nothing of light or of logic. */

/** A routing-resource graph. Every resource carries one signal at a time. */
export interface RoutingGraph {
  /** The edges out of node n are `firstEdge[n]` up to `firstEdge[n + 1]`. */
  firstEdge: Int32Array;
  from: Int32Array;
  to: Int32Array;
  /** By node. The two directions of a waveguide are two nodes on one resource. */
  resource: Int32Array;
  /** By node: the other node on its resource, or -1. */
  twin: Int32Array;
  /** By node: what it adds to the wire length. */
  length: Float64Array;
  /** Three coordinates a node, such that the sum of their differences is at most the length left to a sink. */
  place: Float64Array;
  /** By edge: twice the switch that it passes, plus the setting (0 or 1) that it needs. */
  setting: Int32Array;
  /** By edge: 1 if no other path can cross one that takes it. */
  barrier: Uint8Array;
}

export interface NodeSpec {
  resource: number;
  twin: number;
  length: number;
  place: readonly [number, number, number];
  edges: { to: number; setting: number; barrier?: boolean }[];
}

export function packGraph(nodes: NodeSpec[]): RoutingGraph {
  const firstEdge = new Int32Array(nodes.length + 1);
  for (const [n, { edges }] of nodes.entries()) firstEdge[n + 1] = firstEdge[n] + edges.length;
  return {
    firstEdge,
    from: Int32Array.from(nodes.flatMap(({ edges }, n) => edges.map(() => n))),
    to: Int32Array.from(nodes.flatMap(({ edges }) => edges.map(({ to }) => to))),
    setting: Int32Array.from(nodes.flatMap(({ edges }) => edges.map(({ setting }) => setting))),
    barrier: Uint8Array.from(nodes.flatMap(({ edges }) => edges.map(({ barrier }) => Number(barrier ?? false)))),
    resource: Int32Array.from(nodes, ({ resource }) => resource),
    twin: Int32Array.from(nodes, ({ twin }) => twin),
    length: Float64Array.from(nodes, ({ length }) => length),
    place: Float64Array.from(nodes.flatMap(({ place }) => place)),
  };
}

export function distance({ place }: Pick<RoutingGraph, 'place'>, a: number, b: number): number {
  return (
    Math.abs(place[3 * a] - place[3 * b]) +
    Math.abs(place[3 * a + 1] - place[3 * b + 1]) +
    Math.abs(place[3 * a + 2] - place[3 * b + 2])
  );
}

/** As a sink: any of the problem's `exits`. */
export const ANY_EXIT = -1;

export interface Connection {
  /** Connections of one signal have one source and are active at the same times. */
  signal: number;
  sink: number;
  /** The exact number of edges that the path must have. */
  steps?: number;
}

export interface RoutingProblem {
  graph: RoutingGraph;
  /** By signal: its source node. */
  sources: number[];
  connections: Connection[];
  /** Whether signals a and b are ever active at once, at `a * sources.length + b`. Absent: always. */
  together?: Uint8Array;
  /** Whether a resource counts once in the wire length, however many signals take turns on it. */
  pooled?: boolean;
  exits?: number[];
  /** By signal: the resources that it may not take. */
  fences?: Set<number>[];
  /** Switches that must have one setting for all signals. */
  fixed?: number[];
  /** The wire length that it is worth to keep one more switch from changing. */
  changeCost?: number;
  /** The criticality of the longest connection, from 0 to 0.99. */
  criticality?: number;
  /**
   * By how much the logarithm of a signal's strength falls on each edge. With it, a signal that feeds several sinks
   * counts as long as the one path that would need the same strength at the source.
   */
  attenuation?: number;
}

export function longestPath({ connections, attenuation = 0 }: RoutingProblem, paths: Routing['paths']): number {
  const lengths = new Map<number, number>();
  for (const [c, { signal, sink }] of connections.entries()) {
    if (sink === ANY_EXIT) continue;
    const [a, b] = [lengths.get(signal) ?? -Infinity, paths[c]?.length ?? 0];
    const shared = attenuation > 0 ? Math.log1p(Math.exp(-attenuation * Math.abs(a - b))) / attenuation : 0;
    lengths.set(signal, Math.max(a, b) + shared);
  }
  return Math.max(0, ...lengths.values());
}

export interface Policy {
  /** PathFinder's (b + h) p in place of b h p. */
  additive: boolean;
  /** The weight of the estimate. At 0 the search is a wavefront that takes the nearest sink first. */
  direction: number;
  /** Scales b h p / (1 + share) on a shared resource. At 0 a net's own tree is free. */
  sharing: number;
  /** `all` nets in every iteration, or only congested ones: whole up to this iteration, then by connection. */
  ripUp: 'all' | number;
  /** What the present-congestion factor starts at, and is multiplied by in each iteration. */
  pressure: number;
  growth: number;
  /** What a clash adds to a resource's history in each iteration. */
  memory: number;
  /** What it adds at once, when a net is about to be ripped up for it. */
  haste: number;
  /**
   * How much of its history a resource charges while it is free. Little of it keeps the estimate near the true cost,
   * and so the search narrow.
   */
  grudge: number;
  /** The price of a barrier. */
  courtesy: number;
  /** Whether nets are taken in the seed's order and their sinks in Prim's, or all as they come. */
  ordered: boolean;
  /** Once the routing is legal: the expansions to spend on annealing it, and whether to shorten its twigs. */
  shaking: number;
  polish: boolean;
  iterations: number;
  /** It gives up after this many iterations without fewer clashes. */
  patience: number;
  /** Or, between two nets, after this many expansions. */
  mostExpansions: number;
}

const SCHEDULE = {
  additive: false,
  pressure: 0.5,
  growth: 1.13,
  memory: 0.5,
  haste: 0,
  grudge: 1,
  courtesy: 0,
  ordered: false,
  polish: false,
  shaking: 0,
  iterations: 300,
  patience: 300,
  mostExpansions: Infinity,
};

/** The first three are those that Wang et al. compare, on their schedule. */
export const POLICIES = {
  pathfinder: { ...SCHEDULE, additive: true, direction: 0, sharing: 0, ripUp: 'all' },
  vpr: { ...SCHEDULE, direction: 1.9, sharing: 0, ripUp: 'all' },
  croute: { ...SCHEDULE, direction: 1.9, sharing: 1, ripUp: 5 },
  connection: {
    ...SCHEDULE,
    direction: 1.12,
    sharing: 0,
    ripUp: 2,
    pressure: 0.6,
    growth: 1.025,
    memory: 0.2,
    haste: 0.5,
    grudge: 0.2,
    courtesy: 0.35,
    ordered: true,
    polish: true,
    patience: 40,
  },
} as const satisfies Record<string, Policy>;

export interface Clash {
  kind: 'resource' | 'switch';
  at: number;
  signals: number[];
}

export interface Routing {
  legal: boolean;
  /** By connection: its edges in order, or null if it has no path even with the graph to itself. */
  paths: (number[] | null)[];
  /** What is still fought over, in the iteration that had the least of it. */
  clashes: Clash[];
  length: number;
  /** The length, plus the price of the switches that change and of critical paths. */
  cost: number;
  iterations: number;
  searches: number;
  /** Nodes taken from the queue: a measure of work that is the same on every machine. */
  expansions: number;
}
