/** The mesh router against its baselines. Cases: radius_N, fifty_N, exact, modes, crossbar, placement and fpga. */
import { Activity } from '../../../engine/mesh/activity.ts';
import { meshGraph } from '../../../engine/mesh/graph.ts';
import type { MeshMethod } from '../../../engine/mesh/options.ts';
import { estimateLength } from '../../../engine/mesh/place.ts';
import { buildProblem, solveProblem } from '../../../engine/mesh/problem.ts';
import { randomProgram } from '../../../engine/mesh/random.ts';
import { routeMesh } from '../../../engine/mesh/route.ts';
import { crossbar, routeSwitched } from '../../../engine/mesh/switched.ts';
import { buildMesh } from '../../../engine/mesh/topology.ts';
import { negotiate } from '../../../engine/solvers/negotiated.ts';
import { POLICIES, type Routing } from '../../../engine/solvers/negotiated-types.ts';
import { fpgaProblem } from '../../mesh/fpga.ts';
import { type BenchOptions, median, type Suite, startTable } from '../support/suite.ts';

const SEEDS = [1, 2, 3, 4, 5];
const MORE_SEEDS = Array.from({ length: 50 }, (_, i) => 1001 + i);
const [QUICK_RUNS, QUICK_MS] = [15, 1000];
const METHODS = ['connection', 'pathfinder', 'vpr', 'croute'] as const;
const shape = 'hexagonal';

function sum(values: number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

interface Timed {
  routings: Routing[];
  ms: number;
}

/** The median CPU time of each. They take turns, and what is quick is repeated, so that noise falls on all alike. */
function timed(runs: number, works: (() => Routing[])[]): Timed[] {
  const results = works.map(() => ({ routings: [] as Routing[], times: [] as number[] }));
  for (let run = 0; run < Math.max(runs, QUICK_RUNS); run++) {
    for (const [i, result] of results.entries()) {
      if (run >= runs && sum(result.times) > QUICK_MS) continue;
      const before = process.cpuUsage();
      result.routings = works[i]();
      result.times.push(sum(Object.values(process.cpuUsage(before))) / 1000);
    }
  }
  return results.map(({ routings, times }) => ({ routings, ms: median(times) }));
}

function routeSeeds(radius: number, seeds: number[], methods: readonly MeshMethod[], runs: number): Timed[] {
  const mesh = buildMesh({ shape, radius });
  const graph = meshGraph(mesh);
  const cases = seeds.map((seed) => {
    const activity = new Activity(randomProgram({ shape, radius, seed }));
    return { links: activity.links, problem: buildProblem(mesh, graph, activity, activity.links, new Map(), {}) };
  });
  return timed(
    runs,
    methods.map(
      (method) => () => cases.map(({ problem, links }) => solveProblem(problem, links, { method }, true, () => {})),
    ),
  );
}

function multicast({ wants, runs }: BenchOptions): void {
  const rows = [
    ...[1, 2, 3, 4, 5, 6, 7, 8, 20].map((radius) => ({ name: `radius_${radius}`, radius, seeds: SEEDS })),
    ...[5, 6, 7, 8].map((radius) => ({ name: `fifty_${radius}`, radius, seeds: MORE_SEEDS })),
  ].filter(({ name }) => wants(name));
  if (rows.length === 0) return;
  // Lets the compiler settle, so that no method pays for it.
  routeSeeds(5, SEEDS, METHODS, 1);
  const print = startTable([
    'Solved, length, ms',
    ...METHODS.map((name) => name.padEnd(16)),
    'Length / PathFinder',
    'Time / VPR',
    'Expansions / VPR',
  ]);
  for (const { name, radius, seeds } of rows) {
    const results = routeSeeds(radius, seeds, radius > 8 ? METHODS.slice(0, 1) : METHODS, runs);
    const common = [...seeds.keys()].filter((i) => results.every(({ routings }) => routings[i].legal));
    const lengths = results.map(({ routings }) => sum(common.map((i) => routings[i].length)));
    const work = results.map(({ routings }) => sum(routings.map(({ expansions }) => expansions)));
    const cells = results.map(
      ({ routings, ms }, m) => `${routings.filter(({ legal }) => legal).length}, ${lengths[m]}, ${ms.toFixed(0)}`,
    );
    const ratios = radius > 8 ? [] : [lengths[0] / lengths[1], results[0].ms / results[2].ms, work[0] / work[2]];
    print([name, ...cells, ...ratios.map((ratio) => ratio.toFixed(3))]);
  }
}

async function exact(): Promise<void> {
  const print = startTable(['Radius 1', 'connection', 'Optimum']);
  for (const seed of SEEDS) {
    const program = randomProgram({ shape, radius: 1, seed });
    const [ours, best] = [await routeMesh(program), await routeMesh(program, { method: 'exact', timeLimitS: 120 })];
    const proven = best.wireLength === best.lowerBound ? best.wireLength : `${best.lowerBound} or more`;
    print([`seed ${seed}`, ours.legal ? ours.wireLength : 'none', best.impossible ? 'none' : proven]);
  }
}

async function modes(): Promise<void> {
  const print = startTable(['Two modes', 'Pairs', 'Changing, apart', 'Together', 'Length, apart', 'Together']);
  for (const radius of [3, 5, 8]) {
    const pairs = [];
    for (const seed of SEEDS) {
      const program = randomProgram({ shape, radius, seed, modes: 2 });
      const pair = [await routeMesh(program, { changeCost: 0 }), await routeMesh(program)];
      if (pair.every(({ legal }) => legal)) pairs.push(pair);
    }
    const changing = [0, 1].map((i) => sum(pairs.map((pair) => pair[i].changing.length)));
    const lengths = [0, 1].map((i) => sum(pairs.map((pair) => pair[i].wireLength)));
    print([`radius ${radius}`, pairs.length, ...changing, ...lengths]);
  }
}

async function switched(): Promise<void> {
  const print = startTable(['4 × 4 crossbar', 'Legal', 'Radius', 'Length', 'Changing', 'Searches']);
  for (const method of ['connection', 'pattern'] as const) {
    const { legal, program, wireLength, changing, searches } = await routeSwitched(crossbar(4), { method });
    print([method, String(legal), program.mesh.radius, wireLength, changing.length, searches]);
  }
}

/** Each terminal of the benchmarks is set free; and the estimate is held against routed lengths. */
async function placement(): Promise<void> {
  const print = startTable(['Placement', 'Random ports', 'Estimate', 'Placed']);
  for (const radius of [3, 6]) {
    const totals = [0, 0, 0];
    const mesh = buildMesh({ shape, radius });
    for (const seed of SEEDS) {
      const program = randomProgram({ shape, radius, seed });
      const nets = program.nets.map((net) => ({
        ...net,
        source: `t${net.source}`,
        sinks: net.sinks.map((sink) => `t${sink}`),
      }));
      const [given, placed] = [await routeMesh(program), await routeMesh({ ...program, nets })];
      totals[0] += given.legal ? given.wireLength : Number.NaN;
      totals[1] += sum(program.nets.map(({ source, sinks }) => estimateLength(mesh, [source, ...sinks].map(Number))));
      totals[2] += placed.legal ? placed.wireLength : Number.NaN;
    }
    print([`radius ${radius}`, ...totals.map(Math.round)]);
  }
}

function fpga({ runs }: BenchOptions): void {
  const print = startTable(['FPGA, 10 × 10, 6 tracks', 'Solved', 'Length', 'CPU ms']);
  const problems = SEEDS.map((seed) => fpgaProblem(10, 6, seed));
  const works = METHODS.map((method) => () => problems.map((problem) => negotiate(problem, POLICIES[method])));
  for (const [m, { routings, ms }] of timed(runs, works).entries()) {
    print([
      METHODS[m],
      routings.filter(({ legal }) => legal).length,
      sum(routings.map(({ length }) => length)),
      ms.toFixed(0),
    ]);
  }
}

export const run: Suite = async (options) => {
  multicast(options);
  for (const [name, table] of Object.entries({ exact, modes, crossbar: switched, placement, fpga })) {
    if (!options.wants(name)) continue;
    console.log();
    await table(options);
  }
};
