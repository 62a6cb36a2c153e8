import type { Station } from './curve.ts';
import { pointSegmentSquared } from './distance.ts';
import { distance, type Point } from './primitives.ts';

/** From the start of a sampled curve to a point on it. */
export function distanceAlong(stations: Station[], point: Point): number {
  let nearest = stations[0];
  let least = Infinity;
  for (let i = 1; i < stations.length; i++) {
    const a = stations[i - 1];
    const squared = pointSegmentSquared(point.x, point.y, a.x, a.y, stations[i].x, stations[i].y);
    if (squared >= least) continue;
    least = squared;
    nearest = a;
  }
  return nearest.along + distance(nearest, point);
}
