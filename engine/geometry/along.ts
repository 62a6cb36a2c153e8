import type { Station } from './curve.ts';
import { pointSegmentSquared } from './distance.ts';
import type { Point } from './primitives.ts';

/** From the start of a sampled curve to the place on it nearest a point. */
export function distanceAlong(stations: Station[], { x, y }: Point): number {
  let [least, along] = [Infinity, 0];
  for (let i = 1; i < stations.length; i++) {
    const [a, b] = [stations[i - 1], stations[i]];
    const squared = pointSegmentSquared(x, y, a.x, a.y, b.x, b.y);
    if (squared >= least) continue;
    least = squared;
    along = Math.min(b.along, a.along + Math.sqrt(Math.max(0, (x - a.x) ** 2 + (y - a.y) ** 2 - squared)));
  }
  return along;
}
