/**
 * WDM placement and assignment (section 4). The paper treats horizontal and vertical connections by one coordinate,
 * as if each waveguide spanned the die. That would add crossings which the selection never counted, so we let a
 * connection use only a waveguide that already runs beside it, the same way. A flow cannot charge for opening a
 * waveguide, so we also close them one by one while all bits fit.
 */
import type { Figures } from '../../formats/nets/model.ts';
import { pointSegmentSquared } from '../../geometry/distance.ts';
import { distance, type Point } from '../../geometry/primitives.ts';
import { FlowNetwork } from '../../solvers/min-cost-flow.ts';
import { sum } from '../measure.ts';
import type { HyperNet, Line, Waveguide } from '../model.ts';

type Share = Waveguide['shares'][number];
type Connection = Line & Share;

/** A connection, and the waveguides that it may use, each with the cost of the move from 0 to 1. */
interface Rider {
  share: Share;
  moves: Map<Line, number>;
}

/** Past this many waveguides in one neighbourhood, only the emptiest are tried for closing. */
const MOST_CLOSINGS = 40;
const MOST_SHIFTS = 400;
/** In pitches. Waveguides that are close for less than this only meet or cross. */
const SHORTEST_RUN = 4;

const loadOf = ({ shares }: Waveguide): number => sum(shares, ({ bits }) => bits);

function away({ from, to }: Line, { x, y }: Point): number {
  return Math.sqrt(pointSegmentSquared(x, y, from.x, from.y, to.x, to.y));
}

/** How far a connection's ends are from a waveguide; Infinity unless they head the same way, to within 45°. */
function offset(guide: Line, { from, to }: Line): number {
  const [ax, ay] = [guide.to.x - guide.from.x, guide.to.y - guide.from.y];
  const [bx, by] = [to.x - from.x, to.y - from.y];
  return ax * bx + ay * by < Math.abs(ax * by - ay * bx) ? Infinity : Math.max(away(guide, from), away(guide, to));
}

/** The ends of either that are within reach of the other. */
function closeEnds(a: Line, b: Line, reachUm: number): Point[] {
  const ends: Point[] = [];
  if (away(a, b.from) < reachUm) ends.push(b.from);
  if (away(a, b.to) < reachUm) ends.push(b.to);
  if (away(b, a.from) < reachUm) ends.push(a.from);
  if (away(b, a.to) < reachUm) ends.push(a.to);
  return ends;
}

/** The nearest line beside `wanted` that does not run along another, in either direction, within the pitch. */
function clearLine(wanted: Line, placed: Line[], { waveguidePitchUm, shareDistanceUm }: Figures): Line | undefined {
  const { from, to } = wanted;
  const length = distance(from, to) || 1;
  const near = placed.filter((other) => closeEnds(other, wanted, shareDistanceUm + waveguidePitchUm).length > 1);
  const isRun = (ends: Point[]): boolean =>
    ends.some((a) => ends.some((b) => distance(a, b) > SHORTEST_RUN * waveguidePitchUm));
  for (let shift = 0; shift < MOST_SHIFTS; shift++) {
    const aside = (shift % 2 ? 1 : -1) * Math.ceil(shift / 2) * waveguidePitchUm * 1.001;
    if (Math.abs(aside) > shareDistanceUm * 0.999) return undefined;
    const moved = ({ x, y }: Point): Point => ({
      x: x + (aside * (from.y - to.y)) / length,
      y: y + (aside * (to.x - from.x)) / length,
    });
    const line = { from: moved(from), to: moved(to) };
    if (!near.some((other) => isRun(closeEnds(other, line, waveguidePitchUm)))) return line;
  }
  return undefined;
}

/** Section 4.1: in order across the die, a connection joins the latest waveguide near it if that has room for it whole. */
function placeInTurn(connections: Connection[], figures: Figures): Waveguide[] {
  const across = ({ from, to }: Line): number =>
    Math.abs(to.x - from.x) >= Math.abs(to.y - from.y) ? from.y + to.y : from.x + to.x;
  const placed: Waveguide[] = [];
  for (const connection of connections.toSorted((a, b) => across(a) - across(b))) {
    const { from, to, ...share } = connection;
    const current = placed.findLast((waveguide) => offset(waveguide, connection) <= figures.shareDistanceUm);
    if (current && loadOf(current) + share.bits <= figures.channels) current.shares.push(share);
    // Where there is no room at all, the verifier reports the two that are too close.
    else placed.push({ ...(clearLine(connection, placed, figures) ?? { from, to }), shares: [share] });
  }
  return placed;
}

/** Section 4.2. Earlier waveguides cost less to use than any move does. Undefined if some bit finds no room. */
function assignByFlow(riders: Rider[], lines: Line[], channels: number): Map<Line, Share[]> | undefined {
  const bits = sum(riders, ({ share }) => share.bits);
  if (bits > lines.length * channels) return undefined;
  const [source, sink] = [lines.length + riders.length, lines.length + riders.length + 1];
  const network = new FlowNetwork(sink + 1);
  const nodes = new Map(lines.map((line, node) => [line, node]));
  for (const node of lines.keys()) network.addArc(node, sink, channels, 2 * node);
  const arcs = riders.flatMap(({ share, moves }, index) => {
    network.addArc(source, lines.length + index, share.bits, 0);
    return [...moves].flatMap(([line, cost]) => {
      const node = nodes.get(line);
      return node === undefined
        ? []
        : { share, line, arc: network.addArc(lines.length + index, node, share.bits, cost) };
    });
  });
  if (network.solve(source, sink).flow < bits) return undefined;
  const filled = new Map(lines.map((line): [Line, Share[]] => [line, []]));
  for (const { share, line, arc } of arcs)
    if (network.flowOn(arc) > 0) filled.get(line)?.push({ ...share, bits: network.flowOn(arc) });
  return new Map([...filled].filter(([, shares]) => shares.length > 0));
}

/** The groups of connections that have no waveguide in common, each with its waveguides. */
function* neighbourhoods(riders: Rider[], placed: Waveguide[]): Generator<[Rider[], Waveguide[]]> {
  const suitors = new Map(placed.map((line): [Line, Rider[]] => [line, []]));
  for (const rider of riders) for (const line of rider.moves.keys()) suitors.get(line)?.push(rider);
  const left = new Set(riders);
  for (const seed of left) {
    const [members, lines] = [new Set([seed]), new Set<Line>()];
    for (const member of members) {
      left.delete(member);
      for (const line of member.moves.keys()) {
        if (!lines.has(line)) for (const other of suitors.get(line) ?? []) members.add(other);
        lines.add(line);
      }
    }
    yield [[...members], placed.filter((line) => lines.has(line))];
  }
}

function pack(riders: Rider[], first: Waveguide[], channels: number): Waveguide[] {
  const fullestFirst = first.toSorted((a, b) => loadOf(b) - loadOf(a));
  const needed = new Set(riders.flatMap(({ moves }) => (moves.size === 1 ? [...moves.keys()] : [])));
  let best = assignByFlow(riders, fullestFirst, channels);
  if (!best) return first;
  for (const line of fullestFirst
    .filter((each) => !needed.has(each))
    .reverse()
    .slice(0, MOST_CLOSINGS)) {
    const others: Line[] = [...best.keys()].filter((other) => other !== line);
    if (best.has(line)) best = assignByFlow(riders, others, channels) ?? best;
  }
  return [...best].map(([{ from, to }, shares]) => ({ from, to, shares }));
}

export function shareWaveguides(
  hyperNets: HyperNet[],
  figures: Figures,
): { waveguides: Waveguide[]; placedWaveguides: number } {
  const connections = hyperNets.flatMap(({ nets, nodes }, hyperNet) =>
    nodes.flatMap(({ at, parent, optical }, node) =>
      optical ? { from: nodes[parent].at, to: at, hyperNet, node, bits: nets.length } : [],
    ),
  );
  const placed = placeInTurn(connections, figures);
  const riders = connections.map(({ from, to, ...share }): Rider => {
    const [wanted, moves] = [{ from, to }, new Map<Line, number>()];
    for (const line of placed) {
      const gap = offset(line, wanted);
      if (gap <= figures.shareDistanceUm) moves.set(line, gap / (figures.shareDistanceUm || 1));
    }
    return { share, moves };
  });
  return {
    waveguides: [...neighbourhoods(riders, placed)].flatMap(([own, first]) => pack(own, first, figures.channels)),
    placedWaveguides: placed.length,
  };
}
