/** Port spreading (paper 006, section 3.1): S-bends from a dense row of pins to tracks far enough apart to cross. */
import type { Segment } from '../../geometry/curve.ts';
import type { Sketch } from '../plan/sketch.ts';
import type { Problem } from '../problem.ts';
import { addLine, line } from '../shapes.ts';
import { leftOf, pinPose } from './rows.ts';

const SPREAD_ANGLE = Math.PI / 3;

/** Neighbouring pins of a row, from right to left, and the side on which the row goes on without them, if any. */
export interface Run {
  pins: number[];
  held?: 'left' | 'right';
  /** Whether some of their nets cross each other. */
  tangled: boolean;
}

/** The pins of a row that need more room than they have: those whose nets cross each other, out to the nearer end. */
export function runToSpread({ problem, crossed }: Sketch, row: number[]): Run | null {
  const apart = (pin: number, i: number): number => leftOf(pinPose(problem, row[i]), pinPose(problem, pin));
  const closest = row.slice(1).reduce((least, pin, i) => Math.min(least, apart(pin, i)), Infinity);
  if (closest >= problem.track - 1e-6) return null;
  const nets = new Set(row.map((pin) => pin >> 1));
  const crosses = (pin: number): boolean => crossed[pin >> 1].some((other) => nets.has(other));
  const [first, last] = [row.findIndex(crosses), row.findLastIndex(crosses)];
  const tangled = first >= 0;
  if (closest < 2 * problem.pitch) return { pins: row, tangled };
  if (!tangled) return null;
  const run: Run =
    first > row.length - 1 - last
      ? { pins: row.slice(first), held: 'right', tangled }
      : { pins: row.slice(0, last + 1), held: 'left', tangled };
  return run.pins.length > 0.7 * row.length ? { pins: row, tangled } : run;
}

/** Places that rise by 1 or more, as near as can be to `wanted` (pool adjacent violators). */
export function pooledPlaces(wanted: number[], round: (place: number) => number = Number): number[] {
  const pools: { sum: number; count: number }[] = [];
  wanted.forEach((track, i) => {
    const pool = { sum: track - i, count: 1 };
    for (let last = pools.at(-1); last && last.sum / last.count > pool.sum / pool.count; last = pools.at(-1)) {
      pool.sum += last.sum;
      pool.count += last.count;
      pools.pop();
    }
    pools.push(pool);
  });
  return pools
    .flatMap(({ sum, count }) => new Array<number>(count).fill(round(sum / count)))
    .map((base, i) => base + i);
}

/** The same in whole numbers. */
export function distinctTracks(wanted: number[]): number[] {
  return pooledPlaces(wanted, Math.round);
}

/** S-bends that take a run's pins to tracks of their own and end on one front. */
export function spreadShapes(problem: Problem, { pins: row, held }: Run): Segment[][] {
  const { track, pitch, shapes } = problem;
  const across = row.map((pin) => -leftOf(pinPose(problem, pin), { x: 0, y: 0 }));
  const last = row.length - 1;
  const lowest = held === 'right' ? Math.ceil(across[0] / track) : -Infinity;
  const highest = held === 'left' ? Math.floor(across[last] / track) : Infinity;
  const tracks = distinctTracks(across.map((at) => at / track));
  const shifts = tracks.map((to, i) => Math.min(Math.max(to, lowest + i), highest - last + i) * track - across[i]);
  const leads = shifts.map(() => 0);
  for (const side of [-1, 1]) {
    for (let step = 1; step < row.length; step++) {
      const i = side < 0 ? step : row.length - 1 - step;
      if (side * shifts[i] <= 0 || side * shifts[i + side] <= 0) continue;
      const delay =
        (1.1 * pitch - Math.abs(across[i + side] - across[i]) * Math.cos(SPREAD_ANGLE)) / Math.sin(SPREAD_ANGLE);
      leads[i] = Math.max(0, leads[i + side] + delay);
    }
  }
  const bends = shifts.map((shift, i) => {
    const turn = Math.min(SPREAD_ANGLE, Math.acos(Math.max(-1, 1 - Math.abs(shift) / (2 * shapes.radius))));
    const slant =
      turn > 0 ? Math.max(0, Math.abs(shift) - 2 * shapes.radius * (1 - Math.cos(turn))) / Math.sin(turn) : 0;
    const segments = line(leads[i]);
    shapes.addBend(segments, Math.sign(shift) * turn);
    addLine(segments, slant);
    shapes.addBend(segments, -Math.sign(shift) * turn);
    return { segments, forward: leads[i] + 2 * shapes.radius * Math.sin(turn) + slant * Math.cos(turn) };
  });
  const front = Math.max(...bends.map(({ forward }) => forward));
  for (const { segments, forward } of bends) addLine(segments, front - forward);
  return bends.map(({ segments }) => segments);
}
