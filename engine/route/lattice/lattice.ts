/**
 * A square lattice so coarse that any routes which share none of its edges are legal: at a vertex two of them cross,
 * or turn away from each other. Node `4 v + d` of its graph arrives at vertex v heading d quarter turns from east.
 */
import { flattenCurve, type Segment } from '../../geometry/curve.ts';
import { type Box, grow, type Point, type Pose } from '../../geometry/primitives.ts';
import type { RoutingGraph } from '../../solvers/negotiated-types.ts';
import type { Problem } from '../problem.ts';

/** A larger area gets a coarser lattice. */
const MOST_VERTICES = 200_000;
/** How far a right-angled bend cuts its corner, along x and y, in radii. */
const CORNER_CUT = 1 - Math.SQRT1_2;
const CHORD_ERROR_UM = 0.1;

export function leastStep({ shapes, track }: Problem): number {
  return Math.max(2 * shapes.radius, track);
}

export function quarterTurns(angle: number): number {
  return Math.round((2 * angle) / Math.PI) & 3;
}

/** A point as seen along a heading, in quarter turns from east. */
export function inAxes({ x, y }: Point, heading: number): { forward: number; left: number } {
  const [cos, sin] = [[1, 0, -1, 0][heading], [0, 1, 0, -1][heading]];
  return { forward: x * cos + y * sin, left: y * cos - x * sin };
}

export class Lattice {
  /** The lines lie at whole multiples of this. */
  readonly step: number;
  /** How far the lines in use keep from anything else: room for a crossing, or for a bend to cut its corner. */
  readonly margin: number;
  private readonly firstColumn: number;
  private readonly firstRow: number;
  private readonly columns: number;
  private readonly rows: number;
  /** The edge east of vertex v is `2 v`, and the edge north of it `2 v + 1`. */
  private readonly blocked: Uint8Array;

  constructor(
    problem: Problem,
    readonly box: Box,
  ) {
    const area = (box.maxX - box.minX) * (box.maxY - box.minY);
    this.step = Math.max(leastStep(problem), Math.sqrt(area / MOST_VERTICES));
    this.margin = Math.max(
      problem.crossingHalf + problem.pitch / 2,
      CORNER_CUT * problem.shapes.radius + problem.pitch,
    );
    // One more line all round, which is blocked, so that every vertex in use has four neighbours.
    this.firstColumn = Math.ceil(box.minX / this.step) - 1;
    this.firstRow = Math.ceil(box.minY / this.step) - 1;
    this.columns = Math.floor(box.maxX / this.step) + 2 - this.firstColumn;
    this.rows = Math.floor(box.maxY / this.step) + 2 - this.firstRow;
    this.blocked = new Uint8Array(2 * this.columns * this.rows).map((_, edge) =>
      Number(this.isRim(edge >> 1) || this.isRim(this.neighbour(edge >> 1, edge & 1))),
    );
  }

  neighbour(vertex: number, heading: number): number {
    return vertex + (heading & 1 ? this.columns : 1) * (heading & 2 ? -1 : 1);
  }

  pointOf(vertex: number): Point {
    const [column, row] = [vertex % this.columns, Math.floor(vertex / this.columns)];
    return { x: (column + this.firstColumn) * this.step, y: (row + this.firstRow) * this.step };
  }

  /** The node that arrives at a pose on the lattice, or -1 if that is outside it. */
  nodeAt({ x, y, angle }: Pose): number {
    const column = Math.round(x / this.step) - this.firstColumn;
    const row = Math.round(y / this.step) - this.firstRow;
    const inside = column > 0 && row > 0 && column < this.columns - 1 && row < this.rows - 1;
    return inside ? 4 * (row * this.columns + column) + quarterTurns(angle) : -1;
  }

  /** The node that goes back along the same edge. */
  twinOf(node: number): number {
    const back = (node & 3) ^ 2;
    return 4 * this.neighbour(node >> 2, back) + back;
  }

  /** The edges that a ray cuts. One that runs along a line counts as just left of it. */
  edgesAcross(ray: Pose): number[] {
    const heading = quarterTurns(ray.angle);
    const { forward, left } = inAxes(ray, heading);
    const right = this.step * Math.floor(left / this.step + 1e-9);
    const edges: number[] = [];
    for (let along = this.step * Math.ceil(forward / this.step); ; along += this.step) {
      const { forward: x, left: y } = inAxes({ x: along, y: right }, -heading & 3);
      const node = this.nodeAt({ x, y, angle: ray.angle - Math.PI / 2 });
      if (node < 0) return edges;
      edges.push(this.edgeOf(node));
    }
  }

  /** Blocks the edges that come within the margin of a box. */
  block(box: Box): void {
    const { minX, minY, maxX, maxY } = grow(box, this.margin);
    const [left, right] = [minX, maxX].map((x) => x / this.step - this.firstColumn);
    const [low, high] = [minY, maxY].map((y) => y / this.step - this.firstRow);
    for (let row = Math.max(0, Math.floor(low)); row <= Math.min(high, this.rows - 1); row++) {
      for (let column = Math.max(0, Math.floor(left)); column <= Math.min(right, this.columns - 1); column++) {
        if (row >= low) this.blocked[2 * (row * this.columns + column)] = 1;
        if (column >= left) this.blocked[2 * (row * this.columns + column) + 1] = 1;
      }
    }
  }

  blockCurve(start: Pose, segments: Segment[]): void {
    const points = flattenCurve({ start, segments }, CHORD_ERROR_UM);
    for (let i = 2; i < points.length; i += 2) {
      const [x, y, dx, dy] = [points[i - 2], points[i - 1], points[i] - points[i - 2], points[i + 1] - points[i - 1]];
      // A slanting chord goes in short parts, whose boxes are small.
      const parts = Math.ceil((4 * Math.min(Math.abs(dx), Math.abs(dy))) / this.margin) || 1;
      const at = (part: number): Point => ({ x: x + (dx * part) / parts, y: y + (dy * part) / parts });
      for (let part = 0; part < parts; part++) {
        const [a, b] = [at(part), at(part + 1)];
        this.block({
          minX: Math.min(a.x, b.x),
          minY: Math.min(a.y, b.y),
          maxX: Math.max(a.x, b.x),
          maxY: Math.max(a.y, b.y),
        });
      }
    }
  }

  /** Routes end in the nodes `sinks`, whose edges are blocked to all others. A turn is a barrier. */
  graph(sinks: Set<number>): RoutingGraph {
    const nodes = 2 * this.blocked.length;
    const [resource, twin, firstEdge] = [nodes, nodes, nodes + 1].map((size) => new Int32Array(size));
    const [from, to] = [new Int32Array(3 * nodes), new Int32Array(3 * nodes)];
    const barrier = new Uint8Array(3 * nodes);
    const place = new Float64Array(3 * nodes);
    let edges = 0;
    for (let node = 0; node < nodes; node++) {
      const vertex = node >> 2;
      resource[node] = Math.max(0, this.edgeOf(node));
      twin[node] = this.twinOf(node);
      place[3 * node] = vertex % this.columns;
      place[3 * node + 1] = Math.floor(vertex / this.columns);
      for (let turn = -1; turn <= 1 && !this.isRim(vertex) && !sinks.has(node); turn++) {
        const heading = (node + turn) & 3;
        const next = 4 * this.neighbour(vertex, heading) + heading;
        if (this.blocked[this.edgeOf(next)] && !sinks.has(next)) continue;
        [from[edges], to[edges], barrier[edges]] = [node, next, Math.abs(turn)];
        edges++;
      }
      firstEdge[node + 1] = edges;
    }
    const length = new Float64Array(nodes).fill(1);
    return { firstEdge, from, to, resource, twin, length, place, barrier, setting: new Int32Array(0) };
  }

  private edgeOf(node: number): number {
    return 2 * (node & 2 ? node >> 2 : this.twinOf(node) >> 2) + (node & 1);
  }

  private isRim(vertex: number): boolean {
    const [column, row] = [vertex % this.columns, Math.floor(vertex / this.columns)];
    return column === 0 || row === 0 || column === this.columns - 1 || row >= this.rows - 1;
  }
}
