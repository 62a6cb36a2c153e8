/**
 * Draws nets that cross one another between two facing rows of pins all at once, as a channel. A plan may take
 * some of them round the devices to save crossings, which needs room; so a tight channel is drawn before planning.
 */
import { routeBundle } from '../../channel/bundle.ts';
import { findChannels } from '../../channel/find.ts';
import { distance } from '../../geometry/primitives.ts';
import type { Sketch } from '../plan/sketch.ts';
import { type Conflict, NOTHING, Probe } from '../world/probe.ts';
import type { World } from '../world/world.ts';
import type { Way } from './direct.ts';
import { unplannedCrossings } from './untangle.ts';

/** A gap of less than this many times the channel router's width leaves a search too little room. */
const TIGHT = 2;

/** The groups that crossings and shared rows of pins tie together, among nets that go round no obstacle. */
function bundlesOf(sketch: Sketch, rows: number[][], nets: number[]): number[][] {
  const left = new Set(nets.filter((net) => sketch.present[net] && sketch.corners(net).length === 1));
  const rowOf = new Map(rows.flatMap((row) => row.map((pin) => [pin, row])));
  const bundles: number[][] = [];
  for (const first of left) {
    if (sketch.crossed[first].length === 0) continue;
    const bundle = [first];
    left.delete(first);
    for (const net of bundle) {
      const neighbours = [2 * net, 2 * net + 1].flatMap((pin) => rowOf.get(pin) ?? []).map((pin) => pin >> 1);
      bundle.push(...[...sketch.crossed[net], ...neighbours].filter((other) => left.delete(other)));
    }
    bundles.push(bundle);
  }
  return bundles;
}

/** Draws a bundle whole or not at all. `allows` is asked about each net once it is drawn. */
function drawBundle(world: World, bundle: number[], allows: Way): boolean {
  const { problem } = world;
  const routes = routeBundle(
    bundle.map((net) => problem.nets[net]),
    problem,
  );
  if (!routes) return false;
  const probe = new Probe(world);
  // A probe's coarse chords doubt neighbours at exactly the least distance. A conflict at a crossing is real.
  const isSpurious = (conflict: Conflict): boolean =>
    bundle.includes(conflict.net) && probe.crossings.every((crossing) => distance(crossing, conflict) > 0);
  for (const net of bundle) world.release(net);
  const drawn = bundle.every((net, i) => {
    probe.begin(net, false).trace(problem.nets[net].start, routes[i]);
    if (probe.blocker !== NOTHING || probe.trespasses || !probe.conflicts.every(isSpurious)) return false;
    world.add(net, routes[i], probe.crossings);
    return allows(net, routes[i]);
  });
  for (const net of drawn ? [] : bundle) {
    world.remove(net);
    world.reserve(net);
  }
  return drawn;
}

/** Returns the nets drawn. A bundle is drawn as planned, or not at all. */
export function drawBundles(world: World, sketch: Sketch, rows: number[][], nets: number[], way: Way): number[] {
  const asPlanned: Way = (net, segments) =>
    way(net, segments) && unplannedCrossings(world, net, sketch.crossed[net]).length === 0;
  return bundlesOf(sketch, rows, nets)
    .filter((bundle) => drawBundle(world, bundle, asPlanned))
    .flat();
}

/** The channels among a design's open nets, for drawing before anything is planned. */
export class Channels {
  private readonly bundles: { nets: number[]; tight: boolean }[];

  constructor(
    private readonly world: World,
    rows: number[][],
    open: number[],
  ) {
    const { problem } = world;
    const wanted = new Set(open);
    const rowOf = new Map(rows.flatMap((row) => row.map((pin) => [pin, row])));
    const ends = problem.nets.map((connection, net) => (wanted.has(net) ? connection : null));
    this.bundles = findChannels(ends, problem)
      .filter(({ gapUm, widthUm }) => gapUm > widthUm - 1e-6)
      .map(({ nets, gapUm, widthUm, knotted }) => {
        const pins = new Set(nets.flatMap((net) => [2 * net, 2 * net + 1]).flatMap((pin) => rowOf.get(pin) ?? []));
        // With the nets that come back to their own row.
        const within = [...pins].filter((pin) => pin % 2 === 0 && pins.has(pin + 1)).map((pin) => pin >> 1);
        const closed = 2 * within.length === pins.size;
        return { nets: within.filter((net) => wanted.has(net)), tight: closed && knotted && gapUm < TIGHT * widthUm };
      });
  }

  /** The nets of the channels that are too tight to search. */
  tight(): number[] {
    return this.bundles.flatMap(({ nets, tight }) => (tight ? nets : []));
  }

  /** Draws the channels of these nets where they fit, and returns the nets drawn. */
  draw(chosen: number[]): number[] {
    const { world } = this;
    const wanted = new Set(chosen);
    const isOpen = (net: number): boolean => wanted.has(net) && !world.routes[net];
    return this.bundles.flatMap(({ nets }) => (nets.every(isOpen) && drawBundle(world, nets, () => true) ? nets : []));
  }

  /**
   * What to choose instead, now that nets have failed with the `drawn` ones first: the failed nets' channels as
   * well, or else none, since those drawn may be what is in the way. Null if there is nothing else to try.
   */
  secondChoice(drawn: number[]): number[] | null {
    const stuck = this.bundles.filter(({ nets, tight }) => !tight && nets.some((net) => !this.world.routes[net]));
    if (stuck.length > 0) return [...drawn, ...stuck.flatMap(({ nets }) => nets)];
    return drawn.length > 0 ? [] : null;
  }
}
