/** Finds the channels of a placed design: the groups of nets that run side by side between two facing rows of pins. */
import { type Box, boundsOf } from '../geometry/primitives.ts';
import {
  type BundleNet,
  type BundleRules,
  channelExtent,
  channelWidthUm,
  PARALLEL_RAD,
  type RowLink,
} from './bundle.ts';
import { gridOf } from './plan.ts';

export interface Channel {
  /** Indices into the nets that were given. */
  nets: number[];
  /** Between the foremost pins of the two rows, and what the channel router needs there. */
  gapUm: number;
  widthUm: number;
  /** Whether nets cross whose pins are too close for crossings. Only the channel router draws that in little room. */
  knotted: boolean;
  /** Around the waveguides, which spread past the ends of a dense row. */
  bounds(): Box;
}

/** A net whose pins face each other, on the axes of its channel. */
interface Link extends RowLink {
  net: number;
  /** The channel's direction, from 0 up to half a turn. Places along the rows rise to the right of it. */
  angle: number;
  /** Across the channel. */
  near: number;
  far: number;
}

/** Two nets share a channel if they run side by side for this share of the longer one's way. */
const SHARED_RUN = 0.5;

const lowOf = ({ from, to }: Link): number => Math.min(from, to);
const highOf = ({ from, to }: Link): number => Math.max(from, to);

/** By direction, either way along it. */
function linksOf(nets: readonly (BundleNet | null)[]): Link[][] {
  const byAxis = new Map<number, Link[]>();
  nets.forEach((ends, net) => {
    if (!ends) return;
    const { start, goal } = ends;
    if (Math.abs(Math.sin((goal.angle - start.angle) / 2)) > PARALLEL_RAD) return;
    const angle = start.angle - Math.PI * Math.floor(start.angle / Math.PI + PARALLEL_RAD);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const poses = Math.cos(start.angle - angle) > 0 ? [start, goal] : [goal, start];
    const [from, to] = poses.map(({ x, y }) => x * sin - y * cos);
    const [near, far] = poses.map(({ x, y }) => x * cos + y * sin);
    const axis = Math.round(angle * 1e6);
    const link = { net, angle, from, to, near, far };
    if (far > near && !byAxis.get(axis)?.push(link)) byAxis.set(axis, [link]);
  });
  return [...byAxis.values()];
}

/** Sweeps along the rows. A link joins a group that it comes within `reach` of. */
function groupsOf(links: Link[], reach: number): Link[][] {
  const groups: { links: Link[]; high: number; near: number; far: number }[] = [];
  let open: typeof groups = [];
  for (const link of links.sort((a, b) => lowOf(a) - lowOf(b))) {
    open = open.filter(({ high }) => lowOf(link) < high + reach);
    const group = open.find(
      ({ near, far }) =>
        Math.min(far, link.far) - Math.max(near, link.near) > SHARED_RUN * Math.max(far - near, link.far - link.near),
    );
    if (group) {
      group.links.push(link);
      group.high = Math.max(group.high, highOf(link));
      group.near = Math.max(group.near, link.near);
      group.far = Math.min(group.far, link.far);
    } else {
      groups.push({ links: [link], high: highOf(link), near: link.near, far: link.far });
      open.push(groups[groups.length - 1]);
    }
  }
  return groups.map((group) => group.links);
}

/** The channels in which nets cross, or three or more leave a dense row. A null net is passed over. */
export function findChannels(nets: readonly (BundleNet | null)[], rules: BundleRules): Channel[] {
  const { column } = gridOf(rules);
  const isDense = (row: number[]): boolean =>
    row.sort((a, b) => a - b).some((at, i) => i > 0 && at - row[i - 1] < column - 1e-6);
  return linksOf(nets)
    .flatMap((links) => groupsOf(links, 2 * column))
    .flatMap((links): Channel[] => {
      links.sort((a, b) => a.from - b.from);
      const crosses = links.some(({ to }, i) => i > 0 && to < links[i - 1].to);
      const dense = isDense(links.map(({ from }) => from)) || isDense(links.map(({ to }) => to));
      const widthUm = crosses || (dense && links.length > 2) ? channelWidthUm(links, rules) : Infinity;
      if (widthUm === Infinity) return [];
      const [near, far] = [Math.max(...links.map((link) => link.near)), Math.min(...links.map((link) => link.far))];
      const [cos, sin] = [Math.cos(links[0].angle), Math.sin(links[0].angle)];
      const corners = (at: number): number[] => [near, far].flatMap((on) => [on * cos + at * sin, on * sin - at * cos]);
      const bounds = (): Box => boundsOf(channelExtent(links, rules).flatMap(corners));
      return [{ nets: links.map(({ net }) => net), gapUm: far - near, widthUm, knotted: crosses && dense, bounds }];
    });
}
