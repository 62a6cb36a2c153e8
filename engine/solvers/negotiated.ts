/**
 * Negotiated-congestion routing, after Wang et al., "A novel connection-based multicasting router for programmable
 * photonic circuits" (2025), Algorithm 1. PathFinder, VPR and that paper's router are policies of this one loop.
 * Our own policy orders a net's sinks, charges history mainly where a resource is taken, keeps paths easy to cross,
 * and improves the legal result.
 */
import { type Random, seededRandom, shuffled } from '../geometry/random.ts';
import { Ledger } from './negotiated-ledger.ts';
import { polish } from './negotiated-polish.ts';
import { Search } from './negotiated-search.ts';
import { shake } from './negotiated-shake.ts';
import { ANY_EXIT, type Clash, distance, type Policy, type Routing, type RoutingProblem } from './negotiated-types.ts';

/** Past this, history alone tells resources apart. */
const MOST_PRESSURE = 100;
const STUBBORN_HISTORY = 5;

/** Prim's order: next is the sink nearest to the source or to an earlier sink. Exact lengths choose first. */
function nearestFirst({ graph, sources, connections }: RoutingProblem, net: number[]): number[] {
  const left = net.filter((c) => connections[c].sink !== ANY_EXIT);
  const gaps = left.map(() => Infinity);
  const order: number[] = [];
  let last = sources[connections[net[0]].signal];
  while (left.length > 0) {
    let best = 0;
    for (const [i, c] of left.entries()) {
      gaps[i] = Math.min(gaps[i], distance(graph, last, connections[c].sink));
      if (gaps[i] < gaps[best]) best = i;
    }
    gaps.splice(best, 1);
    last = connections[left[best]].sink;
    order.push(...left.splice(best, 1));
  }
  order.sort((a, b) => (connections[a].steps ?? 1e9) - (connections[b].steps ?? 1e9));
  return [...order, ...net.filter((c) => connections[c].sink === ANY_EXIT)];
}

/** The connections of each source. */
function gatherNets(problem: RoutingProblem, { ordered }: Policy, random: Random): number[][] {
  const bySource = new Map<number, number[]>();
  for (const [c, { signal }] of problem.connections.entries()) {
    const source = problem.sources[signal];
    if (!bySource.get(source)?.push(c)) bySource.set(source, [c]);
  }
  const nets = [...bySource.values()];
  return ordered ? shuffled(nets, random).map((net) => nearestFirst(problem, net)) : nets;
}

/** CRoute's criticality, with a path's length for its delay. */
function updateCriticality({ problem, paths, graph }: Ledger, search: Search): void {
  const { criticality = 0, connections, sources } = problem;
  if (criticality === 0) return;
  const lengths = connections.map(({ signal, sink }, c) =>
    sink === ANY_EXIT ? 0 : (paths[c]?.length ?? distance(graph, sources[signal], sink)),
  );
  const longest = Math.max(1, ...lengths);
  // It never falls, or a path would swing between short and critical and long and not.
  for (const [c, length] of lengths.entries()) {
    search.criticality[c] = Math.max(search.criticality[c], criticality * (length / longest) ** 2);
  }
}

export function negotiate(
  problem: RoutingProblem,
  policy: Policy,
  seed: number = 1,
  report?: (iteration: number) => void,
): Routing {
  const ledger = new Ledger(problem, policy);
  const random = seededRandom(seed);
  const nets = gatherNets(problem, policy, random);
  const search = new Search(ledger, nets);
  let best: { paths: Routing['paths']; clashes: Clash[]; at: number } | undefined;
  let iterations = 0;
  while (iterations < Math.min(policy.iterations, (best?.at ?? 0) + policy.patience) && best?.clashes.length !== 0) {
    iterations++;
    report?.(iterations);
    updateCriticality(ledger, search);
    const lazy = iterations > 1 && policy.ripUp !== 'all';
    const early = iterations <= Number(policy.ripUp);
    for (const net of nets) {
      if (search.expansions > policy.mostExpansions) break;
      let pending = lazy ? net.filter((c) => ledger.isCongested(c)) : net;
      if (pending.length === 0) continue;
      const history = policy.ordered ? ledger.blame(pending, policy.haste) : 0;
      // A net can stand in its own way, so one that stays congested may go whole, with its sinks in another order.
      if (history > STUBBORN_HISTORY && random() < 0.5) pending = shuffled(net, random);
      else if (early) pending = net;
      search.reroute(pending, policy.direction);
    }
    const clashes = ledger.clashes();
    if (!best || clashes.length < best.clashes.length) best = { paths: [...ledger.paths], clashes, at: iterations };
    ledger.remember(clashes, policy.memory);
    ledger.pressure = Math.min(MOST_PRESSURE, ledger.pressure * policy.growth);
  }
  const clashes = best?.clashes ?? [];
  if (best) ledger.restore(best.paths);
  const legal = clashes.length === 0 && !ledger.paths.includes(null);
  if (legal && policy.polish) {
    updateCriticality(ledger, search);
    // A path of an exact length takes too long to find for that many moves.
    if (policy.shaking > 0 && problem.connections.every(({ steps }) => steps === undefined))
      shake(ledger, search, nets, random);
    polish(ledger, search, nets);
  }
  const { searches, expansions } = search;
  const { paths, length } = ledger;
  return { legal, paths, clashes, length, cost: ledger.cost(), iterations, searches, expansions };
}
