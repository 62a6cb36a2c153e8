/**
 * Length matching, after Lee et al., "Automatic Waveguide Balancing Using Point Set Operations". Like the paper,
 * we use the room that is there before adding bends (corners.ts), and reshape outer arms to give inner ones room.
 * Unlike it, we start from the router's own routes, not from a grid, so the longest arm can stay as it is; and
 * trombones or spirals close the remainder exactly (meander.ts).
 *
 * Tactics are tried from the gentlest on. The longest arm grows only once all have failed without that.
 */

import { wantedSections } from '../design/cross-sections.ts';
import type { Layout } from '../design/layout.ts';
import { lengthMatchesOf } from '../design/match-report.ts';
import type { Design } from '../design/model.ts';
import { placeSections } from '../design/placed-sections.ts';
import { radians, TAU } from '../geometry/primitives.ts';
import { Board, type Snapshot } from './board.ts';
import { EXACT_UM } from './budget.ts';
import { Group, type Size, TURNING_TOLERANCE } from './group.ts';
import { fillersOf, Pass, type Tactic } from './pass.ts';
import { Room } from './room.ts';

const TACTICS: Tactic[] = [
  { pivot: 'neediest', lane: 24 },
  {},
  { pivot: 'longest', rampDeg: 90, lane: 8 },
  { pivot: 'neediest', rampDeg: 30, lane: 10 },
  { pivot: 'neediest', rampDeg: 60, lane: 3 },
  { pivot: 'neediest', rampDeg: 30, lane: 3, neighbours: true },
  { pivot: 'longest', rampDeg: 90, lane: 3, neighbours: true },
];
/** For when outer arms must grow to get out of the way. */
const GROWING_TACTICS: Tactic[] = [
  { pivot: 'neediest', rampDeg: 30, lane: 3, neighbours: true },
  { pivot: 'neediest', rampDeg: 90, lane: 3, neighbours: true },
];
/** In bend radii. */
const GROWTHS = [2, 8, 32, 128];
/** Where turning must match, each pass may raise the target for the next. */
const MOST_PASSES = 7;
/** A group's passes may draw this many segments in all, which bounds the time spent on a hopeless one. */
const MOST_WORK = 400_000;
/** Once passes have drawn this many, a group that still lacks this share of what it did is far short of room. */
const FAIR_WORK = 4000;
const FAR_SHORT = 0.25;
/** That of ten trombones. */
const MUCH_TURNING = 10 * TAU;
const MOST_REPAIRS = 8;
/** An arm that has this many segments and still falls short has filled its room: a little more would not help. */
const FULL_SEGMENTS = 800;
/** Groups that share nets take turns. */
const MOST_TURNS = 6;

class Matcher {
  private readonly pass: Pass;
  private readonly start: Snapshot;
  private readonly least: Size;
  private readonly lack: number;
  private work = 0;
  /** The least length that a pass has left lacking. */
  private closest = Infinity;
  private best: { shortfall: number; routes: Snapshot };

  constructor(
    private readonly board: Board,
    private readonly group: Group,
    room: Room,
    private readonly bystanders: number[],
  ) {
    this.pass = new Pass(board, room, group, bystanders);
    this.start = board.snapshot();
    this.least = group.greatest();
    this.lack = this.lengthLacking(this.least);
    this.best = { shortfall: this.shortfall(), routes: this.start };
  }

  run(): void {
    const { board, least } = this;
    const grown = (radii: number): Size => ({ ...least, length: least.length + radii * board.problem.shapes.radius });
    if (this.tactics().some((tactic) => this.attempt(tactic, least))) return;
    board.restore(this.best.routes);
    const full = this.group.free.some((net) => board.route(net).length > FULL_SEGMENTS);
    if (full || this.isFarShort || this.repair()) return;
    // Growth that does not end in a match is not kept.
    const { routes } = this.best;
    if (GROWTHS.some((radii) => GROWING_TACTICS.some((tactic) => this.attempt(tactic, grown(radii))))) return;
    board.restore(routes);
  }

  private lengthLacking({ length }: Size): number {
    return this.group.shortfall({ length, turning: 0 });
  }

  private get isFarShort(): boolean {
    return this.work > FAIR_WORK && this.closest > FAR_SHORT * this.lack;
  }

  /** Tactics differ little in the room that they find, but for those that nest the arms or move their neighbours. */
  private isWorthTrying({ pivot, neighbours }: Tactic): boolean {
    if (this.work >= MOST_WORK) return false;
    return !this.isFarShort || (neighbours ? this.bystanders.length > 0 : pivot === 'longest');
  }

  private runPass(tactic: Tactic, target: Size): void {
    const { board, group } = this;
    board.restore(this.start);
    this.pass.run(tactic, target);
    for (const net of group.free) this.work += board.route(net).length;
    this.closest = Math.min(this.closest, this.lengthLacking(this.least));
  }

  /** Every arm must turn as much as the one that turns most. Where that is a lot, the tactic with least goes first. */
  private tactics(): Tactic[] {
    const { group, least } = this;
    if (!group.bends) return TACTICS;
    const turningBy = (tactic: Tactic): number => {
      if (!this.isWorthTrying(tactic)) return Number.MAX_VALUE;
      this.runPass(tactic, least);
      return this.lengthLacking(least) > 0 ? Number.MAX_VALUE : group.greatest().turning;
    };
    const gentlest = turningBy(TACTICS[0]);
    if (gentlest < MUCH_TURNING) return TACTICS;
    const turnings = TACTICS.map((tactic, i) =>
      i === 0 ? gentlest : tactic.neighbours ? Number.MAX_VALUE : turningBy(tactic),
    );
    return [...TACTICS.keys()].sort((a, b) => turnings[a] - turnings[b]).map((i) => TACTICS[i]);
  }

  /** Each section that has no room counts as 1 µm more. */
  private shortfall(): number {
    const { board, group } = this;
    const names = new Set(group.free.map((net) => board.design.nets[net].name));
    const wanted = [...wantedSections(board.design)].flatMap(([net, sections]) => (names.has(net) ? sections : []));
    const placed = wanted.length > 0 ? placeSections(board.design, board.toLayout()) : [];
    return group.shortfall() + wanted.length - placed.filter(({ net }) => names.has(net)).length;
  }

  /** Remembers the board if it is the best so far, and says whether the group is matched. */
  private judge(): boolean {
    const shortfall = this.shortfall();
    if (shortfall < this.best.shortfall - EXACT_UM || shortfall === 0)
      this.best = { shortfall, routes: this.board.snapshot() };
    return shortfall === 0;
  }

  private attempt(tactic: Tactic, first: Size): boolean {
    const { group, pass } = this;
    let target = first;
    /** What the first pass needed. Far more than that means that the chase below is running away. */
    let turning = 0;
    for (let count = 0; count < MOST_PASSES && this.isWorthTrying(tactic); count++) {
      this.runPass(tactic, target);
      if (this.judge()) return true;
      const reached = group.greatest();
      const turnsMore = reached.turning > target.turning + TURNING_TOLERANCE;
      // Where only the length that right angles add has no room, flat trombones may do.
      const cramped = this.lengthLacking(target) > 0;
      if (cramped) return count > 0 && !tactic.flat && this.attempt({ ...tactic, flat: true }, first);
      if (count > 1 && !tactic.flat && reached.turning > 1.5 * turning)
        return this.attempt({ ...tactic, flat: true }, first);
      turning ||= reached.turning;
      if (!turnsMore && reached.length <= target.length + EXACT_UM) return false;
      // More length takes more trombones, and those more length. Turning to spare ends that chase.
      const spare = turnsMore && count > 1 ? TAU * Math.ceil((0.02 * count * reached.turning) / TAU) : 0;
      const cost =
        count > 1
          ? pass.meander.turningCost(reached.turning + spare - target.turning, radians(fillersOf(tactic)[0]))
          : 0;
      target = {
        length: Math.max(target.length, reached.length) + cost,
        turning: Math.max(target.turning, reached.turning) + spare,
      };
    }
    return false;
  }

  /** From the best so far, asks the neighbours of each net that still falls short to give way. */
  private repair(): boolean {
    const { board, group } = this;
    const target = group.greatest();
    const short = group.free.filter((net) => group.lackOf(net, target) > group.tolerance);
    return short.slice(0, MOST_REPAIRS).some((net) => {
      board.restore(this.best.routes);
      this.pass.run({ pivot: 'neediest', rampDeg: 45, neighbours: true }, target, net);
      return this.judge();
    });
  }
}

/**
 * The layout with the design's length matches met, where there is room. Where there is not, the arms come as
 * near as they can, and the check says what each lacks. Arms that match already are left as they are.
 */
export function matchLengths(design: Design, layout: Layout): Layout {
  const board = new Board(design, layout);
  if (!board.complete) return layout;
  const matches = lengthMatchesOf(design);
  const groups = matches.map((match) => new Group(board, match)).filter(({ free }) => free.length > 0);
  const members = new Set(matches.flatMap(({ nets }) => nets));
  const bystanders = [...design.nets.keys()].filter((net) => board.isFree(net) && !members.has(design.nets[net].name));
  const room = new Room(board);
  /** By group: what it lacked after its last turn. It gets another only if some other group has changed that. */
  const left = groups.map(() => 0);
  for (let turn = 0; turn < MOST_TURNS; turn++) {
    groups.forEach((group, i) => {
      if (group.shortfall() === 0 || group.shortfall() === left[i]) return;
      new Matcher(board, group, room, bystanders).run();
      left[i] = group.shortfall();
    });
  }
  return board.toLayout();
}
