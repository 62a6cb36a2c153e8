/**
 * Double spirals beside a net's straights: the waveguide winds in, turns in an S, and winds out between its own
 * turns. Its passes run along the straight, so in a narrow lane it needs far fewer bends than trombones do, and
 * they lie closer together than two radii, so it needs less room.
 */
import type { Segment } from '../geometry/curve.ts';
import { backwards, concat, line } from '../route/shapes.ts';
import { type Board, lengthOf } from './board.ts';
import { bendOf, legOf } from './corners.ts';
import { depthsOn, longestRun, type Side, type Skyline } from './room.ts';
import type { Insert } from './trombones.ts';

export interface Spiral extends Insert {
  gain: number;
  turning: number;
  /** Whether it gives all that the net lacks. */
  closes: boolean;
}

/** Between passes, in least distances. They run side by side for long, and would couple at the least. */
const SPACING = 1.5;
const MOST_FOLDS = 100;

/** Each fold adds a pass back and a pass forward. */
const turningOf = (folds: number): number => (2 * folds + 1) * Math.PI;

export class Spirals {
  private readonly spacing: number;
  private readonly radius: number;
  /** By folds: the gain of the shortest such spiral. */
  private readonly leastGains: number[] = [];

  constructor(
    private readonly board: Board,
    private readonly bin: number,
  ) {
    this.spacing = SPACING * board.problem.pitch + board.spare;
    this.radius = board.problem.shapes.radius;
  }

  /**
   * The spiral with the fewest folds that closes what the net lacks, or else the one that gains most. `lackWith`
   * is what the net lacks once it turns that much more. Of two alike, the one on the side with no limit is taken.
   */
  best(skylines: Skyline[], highest: Record<Side, number>, lackWith: (turning: number) => number): Spiral | null {
    const sides: Side[] = highest[1] < highest[-1] ? [-1, 1] : [1, -1];
    let places = sides.flatMap((side) => skylines.map((skyline) => ({ skyline, side })));
    let best: { folds: number; side: Side; middle: number; gain: number; closes: boolean } | null = null;
    for (let folds = 1; folds <= MOST_FOLDS && places.length > 0 && !best?.closes; folds++) {
      const lack = lackWith(turningOf(folds));
      const height = 2 * this.levelOf(folds);
      if (lack < this.leastGain(folds)) break;
      const roomy: typeof places = [];
      for (const { skyline, side } of places) {
        const [first, last] = longestRun(depthsOn(skyline, side), height);
        const stretch = (last - first) * this.bin - 2 * legOf(this.board.problem.shapes) - this.spanOf(folds, 0);
        if (stretch < 0 || height > highest[side]) continue;
        roomy.push({ skyline, side });
        const gain = Math.min(lack, this.leastGain(folds) + 2 * folds * stretch);
        const middle = skyline.straight.along + ((first + last) / 2) * this.bin;
        if (!best?.closes && (gain === lack || gain > (best?.gain ?? 0)))
          best = { folds, side, middle, gain, closes: gain === lack };
      }
      places = roomy;
    }
    if (!best) return null;
    const { folds, side, middle, gain, closes } = best;
    const stretch = (gain - this.leastGain(folds)) / (2 * folds);
    const [span, segments] = [this.spanOf(folds, stretch), this.make(folds, side, stretch)];
    return { along: middle - span / 2, span, segments, gain, turning: turningOf(folds), closes };
  }

  /** How far the nth pass lies from the middle one. */
  private levelOf(pass: number): number {
    return pass === 0 ? 0 : 2 * this.radius + (pass - 1) * this.spacing;
  }

  /** How far from the spiral's middle the turn at the end of the nth pass reaches. */
  private reachOf(pass: number, stretch: number): number {
    return this.radius + (legOf(this.board.problem.shapes) + stretch) / 2 + (pass - 1) * this.spacing;
  }

  private spanOf(folds: number, stretch: number): number {
    return 2 * this.reachOf(folds, stretch) + this.spacing + this.radius;
  }

  private leastGain(folds: number): number {
    this.leastGains[folds] ??= lengthOf(this.make(folds, 1, 0)) - this.spanOf(folds, 0);
    return this.leastGains[folds];
  }

  /** It enters by its lowest pass, leaves by its highest, and comes down again. Each pass is longer by `stretch`. */
  private make(folds: number, side: Side, stretch: number): Segment[] {
    const { radius, spacing } = this;
    const [towards, away] = [side, -side].map((sign) => bendOf(this.board.problem.shapes, (sign * Math.PI) / 2));
    const reach = (pass: number): number => this.reachOf(pass, stretch) - radius;
    const inwards: Segment[] = [];
    for (let pass = folds; pass > 0; pass--) {
      inwards.push(...towards, ...line(this.levelOf(pass) + this.levelOf(pass - 1) - 2 * radius), ...towards);
      inwards.push(...line(reach(pass) + (pass > 1 ? reach(pass - 1) : 0)));
    }
    const [entry, exit] = [line(2 * reach(folds) + radius), line(2 * reach(folds) + spacing)];
    return concat(entry, inwards, backwards(inwards), exit, away, line(2 * (this.levelOf(folds) - radius)), towards);
  }
}
