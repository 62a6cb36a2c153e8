/** Runs a method from each of its starts, and returns the legal placements worth routing. */
import type { ReportProgress } from '../design/progress.ts';
import { type Random, seededRandom, shuffled } from '../geometry/random.ts';
import type { Effort } from '../route/options.ts';
import { plainAnnealing, polish, withRoomForCrossings } from './annealing.ts';
import { withRoomForChannels } from './channels.ts';
import { clusteredStart } from './clusters.ts';
import { better, type Candidate, candidateOf, plannedLossDb } from './estimate.ts';
import { checkFeasible } from './feasibility.ts';
import { layeredStarts } from './layered/start.ts';
import { separateBlocks } from './legalise.ts';
import { liquid } from './liquid.ts';
import type { PlaceMethod, PlaceOptions } from './options.ts';
import { Placement } from './placement.ts';
import type { Problem } from './problem.ts';
import { quadratic } from './quadratic.ts';
import { Room } from './room.ts';
import type { Watch } from './rounds.ts';
import { AXES } from './shapes.ts';

export interface Budget {
  /** Of optimising and legalising. */
  rounds: number;
  /** Disturbances of the columns' order. */
  trials: number;
  /** Plain annealing's moves for each device and temperature. */
  annealing: number;
  /** Finishing moves for each device. */
  polish: number;
}

export const BUDGETS: Record<Effort, Budget> = {
  fast: { rounds: 10, trials: 3000, annealing: 2, polish: 30 },
  default: { rounds: 20, trials: 8000, annealing: 10, polish: 200 },
  high: { rounds: 60, trials: 30_000, annealing: 50, polish: 1500 },
};

/** A small design is quick to finish, so it gets as many moves as one of this many devices. */
const MIN_POLISHED_DEVICES = 100;
/** Where a net has more neighbours than this, each move costs more and there are fewer of them. */
const FULL_POLISH_CROWDING = 60;
/** With more devices than this, a stage runs only where it is likely to pay. */
const LARGE_DESIGN = 200;
const TANGLED_CROSSINGS_PER_NET = 0.5;
/** On a large design, or with no crossing to undo, a short run comes first, and the full one only if that gains. */
const PROBE_SHARE = 0.1;
/** A start is finished only if its score is within this ratio of the best. */
const CONTENDER_RATIO = 1.25;
const MAX_CONTENDERS = 2;
const WORTHWHILE_DB = 0.15;
const WORTHWHILE_SHARE = 0.02;

interface Run {
  problem: Problem;
  budget: Budget;
  random: Random;
  watch(stage: string): Watch;
}

function randomStart({ problem, random }: Run): Placement {
  const placement = new Placement(problem);
  for (const block of problem.movable) {
    for (const axis of AXES) {
      placement.setCentre(block, axis, problem.dieMin[axis] + random() * (problem.dieMax[axis] - problem.dieMin[axis]));
    }
  }
  // Left to the mean of their members, aligned groups would all heap up in the middle.
  for (const axis of AXES) {
    const groups = problem.groups[axis].filter(({ members, pinned }) => members.length > 1 && pinned === null);
    const step = (problem.dieMax[axis] - problem.dieMin[axis]) / (groups.length + 1);
    for (const [i, { members }] of shuffled(groups, random).entries()) {
      for (const block of members) placement.setCentre(block, axis, problem.dieMin[axis] + (i + 1) * step);
    }
  }
  return placement;
}

/** `changed` only if it gains enough to make up for the straight rows that it gives up. */
function ifWorthIt(tidy: Candidate, changed: Candidate): Candidate {
  const { score, ilMaxDb } = tidy.estimate;
  const gain = score - changed.estimate.score;
  return gain > Math.min(WORTHWHILE_DB, WORTHWHILE_SHARE * ilMaxDb) ? better(tidy, changed) : tidy;
}

/** A start that is already good: made legal as it is, and eased by Liquid's later rounds if that is worth it. */
function refined(start: Placement, room: Room, { budget, watch }: Run): [Candidate | null, Candidate | null] {
  const legal = separateBlocks(start, room);
  const schedule = { rounds: budget.rounds, firstRound: budget.rounds >> 1 };
  const eased = liquid(legal ?? start, room, schedule, watch('Placing'));
  const kept = legal && candidateOf(legal, room);
  return [kept, kept && eased && ifWorthIt(kept, eased) === kept ? null : eased];
}

function analytical(run: Run): (Candidate | null)[] {
  const { problem, budget, random, watch } = run;
  const room = new Room(problem);
  const layeredRoom = room.copy();
  const found = layeredStarts(problem, layeredRoom, budget.trials, random).flatMap((start) => {
    const [kept, eased] = refined(start, layeredRoom, run);
    return [kept && { ...kept, plannedDb: plannedLossDb(kept) }, eased];
  });
  if (problem.movable.every((block) => problem.blocks[block].given)) {
    const given = candidateOf(new Placement(problem), room);
    given.room.expect(given.estimate.netCrossings);
    given.room.measureChannels(given.placement);
    found.push(...refined(given.placement, given.room, run));
  }
  // Clusters are for netlists that columns leave tangled.
  const tolerated = problem.movable.length > LARGE_DESIGN ? TANGLED_CROSSINGS_PER_NET * problem.netCount : 0;
  if (found.some((candidate) => candidate?.room.scale === 1 && candidate.estimate.crossings <= tolerated)) return found;
  const schedule = { rounds: budget.rounds, firstRound: 0 };
  return [...found, liquid(clusteredStart(problem, room, random), room, schedule, watch('Clustering'))];
}

const METHODS: Record<PlaceMethod, (run: Run) => (Candidate | null)[]> = {
  analytical,
  quadratic: (run) => [quadratic(randomStart(run), new Room(run.problem), 2 * run.budget.rounds, run.watch('Placing'))],
  annealing: (run) => [
    plainAnnealing(randomStart(run), new Room(run.problem), run.budget.annealing, run.random, run.watch('Annealing')),
  ],
};

function polished(start: Candidate, { problem, budget, random, watch }: Run): Candidate {
  const { crossings, crowding } = start.estimate;
  const moves =
    budget.polish *
    Math.max(1, MIN_POLISHED_DEVICES / problem.movable.length) *
    Math.min(1, FULL_POLISH_CROWDING / crowding);
  const run = (from: Candidate, share: number): Candidate =>
    ifWorthIt(from, withRoomForCrossings(polish(from, share * moves, random, watch('Refining'))));
  if (crossings > 0 && problem.movable.length <= LARGE_DESIGN) return run(start, 1);
  const probed = run(start, PROBE_SHARE);
  return probed === start ? start : run(probed, 1);
}

function bestFirst(candidates: Candidate[]): Candidate[] {
  return candidates.toSorted((a, b) => b.room.scale - a.room.scale || a.estimate.score - b.estimate.score);
}

/** The best first; none if no legal placement was found. Throws an InputError if there provably is none. */
export function searchPlacements(
  problem: Problem,
  { method = 'analytical', effort = 'default', seed = 1 }: PlaceOptions,
  report?: ReportProgress,
  budget: Budget = BUDGETS[effort],
): Candidate[] {
  checkFeasible(problem);
  const random = seededRandom(seed);
  const watch =
    (stage: string): Watch =>
    (placement, progress) =>
      report?.({ stage, done: Math.round(100 * progress), total: 100, devices: placement.poses() });
  const run = { problem, budget, random, watch };
  const starts = bestFirst(METHODS[method](run).filter((candidate) => candidate !== null));
  const finished = starts
    .filter(({ estimate }, i) => i === 0 || estimate.score <= CONTENDER_RATIO * starts[0].estimate.score)
    .slice(0, MAX_CONTENDERS)
    .map((start) => polished(start, run));
  return bestFirst([...new Set([...finished, ...starts])]).map(withRoomForChannels);
}
