/**
 * A first placement in columns along the flow of light. One crossing costs as much as millimetres of waveguide,
 * and springs cannot untwist a circuit, so the order of the devices is settled before their coordinates.
 */
import type { Random } from '../../geometry/random.ts';
import { Placement } from '../placement.ts';
import type { Problem } from '../problem.ts';
import type { Room } from '../room.ts';
import { across, mirrored } from '../shapes.ts';
import { faceTheFlow, flowOf, ranksOf } from './flow.ts';
import { layerGraph } from './graph.ts';
import { improveOrder, Ordering } from './order.ts';
import { foldedRows, oneRow } from './rows.ts';

/** Beyond this many links, each trial costs more and there are fewer of them. */
const LINKS_AT_FULL_EFFORT = 150;
const MIN_TRIALS = 20;

/** Not yet legal. Tells `room` of the crossings and channels. None if the netlist has no layers, or they do not fit the die. */
export function layeredStarts(problem: Problem, room: Room, trials: number, random: Random): Placement[] {
  const placement = new Placement(problem);
  const flow = flowOf(placement);
  const ranks = ranksOf(problem, flow);
  faceTheFlow(placement, flow, ranks);
  const graph = layerGraph(placement, flow, ranks);
  if (!graph || graph.columns.length < 2) return [];
  const ordering = new Ordering(problem, graph);
  const share = Math.min(1, LINKS_AT_FULL_EFFORT / graph.links.length);
  improveOrder(ordering, problem.design.loss.crossingDb, Math.max(MIN_TRIALS, trials * share), random);

  for (const block of problem.movable) {
    if (ordering.flipped[block]) placement.turn[block] = mirrored(placement.turn[block], across(flow.axis));
  }
  const crossings = new Float64Array(problem.netCount);
  for (const [link, { net }] of graph.links.entries()) crossings[net] += ordering.linkCrossings[link];
  room.expect(crossings);
  let row = flow.returns ? null : oneRow(placement.copy(), room, flow, ordering);
  // A first row shows where the pins stand, and so how wide each channel must be.
  if (row && room.measureChannels(row.placement).length > 0) row = oneRow(placement.copy(), room, flow, ordering);
  const folded = row?.roomy ? null : foldedRows(placement, room, flow, ordering);
  return [row?.placement ?? null, folded].filter((start) => start !== null);
}
