/** Rounds a centreline to the grid so that it turns as much as its curve does. */
import type { Station } from '../../geometry/curve.ts';
import { type Point, radians, toNanometres, wrapAngle } from '../../geometry/primitives.ts';

/** No further to the side than plain rounding may put a vertex. */
const MOST_ASIDE_NM = Math.SQRT1_2;
/** Less drift than this is left alone. */
const SLIGHT_DRIFT = radians(0.1);

function gridPointsNear({ x, y, angle }: Station): Point[] {
  const [exactX, exactY] = [1000 * x, 1000 * y];
  return [Math.floor(exactX), Math.ceil(exactX)]
    .flatMap((gridX) => [Math.floor(exactY), Math.ceil(exactY)].map((gridY) => ({ x: gridX + 0, y: gridY + 0 })))
    .filter((at) => Math.abs((at.y - exactY) * Math.cos(angle) - (at.x - exactX) * Math.sin(angle)) <= MOST_ASIDE_NM);
}

/**
 * In whole nanometres. Rounding tilts each chord, which cancels along a bend, but not on a straight between
 * opposite bends: there the line turns out to the tilt and back. A slanted meander has hundreds of short ones,
 * often tilted alike, so their ends are rounded whichever way undoes the drift so far.
 */
export function trueToTurning(stations: Station[]): Point[] {
  const points = stations.map(({ x, y }): Point => ({ x: toNanometres(x), y: toNanometres(y) }));
  let drift = 0;
  for (let i = 1; i + 2 < stations.length; i++) {
    const { angle } = stations[i];
    if (stations[i + 1].angle !== angle) continue;
    const into = angle - stations[i - 1].angle;
    if (into * (stations[i + 2].angle - angle) >= 0) continue;
    const driftWith = (from: Point, to: Point): number =>
      drift + 2 * Math.sign(into) * wrapAngle(Math.atan2(to.y - from.y, to.x - from.x) - angle);
    const excess = (from: Point, to: Point): number => Math.max(SLIGHT_DRIFT, Math.abs(driftWith(from, to)));
    for (const from of excess(points[i], points[i + 1]) > SLIGHT_DRIFT ? gridPointsNear(stations[i]) : []) {
      for (const to of gridPointsNear(stations[i + 1])) {
        if (excess(from, to) < excess(points[i], points[i + 1])) [points[i], points[i + 1]] = [from, to];
      }
    }
    drift = driftWith(points[i], points[i + 1]);
  }
  return points;
}
