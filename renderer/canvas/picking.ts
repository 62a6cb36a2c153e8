/** What lies under the pointer. */
import { boxBetween } from '../../engine/design/arrange.ts';
import type { KeepOut } from '../../engine/design/model.ts';
import type { PlacedPin } from '../../engine/design/placed.ts';
import { pointBoxSquared, pointSegmentSquared } from '../../engine/geometry/distance.ts';
import { type Box, boxContains, distance, grow, type Point } from '../../engine/geometry/primitives.ts';
import type { DeviceItem, NetItem, Scene } from './scene.ts';
import { traceCurve } from './trace.ts';
import type { View } from './view.ts';

export const REACH_PX = 7;

/** On a smaller device, pins would hide it. */
export function showsPins({ box }: DeviceItem, view: View): boolean {
  return Math.max(box.maxX - box.minX, box.maxY - box.minY) * view.scale >= 1.4 * REACH_PX;
}

function nearest<Item>(items: Item[], measure: (item: Item) => number, reach: number): Item | undefined {
  let best: Item | undefined;
  let least = reach;
  for (const item of items) {
    const away = measure(item);
    if (away <= least) [best, least] = [item, away];
  }
  return best;
}

export function nearPoint<Item>(items: Item[], place: (item: Item) => Point, at: Point, view: View): Item | undefined {
  return nearest(items, (item) => distance(place(item), at), REACH_PX / view.scale);
}

const around = (at: Point, reach: number): Box => grow(boxBetween(at, at), reach);

export function pinsNear(scene: Scene, at: Point, reach: number): PlacedPin[] {
  return scene.all.touching(around(at, reach)).flatMap((item) => (item.kind === 'device' ? item.pins : []));
}

/** The nearest pin that has no net. */
export function pickFreePin(scene: Scene, at: Point, view: View, reachPx: number = REACH_PX): PlacedPin | undefined {
  const reach = reachPx / view.scale;
  const free = pinsNear(scene, at, reach).filter((pin) => !scene.netAt.has(pin));
  return nearest(free, (pin) => distance(pin, at), reach);
}

export function distanceToNet(item: NetItem, at: Point, reach: number): number {
  const runs: Point[][] = item.curve
    ? traceCurve(item.curve, around(at, reach), reach / 20)
    : [[item.from, ...(item.net.waypoints ?? []), item.to]];
  let least = Infinity;
  for (const run of runs)
    for (let i = 1; i < run.length; i++)
      least = Math.min(least, pointSegmentSquared(at.x, at.y, run[i - 1].x, run[i - 1].y, run[i].x, run[i].y));
  return Math.sqrt(least);
}

/** A device under the point (the smallest, if they overlap), or else the nearest net or device. */
export function pickItem(scene: Scene, at: Point, view: View): DeviceItem | NetItem | undefined {
  const reach = (0.7 * REACH_PX) / view.scale + scene.design.rules.width / 2;
  const close = scene.all.touching(around(at, reach)).filter((item) => item.kind !== 'crossing');
  const measure = (item: DeviceItem | NetItem): number => {
    if (item.kind === 'net') return distanceToNet(item, at, reach);
    const { minX, minY, maxX, maxY } = item.box;
    if (boxContains(item.box, at)) return -1 / ((maxX - minX) * (maxY - minY));
    return Math.sqrt(pointBoxSquared(at.x, at.y, minX, minY, maxX, maxY));
  };
  return nearest(close, measure, reach);
}

export function pickKeepOut(scene: Scene, at: Point): KeepOut | undefined {
  return scene.design.keepOuts.findLast(({ box }) => boxContains(box, at));
}

/** Anticlockwise, so the opposite of corner i is corner i + 2. */
export function keepOutCorners({ minX, minY, maxX, maxY }: Box): Point[] {
  return [
    { x: minX, y: minY },
    { x: maxX, y: minY },
    { x: maxX, y: maxY },
    { x: minX, y: maxY },
  ];
}
