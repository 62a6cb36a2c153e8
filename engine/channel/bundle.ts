/** The channel router as the main router and the placer use it: pure functions, which know of no obstacles. */
import type { Segment } from '../geometry/curve.ts';
import { type Pose, reversed, wrapAngle } from '../geometry/primitives.ts';
import { backwards, concat, line } from '../route/shapes.ts';
import { type RowNet, type RowPin, rowOf } from './columns.ts';
import { type BundleRules, type ChannelPlan, planChannel } from './plan.ts';

export { type BundleRules, bundleRules } from './plan.ts';

/** Both poses face along the net, as in the router's `Connection`. */
export interface BundleNet {
  start: Pose;
  goal: Pose;
}

type Plan = Pick<ChannelPlan, 'widthUm' | 'extent' | 'draw'>;

export const PARALLEL_RAD = 1e-9;
const ROUNDING_UM = 1e-6;

function isTooDense(nets: RowNet[], pitch: number): boolean {
  return [rowOf(nets, 'top'), rowOf(nets, 'bottom')].some((row) =>
    row.some((pin, i) => i > 0 && pin.at - row[i - 1].at < pitch - ROUNDING_UM),
  );
}

/** The plan of a channel as seen from either row, and in a mirror or not, whatever the order of its nets and pins. */
function planSeen(nets: RowNet[], rules: BundleRules, turned: boolean, mirrored: boolean): Plan {
  const seen = ({ side, at }: RowPin): RowPin => ({
    side: (side === 'top') === turned ? 'bottom' : 'top',
    // Pins that face each other must tie exactly, whatever the rounding of their axes.
    at: Math.round((turned === mirrored ? at : -at) * 1e9) / 1e9,
  });
  const compare = (a: RowPin, b: RowPin): number => a.at - b.at || Number(a.side === 'top') - Number(b.side === 'top');
  const sorted = nets
    .map((pins, net) => {
      const [a, b] = pins.map(seen);
      const backward = compare(a, b) > 0;
      return { net, backward, pins: (backward ? [b, a] : [a, b]) as RowNet };
    })
    .sort((a, b) => compare(a.pins[0], b.pins[0]));
  const plan = planChannel(
    sorted.map(({ pins }) => pins),
    rules,
  );
  const draw = (widthUm: number): Segment[][] => {
    const routes: Segment[][] = [];
    plan.draw(widthUm).forEach((drawn, i) => {
      // The way back turns the other way, so its segments in reverse order are the mirror image.
      const segments = mirrored ? backwards(drawn).reverse() : drawn;
      routes[sorted[i].net] = sorted[i].backward ? backwards(segments) : segments;
    });
    return routes;
  };
  const [low, high] = plan.extent;
  return { widthUm: plan.widthUm, extent: turned === mirrored ? [low, high] : [-high, -low], draw };
}

/** Left-edge assignment favours one end, so the narrowest of the four views is taken: the same however a design is turned. */
function narrowestPlan(nets: RowNet[], rules: BundleRules): Plan {
  return [false, true]
    .flatMap((turned) => [false, true].map((mirrored) => planSeen(nets, rules, turned, mirrored)))
    .reduce((best, plan) => (plan.widthUm < best.widthUm ? plan : best));
}

/**
 * `routeBundle(nets, { shapes, pitch, crossingHalf })` draws the nets between two facing, parallel rows of pins,
 * and gives each net's segments from its `start` to its `goal`. The router's `problem.nets` and `problem` fit as
 * they are. Just the pairs whose pins interleave cross, once each.
 *
 * The rows may face any way, and a net may run either way or return to its own row. Pins may stand at any
 * depth: the channel is what lies between the foremost pin of each row. Rows too dense for crossings are spread
 * first, so the routes may reach past the rows' ends; the caller probes them against what lies there. Where
 * pins are within 0.07 µm of `pitch` apart, the routes are legal but a `Probe`'s coarse chords may not see it.
 *
 * Null if the channel is too narrow, a pin is not parallel to the rest, or two are closer than `pitch`.
 */
export function routeBundle(nets: readonly BundleNet[], rules: BundleRules): Segment[][] | null {
  if (nets.length === 0) return [];
  const { angle } = nets[0].start;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const poses = nets.map(({ start, goal }) => [start, reversed(goal)]);
  if (poses.flat().some((pose) => Math.abs(Math.sin(pose.angle - angle)) > PARALLEL_RAD)) return null;
  /** How far each pin stands forward, along its own heading. */
  const fronts = new Map<RowPin, number>();
  const pinAt = ({ x, y, angle: heading }: Pose): RowPin => {
    const top = Math.abs(wrapAngle(heading - angle)) < 1;
    const pin: RowPin = { side: top ? 'top' : 'bottom', at: x * sin - y * cos };
    fronts.set(pin, (top ? 1 : -1) * (x * cos + y * sin));
    return pin;
  };
  const rowNets = poses.map(([from, to]): RowNet => [pinAt(from), pinAt(to)]);
  if (isTooDense(rowNets, rules.pitch)) return null;
  const front = { top: -Infinity, bottom: -Infinity };
  for (const [{ side }, at] of fronts) front[side] = Math.max(front[side], at);

  const plan = narrowestPlan(rowNets, rules);
  const width = front.bottom === -Infinity ? plan.widthUm : -front.bottom - front.top;
  if (width < plan.widthUm - ROUNDING_UM) return null;
  const lead = (pin: RowPin): Segment[] => line(front[pin.side] - (fronts.get(pin) ?? 0));
  return plan.draw(width).map((segments, net) => concat(lead(rowNets[net][0]), segments, lead(rowNets[net][1])));
}

/** The place of a net's pin along the first row and along the second, on one axis. */
export interface RowLink {
  from: number;
  to: number;
}

const rowNetsOf = (links: readonly RowLink[]): RowNet[] =>
  links.map(({ from, to }) => [
    { side: 'top', at: from },
    { side: 'bottom', at: to },
  ]);

/**
 * `channelWidthUm(links, bundleRules(design.rules))` is the distance that two rows need between them for
 * `routeBundle` to succeed. Infinity if two pins are closer than `pitch`.
 */
export function channelWidthUm(links: readonly RowLink[], rules: BundleRules): number {
  const nets = rowNetsOf(links);
  return isTooDense(nets, rules.pitch) ? Infinity : narrowestPlan(nets, rules).widthUm;
}

/** The least and the greatest place that the waveguides have, in a channel of finite width. */
export function channelExtent(links: readonly RowLink[], rules: BundleRules): [number, number] {
  return narrowestPlan(rowNetsOf(links), rules).extent;
}
