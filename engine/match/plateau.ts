/**
 * Steps a straight aside for as much of its length as there is room, which leaves that room to the next net.
 * With right-angled ramps, neighbours' plateaus nest like the arms of an arrayed waveguide grating.
 */
import { jog, runAt, stationsOf } from '../channel/jog.ts';
import { line } from '../route/shapes.ts';
import { type Board, lengthOf, turningOf } from './board.ts';
import { type Budget, greatest } from './budget.ts';
import { legOf } from './corners.ts';
import type { Retreat } from './reshape.ts';
import { deepestOf, depthsOn, longestRun, type Room, type Skyline } from './room.ts';
import { type Insert, withInserts } from './trombones.ts';

interface Plateau extends Insert {
  area: number;
}

const MOST_PLATEAUS = 3;

function plateauAt(
  board: Board,
  bin: number,
  skyline: Skyline,
  { side }: Retreat,
  height: number,
  steepest: number,
): Plateau | null {
  const { shapes } = board.problem;
  const depths = depthsOn(skyline, side);
  const leg = legOf(shapes);
  const ramp = jog(shapes, height, steepest, leg);
  const stations = stationsOf(ramp);
  const [first, last] = longestRun(depths, height);
  if (first === last) return null;
  const reach = Math.ceil(ramp.run / bin) + 1;
  let [from, to] = [leg, depths.length * bin - leg];
  for (let i = Math.max(0, first - reach); i < first; i++)
    if (depths[i] < height) from = Math.max(from, (i + 1) * bin - runAt(stations, depths[i]));
  for (let i = last; i < Math.min(depths.length, last + reach); i++)
    if (depths[i] < height) to = Math.min(to, i * bin + runAt(stations, depths[i]));
  const top = to - from - 2 * ramp.run;
  if (top < 0) return null;
  const [out, back] = [side, -side].map((sign) => jog(shapes, sign * height, steepest, leg).segments);
  const segments = [...out, ...line(top), ...back];
  return { along: skyline.straight.along + from, span: to - from, segments, area: height * (top + ramp.run) };
}

/** `steepest` is the angle of the ramps: a shallow one goes further for the same length. */
export function stepAside(
  board: Board,
  room: Room,
  net: number,
  budget: Budget,
  retreat: Retreat,
  steepest: number,
): void {
  const { shapes } = board.problem;
  // A plateau's own parts are not stepped aside again.
  const untouched = new Set(board.straights(net).map(({ length }) => length.toFixed(6)));
  for (let count = 0; count < MOST_PLATEAUS; count++) {
    const route = board.route(net);
    const [length, turning] = [lengthOf(route), turningOf(route)];
    const highest = greatest(0, retreat.reach, 1e-10, (height) => {
      const { segments, run, turn } = jog(shapes, height, steepest, legOf(shapes));
      return budget(length + 2 * (lengthOf(segments) - run), turning + 4 * turn) >= 0;
    });
    const straights = board.straights(net).filter((straight) => untouched.has(straight.length.toFixed(6)));
    const plateaus: Plateau[] = [];
    for (const skyline of room.skylines(straights, highest)) {
      const deepest = deepestOf(depthsOn(skyline, retreat.side));
      for (let height = deepest; height >= shapes.radius / 5; height *= 0.8) {
        const plateau = plateauAt(board, room.bin, skyline, retreat, height, steepest);
        if (plateau) plateaus.push(plateau);
      }
    }
    const largest = plateaus.sort((a, b) => b.area - a.area).slice(0, 4);
    if (!largest.some((plateau) => board.change(net, withInserts(route, [plateau])))) return;
  }
}
