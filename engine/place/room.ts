/**
 * The space that routing will need, kept free during placement: a pad around each device, deeper where pins fan
 * out and where crossings are expected, and a run between the pins of each net. Where nets form a channel, the
 * channel router says how long that run must be.
 */
import { bundleRules } from '../channel/bundle.ts';
import { type Channel, findChannels } from '../channel/find.ts';
import { ahead, type Box, grow, type Pose, reversed, toNanometres } from '../geometry/primitives.ts';
import type { Placement } from './placement.ts';
import type { Problem } from './problem.ts';
import { AXES, type Axis, across } from './shapes.ts';

/** Covers the rounding of both neighbours to the nanometre. */
const ROUNDING_UM = 0.002;
/** The area that a crossing and its approach take, in squares of one level of crossings. */
const CROSSING_AREA = 3;
/** A bundle keeps its spacing on a slope of up to two across for one along. */
const RUN_PER_OFFSET = 0.5;

export class Room {
  /** The share of the wanted room that is kept; below 1 where the die is tight. Halos always hold in full. */
  scale = 1;
  /** By block and by net: added where routing has failed. */
  readonly extraPad: Float64Array;
  readonly extraRun: Float64Array;
  /** By net: the crossings that room is kept for. */
  readonly crossings: Float64Array;
  /** By net: the distance between its pins that the channel router needs, or 0 for a net in no channel. */
  readonly channelRun: Float64Array;
  /** By net: 1 if the channel router will draw it, so that more than its width is of no use. */
  private readonly knotted: Uint8Array;
  /** By block and side: how far past it the waveguides of such a channel spread. */
  readonly overhang: Float64Array;
  /** Between the centrelines of neighbouring waveguides. */
  readonly pitch: number;
  /** The length of channel that one level of crossings takes. */
  readonly level: number;
  private readonly problem: Problem;
  private readonly crossingPad: Float64Array;
  /** By block, turn and side: the depth in which that side's nets turn away. */
  private readonly mouth: Float32Array;
  /** By net: how many nets leave side by side with it, at its busier end. */
  private readonly bundle: Int32Array;

  constructor(problem: Problem, from?: Room) {
    const { blocks, netCount, design } = problem;
    const { radius, width, gap, crossingSize } = design.rules;
    this.problem = problem;
    this.pitch = width + gap;
    this.level = crossingSize + 2 * radius + gap;
    this.scale = from?.scale ?? 1;
    this.extraPad = from?.extraPad.slice() ?? new Float64Array(blocks.length);
    this.extraRun = from?.extraRun.slice() ?? new Float64Array(netCount);
    this.crossings = from?.crossings.slice() ?? new Float64Array(netCount);
    this.channelRun = from?.channelRun.slice() ?? new Float64Array(netCount);
    this.knotted = from?.knotted.slice() ?? new Uint8Array(netCount);
    this.overhang = from?.overhang.slice() ?? new Float64Array(4 * blocks.length);
    this.crossingPad = from?.crossingPad.slice() ?? new Float64Array(blocks.length);
    this.mouth = from?.mouth ?? new Float32Array(32 * blocks.length);
    this.bundle = from?.bundle ?? new Int32Array(netCount);
    if (!from) {
      this.measureMouths();
      this.allowForMeanders();
    }
  }

  copy(): Room {
    return new Room(this.problem, this);
  }

  private measureMouths(): void {
    const { blocks, endPort, design } = this.problem;
    const { radius, width, taperLength } = design.rules;
    for (const [b, { shapes, ends }] of blocks.entries()) {
      for (const [turn, { ports }] of shapes.entries()) {
        const counts = [0, 0, 0, 0];
        for (const end of ends) counts[ports[endPort[end]].side]++;
        for (const end of ends) {
          const port = ports[endPort[end]];
          const depth = radius + counts[port.side] * this.pitch + (port.width === width ? 0 : taperLength);
          const at = 32 * b + 4 * turn + port.side;
          this.mouth[at] = Math.max(this.mouth[at], depth);
          this.bundle[end >> 1] = Math.max(this.bundle[end >> 1], counts[port.side]);
        }
      }
    }
  }

  private allowForMeanders(): void {
    const { design, endBlock } = this.problem;
    const matched = new Set(design.constraints.flatMap((rule) => (rule.type === 'length_match' ? rule.nets : [])));
    for (const [net, { name }] of design.nets.entries()) {
      if (!matched.has(name)) continue;
      this.extraRun[net] = 12 * design.rules.radius;
      for (const end of [2 * net, 2 * net + 1]) this.extraPad[endBlock[end]] = 4 * design.rules.radius;
    }
  }

  /** Keeps room for these crossings, by net. Each one's area is shared by the four devices whose nets meet there. */
  expect(crossings: ArrayLike<number>): void {
    this.crossings.set(crossings);
    for (const [b, { ends, shapes }] of this.problem.blocks.entries()) {
      let area = 0;
      for (const end of ends) area += (crossings[end >> 1] * CROSSING_AREA * this.level ** 2) / 4;
      const girth = shapes[0].size[0] + shapes[0].size[1];
      this.crossingPad[b] = (Math.sqrt(girth * girth + 4 * area) - girth) / 4;
    }
  }

  /** Asks the channel router how wide the channels of a placement must be. */
  measureChannels(placement: Placement): Channel[] {
    const { design, endBlock, netCount } = this.problem;
    const { width, taperLength } = design.rules;
    const poseOf = (end: number): Pose => {
      const { at, heading, width: pinWidth } = placement.port(end);
      // On the mask's grid, since a nanometre can change which pins share a column.
      const [x, y] = AXES.map((axis) => toNanometres(placement.at[axis][endBlock[end]]) / 1000 + at[axis]);
      return ahead({ x, y, angle: Math.atan2(heading[1], heading[0]) }, pinWidth === width ? 0 : taperLength);
    };
    const nets = Array.from({ length: netCount }, (_, net) => ({
      start: poseOf(2 * net),
      goal: reversed(poseOf(2 * net + 1)),
    }));
    const channels = findChannels(nets, bundleRules(design.rules));
    this.channelRun.fill(0);
    this.knotted.fill(0);
    this.overhang.fill(0);
    for (const { nets: members, gapUm, widthUm, knotted, bounds } of channels) {
      const box = knotted && grow(bounds(), this.pitch);
      for (const net of members) {
        const axis = AXES[placement.port(2 * net).side & 1];
        const run = Math.abs(placement.exit(2 * net, axis) - placement.exit(2 * net + 1, axis));
        this.channelRun[net] = run - gapUm + widthUm + ROUNDING_UM;
        this.knotted[net] = Number(knotted);
        if (box) for (const end of [2 * net, 2 * net + 1]) this.overhangBy(placement, endBlock[end], box, across(axis));
      }
    }
    return channels;
  }

  private overhangBy(placement: Placement, block: number, box: Box, axis: Axis): void {
    const [low, high] = axis === 0 ? [box.minX, box.maxX] : [box.minY, box.maxY];
    const [at, size] = [placement.at[axis][block], placement.shape(block).size[axis]];
    const side = 4 * block + axis;
    this.overhang[side] = Math.max(this.overhang[side], at - low);
    this.overhang[side + 2] = Math.max(this.overhang[side + 2], high - at - size);
  }

  pad(block: number, turn: number, side: number): number {
    const mouth = this.mouth[32 * block + 4 * turn + side];
    return this.scale * (1.5 * this.pitch + Math.max(mouth, this.crossingPad[block]) + this.extraPad[block]);
  }

  /** How far beyond a block's side a neighbour's reach may begin and still be too close. */
  reach(block: number, turn: number, side: number): number {
    return Math.max(this.problem.blocks[block].halo[side], this.pad(block, turn, side)) + ROUNDING_UM;
  }

  /** The least gap from block `low` up to block `high` along an axis. */
  gap(placement: Placement, low: number, high: number, axis: Axis): number {
    const { blocks } = this.problem;
    const pads = this.pad(low, placement.turn[low], axis + 2) + this.pad(high, placement.turn[high], axis);
    return Math.max(blocks[low].halo[axis + 2], blocks[high].halo[axis], pads) + ROUNDING_UM;
  }

  /** How far two blocks must part along `axis` to stand with `low` below `high`; negative if they have room. */
  lack(placement: Placement, low: number, high: number, axis: Axis): number {
    const at = placement.at[axis];
    return at[low] + placement.shape(low).size[axis] + this.gap(placement, low, high, axis) - at[high];
  }

  /** The least that two blocks must part along `axis`, whichever goes below. */
  overlap(placement: Placement, a: number, b: number, axis: Axis): number {
    return Math.min(this.lack(placement, a, b, axis), this.lack(placement, b, a, axis));
  }

  collide(placement: Placement, a: number, b: number): boolean {
    return this.overlap(placement, a, b, 0) > 1e-6 && this.overlap(placement, a, b, 1) > 1e-6;
  }

  /** The least and the greatest coordinate of a block's low edge that keep it inside the die. */
  lowest(placement: Placement, block: number, axis: Axis): number {
    return this.problem.dieMin[axis] + this.pad(block, placement.turn[block], axis);
  }

  highest(placement: Placement, block: number, axis: Axis): number {
    const { size } = placement.shape(block);
    return this.problem.dieMax[axis] - size[axis] - this.pad(block, placement.turn[block], axis + 2);
  }

  /** The distance that a net wants between facing pins which are `offset` out of line. */
  run(net: number, offset: number, crossings: number = this.crossings[net]): number {
    if (this.knotted[net]) return this.channelRun[net] + this.scale * this.extraRun[net];
    // Past some length, a bundle does better to turn a right angle and run sideways.
    const slope = Math.min(RUN_PER_OFFSET * offset, 8 * this.pitch * Math.max(4, this.bundle[net]));
    const bends = 4 * this.problem.design.rules.radius;
    const grid = crossings > 0 ? (crossings + 1) * this.level : 0;
    return Math.max(this.channelRun[net], this.scale * (bends + slope + grid + this.extraRun[net]));
  }
}
