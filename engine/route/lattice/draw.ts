/**
 * The way to draw a tangle that the searches could not: its nets are negotiated on a coarse lattice before anything
 * else is drawn. That needs room, but hardly ever gets stuck.
 */
import { curveEnd, type Segment } from '../../geometry/curve.ts';
import { type Box, boundsOf, boxesTouch, grow, type Point } from '../../geometry/primitives.ts';
import { negotiate } from '../../solvers/negotiated.ts';
import { POLICIES, type Policy } from '../../solvers/negotiated-types.ts';
import { pinPose } from '../draw/rows.ts';
import type { Problem } from '../problem.ts';
import { addLine, backwards, concat, line, slice, weightedLength } from '../shapes.ts';
import { routeCrowdsItself } from '../world/chords.ts';
import { Probe } from '../world/probe.ts';
import type { World } from '../world/world.ts';
import { planFans } from './fans.ts';
import { devicesOf, enclosesAny, fencesFor, type Tip } from './fences.ts';
import { Lattice, leastStep } from './lattice.ts';
import { uncross } from './uncross.ts';

/** A turn costs as much as two steps. */
const POLICY: Policy = {
  ...POLICIES.connection,
  direction: 1.3,
  courtesy: 2,
  pressure: 4,
  growth: 1.2,
  grudge: 0.5,
  haste: 1,
  polish: false,
  iterations: 100,
  patience: 30,
  mostExpansions: 20e6,
};

/** The steepest is the shortest; the other keeps clear of a fan on the next side of the same device. */
const FAN_ANGLES = [Math.PI / 2, Math.PI / 4];

function boxOf(points: Point[]): Box {
  return boundsOf(points.flatMap(({ x, y }) => [x, y]));
}

/** The failed nets, and all that run where they do, or where those do. */
export function tangleOf(problem: Problem, failed: number[]): number[] {
  const boxes = problem.nets.map(({ start, goal }) => grow(boxOf([start, goal]), problem.pitch));
  const tangle = new Set(failed);
  for (const net of tangle) {
    for (const [other, box] of boxes.entries()) if (boxesTouch(boxes[net], box)) tangle.add(other);
  }
  return [...tangle];
}

/** Round the nets, with room for all of them to fan out and pass, and with everything that stands there blocked. */
function latticeFor(world: World, nets: number[], courses: Point[][] = []): Lattice {
  const { problem } = world;
  const die = grow(problem.design.die, -0.01);
  const points = nets.flatMap((net) => [problem.nets[net].start, problem.nets[net].goal, ...(courses[net] ?? [])]);
  const wanted = grow(boxOf(points), (nets.length + 8) * leastStep(problem));
  const lattice = new Lattice(problem, {
    minX: Math.max(wanted.minX, die.minX),
    minY: Math.max(wanted.minY, die.minY),
    maxX: Math.min(wanted.maxX, die.maxX),
    maxY: Math.min(wanted.maxY, die.maxY),
  });
  for (const { box } of problem.obstacles) lattice.block(box);
  problem.nets.forEach(({ start, ends, abutting }, net) => {
    const route = world.routes[net];
    const room = route || nets.includes(net) ? 0 : 2 * problem.shapes.radius;
    if (route) lattice.blockCurve(start, route);
    for (const { mouth, lead } of abutting ? [] : ends) lattice.blockCurve(mouth, line(lead + room));
  });
  return lattice;
}

/** A net's two fans, where they end, and the nodes that they arrive in. */
interface Entrance {
  net: number;
  fans: Segment[][];
  /** The part of each that no other net may come near: its last vertex is open to them. */
  own: Segment[][];
  tips: Tip[];
  nodes: number[];
}

/** The nets whose fans fit, among obstacles and each other. */
function entrancesOf(world: World, lattice: Lattice, nets: number[], steepest: number): Entrance[] {
  const { problem } = world;
  const probe = new Probe(world);
  const planned = planFans(
    problem,
    lattice,
    nets.flatMap((net) => [2 * net, 2 * net + 1]),
    steepest,
  );
  const entrances = nets.flatMap((net): Entrance[] => {
    const fans = [0, 1].map((end) => planned.get(2 * net + end) ?? []);
    const curves = fans.map((segments, end) => ({ start: pinPose(problem, 2 * net + end), segments }));
    const tips = curves.map((curve, end) => ({
      ...curveEnd(curve),
      device: problem.nets[net].ends[end].pin.deviceIndex,
    }));
    const nodes = tips.map((tip) => lattice.nodeAt(tip));
    const own = fans.map((fan) => slice(fan, 0, weightedLength(fan, 0) - 1.005 * lattice.margin));
    const fits = (end: number): boolean =>
      fans[end].length > 0 &&
      nodes[end] >= 0 &&
      probe.begin(net, true).trace(curves[end].start, own[end]).clear &&
      !probe.trespasses;
    if (!fits(0) || !fits(1)) return [];
    for (const end of [0, 1]) world.setReservation(net, end, own[end]);
    world.reserve(net);
    return [{ net, fans, own, tips, nodes }];
  });
  for (const { net } of entrances) {
    for (const end of [0, 1]) world.setReservation(net, end, []);
    world.release(net);
  }
  return entrances;
}

/** Each vertex of a path but its two ends becomes a straight or a bend. */
function curveAlong({ shapes }: Problem, lattice: Lattice, path: number[], [first, last]: Segment[][]): Segment[] {
  const headingTo = (at: number): number =>
    [0, 1, 2, 3].findIndex((heading) => lattice.neighbour(path[at - 1], heading) === path[at]);
  const shortened = (fan: Segment[]): Segment[] => slice(fan, 0, weightedLength(fan, 0) - shapes.radius);
  const segments = shortened(first);
  for (let at = 1; at < path.length - 1; at++) {
    const turn = ((headingTo(at + 1) - headingTo(at) + 5) & 3) - 1;
    if (at > 1) addLine(segments, lattice.step - 2 * shapes.radius);
    if (turn === 0) addLine(segments, 2 * shapes.radius);
    else shapes.addBend(segments, (turn * Math.PI) / 2);
  }
  return concat(segments, backwards(shortened(last)));
}

/**
 * Draws what it can of `nets`, which have no routes, and returns those. `courses` has each net's planned corners
 * from pin to pin; without it they take the shortest ways.
 */
export function drawOnLattice(world: World, nets: number[], courses?: Point[][]): number[] {
  const { problem } = world;
  if (nets.length === 0) return [];
  const lattice = latticeFor(world, nets, courses);
  const entrances = FAN_ANGLES.map((steepest) => entrancesOf(world, lattice, nets, steepest)).reduce((best, each) =>
    each.length > best.length ? each : best,
  );
  for (const { net, own } of entrances) {
    for (const end of [0, 1]) lattice.blockCurve(pinPose(problem, 2 * net + end), own[end]);
  }
  const devices = devicesOf(problem, courses ? nets : []);
  const sinks = entrances.map(({ nodes }) => lattice.twinOf(nodes[1]));
  const graph = lattice.graph(new Set(sinks));
  const { paths, clashes } = negotiate(
    {
      graph,
      sources: entrances.map(({ nodes }) => nodes[0]),
      connections: sinks.map((sink, signal) => ({ signal, sink })),
      fences: courses && entrances.map(({ net, tips }) => fencesFor(lattice, tips, courses[net], devices)),
    },
    POLICY,
  );
  for (const { signals } of clashes)
    for (const signal of signals.filter((each) => paths[each]).slice(1)) paths[signal] = null;
  const routed = entrances.flatMap((entrance, i) => {
    const [source] = entrance.nodes;
    const nodes = paths[i] && [lattice.twinOf(source), source, ...paths[i].map((edge) => graph.to[edge])];
    return nodes ? [{ ...entrance, path: nodes.map((node) => node >> 2) }] : [];
  });
  const probe = new Probe(world);
  const isEmpty = (loop: number[]): boolean =>
    !enclosesAny(
      loop.map((vertex) => lattice.pointOf(vertex)),
      devices,
    );
  return uncross(
    routed.map(({ path }) => path),
    isEmpty,
  ).flatMap((path, i) => {
    const { net, fans } = routed[i];
    const segments = curveAlong(problem, lattice, path, fans);
    const legal = probe.begin(net, true).trace(problem.nets[net].start, segments).clear;
    if (!legal || routeCrowdsItself(problem, net, segments)) return [];
    world.add(net, segments, probe.crossings);
    return [net];
  });
}
