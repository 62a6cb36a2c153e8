/**
 * The point-set operations of Lee et al., "Automatic Waveguide Balancing Using Point Set Operations". The paper
 * keeps a path as its set B of corners on a grid, and changes it by B XOR S, where S is a unit square's corners.
 *
 * Our routes are off-grid and at any angle, so S is a parallelogram or trapezium along the path's own edges, and
 * of any size. One operation then does what a run of unit squares would, and lands exactly on a length.
 * `swing` is ours: a taut route has no edge to spare for the paper's operations until it has been swung.
 */
import { advance, type Bend, type Segment } from '../geometry/curve.ts';
import { ahead, type Pose } from '../geometry/primitives.ts';
import { concat, line, type Shapes } from '../route/shapes.ts';
import type { Side } from './room.ts';

/** Corner i lies between edges i and i + 1. An edge is its straight part, which may be of no length. */
export interface Corners {
  edges: number[];
  bends: Bend[];
  /** Where each edge's straight part begins. */
  starts: Pose[];
}

/** One operation at every size from nothing to `most`. It gives null where it has no shape. */
export interface Move {
  most: number;
  /** The way that the path moves, and how far for each unit of size. */
  side: Side;
  shift: number;
  at(size: number): Segment[] | null;
}

const RIGHT_ANGLE = Math.PI / 2;
const SHALLOWEST = 0.01;

/**
 * The straight kept between opposite bends. Without one, a mask's chords cut off the steepest part, and the
 * mask turns about 2° less than the curve.
 */
export const legOf = (shapes: Shapes): number => shapes.radius / 5;

const sideOf = (value: number): Side => (value > 0 ? 1 : -1);

export function cornersOf(start: Pose, segments: readonly Segment[]): Corners {
  const corners: Corners = { edges: [0], bends: [], starts: [start] };
  let pose = start;
  for (const segment of segments) {
    pose = advance(pose, segment);
    if (segment.kind === 'line') corners.edges[corners.edges.length - 1] += segment.length;
    else {
      corners.bends.push(segment);
      corners.edges.push(0);
      corners.starts.push(pose);
    }
  }
  return corners;
}

/** The path with edges `first` to `last`, and the corners between them, replaced. */
function spliced({ edges, bends }: Corners, first: number, last: number, parts: Segment[][]): Segment[] {
  const before = bends.slice(0, first).flatMap((bend, i) => [...line(edges[i]), bend]);
  const after = bends.slice(last).flatMap((bend, i) => [bend, ...line(edges[last + 1 + i])]);
  return concat(before, ...parts, after);
}

export function bendOf(shapes: Shapes, angle: number): Segment[] {
  const segments: Segment[] = [];
  shapes.addBend(segments, angle);
  return segments;
}

/** How much of an edge may be used up. */
function slackOf(shapes: Shapes, { edges, bends }: Corners, edge: number): number {
  const inflects = (bends[edge - 1]?.angle ?? 0) * (bends[edge]?.angle ?? 0) < 0;
  return Math.max(0, edges[edge] - (inflects ? legOf(shapes) : 0));
}

/**
 * |B ∩ S| = 2: an edge moves parallel to itself, and no bend is added. Between corners that turn the same way
 * the length changes (the paper's step 1); between opposite ones it only makes room (its step 3).
 */
export function slide(shapes: Shapes, corners: Corners, edge: number, side: Side, farthest: number): Move | null {
  const { edges, bends } = corners;
  const [a, b] = [bends[edge - 1], bends[edge]];
  if (Math.min(Math.abs(Math.sin(a.angle)), Math.abs(Math.sin(b.angle))) < SHALLOWEST) return null;
  const [before, after] = [-side / Math.sin(a.angle), -side / Math.sin(b.angle)];
  const rates = [before, -before * Math.cos(a.angle) - after * Math.cos(b.angle), after];
  const limits = rates.map((rate, i) => (rate < -1e-12 ? slackOf(shapes, corners, edge - 1 + i) / -rate : farthest));
  const at = (size: number): Segment[] => {
    const [first, middle, last] = rates.map((rate, i) => line(edges[edge - 1 + i] + rate * size));
    return spliced(corners, edge - 1, edge + 1, [first, [a], middle, [b], last]);
  };
  return { most: Math.min(...limits), side, shift: 1, at };
}

/** One end of an edge travels along its neighbour's line, which steepens both corners up to a right angle. */
export function swing(shapes: Shapes, corners: Corners, edge: number, end: 0 | 1): Move | null {
  const { edges, bends, starts } = corners;
  const turns = [bends[edge - 1].angle, bends[edge].angle];
  if (turns.some((turn) => Math.abs(turn) > RIGHT_ANGLE - SHALLOWEST)) return null;
  const from = ahead(starts[edge - 1], edges[edge - 1]);
  const at = (size: number): Segment[] | null => {
    const [head, tail] = end === 0 ? [size, 0] : [0, size];
    const [join] = shapes.joins(ahead(from, head), ahead(starts[edge + 1], -tail));
    const gentle = join?.every((part) =>
      part.kind === 'line' ? part.length >= legOf(shapes) : Math.abs(part.angle) <= RIGHT_ANGLE + 1e-9,
    );
    if (!gentle || join.length !== 3) return null;
    return spliced(corners, edge - 1, edge + 1, [line(edges[edge - 1] + head), join, line(edges[edge + 1] + tail)]);
  };
  return { most: edges[edge], side: sideOf(-turns[end]), shift: Math.abs(Math.sin(turns[end])), at };
}

/**
 * |A ∩ S| = 2 and |B ∩ S| = 1: the edge before a corner, or after it, runs on past the corner and comes back.
 * That adds length for two bends, where a trombone takes four.
 */
export function overshoot(shapes: Shapes, corners: Corners, corner: number, end: 0 | 1, farthest: number): Move | null {
  const { edges, bends } = corners;
  const bend = bends[corner];
  const turn = Math.abs(bend.angle);
  // At a shallower corner, the two new bends would turn as much as a trombone.
  if (turn < Math.PI / 3 || turn > (2 * Math.PI) / 3) return null;
  const back = Math.sign(bend.angle) * (Math.PI - turn);
  const backTangent = shapes.radius / Math.tan(turn / 2);
  const [longer, shorter] = end === 0 ? [corner, corner + 1] : [corner + 1, corner];
  if (slackOf(shapes, corners, shorter) < 2 * backTangent + legOf(shapes)) return null;
  const at = (size: number): Segment[] => {
    const leg = legOf(shapes) + size;
    const parts = [
      line(edges[longer] + 2 * backTangent + leg),
      [bend],
      bendOf(shapes, back),
      line(leg),
      bendOf(shapes, -back),
      line(edges[shorter] - 2 * backTangent),
    ];
    return spliced(corners, corner, corner + 1, end === 0 ? parts : parts.reverse());
  };
  return { most: farthest, side: sideOf(-bend.angle), shift: 1, at };
}

/** |A ∩ S| = 3 and |B ∩ S| = 1: a corner folds inwards, which adds two bends and no length (the paper's step 2). */
export function fold(shapes: Shapes, corners: Corners, corner: number): Segment[] | null {
  const { edges, bends } = corners;
  const bend = bends[corner];
  const turn = Math.abs(bend.angle);
  if (turn < Math.PI / 6 || turn > RIGHT_ANGLE + SHALLOWEST) return null;
  const leg = line(legOf(shapes));
  const size = 2 * shapes.radius * Math.tan(turn / 2) + legOf(shapes);
  if (Math.min(slackOf(shapes, corners, corner), slackOf(shapes, corners, corner + 1)) < size) return null;
  const steps = [[bend], leg, bendOf(shapes, -bend.angle), leg, [bend]];
  return spliced(corners, corner, corner + 1, [line(edges[corner] - size), ...steps, line(edges[corner + 1] - size)]);
}
