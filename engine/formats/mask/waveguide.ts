/** A route's centreline and core polygons, in whole nanometres. */
import type { Rules } from '../../design/model.ts';
import type { PlacedNet } from '../../design/placed.ts';
import { type Taper, type WidthKnot, widthAt, widthProfile } from '../../design/taper.ts';
import { distanceAlong } from '../../geometry/along.ts';
import { type Curve, MASK_TOLERANCE_UM, poseAt, type Station, sampleCurve } from '../../geometry/curve.ts';
import { MAX_VERTICES } from '../../geometry/mask.ts';
import { ahead, type Coordinates, distance, type Point, type Pose, toNanometres } from '../../geometry/primitives.ts';
import { trueToTurning } from './rounding.ts';

/** How far pieces that are rounded apart reach into each other, so that no gap can open between them. */
export const OVERLAP_UM = 0.004;
/** On the 1 nm grid, a shorter chord has no direction to speak of. */
const SHORTEST_CHORD_UM = 0.03;

/**
 * What a route's end meets: a cell's own `core`, the edge or inside of a black `box`, or nothing, where a pin
 * stands outside its device.
 */
export type Landing = 'core' | 'box' | 'open';

export interface Waveguide {
  centrelines: Coordinates[];
  cores: Coordinates[];
  /** Distances along the route: to a point within each of `cores`, and to each crossing in rising order. */
  coreMiddles: number[];
  crossings: number[];
  tapers: Taper[];
}

export const onAxis = ({ angle }: Pose): boolean => Math.abs(Math.sin(2 * angle)) < 1e-7;

function thinned(stations: Station[]): Station[] {
  const last = stations[stations.length - 1];
  const kept = [stations[0]];
  for (let i = 1; i < stations.length - 1; i++) {
    const [from, station, next] = [kept[kept.length - 1], stations[i], stations[i + 1]];
    const room = Math.min(station.along - from.along, last.along - station.along);
    // Where an Euler bend is nearly straight, short chords would turn more by rounding than by the curve.
    const [into, onward] = [station.angle - from.angle, next.angle - station.angle];
    // A bend's very last chord is the flattest, so it may join a longer one.
    const slack = (Math.abs(onward) < 0.001 ? 11 : 5) * MASK_TOLERANCE_UM;
    const needless = into * onward > 0 && Math.abs(into + onward) * (next.along - from.along) < slack;
    if (room >= SHORTEST_CHORD_UM && !needless) kept.push(station);
  }
  kept.push(last);
  return kept;
}

/**
 * Chords are shorter than their arc, by 1 nm in three radians, which adds up over a meander. Vertices that stand
 * a third of the sagitta outside the curve make up for it.
 */
function trueToLength(stations: Station[]): Station[] {
  return stations.map((station, i) => {
    const [before, after] = [stations[i - 1] ?? station, stations[i + 1] ?? station];
    const [into, onward] = [station.angle - before.angle, after.angle - station.angle];
    if (into * onward <= 0) return station;
    const chord = Math.min(station.along - before.along, after.along - station.along);
    const outwards = (chord * (into + onward)) / 48;
    // More than a sagitta means long lines with a slight bend thinned out between them, not a curve.
    if (Math.abs(outwards) > MASK_TOLERANCE_UM) return station;
    const { x, y, angle, along } = station;
    return { x: x + outwards * Math.sin(angle), y: y - outwards * Math.cos(angle), angle, along };
  });
}

/**
 * A bare end shows, so it is made to leave squarely: the first chord follows the pin's heading for as long as
 * the curve stays within a nanometre of that. A shorter chord is taken for noise by those who read the path.
 */
function squareEnd(curve: Curve, stations: Station[], direction: 1 | -1): Station[] {
  const end = stations[direction > 0 ? 0 : stations.length - 1];
  const stray = (reach: number): number =>
    distance(poseAt(curve, end.along + direction * reach), ahead(end, direction * reach));
  let reach = Math.min(0.5, stations[stations.length - 1].along / 4);
  while (reach >= SHORTEST_CHORD_UM && stray(reach) > 0.0012) reach *= 0.9;
  if (reach < SHORTEST_CHORD_UM) return stations;
  const kept = stations.filter((each) => each === end || Math.abs(each.along - end.along) > reach + SHORTEST_CHORD_UM);
  return kept.toSpliced(direction, 0, { ...ahead(end, direction * reach), along: end.along + direction * reach });
}

/** Runs of at most `size` items, each starting with the last of the one before. */
function chained<Item>(items: Item[], size: number): Item[][] {
  const runs: Item[][] = [];
  for (let at = 0; at < items.length - 1; at += size - 1) runs.push(items.slice(at, at + size));
  return runs;
}

/** Up the right edge and back down the left. */
export function strip(poses: Pose[], widthOf: (index: number) => number): Coordinates {
  const count = poses.length;
  const points: Coordinates = new Array(4 * count).fill(0);
  for (let i = 0; i < count; i++) {
    const { x, y, angle } = poses[i];
    const width = widthOf(i);
    const sin = Math.sin(angle);
    const cos = Math.cos(angle);
    const left = 4 * count - 2 - 2 * i;
    if (Math.abs(sin * cos) < 1e-7) {
      // Along an axis the width is exact, even an odd number of nanometres about an off-grid centre.
      const half = toNanometres(width) / 2;
      const dx = Math.round(sin) * half;
      const dy = Math.round(cos) * half;
      points[2 * i] = Math.ceil(toNanometres(x) + dx) + 0;
      points[2 * i + 1] = Math.ceil(toNanometres(y) - dy) + 0;
      points[left] = Math.ceil(toNanometres(x) - dx) + 0;
      points[left + 1] = Math.ceil(toNanometres(y) + dy) + 0;
    } else {
      points[2 * i] = toNanometres(x + (sin * width) / 2);
      points[2 * i + 1] = toNanometres(y - (cos * width) / 2);
      points[left] = toNanometres(x - (sin * width) / 2);
      points[left + 1] = toNanometres(y + (cos * width) / 2);
    }
  }
  return points;
}

/** The stations from `start` to `end`, with one at each of those and at each knot between. */
function stationsBetween(curve: Curve, stations: Station[], knots: WidthKnot[], start: number, end: number): Station[] {
  const last = stations[stations.length - 1];
  const stationAt = (along: number): Station => {
    if (along <= 0) return { ...ahead(stations[0], along), along };
    return { ...(along >= last.along ? ahead(last, along - last.along) : poseAt(curve, along)), along };
  };
  const inside = (along: number): boolean => along > start + 2 * OVERLAP_UM && along < end - 2 * OVERLAP_UM;
  const marks = knots.map((knot) => knot.along).filter(inside);
  const sampled = stations.filter(
    ({ along }) => inside(along) && marks.every((mark) => Math.abs(mark - along) > 0.005),
  );
  const between = marks.length ? [...sampled, ...marks.map(stationAt)].sort((a, b) => a.along - b.along) : sampled;
  return [stationAt(start), ...between, stationAt(end)];
}

export function drawWaveguide(
  net: PlacedNet,
  curve: Curve,
  crossings: Point[],
  landings: [Landing, Landing],
  rules: Rules,
  /** Stretches, by distance along the curve, whose core the caller draws. */
  omitted: [from: number, to: number][] = [],
): Waveguide {
  let stations = trueToLength(thinned(sampleCurve(curve)));
  if (landings[0] === 'open') stations = squareEnd(curve, stations, 1);
  if (landings[1] === 'open') stations = squareEnd(curve, stations, -1);
  const centres = crossings.map((crossing) => distanceAlong(stations, crossing)).sort((a, b) => a - b);
  const { knots, tapers } = widthProfile(net, curve, centres, rules);

  // Inside a crossing's square the core is the crossing cell's own.
  const arm = rules.crossingSize / 2 - OVERLAP_UM;
  // Off the axes a flush end rounds to a slant, which leaves the centreline's last nanometre bare.
  const [before, after] = [net.from, net.to].map((pin, end) =>
    landings[end] === 'core' || (landings[end] === 'box' && !onAxis(pin)) ? OVERLAP_UM : 0,
  );
  const holes = [...centres.map((at) => [at - arm, at + arm]), ...omitted].sort((a, b) => a[0] - b[0]);
  const cuts = [-before, ...holes.flat(), stations[stations.length - 1].along + after];
  const cores: Coordinates[] = [];
  const coreMiddles: number[] = [];
  for (let i = 0; i < cuts.length; i += 2) {
    if (cuts[i + 1] <= cuts[i]) continue;
    for (const run of chained(stationsBetween(curve, stations, knots, cuts[i], cuts[i + 1]), MAX_VERTICES / 2)) {
      cores.push(strip(run, (index) => widthAt(knots, run[index].along)));
      coreMiddles.push((cuts[i] + cuts[i + 1]) / 2);
    }
  }
  const centrelines = chained(trueToTurning(stations), MAX_VERTICES).map((run) => {
    const points: Coordinates = [];
    for (const { x, y } of run) points.push(x, y);
    return points;
  });
  return { centrelines, cores, coreMiddles, crossings: centres, tapers };
}
