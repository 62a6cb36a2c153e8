/** Takes pins to lines of the lattice. Pins that face one way from about one front fan out together. */
import { planFan } from '../../channel/fan.ts';
import { jog } from '../../channel/jog.ts';
import type { Segment } from '../../geometry/curve.ts';
import { pinPose } from '../draw/rows.ts';
import { distinctTracks, pooledPlaces } from '../draw/spread.ts';
import type { Problem } from '../problem.ts';
import { concat, line } from '../shapes.ts';
import { inAxes, type Lattice } from './lattice.ts';

/** A probe's coarse chords doubt neighbours at exactly the least distance. */
const SPARE = 1.1;

/** In the axes of its heading. */
interface Pin {
  pin: number;
  forward: number;
  left: number;
}

interface LinedPin extends Pin {
  line: number;
}

/** Cuts a list wherever neighbours are `apart`. */
function runsOf<Item>(items: Item[], apart: (before: Item, item: Item) => boolean): Item[][] {
  const runs: Item[][] = [];
  items.forEach((item, i) => {
    if (i === 0 || apart(items[i - 1], item)) runs.push([]);
    runs[runs.length - 1].push(item);
  });
  return runs;
}

/** From each pin of a run, right to left, to a vertex on its line, with room to turn there. */
function fanOut({ pitch, shapes }: Problem, { step, margin }: Lattice, run: LinedPin[], steepest: number): Segment[][] {
  const gaps = run.slice(1).map(({ left }, i) => left - run[i].left);
  // Pins closer than the least distance must part at once.
  const parted = gaps.some((gap) => gap < pitch - 1e-6)
    ? pooledPlaces(run.map(({ left }) => left / (SPARE * pitch))).map((place) => place * SPARE * pitch)
    : run.map(({ left }) => left);
  const partings = run.map(({ left }, i) => jog(shapes, parted[i] - left));
  const front = Math.max(...run.map(({ forward }, i) => forward + partings[i].run));
  const lines = run.map((each) => each.line * step);
  const apart = Math.min(SPARE * pitch, Math.max(pitch, Math.min(...gaps)));
  const { waits, depth } = planFan(parted, lines, shapes, apart, steepest);
  const end = step * Math.ceil((front + depth + Math.max(1.01 * margin, shapes.radius)) / step);
  return run.map(({ forward }, i) => {
    const across = jog(shapes, lines[i] - parted[i], steepest);
    const lead = line(front + waits[i] - forward - partings[i].run);
    return concat(partings[i].segments, lead, across.segments, line(end - front - waits[i] - across.run));
  });
}

/** By pin, from its terminal to a vertex. Pins that do not face along x or y get none. Nothing is probed. */
export function planFans(problem: Problem, lattice: Lattice, pins: number[], steepest: number): Map<number, Segment[]> {
  const { step, box } = lattice;
  const fans = new Map<number, Segment[]>();
  for (let heading = 0; heading < 4; heading++) {
    const facing = pins
      .filter((pin) => Math.abs(Math.sin((pinPose(problem, pin).angle - (heading * Math.PI) / 2) / 2)) < 1e-9)
      .map((pin): Pin => ({ pin, ...inAxes(pinPose(problem, pin), heading) }))
      .sort((a, b) => a.forward - b.forward);
    const sides = [
      inAxes({ x: box.minX, y: box.minY }, heading).left,
      inAxes({ x: box.maxX, y: box.maxY }, heading).left,
    ];
    const [lowest, highest] = [Math.ceil(Math.min(...sides) / step), Math.floor(Math.max(...sides) / step)];
    for (const row of runsOf(facing, (a, b) => b.forward - a.forward > step)) {
      row.sort((a, b) => a.left - b.left);
      const lined = distinctTracks(row.map(({ left }) => left / step)).map((place, i) => ({
        ...row[i],
        line: Math.min(Math.max(place, lowest + i), highest - (row.length - 1 - i)),
      }));
      const apart = (a: LinedPin, b: LinedPin): boolean =>
        Math.min(b.left, b.line * step) - Math.max(a.left, a.line * step) > step;
      for (const run of runsOf(lined, apart)) {
        for (const [i, segments] of fanOut(problem, lattice, run, steepest).entries()) fans.set(run[i].pin, segments);
      }
    }
  }
  return fans;
}
