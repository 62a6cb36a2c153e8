/**
 * The curves that routes are made of. The router reasons in circular arcs of one radius. An Euler bend is made
 * to share its arc's end poses; it needs twice the room, so the router's radius is then twice the rule's.
 */
import type { Rules } from '../design/model.ts';
import { distanceAlong } from '../geometry/along.ts';
import { advance, type Segment, sampleCurve, segmentLength } from '../geometry/curve.ts';
import { type Point, type Pose, TAU } from '../geometry/primitives.ts';

/** Lengths and angles below this are rounding error. */
export const TINY = 1e-7;

export const ORIGIN: Pose = { x: 0, y: 0, angle: 0 };

export class Shapes {
  /** The radius of the arcs that the router reasons in. */
  readonly radius: number;
  private readonly euler: boolean;
  private readonly words = new Float64Array(12);

  constructor(rules: Rules) {
    this.euler = rules.bendShape === 'euler';
    this.radius = this.euler ? 2 * rules.radius : rules.radius;
  }

  /** Adds the bend that has the ends of an arc of `radius`. */
  addBend(segments: Segment[], angle: number, radius: number = this.radius): void {
    const turn = Math.abs(angle);
    if (turn < TINY / this.radius) return;
    if (!this.euler) {
      segments.push({ kind: 'arc', radius, angle });
    } else if (turn > Math.PI + TINY) {
      this.addBend(segments, angle / 2, radius);
      this.addBend(segments, angle / 2, radius);
    } else {
      const end = advance(ORIGIN, { kind: 'euler', radius: 1, angle: turn });
      const tightest = (2 * radius * Math.sin(turn / 2)) / Math.hypot(end.x, end.y);
      segments.push({ kind: 'euler', radius: Math.max(tightest, radius / 2), angle });
    }
  }

  /** Bend, line and bend from one pose to another (Dubins's CSC words), least turning first. */
  joins(from: Pose, to: Pose, mostTurning: number = Infinity): Segment[][] {
    const { words } = this;
    const found: { turning: number; segments: Segment[] }[] = [];
    for (let at = this.solve(from, to) - 3; at >= 0; at -= 3) {
      const turning = Math.abs(words[at]) + Math.abs(words[at + 2]);
      if (turning > mostTurning || found.some((other) => turning < 1 && Math.abs(other.turning - turning) < 1e-9))
        continue;
      const segments: Segment[] = [];
      this.addBend(segments, words[at]);
      addLine(segments, words[at + 1]);
      this.addBend(segments, words[at + 2]);
      found.push({ turning, segments });
    }
    return found.sort((a, b) => a.turning - b.turning).map((join) => join.segments);
  }

  /** About the `weightedLength` of the first of `joins`, without making it. */
  joinCost(from: Pose, to: Pose, bendUm: number): number {
    const { words } = this;
    let least = Infinity;
    let length = 0;
    for (let at = this.solve(from, to) - 3; at >= 0; at -= 3) {
      const turning = Math.abs(words[at]) + Math.abs(words[at + 2]);
      if (turning < least) [least, length] = [turning, words[at + 1]];
    }
    return length + least * (this.radius + bendUm);
  }

  /** Fills `words` with a turn, a length and a turn for each way to join two poses; returns the numbers filled. */
  private solve(from: Pose, to: Pose): number {
    const { radius, words } = this;
    const fromX = radius * Math.sin(from.angle);
    const fromY = radius * Math.cos(from.angle);
    const toX = radius * Math.sin(to.angle);
    const toY = radius * Math.cos(to.angle);
    let count = 0;
    for (let a = 1; a >= -1; a -= 2) {
      for (let b = 1; b >= -1; b -= 2) {
        const dx = to.x - b * toX - from.x + a * fromX;
        const dy = to.y + b * toY - from.y - a * fromY;
        const across = (a - b) * radius;
        const squared = dx * dx + dy * dy - across * across;
        if (squared < -1e-9) continue;
        const length = squared > 0 ? Math.sqrt(squared) : 0;
        const sameCircle = a === b && length < TINY;
        const heading = sameCircle ? to.angle : Math.atan2(dy * length + dx * across, dx * length - dy * across);
        words[count++] = a * positiveTurn(a * (heading - from.angle));
        words[count++] = length;
        words[count++] = b * positiveTurn(b * (to.angle - heading));
      }
    }
    return count;
  }

  /** Three bends with no line between (Dubins's CCC words), for poses too close together for `joins`. */
  loops(from: Pose, to: Pose): Segment[][] {
    const { radius } = this;
    const found: Segment[][] = [];
    for (let side = 1; side >= -1; side -= 2) {
      const dx = to.x - from.x - side * radius * (Math.sin(to.angle) - Math.sin(from.angle));
      const dy = to.y - from.y + side * radius * (Math.cos(to.angle) - Math.cos(from.angle));
      const apart = Math.hypot(dx, dy);
      if (apart > 4 * radius || apart < TINY) continue;
      const spread = Math.acos(apart / (4 * radius));
      for (const way of [-spread, spread]) {
        const enter = Math.atan2(dy, dx) + side * (way + Math.PI / 2);
        const leave = Math.atan2(dy, dx) - side * (way + Math.PI / 2);
        const segments: Segment[] = [];
        this.addBend(segments, side * positiveTurn(side * (enter - from.angle)));
        this.addBend(segments, -side * positiveTurn(side * (enter - leave)));
        this.addBend(segments, side * positiveTurn(side * (to.angle - leave)));
        found.push(segments);
      }
    }
    return found;
  }
}

/** The angle from 0 up to a full turn; a hair under zero counts as zero, not as a whole circle. */
function positiveTurn(angle: number): number {
  const turn = angle - TAU * Math.floor(angle / TAU);
  return turn > TAU - 1e-9 ? 0 : turn;
}

/** Lines in a row become one, since a crossing needs one straight piece. */
export function addLine(segments: Segment[], length: number): void {
  if (length < TINY) return;
  const last = segments[segments.length - 1];
  if (last?.kind === 'line') segments[segments.length - 1] = { kind: 'line', length: last.length + length };
  else segments.push({ kind: 'line', length });
}

export function concat(...parts: (readonly Segment[])[]): Segment[] {
  const segments: Segment[] = [];
  for (const part of parts) {
    for (const segment of part) {
      if (segment.kind === 'line') addLine(segments, segment.length);
      else segments.push(segment);
    }
  }
  return segments;
}

export function line(length: number): Segment[] {
  return length < TINY ? [] : [{ kind: 'line', length }];
}

/** The same shape, travelled from its end. */
export function backwards(segments: readonly Segment[]): Segment[] {
  return segments.map((part) => (part.kind === 'line' ? part : { ...part, angle: -part.angle })).reverse();
}

/** Length, with each radian of turning counted as `bendUm` more. */
export function weightedLength(segments: readonly Segment[], bendUm: number): number {
  let sum = 0;
  for (const segment of segments) {
    sum += segmentLength(segment) + (segment.kind === 'line' ? 0 : bendUm * Math.abs(segment.angle));
  }
  return sum;
}

/** The part between two distances from the start. Both must fall on a line or a joint. */
export function slice(segments: readonly Segment[], from: number, to: number): Segment[] {
  const part: Segment[] = [];
  let at = 0;
  for (const segment of segments) {
    const length = segmentLength(segment);
    const overlap = Math.min(to, at + length) - Math.max(from, at);
    if (segment.kind === 'line') addLine(part, overlap);
    else if (overlap > length / 2) part.push(segment);
    at += length;
  }
  return part;
}

/** Gives the distance from a curve's start to the place on it nearest a point: exactly on lines, roughly on bends. */
export function measurerOf(start: Pose, segments: Segment[]): (point: Point) => number {
  const stations = sampleCurve({ start, segments }, 1);
  return (point) => distanceAlong(stations, point);
}
