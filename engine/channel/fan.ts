/**
 * River routing: takes a row of waveguides to new places in the same order. Of neighbours that step the same
 * way, the one in front goes first, and the next waits until it can follow at the least distance.
 */
import type { Shapes } from '../route/shapes.ts';
import { jog, runAt, stationsOf } from './jog.ts';

export interface Fan {
  /** By waveguide: how far it runs straight before its jog. */
  waits: number[];
  depth: number;
}

/** `from` and `to` are in rising order, and at least `pitch` apart. */
export function planFan(from: number[], to: number[], shapes: Shapes, pitch: number, steepest?: number): Fan {
  const steps = from.map((at, i) => to[i] - at);
  const jogs = steps.map((step) => jog(shapes, Math.abs(step), steepest));
  const shapeOf = jogs.map(stationsOf);
  const waits = from.map(() => 0);
  const follow = (own: number, leader: number): void => {
    const slack = Math.max(0, Math.abs(from[leader] - from[own]) - pitch);
    if (steps[own] * steps[leader] <= 0 || Math.abs(steps[own]) <= slack) return;
    // Both only ever move one way, so a lead of one pitch along each axis keeps them a pitch apart.
    let lag = -Infinity;
    for (const { x, y } of shapeOf[own]) if (y >= slack) lag = Math.max(lag, runAt(shapeOf[leader], y - slack) - x);
    for (const { x, y } of shapeOf[leader])
      if (y + slack <= Math.abs(steps[own])) lag = Math.max(lag, x - runAt(shapeOf[own], y + slack));
    waits[own] = Math.max(0, waits[leader] + lag + pitch);
  };
  for (let i = from.length - 2; i >= 0; i--) if (steps[i] > 0) follow(i, i + 1);
  for (let i = 1; i < from.length; i++) if (steps[i] < 0) follow(i, i - 1);
  return { waits, depth: jogs.reduce((most, { run }, i) => Math.max(most, waits[i] + run), 0) };
}
