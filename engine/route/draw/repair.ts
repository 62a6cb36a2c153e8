/** Finds the stretch of a ripped-up route that has to be searched again, so that the rest can stay as it was. */
import { poseAt, type Segment, segmentLength } from '../../geometry/curve.ts';
import type { Point, Pose } from '../../geometry/primitives.ts';
import type { Problem } from '../problem.ts';
import { measurerOf, slice } from '../shapes.ts';
import type { Junction } from '../world/world.ts';

export interface Breach {
  before: Segment[];
  from: Pose;
  to: Pose;
  after: Segment[];
  /** The nets that `before` and `after` cross. */
  crossedOutside: number[];
  contains(point: Point): boolean;
}

/** The stretch within `margin` of some places on a route; null if that is most of it. */
export function breachAround(
  problem: Problem,
  net: number,
  segments: Segment[],
  crossings: Junction[],
  places: Point[],
  margin: number,
): Breach | null {
  const curve = { start: problem.nets[net].start, segments };
  const alongOf = measurerOf(curve.start, segments);
  const crossed = crossings.map((crossing) => ({ net: crossing.other, along: alongOf(crossing) }));
  /** The stretches that cannot be cut. */
  const whole = crossed.map(({ along }) => [along - problem.crossingHalf, along + problem.crossingHalf]);
  let length = 0;
  for (const segment of segments) {
    if (segment.kind !== 'line') whole.push([length, length + segmentLength(segment)]);
    length += segmentLength(segment);
  }
  const snap = (along: number, side: number): number =>
    whole.find(([from, to]) => from < along && along < to)?.[side] ?? along;
  const alongs = places.map(alongOf);
  // A stub shorter than the margin would only tie the search's hands.
  const first = Math.min(...alongs) < 2 * margin ? 0 : snap(Math.min(...alongs) - margin, 0);
  const last = Math.max(...alongs) > length - 2 * margin ? length : snap(Math.max(...alongs) + margin, 1);
  if (last - first > 0.8 * length) return null;
  return {
    before: slice(segments, 0, first),
    from: poseAt(curve, first),
    to: last === length ? problem.nets[net].goal : poseAt(curve, last),
    after: slice(segments, last, Infinity),
    crossedOutside: crossed.filter(({ along }) => along < first || along > last).map((crossing) => crossing.net),
    contains: (point) => alongOf(point) >= first && alongOf(point) <= last,
  };
}
