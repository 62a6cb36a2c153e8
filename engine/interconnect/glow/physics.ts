/**
 * Trunks, and what a link costs on one. Trunks run on the lines of a square grid and rings stand midway between its
 * crossings, so that a ring can meet nothing but another ring of its own trunk.
 */
import type { Chip, Figures } from '../../formats/nets/model.ts';
import type { Point } from '../../geometry/primitives.ts';
import { manhattan, UM_PER_CM } from '../measure.ts';
import type { Line } from '../model.ts';
import { ThermalMap } from '../thermal.ts';

export type Axis = 'x' | 'y';
export const ACROSS = { x: 'y', y: 'x' } as const;

export interface Heading {
  axis: Axis;
  sign: 1 | -1;
}

export interface Trunk extends Line, Heading {
  /** Which line of the grid it runs on. */
  track: number;
  /** Where its first ring may stand, along the axis. The others follow a pitch apart. */
  first: number;
  slots: number;
}

/** From a net's driving cluster to one of its others. */
export interface Link {
  net: number;
  cluster: number;
  from: Point;
  to: Point;
  /** Where all the net's links end, this one too. */
  sinks: Point[];
}

export interface LinkCost {
  pathMw: number;
  ringThermalMw: number;
  variationC: number;
  /** Without crossings, and without the channel's other detectors. */
  lossDb: number;
}

/** In pitches: the room at the die's edge for couplers. */
const MARGIN = 2;

export function crossingPoint(a: Line, b: Line): Point | undefined {
  const [level, upright] = a.from.y === a.to.y ? [a, b] : [b, a];
  const [x, y] = [upright.from.x, level.from.y];
  if (y !== level.to.y || x !== upright.to.x) return undefined;
  return (x - level.from.x) * (x - level.to.x) < 0 && (y - upright.from.y) * (y - upright.to.y) < 0
    ? { x, y }
    : undefined;
}

export function crosses(a: Line, b: Line): boolean {
  return crossingPoint(a, b) !== undefined;
}

/** How many of the trunks that cross this one do so before the light reaches `at`. */
export function crossingsBefore({ axis, sign }: Trunk, crossers: Trunk[], at: Point): number {
  let count = 0;
  for (const other of crossers) if (sign * (at[axis] - other.from[axis]) > 0) count++;
  return count;
}

export class Physics {
  readonly figures: Figures;
  readonly thermal: ThermalMap;
  /** What a detector needs, before the modulator takes its share. */
  readonly signalMw: number;
  /** What two half-full trunks lose where they cross: P_ij of equation 9. */
  readonly crossingMw: number;
  private readonly low: Point;
  private readonly high: Point;
  private readonly known = new Map<string, Trunk>();

  constructor(chip: Chip) {
    const { figures, die } = chip;
    this.figures = figures;
    this.thermal = new ThermalMap(chip);
    this.low = { x: die.minX, y: die.minY };
    this.high = { x: die.maxX, y: die.maxY };
    this.signalMw = figures.sensitivityMw * 10 ** (figures.modulatorLossDb / 10);
    this.crossingMw = figures.channels * this.signalMw * (10 ** (figures.trunkCrossingDb / 10) - 1);
  }

  /** The lines that trunks along this axis may run on. */
  tracks(axis: Axis): number[] {
    const count =
      Math.floor((this.high[ACROSS[axis]] - this.low[ACROSS[axis]]) / this.figures.trunkPitchUm) + 1 - 2 * MARGIN;
    return Array.from({ length: Math.max(0, count) }, (_, index) => index + MARGIN);
  }

  /** From the die's edge to just before the first blockage. */
  trunk({ axis, sign }: Heading, track: number): Trunk {
    const key = `${axis}${sign} ${track}`;
    const found = this.known.get(key);
    if (found) return found;
    const pitch = this.figures.trunkPitchUm;
    const position = this.low[ACROSS[axis]] + track * pitch;
    const last = Math.floor((this.high[axis] - this.low[axis]) / pitch) - MARGIN;
    const first = this.low[axis] + (sign > 0 ? MARGIN + 0.5 : last - 0.5) * pitch;
    let slots = last - MARGIN;
    for (const { minX, minY, maxX, maxY } of this.thermal.blockages) {
      const [min, max] = [
        { x: minX, y: minY },
        { x: maxX, y: maxY },
      ];
      if (position + pitch / 2 < min[ACROSS[axis]] || position - pitch / 2 > max[ACROSS[axis]]) continue;
      slots = Math.min(slots, Math.floor((sign * ((sign > 0 ? min : max)[axis] - first)) / pitch - 0.5));
    }
    slots = Math.max(0, slots);
    const at = (along: number): Point => (axis === 'x' ? { x: along, y: position } : { x: position, y: along });
    const from = at((sign > 0 ? this.low : this.high)[axis]);
    const trunk = { axis, sign, track, first, slots, from, to: at(first + sign * slots * pitch) };
    this.known.set(key, trunk);
    return trunk;
  }

  nearestSlot({ axis, sign, first, slots }: Trunk, point: Point): number {
    return Math.max(0, Math.min(slots - 1, Math.round((sign * (point[axis] - first)) / this.figures.trunkPitchUm)));
  }

  slotPoint({ axis, sign, first, from }: Trunk, slot: number): Point {
    const along = first + sign * slot * this.figures.trunkPitchUm;
    return axis === 'x' ? { x: along, y: from.y } : { x: from.x, y: along };
  }

  /** How much earlier than by copper alone the signal arrives (equation 13); negative if it is late. */
  slackPs({ from, to }: Line, modulator: Point, detector: Point): number {
    const { copperPsPerMm, opticalPsPerMm, conversionPs } = this.figures;
    const saved = manhattan(from, to) - manhattan(from, modulator) - manhattan(detector, to);
    return (copperPsPerMm * saved - opticalPsPerMm * manhattan(modulator, detector)) / 1000 - conversionPs;
  }

  /** Whether the link works with its rings in these slots, as far as timing and the way of the light go. */
  inTime(link: Line, trunk: Trunk, modulator: number, detector: number): boolean {
    return (
      modulator < detector && this.slackPs(link, this.slotPoint(trunk, modulator), this.slotPoint(trunk, detector)) >= 0
    );
  }

  /** A ring is widened to cover its drift, and needs power in proportion (section 3.2). */
  cost(trunk: Line, modulator: Point, detector: Point): LinkCost {
    const { propagationDbPerCm, driftNmPerC, linewidthNm, modulatorLossDb } = this.figures;
    const pathDb = (propagationDbPerCm * manhattan(trunk.from, detector)) / UM_PER_CM;
    const variationC = this.thermal.at(modulator) + this.thermal.at(detector);
    const widening = (driftNmPerC * variationC) / linewidthNm;
    return {
      pathMw: this.signalMw * (10 ** (pathDb / 10) - 1),
      ringThermalMw: this.signalMw * widening,
      variationC,
      lossDb: modulatorLossDb + pathDb + 10 * Math.log10(1 + widening),
    };
  }

  /** The link's cost with its rings in these slots, if it is in time and would be detected with all `crossers` lit. */
  tryLink(
    link: Link,
    trunk: Trunk,
    crossers: Trunk[],
    modulator: number = this.nearestSlot(trunk, link.from),
    detector: number = this.nearestSlot(trunk, link.to),
  ): LinkCost | undefined {
    if (!this.inTime(link, trunk, modulator, detector)) return undefined;
    const at = this.slotPoint(trunk, detector);
    const cost = this.cost(trunk, this.slotPoint(trunk, modulator), at);
    const spareDb =
      this.figures.maxLossDb - cost.lossDb - this.figures.trunkCrossingDb * crossingsBefore(trunk, crossers, at);
    const bears = (detectors: number): boolean => 10 * Math.log10(detectors) <= spareDb;
    return bears(link.sinks.length) || (bears(1) && bears(this.mostDetectors(link, trunk))) ? cost : undefined;
  }

  /** How many of a net's links could share its channel on this trunk, and so split its light. */
  private mostDetectors({ from, to: own, sinks }: Link, trunk: Trunk): number {
    const modulator = this.nearestSlot(trunk, from);
    return sinks.filter((to) => to === own || this.inTime({ from, to }, trunk, modulator, this.nearestSlot(trunk, to)))
      .length;
  }

  trunkThermalMw(trunk: Line): number {
    return (this.figures.trunkThermalMwPerCCm * this.thermal.along(trunk)) / UM_PER_CM;
  }
}
