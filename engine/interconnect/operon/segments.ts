/** Every straight piece that some candidate might light, and which of them cross. */
import { InputError } from '../../design/errors.ts';
import type { Point } from '../../geometry/primitives.ts';
import type { Line } from '../model.ts';
import type { Tree } from './steiner.ts';

export const MAX_CROSSINGS = 5_000_000;

function side({ from, to }: Line, { x, y }: Point): number {
  return Math.sign((to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x));
}

export interface Segments {
  /** The hyper net of each. */
  owners: number[];
  /** For each, the segments of other hyper nets that cross it. */
  crossers: number[][];
  /** By hyper net, baseline and node: the segment to the node's parent. */
  edges: number[][][];
}

export function findSegments(baselines: Tree[][]): Segments {
  const lines: Line[] = [];
  const owners: number[] = [];
  const edges = baselines.map((trees, owner) => {
    const known = new Map<string, number>();
    return trees.map(({ points, parents }) =>
      points.map((to, node) => {
        const from = points[parents[node]];
        if (!from) return -1;
        const key = [`${from.x} ${from.y}`, `${to.x} ${to.y}`].sort().join();
        if (!known.has(key)) {
          known.set(key, lines.push({ from, to }) - 1);
          owners.push(owner);
        }
        return known.get(key) ?? -1;
      }),
    );
  });
  const crossers = lines.map((): number[] => []);
  const lefts = lines.map(({ from, to }) => Math.min(from.x, to.x));
  const order = [...lines.keys()].sort((a, b) => lefts[a] - lefts[b]);
  let count = 0;
  for (const [rank, a] of order.entries()) {
    const own = lines[a];
    const right = Math.max(own.from.x, own.to.x);
    for (let later = rank + 1; later < order.length && lefts[order[later]] <= right; later++) {
      const b = order[later];
      const other = lines[b];
      if (
        owners[a] === owners[b] ||
        side(own, other.from) * side(own, other.to) >= 0 ||
        side(other, own.from) * side(other, own.to) >= 0
      )
        continue;
      crossers[a].push(b);
      crossers[b].push(a);
      count++;
    }
    if (count > MAX_CROSSINGS)
      throw new InputError(
        `The nets' candidate trees cross over ${MAX_CROSSINGS} times, which is the limit. Plan fewer nets.`,
      );
  }
  return { owners, crossers, edges };
}
