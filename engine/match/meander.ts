/** Closes what a net still lacks, of length and of turning, with trombones or spirals: whichever turn less. */
import type { Segment } from '../geometry/curve.ts';
import { TAU } from '../geometry/primitives.ts';
import { type Board, lengthOf, turningOf } from './board.ts';
import { type Budget, EXACT_UM, greatest, lackOf } from './budget.ts';
import type { Room, Side, Skyline } from './room.ts';
import { type Spiral, Spirals } from './spirals.ts';
import { areApart, type Insert, type Site, startAt, type Trombones, withInserts } from './trombones.ts';

/** Keeps a net's trombones low on one side, where others still need the room, for as long as it can. */
export interface Restraint {
  side: Side;
  height: number;
}

/** More would not help: each loses as much as a quarter of a millimetre of waveguide. */
const MOST_TROMBONES = 400;
/** Each round builds on the legs of the trombones of the one before. */
const ROUNDS = 4;
const MOST_SPIRALS = 8;
/** A trombone lower than this many radii has no leg worth a spiral. */
const STEM_RADII = 12;
/** Less turning than this is not made up: one degree. */
const SLIGHT_TURN = Math.PI / 180;

type Verdict = 'skip' | 'more' | 'last';

function highestBy(restraint?: Restraint): Record<Side, number> {
  return { 1: Infinity, [-1]: Infinity, ...(restraint && { [restraint.side]: restraint.height }) };
}

/** The budget for what is added to a route. */
function beyond(budget: Budget, route: Segment[]): Budget {
  const [length, turning] = [lengthOf(route), turningOf(route)];
  return (gain, turned) => budget(length + gain, turning + turned);
}

export class Meander {
  private readonly spirals: Spirals;

  constructor(
    private readonly board: Board,
    private readonly room: Room,
    private readonly trombones: Trombones,
  ) {
    this.spirals = new Spirals(board, room.bin);
  }

  lengthen(net: number, budget: Budget, restraint?: Restraint): void {
    const { board } = this;
    for (let [rounds, spirals] = [0, 0]; rounds < ROUNDS; ) {
      const route = board.route(net);
      const lack = lackOf(budget, route);
      if (lack <= EXACT_UM) return;
      const more = beyond(budget, route);
      const skylines = this.skylinesFor(net, lack);
      const spiral = spirals < MOST_SPIRALS ? this.spiralOn(skylines, more, restraint) : null;
      // Trombones are the plainer, so they may turn once more than spirals of this kind would.
      const most = spiral
        ? 1 + Math.floor((spiral.turning * (spiral.closes ? 1 : lack / spiral.gain)) / TAU)
        : Infinity;
      const { sites, closed } = this.plan(net, skylines, more, most, restraint);
      if (!closed && !spiral?.closes && this.stemWithSpiral(net, sites[0], budget, restraint)) return;
      if (!closed && spiral) {
        spirals = board.change(net, withInserts(route, [spiral])) ? spirals + 1 : MOST_SPIRALS;
        continue;
      }
      if (sites.length === 0) return;
      const heightsUnder = (level: number): number[] => sites.map((site) => Math.min(site.height, level));
      // Later rounds gain ever less. Once they cannot close the lack, they would only add loss and time.
      const gain = lack - this.lackWith(more, heightsUnder(Infinity));
      if (rounds > 0 && !closed && gain * (ROUNDS - rounds) < lack) return;
      const level = greatest(0, sites[0].height, 1e-10, (height) => this.lackWith(more, heightsUnder(height)) >= 0);
      if (!this.build(net, sites, heightsUnder(level))) return;
      rounds++;
    }
  }

  /** The length that `addTurning` adds. */
  turningCost(turning: number, steepest: number): number {
    if (turning < SLIGHT_TURN) return 0;
    const { whole, rest } = this.share(turning, steepest);
    const gainAt = (turn: number): number => this.trombones.make(this.trombones.heightAt(turn)).gain;
    return whole * gainAt(steepest) + gainAt(rest);
  }

  /** Adds the lowest trombones whose bends turn by `steepest`, and a flatter one for the rest. All or nothing. */
  addTurning(net: number, turning: number, steepest: number): boolean {
    if (turning < SLIGHT_TURN) return true;
    const { whole, rest } = this.share(turning, steepest);
    const turns = [...Array.from({ length: whole }, () => steepest), ...(rest > 0 ? [rest] : [])];
    const heights = turns.map((turn) => this.trombones.heightAt(turn));
    const offered = this.room
      .skylines(this.board.straights(net), heights[0])
      .sort((a, b) => b.straight.length - a.straight.length)
      .flatMap((skyline) => this.trombones.sitesOfHeight(skyline, heights[0]));
    let count = 0;
    const sites = this.choose(net, offered, () => (++count < heights.length ? 'more' : 'last'), Infinity);
    return sites.length === heights.length && this.build(net, sites, heights);
  }

  private skylinesFor(net: number, lack: number): Skyline[] {
    return this.room.skylines(this.board.straights(net), lack / 2 + 4 * this.board.problem.shapes.radius);
  }

  private spiralOn(skylines: Skyline[], more: Budget, restraint?: Restraint): Spiral | null {
    return this.spirals.best(skylines, highestBy(restraint), (turning) => more(0, turning));
  }

  /** Where a net's own straights are too short for a spiral, one trombone reaches out to the room for it. */
  private stemWithSpiral(net: number, site: Site | undefined, budget: Budget, restraint?: Restraint): boolean {
    const { board } = this;
    const before = board.route(net);
    if (!site || site.height < STEM_RADII * board.problem.shapes.radius) return false;
    if (!this.build(net, [site], [site.height])) return false;
    const route = board.route(net);
    const spiral = this.spiralOn(this.skylinesFor(net, lackOf(budget, route)), beyond(budget, route), restraint);
    if (spiral?.closes && board.change(net, withInserts(route, [spiral]))) return true;
    board.restore(board.snapshot().with(net, before));
    return false;
  }

  private lackWith(more: Budget, heights: number[]): number {
    const made = heights.map((height) => this.trombones.make(height));
    return more(
      made.reduce((sum, { gain }) => sum + gain, 0),
      made.reduce((sum, { turning }) => sum + turning, 0),
    );
  }

  /** The highest sites, until they close the lack or number `most`. With no such bound, the restraint gives way. */
  private plan(
    net: number,
    skylines: Skyline[],
    more: Budget,
    most: number,
    restraint?: Restraint,
  ): { sites: Site[]; closed: boolean } {
    const lack = more(0, 0);
    for (let low = restraint?.height ?? Infinity; ; low *= 1.5) {
      const highest = highestBy(restraint && { ...restraint, height: low });
      const offered = skylines.flatMap((skyline) => this.trombones.sites(skyline, highest));
      let [gained, turned, closed] = [0, 0, false];
      const wants = (site: Site): Verdict => {
        const trombone = this.trombones.make(site.height);
        if (trombone.gain < lack / (4 * MOST_TROMBONES)) return 'skip';
        [gained, turned] = [gained + trombone.gain, turned + trombone.turning];
        closed = more(gained, turned) <= 0;
        return closed ? 'last' : 'more';
      };
      offered.sort((a, b) => b.height - a.height);
      const sites = this.choose(net, offered, wants, Math.min(most, MOST_TROMBONES));
      if (closed || most < Infinity || !offered.some((site) => site.height >= low)) return { sites, closed };
    }
  }

  private share(turning: number, steepest: number): { whole: number; rest: number } {
    const whole = Math.floor(turning / (4 * steepest));
    const rest = turning - 4 * steepest * whole;
    return { whole, rest: rest < SLIGHT_TURN ? 0 : rest / 4 };
  }

  /** Takes, in turn, the sites that are clear of each other, for as long as `wants` asks for more. */
  private choose(net: number, offered: Site[], wants: (site: Site) => Verdict, most: number): Site[] {
    const { board } = this;
    const chosen: Site[] = [];
    for (const site of offered) {
      if (chosen.length >= most) break;
      if (!chosen.every((other) => areApart(site, other, board.problem.pitch + board.spare))) continue;
      const trombone = this.trombones.make(site.side * site.height);
      if (!board.isClear(net, startAt(site, trombone), trombone.segments)) continue;
      const verdict = wants(site);
      if (verdict !== 'skip') chosen.push(site);
      if (verdict !== 'more') break;
    }
    return chosen;
  }

  private build(net: number, sites: Site[], heights: number[]): boolean {
    const inserts = sites.map(({ straight, middle, side }, i): Insert => {
      const { span, segments } = this.trombones.make(side * heights[i]);
      return { along: straight.along + middle - span / 2, span, segments };
    });
    return this.board.change(net, withInserts(this.board.route(net), inserts));
  }
}
