/**
 * Where two nets cross and cross back, they can trade the stretches between: each crossing becomes two bends that
 * miss each other. So a search need not squeeze in between its neighbours; it can step over them and trade.
 */
import { poseAt, type Segment } from '../../geometry/curve.ts';
import { wrapAngle } from '../../geometry/primitives.ts';
import { replaceRoutes } from '../refine/replace.ts';
import { backwards, concat, measurerOf, slice, weightedLength } from '../shapes.ts';
import type { Probe } from '../world/probe.ts';
import type { World } from '../world/world.ts';
import { tally } from './history.ts';

/** A net, and how far along it the two crossings lie. */
interface Side {
  net: number;
  route: Segment[];
  at: [number, number];
}

/** `own`'s route with `other`'s stretch between the crossings; null if there is no room for the bends. */
function borrow({ problem }: World, own: Side, other: Side): Segment[] | null {
  const first = own.at[0] < own.at[1] ? 0 : 1;
  const [leave, rejoin, enter, exit] = [own.at[first], own.at[1 - first], other.at[first], other.at[1 - first]];
  const way = Math.sign(exit - enter);
  const headingOf = ({ net, route }: Side, along: number): number =>
    poseAt({ start: problem.nets[net].start, segments: route }, along).angle;
  const reversal = way > 0 ? 0 : Math.PI;
  const turns = [
    headingOf(other, enter) + reversal - headingOf(own, leave),
    headingOf(own, rejoin) - headingOf(other, exit) - reversal,
  ].map(wrapAngle);
  const [out, back] = turns.map((turn) => problem.shapes.radius * Math.tan(Math.abs(turn) / 2));
  const isStraight = ({ route }: Side, from: number, length: number): boolean => {
    const part = slice(route, Math.min(from, from + length), Math.max(from, from + length));
    return part.length === 1 && part[0].kind === 'line' && Math.abs(weightedLength(part, 0) - Math.abs(length)) < 1e-6;
  };
  const room =
    isStraight(own, leave, -out) &&
    isStraight(other, enter, way * out) &&
    isStraight(other, exit, -way * back) &&
    isStraight(own, rejoin, back);
  if (!room || Math.abs(exit - enter) < out + back - 1e-6) return null;
  const stretch =
    way > 0 ? slice(other.route, enter + out, exit - back) : backwards(slice(other.route, exit + back, enter - out));
  const [off, on]: Segment[][] = [[], []];
  problem.shapes.addBend(off, turns[0]);
  problem.shapes.addBend(on, turns[1]);
  return concat(slice(own.route, 0, leave - out), off, stretch, on, slice(own.route, rejoin + back, Infinity));
}

/** Removes two crossings of `a` with `b`, the nearest pair that can go. */
function trade(world: World, probe: Probe, a: number, b: number): boolean {
  const [one, two] = [world.routes[a], world.routes[b]];
  if (!one || !two || world.fixed[a] || world.fixed[b]) return false;
  const [alongOne, alongTwo] = [
    measurerOf(world.problem.nets[a].start, one),
    measurerOf(world.problem.nets[b].start, two),
  ];
  const shared = world.junctions[a]
    .filter(({ other }) => other === b)
    .map((junction) => ({ a: alongOne(junction), b: alongTwo(junction) }))
    .sort((p, q) => p.a - q.a);
  const pairs = shared.slice(1).map((second, i) => ({ first: shared[i], second }));
  return pairs
    .sort((p, q) => p.second.a - p.first.a - (q.second.a - q.first.a))
    .some(({ first, second }) => {
      const sideA: Side = { net: a, route: one, at: [first.a, second.a] };
      const sideB: Side = { net: b, route: two, at: [first.b, second.b] };
      const [newA, newB] = [borrow(world, sideA, sideB), borrow(world, sideB, sideA)];
      return (
        newA &&
        newB &&
        replaceRoutes(world, probe, [
          [a, newA],
          [b, newB],
        ])
      );
    });
}

/** The nets that a net crosses more often than `planned` lists them, once for each crossing too many. */
export function unplannedCrossings(world: World, net: number, planned: readonly number[]): number[] {
  const allowed = tally(planned);
  return world.junctions[net]
    .map(({ other }) => other)
    .filter((other) => {
      allowed.set(other, (allowed.get(other) ?? 0) - 1);
      return (allowed.get(other) ?? 0) < 0;
    });
}

/** Trades away what it can of a net's unplanned crossings, and of those passed on. Returns the nets changed. */
export function untangle(world: World, probe: Probe, net: number, planned: readonly number[][]): Set<number> {
  const changed = new Set<number>();
  const waiting = [net];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const a = next;
    const b = [...new Set(unplannedCrossings(world, a, planned[a]))].find((other) => trade(world, probe, a, other));
    if (b === undefined) continue;
    changed.add(a).add(b);
    waiting.push(b, a);
  }
  return changed;
}
