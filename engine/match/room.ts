/** How much room lies beside a straight: a skyline of the free depth on each side, in bins along it. */
import { flattenCurve, type Segment } from '../geometry/curve.ts';
import { ahead, type Box, boundsOf, type Coordinates, distance, type Point } from '../geometry/primitives.ts';
import type { Board, Straight } from './board.ts';

/** 1 is to the left of travel. */
export type Side = 1 | -1;

export interface Skyline {
  straight: Straight;
  /** By bin: how far a centreline may stand off the straight. */
  left: Float64Array;
  right: Float64Array;
}

interface Circle extends Point {
  radius: number;
}

/** A short polyline within a circle, and the distance that a centreline keeps from it. */
interface Block extends Circle {
  points: Coordinates;
  clearance: number;
}

interface Cluster extends Circle {
  blocks: Block[];
}

const CHORD_UM = 0.02;
const BLOCK_CHORDS = 16;
const CLUSTER_BLOCKS = 12;
/** What lies nearer than this to a straight's axis is the net's own continuation. */
const ON_AXIS_UM = 1e-4;

function blockOf(points: Coordinates, clearance: number): Block {
  const { minX, minY, maxX, maxY } = boundsOf(points);
  const radius = Math.hypot(maxX - minX, maxY - minY) / 2 + Math.SQRT2 * clearance;
  return { x: (minX + maxX) / 2, y: (minY + maxY) / 2, radius, points, clearance };
}

/** Of blocks that follow each other, and so lie near each other. */
function clustersOf(blocks: Block[]): Cluster[] {
  return Array.from({ length: Math.ceil(blocks.length / CLUSTER_BLOCKS) }, (_, i) => {
    const members = blocks.slice(i * CLUSTER_BLOCKS, (i + 1) * CLUSTER_BLOCKS);
    const middle = members[members.length >> 1];
    const radius = Math.max(...members.map((block) => distance(block, middle) + block.radius));
    return { x: middle.x, y: middle.y, radius, blocks: members };
  });
}

export function deepestOf(depths: Float64Array): number {
  let deepest = 0;
  for (let i = 0; i < depths.length; i++) if (depths[i] > deepest) deepest = depths[i];
  return deepest;
}

const outline = ({ minX: l, minY: b, maxX: r, maxY: t }: Box): Coordinates => [l, b, r, b, r, t, l, t, l, b];

export const depthsOn = (skyline: Skyline, side: Side): Float64Array => (side > 0 ? skyline.left : skyline.right);

/** The bins from `first` up to `last` of the longest run that is at least this deep. */
export function longestRun(depths: Float64Array, depth: number): [first: number, last: number] {
  let longest: [number, number] = [0, 0];
  for (let i = 0, first = 0; i < depths.length; i++) {
    if (depths[i] < depth) first = i + 1;
    else if (i + 1 - first > longest[1] - longest[0]) longest = [first, i + 1];
  }
  return longest;
}

export class Room {
  /** A right-angled trombone is eight bins long. */
  readonly bin: number;
  private readonly standing: Cluster[];
  private readonly drawn = new WeakMap<Segment[], Cluster[]>();

  constructor(private readonly board: Board) {
    const { design, obstacles, nets, pitch, shapes } = board.problem;
    const { width, gap } = design.rules;
    this.bin = shapes.radius / 2;
    this.standing = clustersOf([
      blockOf(outline(design.die), width + board.spare),
      ...obstacles.map(({ box }) => blockOf(outline(box), width / 2 + gap + board.spare)),
      ...nets.flatMap(({ ends }) =>
        ends.map(({ pin, pose }) =>
          blockOf([pin.x, pin.y, pose.x, pose.y], pitch + Math.max(0, pin.width - width) / 2 + board.spare),
        ),
      ),
    ]);
  }

  /** No depth is given as more than `limit`. */
  skylines(straights: Straight[], limit: number): Skyline[] {
    const clusters = this.clusters();
    return straights.map((straight) => {
      const bins = Math.floor(straight.length / this.bin + 1e-9);
      const [left, right] = [0, 1].map(() => new Float64Array(bins).fill(limit));
      const skyline = { straight, left, right };
      if (bins > 1) this.shade(skyline, clusters, limit);
      return skyline;
    });
  }

  /** The nearest clusters go first, since they hide most of the others. */
  private shade({ straight, left, right }: Skyline, clusters: Cluster[], limit: number): void {
    const { x, y, angle } = straight.start;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    let [deepestLeft, deepestRight] = [limit, limit];
    const asideOf = (circle: Circle): number => (circle.y - y) * cos - (circle.x - x) * sin;
    const matters = (circle: Circle): boolean => {
      const forward = (circle.x - x) * cos + (circle.y - y) * sin;
      if (forward < -circle.radius || forward > straight.length + circle.radius) return false;
      const aside = asideOf(circle);
      return aside - circle.radius < deepestLeft && -aside - circle.radius < deepestRight;
    };
    for (const cluster of clusters.filter(matters).sort((a, b) => Math.abs(asideOf(a)) - Math.abs(asideOf(b)))) {
      if (!matters(cluster)) continue;
      for (const { points, clearance } of cluster.blocks.filter(matters)) {
        let [u, v] = [0, 0];
        for (let i = 0; i < points.length; i += 2) {
          const nextU = (points[i] - x) * cos + (points[i + 1] - y) * sin;
          const nextV = (points[i + 1] - y) * cos - (points[i] - x) * sin;
          if (i > 0) {
            this.lower(left, u, v, nextU, nextV, clearance);
            this.lower(right, u, -v, nextU, -nextV, clearance);
          }
          u = nextU;
          v = nextV;
        }
      }
      deepestLeft = deepestOf(left);
      deepestRight = deepestOf(right);
    }
  }

  /** Lowers a skyline to keep a square of `clearance` about each point of a chord that lies on its side. */
  private lower(depths: Float64Array, au: number, av: number, bu: number, bv: number, clearance: number): void {
    if (av < ON_AXIS_UM && bv < ON_AXIS_UM) return;
    const meets = av < 0 || bv < 0 ? au + ((bu - au) * av) / (av - bv) : 0;
    const lowU = av <= bv ? (av < 0 ? meets : au) : bv < 0 ? meets : bu;
    const lowV = Math.max(0, Math.min(av, bv));
    const highU = av <= bv ? bu : au;
    const slope = (Math.max(av, bv) - lowV) / Math.max(1e-12, Math.abs(highU - lowU));
    const { bin } = this;
    const last = Math.min(depths.length - 1, Math.floor((Math.max(lowU, highU) + clearance) / bin));
    for (let i = Math.max(0, Math.floor((Math.min(lowU, highU) - clearance) / bin)); i <= last; i++) {
      const apart = Math.max(0, i * bin - clearance - lowU, lowU - (i + 1) * bin - clearance);
      const depth = lowV + slope * apart - clearance;
      if (depth < depths[i]) depths[i] = Math.max(0, depth);
    }
  }

  private clusters(): Cluster[] {
    const { world, problem, spare } = this.board;
    const clusters = [...this.standing];
    const squares: Block[] = [];
    world.routes.forEach((segments, net) => {
      if (segments) clusters.push(...this.clustersAlong(net, segments));
      for (const { x, y, angle, other } of world.junctions[net]) {
        if (other < net) continue;
        const corner = (i: number): Point =>
          ahead({ x, y, angle: angle + ((2 * i + 1) * Math.PI) / 4 }, Math.SQRT2 * problem.crossingHalf);
        const square = [0, 1, 2, 3, 4].map(corner).flatMap((point) => [point.x, point.y]);
        squares.push(blockOf(square, problem.design.rules.width / 2 + spare));
      }
    });
    return clusters.concat(clustersOf(squares));
  }

  private clustersAlong(net: number, segments: Segment[]): Cluster[] {
    const known = this.drawn.get(segments);
    if (known) return known;
    const { nets, pitch } = this.board.problem;
    const points = flattenCurve({ start: nets[net].start, segments }, CHORD_UM);
    const blocks: Block[] = [];
    for (let at = 0; at < points.length - 2; at += 2 * BLOCK_CHORDS)
      blocks.push(blockOf(points.slice(at, at + 2 * BLOCK_CHORDS + 2), pitch + this.board.spare));
    const clusters = clustersOf(blocks);
    this.drawn.set(segments, clusters);
    return clusters;
  }
}
