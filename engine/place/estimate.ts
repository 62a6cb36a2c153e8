/** What a placement is expected to lose, and which nets matter for that. */
import type { PlacementEstimate } from './options.ts';
import type { Placement } from './placement.ts';
import type { Problem } from './problem.ts';
import type { Room } from './room.ts';
import { Sketch } from './sketch.ts';

export interface Estimate extends PlacementEstimate {
  /** What placers minimise, in dB: IL_max, a little of the total loss, and the room that nets lack. */
  score: number;
  netLossDb: Float64Array;
  netCrossings: Float64Array;
  /** How many nets pass near a net, on average. */
  crowding: number;
}

/** A legal placement, with the room that it keeps. */
export interface Candidate {
  placement: Placement;
  room: Room;
  estimate: Estimate;
  /** IL_max if nets keep to the lanes that were planned for them, which straight lines cannot show. */
  plannedDb?: number;
  /** Whether a channel that no search could draw has too little room for the channel router as well. */
  cramped?: boolean;
}

/** Paths within about one crossing of the worst count as near-worst. */
const NEAR_WORST_DB = 0.4;

function total(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function scoreLosses(problem: Problem, netLossDb: Float64Array): number {
  return problem.graph.ilMax(netLossDb) + problem.idleWeight * total(netLossDb);
}

export function estimatePlacement(placement: Placement, room: Room): Estimate {
  const { problem } = placement;
  const sketch = new Sketch(placement, room);
  const grid = sketch.netGrid();
  const netCrossings = new Float64Array(problem.netCount);
  const netLossDb = sketch.ownLossDb.slice();
  for (let block = 0; block < problem.blocks.length; block++) {
    sketch.traceBox(grid, block);
    for (let i = grid.find() - 1; i >= 0; i--) netLossDb[grid.found[i]] += sketch.detourDb(grid.found[i], block);
  }
  let neighbours = 0;
  for (let net = 0; net < problem.netCount; net++) {
    sketch.traceNet(grid, net);
    for (let i = grid.find() - 1; i >= 0; i--, neighbours++) {
      const other = grid.found[i];
      const count = other > net ? sketch.crossings(net, other) : 0;
      netCrossings[net] += count;
      netCrossings[other] += count;
    }
    netLossDb[net] += netCrossings[net] * problem.design.loss.crossingDb;
    sketch.drawNet(net, netCrossings[net]);
  }
  return {
    ilMaxDb: problem.graph.ilMax(netLossDb),
    crossings: total(netCrossings) / 2,
    lengthUm: total(sketch.lengthUm),
    score: scoreLosses(problem, netLossDb) + total(sketch.strainDb),
    netLossDb,
    netCrossings,
    crowding: neighbours / Math.max(1, problem.netCount),
  };
}

export function candidateOf(placement: Placement, room: Room): Candidate {
  return { placement: placement.copy(), room: room.copy(), estimate: estimatePlacement(placement, room) };
}

/** IL_max with the crossings that `room` expects, instead of those of straight lines. */
export function plannedLossDb({ placement, room, estimate }: Candidate): number {
  const { graph, design } = placement.problem;
  const correction = (net: number): number =>
    (room.crossings[net] - estimate.netCrossings[net]) * design.loss.crossingDb;
  return graph.ilMax(estimate.netLossDb.map((loss, net) => loss + correction(net)));
}

/** The one with the lower score; `a` if they tie. One that kept more of its room wins regardless. */
export function better(a: Candidate | null, b: Candidate): Candidate {
  if (!a) return b;
  if (a.room.scale !== b.room.scale) return a.room.scale > b.room.scale ? a : b;
  return b.estimate.score < a.estimate.score ? b : a;
}

/**
 * Each net's weight: its share of the near-worst paths. Shares are averaged over time, or the nets that were
 * just relieved would be the next to suffer.
 */
export class NetWeights {
  readonly values: Float64Array;
  private readonly problem: Problem;
  private readonly shares: Float64Array;

  constructor(problem: Problem) {
    this.problem = problem;
    this.values = new Float64Array(problem.netCount);
    this.shares = new Float64Array(problem.netCount);
    this.update(new Float64Array(problem.netCount), 1);
  }

  update(netLossDb: Float64Array, rate = 0.25): void {
    const { values, shares, problem } = this;
    problem.graph.softMax(netLossDb, NEAR_WORST_DB, shares);
    for (let net = 0; net < values.length; net++)
      values[net] += rate * (problem.idleWeight + shares[net] - values[net]);
  }
}
