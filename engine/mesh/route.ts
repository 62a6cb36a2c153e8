/** Programs a mesh: places the named terminals, routes, compiles the settings, and checks them by simulation. */
import { InputError } from '../design/errors.ts';
import type { ReportProgress } from '../design/progress.ts';
import { programFault } from '../formats/mesh/check.ts';
import type { MeshProgram } from '../formats/mesh/model.ts';
import { seededRandom } from '../geometry/random.ts';
import { TooManyNodes } from '../solvers/bdd.ts';
import type { Routing, RoutingProblem } from '../solvers/negotiated-types.ts';
import { Activity, type Link, MAX_BDD_NODES } from './activity.ts';
import { explain } from './conflicts.ts';
import { compileControl } from './control.ts';
import { routeExactly } from './exact.ts';
import { meshGraph } from './graph.ts';
import { DEFAULT_TIME_LIMIT_S, type MeshOptions } from './options.ts';
import { patternLinks } from './patterns.ts';
import { freeItems, placeTerminals } from './place.ts';
import { buildProblem, isBetter, solveProblem } from './problem.ts';
import type { MeshPath, MeshResult } from './result.ts';
import { buildMesh, type Mesh } from './topology.ts';
import { verify } from './verify.ts';

const HOPELESS_CLASHES = 20;

interface Attempt {
  placed: Map<string, number>;
  problem: RoutingProblem;
  routing: Routing & { lowerBound?: number };
}

/** Terminals stand as close as the estimate likes at first, and further apart after each failure. */
function spacings(mesh: Mesh, program: MeshProgram): number[] {
  const items = freeItems(program).length;
  if (items === 0) return [0];
  const widest = Math.max(1, Math.min(8, Math.ceil(mesh.ports / 2 / items) - 1));
  return program.parameters.length > 0 ? [1, widest, widest, widest] : [0, 1, widest];
}

function placeAndRoute(
  mesh: Mesh,
  activity: Activity,
  links: Link[],
  options: MeshOptions,
  report: ReportProgress,
): Attempt {
  const { program } = activity;
  const graph = meshGraph(mesh, program.dead);
  const random = seededRandom(options.seed ?? 1);
  let best: Attempt | undefined;
  const tries = spacings(mesh, program);
  for (const [tried, spacing] of tries.entries()) {
    const placed = placeTerminals(mesh, program, activity.links, spacing, random);
    const problem = buildProblem(mesh, graph, activity, links, placed, options);
    const routing = solveProblem(problem, links, options, tries.length === 1, (iteration) => {
      if (iteration % 20 === 1) report({ stage: `Negotiating, round ${iteration}`, done: 0, total: 1 });
    });
    if (isBetter(routing, best?.routing)) best = { placed, problem, routing };
    if (routing.legal) break;
    // With this much fought over even at the widest spacing, the mesh is too small.
    if (spacing === tries[tried + 1] && routing.clashes.length > HOPELESS_CLASHES) break;
  }
  return best as Attempt;
}

function wireLength(activity: Activity, links: Link[], { problem: { graph }, routing }: Attempt): number {
  const { modes } = activity.program;
  let total = 0;
  for (const inMode of modes.length > 0 ? modes.map((mode) => activity.inModes([mode])) : [1]) {
    const edges = links.flatMap(({ active }, c) => (activity.overlap(active, inMode) && routing.paths[c]) || []);
    total += new Set(
      edges
        .map((edge) => graph.to[edge])
        .filter((node) => graph.length[node] > 0)
        .map((node) => graph.resource[node]),
    ).size;
  }
  return total;
}

async function settle(program: MeshProgram, options: MeshOptions, report: ReportProgress): Promise<MeshResult> {
  const { method = 'connection', seed = 1, timeLimitS = DEFAULT_TIME_LIMIT_S } = options;
  const mesh = buildMesh(program.mesh);
  const activity = new Activity(program);
  const links = method === 'pattern' ? patternLinks(activity) : activity.links;
  if (
    method === 'exact' &&
    links.some(({ active, length, net }) => active !== 1 || length || net?.match !== undefined)
  ) {
    throw new InputError('The exact method takes no modes, conditions or lengths. Use the connection method.');
  }
  const attempt = placeAndRoute(mesh, activity, links, options, report);
  if (method === 'exact') {
    report({ stage: 'Proving the optimum', done: 0, total: 1 });
    attempt.routing = await routeExactly(attempt.problem, attempt.routing, timeLimitS);
  }
  const { problem, routing } = attempt;
  const { from, to, resource, setting } = problem.graph;
  const routed = links.flatMap((link, c) => {
    const edges = routing.paths[c];
    return edges ? [{ ...link, edges, settings: edges.map((edge) => setting[edge]) }] : [];
  });
  const { control, cells, changing } = compileControl(activity, mesh.couplers.length, routed);
  const paths = routed.map(
    ({ net, edges, settings }, i): MeshPath => ({
      net: net?.name ?? null,
      source: resource[from[edges[0]]],
      sink: resource[to[edges[edges.length - 1]]],
      cell: cells[i],
      couplers: settings.map((each) => each >> 1),
      waveguides: edges.map((edge) => resource[to[edge]]),
    }),
  );
  const settled = { program, placed: [...attempt.placed], control };
  const verdict = routing.legal
    ? verify(mesh, settled, activity, seededRandom(seed))
    : {
        conflicts: explain(mesh, problem, links, routing),
        worstLossDb: null,
        simulated: { situations: 0, all: false },
      };
  const { iterations, searches, lowerBound } = routing;
  return {
    ...settled,
    ...verdict,
    method,
    legal: routing.legal && verdict.conflicts.length === 0,
    wireLength: wireLength(activity, links, attempt),
    paths,
    changing,
    iterations,
    searches,
    ...(lowerBound === Infinity ? { impossible: true } : lowerBound !== undefined && { lowerBound }),
  };
}

export async function routeMesh(
  program: MeshProgram,
  options: MeshOptions = {},
  report: ReportProgress = () => {},
): Promise<MeshResult> {
  const fault = programFault(program);
  if (fault) throw new InputError(fault.message);
  const { lossWeight = 0, changeCost = 0 } = options;
  if (!(lossWeight >= 0 && lossWeight <= 0.99)) throw new InputError('The loss weight must be from 0 to 0.99.');
  if (!(changeCost >= 0 && changeCost <= 1000)) throw new InputError('The cost of a change must be from 0 to 1000.');
  try {
    return await settle(program, options, report);
  } catch (error) {
    if (!(error instanceof TooManyNodes)) throw error;
    throw new InputError(
      `The conditions need more than ${MAX_BDD_NODES} BDD nodes. Simplify them, or list parameters that belong together next to each other.`,
    );
  }
}
