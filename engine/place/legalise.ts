/**
 * Removes overlaps while keeping who is left of and below whom, so that a good order survives. Liquid's
 * legaliser fills equal sites; our devices have any size and are tied by alignments, so we use constraint graphs:
 * each colliding pair is parted along one axis, and where a row of such pairs outgrows the die, one of them
 * takes its next cheapest way out.
 */
import { forNearPairs } from './neighbours.ts';
import { pack } from './pack.ts';
import type { Placement } from './placement.ts';
import type { Room } from './room.ts';
import { type Jam, type Line, type Separation, separate } from './separation.ts';
import { AXES, type Axis, across, type Pair } from './shapes.ts';

interface Way extends Separation {
  axis: Axis;
  /** How far it moves the pair from their targets. */
  cost: number;
}

interface Parting extends Way {
  /** The other ways to part this pair, cheapest last. */
  others: Way[];
  /** How much of `distance` is a net's wish, which may be given up. */
  give: number;
  /** Whether it holds a channel's width once nothing more can be given up. */
  firm?: boolean;
}

const MAX_ROUNDS = 80;
export const ROOM_SCALES = [1, 0.6, 0.3, 0];

function lineOf(target: Placement, room: Room, axis: Axis, firm: boolean): Line {
  const beyondPad = (block: number, side: number): number =>
    firm ? Math.max(0, room.overhang[4 * block + side] - room.pad(block, target.turn[block], side)) : 0;
  const groups = target.problem.groups[axis];
  const min = Float64Array.from(groups, ({ pinned }) => pinned ?? -Infinity);
  const max = Float64Array.from(groups, ({ pinned }) => pinned ?? Infinity);
  const middles = new Float64Array(groups.length);
  for (const [group, { members, pinned }] of groups.entries()) {
    for (const block of members) {
      middles[group] += target.centre(block, axis) / members.length;
      if (pinned !== null) continue;
      min[group] = Math.max(
        min[group],
        room.lowest(target, block, axis) + beyondPad(block, axis) - target.offset(block, axis),
      );
      max[group] = Math.min(
        max[group],
        room.highest(target, block, axis) - beyondPad(block, axis + 2) - target.offset(block, axis),
      );
    }
  }
  const order = [...groups.keys()].sort((a, b) => middles[a] - middles[b]);
  return { targets: target.groupCoordinates(axis), min, max, order };
}

class Legaliser {
  private readonly target: Placement;
  private readonly room: Room;
  private readonly lines: Pair<Line>;
  private readonly ranks: Pair<Int32Array>;
  private readonly parted = new Set<number>();
  private readonly partings: Parting[] = [];

  /** With `firm`, no channel gets narrower than the channel router needs, or spreads past the die's edge. */
  constructor(
    target: Placement,
    room: Room,
    private readonly firm: boolean,
  ) {
    this.target = target.copy();
    this.room = room;
    for (const axis of AXES) this.target.setGroupCoordinates(axis, target.groupCoordinates(axis));
    this.lines = [lineOf(this.target, room, 0, firm), lineOf(this.target, room, 1, firm)];
    this.ranks = [new Int32Array(this.lines[0].order.length), new Int32Array(this.lines[1].order.length)];
    for (const axis of AXES)
      for (const [rank, group] of this.lines[axis].order.entries()) this.ranks[axis][group] = rank;
  }

  /** Block `high` goes `cost` further above block `low` than it is; null if their groups or bounds forbid that. */
  private way(lowBlock: number, highBlock: number, axis: Axis, cost: number, give = 0): Way | null {
    const { blocks } = this.target.problem;
    const { targets, min, max } = this.lines[axis];
    const low = blocks[lowBlock].slots[axis].group;
    const high = blocks[highBlock].slots[axis].group;
    const distance = targets[high] - targets[low] + cost;
    const pinned = min[low] === max[low] || min[high] === max[high];
    if (low === high || min[low] + distance - give > max[high] + 1e-7) return null;
    return pinned || this.ranks[axis][low] < this.ranks[axis][high] ? { low, high, distance, axis, cost } : null;
  }

  private part(a: number, b: number): boolean {
    const ways: Way[] = [];
    for (const axis of AXES) {
      const up = this.way(a, b, axis, this.room.lack(this.target, a, b, axis));
      const down = this.way(b, a, axis, this.room.lack(this.target, b, a, axis));
      if (up) ways.push(up);
      if (down) ways.push(down);
    }
    const way = ways.sort((p, q) => q.cost - p.cost).pop();
    if (way) this.partings.push({ ...way, others: ways, give: 0 });
    return way !== undefined;
  }

  /** Pins that face each other keep their net's run between them. */
  private addRuns(): void {
    const { target, room } = this;
    const { endBlock, netCount } = target.problem;
    for (let net = 0; net < netCount; net++) {
      const lowEnd = target.port(2 * net).side >= 2 ? 2 * net : 2 * net + 1;
      const highEnd = lowEnd ^ 1;
      if (target.port(lowEnd).side !== target.port(highEnd).side + 2) continue;
      const axis = AXES[target.port(highEnd).side];
      const forward = target.exit(highEnd, axis) - target.exit(lowEnd, axis);
      const run = room.run(net, Math.abs(target.exit(highEnd, across(axis)) - target.exit(lowEnd, across(axis))));
      const give = this.firm ? run - room.channelRun[net] : run;
      const way = forward > -run && this.way(endBlock[lowEnd], endBlock[highEnd], axis, run - forward, give);
      if (way) this.partings.push({ ...way, others: [], give, firm: give < run });
    }
  }

  private relieve({ chain, excess }: Jam<Parting>): boolean {
    const give = chain.reduce((sum, parting) => sum + parting.give, 0);
    const regret = (parting: Parting): number => (parting.others.at(-1)?.cost ?? Infinity) - parting.cost;
    const cheapest = chain.reduce((best, parting) => (regret(parting) < regret(best) ? parting : best), chain[0]);
    const way = give < 2 * excess ? cheapest?.others.pop() : undefined;
    if (way) Object.assign(cheapest, way);
    else if (give > 0) {
      // Parallel nets jam alike, so all the runs that start at the same group shrink together.
      const share = Math.min(1, Math.max(0.1, (1.05 * excess) / give));
      const keyOf = ({ low, axis }: Parting): number => 2 * low + axis;
      const jammed = new Set(chain.filter((parting) => parting.give > 0).map(keyOf));
      for (const parting of this.partings) {
        if (parting.give === 0 || !jammed.has(keyOf(parting))) continue;
        parting.distance -= share < 1 || parting.firm ? share * parting.give : Infinity;
        parting.give *= 1 - share;
      }
    }
    return way !== undefined || give > 0;
  }

  solve(): Placement | null {
    const { room, partings, parted } = this;
    const { blocks, cell } = this.target.problem;
    const placement = this.target.copy();
    this.addRuns();
    for (let round = 0; round < MAX_ROUNDS; round++) {
      let jammed = false;
      for (const axis of AXES) {
        const result = separate(
          this.lines[axis],
          partings.filter((parting) => parting.axis === axis),
        );
        if (result instanceof Float64Array) placement.setGroupCoordinates(axis, result);
        else if (result.every((jam) => this.relieve(jam))) jammed = true;
        else return null;
      }
      if (jammed) continue;
      let collisions = 0;
      let stuck = false;
      // Pairs that nearly touch are parted too, or a push would travel only one block a round.
      forNearPairs(placement, room, cell / 2, (a, b) => {
        const x = room.overlap(placement, a, b, 0);
        const y = room.overlap(placement, a, b, 1);
        if (Math.max(x, y) <= 1e-6 || Math.min(x, y) < -cell / 2) return;
        const collide = Math.min(x, y) > 1e-6;
        if (collide) collisions++;
        if (parted.has(a * blocks.length + b)) return;
        if (this.part(a, b)) parted.add(a * blocks.length + b);
        else stuck ||= collide;
      });
      if (stuck) return null;
      if (collisions === 0) return placement;
    }
    return null;
  }
}

/**
 * A legal placement near `target` that keeps its order and all of `room`; null if none was found. On a tight die
 * the runs of nets give way, and those in channels last.
 */
export function separateBlocks(target: Placement, room: Room): Placement | null {
  const firm = room.channelRun.some((run) => run > 0) ? new Legaliser(target, room, true).solve() : null;
  return firm ?? new Legaliser(target, room, false).solve();
}

/**
 * A legal placement near `target`, or null if none was found. Where the die is tight it lowers `room.scale`, and
 * at the last it packs the devices without regard to their order.
 */
export function legalise(target: Placement, room: Room): Placement | null {
  for (const scale of ROOM_SCALES.filter((value) => value <= room.scale)) {
    room.scale = scale;
    const legal = separateBlocks(target, room) ?? pack(target, room, 'nearby');
    if (legal) return legal;
  }
  return pack(target, room, 'tight');
}
