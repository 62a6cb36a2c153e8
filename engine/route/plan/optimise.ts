/** Builds a first plan, then anneals it by ripping up groups of nets and planning them again in another order. */
import { distance } from '../../geometry/primitives.ts';
import type { Random } from '../../geometry/random.ts';
import { Annealer } from './annealer.ts';
import type { Planner } from './planner.ts';

const START_TEMPERATURE_DB = 0.35;
const END_TEMPERATURE_DB = 0.02;
/** The last part of the run only descends, on an objective so sharp that a detour must lower IL_max or go. */
const POLISH_SHARE = 0.15;
const POLISH_SOFTNESS_DB = 0.02;
/** The search work that one unit of planning buys: a base and so much a net, but little for a small design. */
const WORK = { base: 30e6, perNet: 0.3e6, mostPerNet: 1e6 };
const STEPS_PER_CROSSING_NET = 100;

/** Gives each of `nets` nearly its shortest course, short nets first. A net for which there is no way gets none. */
export function planShortest(planner: Planner, nets: number[], detours: boolean = true): void {
  const { nets: all, design, track } = planner.problem;
  const span = all.map(({ start, goal }) => distance(start, goal));
  const weights = new Float64Array(all.length).fill(1);
  // A crossing is worth a short detour only, which keeps each search near its net.
  const detourDb = (10 * track * Math.max(design.loss.propagationDbPerCm, 0.01)) / 1e4;
  const scale = Math.min(1, detourDb / Math.max(design.loss.crossingDb, 0.01));
  planner.setWeights(weights, detours ? scale : 0);
  const left = [...nets].sort((a, b) => span[a] - span[b]).filter((net) => !planner.route(net));
  planner.setWeights(weights, 0);
  for (const net of left) planner.route(net);
}

/** Gives each net that crosses another its best course at the true price of a crossing, where that helps. */
export function planEachAgain(planner: Planner, nets: number[]): void {
  for (const net of nets) {
    if (planner.sketch.crossed[net].length === 0) continue;
    const before = planner.score();
    planner.weigh(1);
    planner.setWeights(planner.shares.map((share) => share + planner.baseWeight));
    const old = planner.remove(net);
    if (planner.route(net) && planner.score() < before) continue;
    planner.remove(net);
    planner.insert(net, old);
  }
}

/** `planning` is the budget, where 1 is the default effort's. */
export function improvePlan(
  planner: Planner,
  planning: number,
  random: Random,
  onProgress: (fraction: number) => void,
): void {
  const { crossed, present } = planner.sketch;
  const free = [...present.keys()].filter((net) => present[net] && !planner.pinned[net]);
  const work = planning * Math.min(free.length * WORK.mostPerNet, WORK.base + WORK.perNet * free.length);
  const mostSteps =
    planning * STEPS_PER_CROSSING_NET * Math.max(1, free.filter((net) => crossed[net].length > 0).length);
  const start = planner.search.work;
  const annealer = new Annealer(planner, random);
  for (let steps = 0, done = 0; done < 1; done = Math.max((planner.search.work - start) / work, ++steps / mostSteps)) {
    const cooled = done / (1 - POLISH_SHARE);
    if (cooled >= 1) annealer.sharpen(POLISH_SOFTNESS_DB);
    if (!annealer.step(cooled < 1 ? START_TEMPERATURE_DB * (END_TEMPERATURE_DB / START_TEMPERATURE_DB) ** cooled : 0))
      break;
    if (steps % 16 === 0) onProgress(done);
  }
}
