/** Turns placed links into a problem for the negotiated-congestion router, and solves it, lengths included. */
import { MAX_PATH_COUPLERS, type Terminal } from '../formats/mesh/model.ts';
import { negotiate } from '../solvers/negotiated.ts';
import { possibleSteps } from '../solvers/negotiated-steps.ts';
import {
  ANY_EXIT,
  POLICIES,
  type Policy,
  type Routing,
  type RoutingGraph,
  type RoutingProblem,
} from '../solvers/negotiated-types.ts';
import { type Activity, groupBy, type Link } from './activity.ts';
import { entryNode, exitNode } from './graph.ts';
import { DEFAULT_CHANGE_COST, type MeshOptions } from './options.ts';
import type { Mesh } from './topology.ts';
import { portFinder } from './verify.ts';

/** How many common lengths a match tries, and the iterations that each gets. */
const MATCH_TRIES = 12;
const MATCH_ITERATIONS = 40;

/**
 * Annealing has this many expansions for each connection. It is worth its time where signals take turns or loss
 * counts, and where nets are so few that one unlucky tree shows in the total.
 */
const SHAKING = { modes: 50_000, others: 3000, most: 3_000_000 };
const FEW_NETS = 8;

/** Where others' waveguides are nearly free, only a strong direction keeps a path from wandering along them. */
const SWITCHED: Policy = { ...POLICIES.connection, direction: 2.2, haste: 1, courtesy: 0.7 };

/** For what the quick schedule leaves congested: pressure stays low, and then a net's own tree has a price too. */
const PATIENT: Policy[] = [
  { ...POLICIES.connection, growth: 1, patience: 150 },
  { ...POLICIES.connection, sharing: 0.5, direction: 1.4, patience: 150 },
];

/** Connection c is link c. */
export function buildProblem(
  mesh: Mesh,
  graph: RoutingGraph,
  activity: Activity,
  links: Link[],
  placed: Map<string, number>,
  options: MeshOptions,
): RoutingProblem {
  const { modes, parameters, fixed, nets } = activity.program;
  const portOf = portFinder(placed);
  const keyOf = ({ source, active }: Link): string => `${portOf(source)} ${active}`;
  const signals = [...groupBy(links, keyOf).values()].map(([first]) => first);
  const signalOf = new Map(signals.map((link, signal) => [keyOf(link), signal]));
  const problem: RoutingProblem = {
    graph,
    sources: signals.map(({ source }) => entryNode(portOf(source))),
    connections: links.map((link) => ({
      signal: signalOf.get(keyOf(link)) ?? 0,
      sink: link.sink === null ? ANY_EXIT : exitNode(portOf(link.sink)),
      steps: link.length,
    })),
    criticality: options.lossWeight,
    attenuation: (activity.program.couplerLossDb * Math.LN10) / 10,
  };
  if (signals.every(({ active }) => active === 1)) return problem;
  const together = new Uint8Array(signals.length ** 2);
  for (const [a, { active }] of signals.entries()) {
    for (let b = 0; b <= a; b++) {
      together[a * signals.length + b] = together[b * signals.length + a] = Number(
        activity.overlap(active, signals[b].active),
      );
    }
  }
  const terminals = new Set<Terminal>([...placed.values(), ...nets.flatMap(({ source, sinks }) => [source, ...sinks])]);
  return {
    ...problem,
    together,
    pooled: parameters.length > 0,
    exits: [...Array(mesh.ports).keys()].filter((port) => !terminals.has(port)).map(exitNode),
    fixed,
    changeCost: options.changeCost ?? (modes.length > 1 ? DEFAULT_CHANGE_COST : 0),
  };
}

function shakingOf({ together, pooled, criticality, sources, connections }: RoutingProblem): number {
  if (!together && !criticality && sources.length > FEW_NETS) return 0;
  return Math.min(SHAKING.most, connections.length * (together && !pooled ? SHAKING.modes : SHAKING.others));
}

function policiesOf(problem: RoutingProblem, { method = 'connection' }: MeshOptions): Policy[] {
  if (method === 'pattern') return [{ ...POLICIES.connection, polish: false, patience: 20 }];
  if (method !== 'connection' && method !== 'exact') return [POLICIES[method]];
  const shaking = shakingOf(problem);
  return [problem.pooled ? SWITCHED : POLICIES.connection, ...PATIENT].map((policy) => ({ ...policy, shaking }));
}

/** Less is wrong with it, or as little and it costs less. */
export function isBetter(routing: Routing, than: Routing | undefined): boolean {
  const faults = ({ clashes, paths }: Routing): number => clashes.length + 100 * paths.filter((path) => !path).length;
  return !than || (faults(routing) - faults(than) || routing.cost - than.cost) < 0;
}

/** The links of each match, with the lengths that all of them might have, shortest first. */
function matchesOf(
  { graph, sources, connections }: RoutingProblem,
  links: Link[],
): { members: number[]; lengths: number[] }[] {
  const named = [...groupBy(links.keys(), (c) => links[c].net?.match)].filter(([name]) => name !== undefined);
  return named.map(([, members]) => {
    const each = members.map((c) =>
      possibleSteps(graph, sources[connections[c].signal], connections[c].sink, MAX_PATH_COUPLERS),
    );
    return { members, lengths: each.reduce((common, own) => common.filter((steps) => own.includes(steps))) };
  });
}

/**
 * A match starts at its least common length, and takes the next whenever it is part of the trouble.
 * It pays to be `patient` unless another placement can be tried instead.
 */
export function solveProblem(
  problem: RoutingProblem,
  links: Link[],
  options: MeshOptions,
  patient: boolean,
  onIteration: (iteration: number) => void,
): Routing {
  const matches = matchesOf(problem, links);
  const { connections } = problem;
  let best: Routing | undefined;
  const work = { iterations: 0, searches: 0, expansions: 0 };
  const policies = policiesOf(problem, options).slice(0, patient ? undefined : 1);
  const attempts =
    matches.length > 0 ? Array<Policy>(MATCH_TRIES).fill({ ...policies[0], iterations: MATCH_ITERATIONS }) : policies;
  for (const [attempt, policy] of attempts.entries()) {
    // No path has 0 steps, so a match with no common length is left unrouted.
    for (const { members, lengths } of matches) for (const c of members) connections[c].steps = lengths[0] ?? 0;
    const routing = negotiate(problem, policy, (options.seed ?? 1) + attempt, onIteration);
    for (const key of ['iterations', 'searches', 'expansions'] as const) work[key] += routing[key];
    if (isBetter(routing, best)) best = routing;
    const troubled = new Set(routing.clashes.flatMap(({ signals }) => signals));
    const stuck = matches.filter(
      ({ members, lengths }) =>
        lengths.length > 1 && members.some((c) => !routing.paths[c] || troubled.has(connections[c].signal)),
    );
    if (stuck.length === 0 && routing.clashes.length === 0) break;
    for (const { lengths } of stuck) lengths.shift();
  }
  return { ...(best as Routing), ...work };
}
