/** Small sums and distances that both planners use. */
import type { Point } from '../geometry/primitives.ts';
import type { Search } from './model.ts';

export const UM_PER_CM = 1e4;

export function manhattan(a: Point, b: Point): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}

export function sum<T>(items: Iterable<T>, value: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += value(item);
  return total;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The point with the least Manhattan distance to all. */
export function medianPoint(points: Point[]): Point {
  return { x: median(points.map(({ x }) => x)), y: median(points.map(({ y }) => y)) };
}

export function centroid(points: Point[]): Point {
  return { x: sum(points, ({ x }) => x) / points.length, y: sum(points, ({ y }) => y) / points.length };
}

/** In the order in which their keys first appear. */
export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string | number): T[][] {
  const groups = new Map<string | number, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** `began` is a reading of `performance.now()`. */
export function secondsLeft(began: number, timeLimitS: number): number {
  return Math.max(0, timeLimitS - (performance.now() - began) / 1000);
}

export function searchFigures(objectiveMw: number, bound: number): Search {
  const boundMw = Math.min(objectiveMw, bound);
  const gap = objectiveMw > 0 ? 1 - boundMw / objectiveMw : 0;
  return { objectiveMw, boundMw, gap, optimal: gap < 1e-6 };
}
