/**
 * Holds a lattice path to the sides on which its planned course passes the devices. From each device runs a fence
 * that the course crosses as often one way as the other; a path that never crosses it winds round the device alike.
 */
import { ahead, type Point, type Pose } from '../../geometry/primitives.ts';
import type { Problem } from '../problem.ts';
import { inAxes, type Lattice, quarterTurns } from './lattice.ts';

const FAR_UM = 1e7;

/** By index, the centres of the devices that these nets end on. Either side of any other is as good. */
export function devicesOf({ nets, obstacles }: Problem, some: number[]): Map<number, Point> {
  return new Map(
    some
      .flatMap((net) => nets[net].ends)
      .map(({ pin }) => {
        const { minX, minY, maxX, maxY } = obstacles[pin.deviceIndex].box;
        return [pin.deviceIndex, { x: (minX + maxX) / 2, y: (minY + maxY) / 2 }];
      }),
  );
}

function isLeft(point: Point, from: Point, to: Point): boolean {
  return (to.x - from.x) * (point.y - from.y) > (to.y - from.y) * (point.x - from.x);
}

/** How many more times a polyline crosses a segment leftwards than rightwards. */
function winding(course: Point[], from: Point, to: Point): number {
  let sum = 0;
  for (let i = 1; i < course.length; i++) {
    const [a, b] = [course[i - 1], course[i]];
    if (isLeft(from, a, b) !== isLeft(to, a, b)) sum += Number(isLeft(b, from, to)) - Number(isLeft(a, from, to));
  }
  return sum;
}

export function enclosesAny(loop: Point[], devices: Map<number, Point>): boolean {
  return [...devices.values()].some((centre) => winding(loop, centre, { x: FAR_UM, y: centre.y }) !== 0);
}

/** Where a net's fan ends, and the device that it leaves. */
export interface Tip extends Pose {
  device: number;
}

/** The lattice's edges that a path from tip to tip may not take. A device that it winds round too often gets no fence. */
export function fencesFor(lattice: Lattice, tips: Tip[], corners: Point[], devices: Map<number, Point>): Set<number> {
  const course = [tips[0], ...corners, tips[1]];
  // The ray that points furthest from the course leaves it the most room.
  const reach = ({ x, y, angle }: Pose): number =>
    Math.max(...course.map((point) => inAxes({ x: point.x - x, y: point.y - y }, quarterTurns(angle)).forward));
  // A course that goes right round its own device can only be fenced from beside its fan, where no path gets between.
  const besides = (tip: Tip): Pose[] =>
    [-3, 3].map((eighths) => ({
      ...ahead({ ...tip, angle: tip.angle + (eighths * Math.PI) / 4 }, lattice.step / 2),
      angle: tip.angle,
    }));
  const fenced = [...devices].flatMap(([device, centre]) => {
    const rays = [0, 1, 2, 3].map((turns) => ({ ...centre, angle: (turns * Math.PI) / 2 }));
    const ray = [
      ...rays.sort((a, b) => reach(a) - reach(b)),
      ...tips.filter((tip) => tip.device === device).flatMap(besides),
    ].find((each) => winding(course, centre, each) + winding(course, each, ahead(each, FAR_UM)) === 0);
    return ray ? lattice.edgesAcross(ray) : [];
  });
  return new Set(fenced);
}
