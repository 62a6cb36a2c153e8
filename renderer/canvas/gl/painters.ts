/** How each kind of item looks. */
import type { Rules } from '../../../engine/design/model.ts';
import { orientPoint } from '../../../engine/design/placed.ts';
import { BACKGROUND } from '../../../engine/design/process.ts';
import { widthAt } from '../../../engine/design/taper.ts';
import type { Curve, Station } from '../../../engine/geometry/curve.ts';
import { CORE_LAYER, OUTLINE_LAYER } from '../../../engine/geometry/mask.ts';
import { type Box, type Coordinates, distance, grow, type Point } from '../../../engine/geometry/primitives.ts';
import type { Polygons } from '../../../engine/workspace/api/contract.ts';
import type { Colours } from '../colours.ts';
import type { CrossingItem, DeviceItem, NetItem, SceneItem } from '../scene.ts';
import { traceCurve } from '../trace.ts';
import { type Band, bandsOf } from '../widths.ts';
import type { Ink, Shapes } from './shapes.ts';

export const CORE_KEY = CORE_LAYER.join('/');
export const OUTLINE_KEY = OUTLINE_LAYER.join('/');

export interface Look {
  colours: Colours;
  rules: Rules;
  hidden: ReadonlySet<string>;
  /** By "layer/datatype". */
  layerColours: Map<string, number>;
  cells: Map<string, Polygons>;
  crossing: Polygons;
  background: Polygons;
  netColours: Map<string, number> | null;
}

/** What a painter draws on. */
export interface Sheet {
  shapes: Shapes;
  /** Nothing outside it will be seen. */
  window: Box;
  tolerance: number;
  /** Places a cell, given where its x and y axes and its origin go. */
  stamp(cell: Polygons, sizeUm: number, axes: number[], at: Point): void;
}

export type Painter = (item: SceneItem, sheet: Sheet) => void;

const SAME_UM = 1e-6;

const ink = (colour: number, alpha: number, pixels: number = 1): Ink => ({ colour, alpha, pixels });

export function paintCell(polygons: Polygons, shapes: Shapes, look: Look): void {
  const onCore = (polygon: Polygons[0]): number => Number(polygon.layer.join('/') === CORE_KEY);
  for (const { layer, points } of polygons.toSorted((a, b) => onCore(b) - onCore(a))) {
    const key = layer.join('/');
    if (look.hidden.has(key)) continue;
    const core = look.netColours ? look.colours.outline : look.colours.core;
    const colour = key === CORE_KEY ? core : (look.layerColours.get(key) ?? look.colours.outline);
    shapes.fill(points, ink(colour, key === CORE_KEY ? 0.55 : 0.4));
    shapes.outline(points, ink(colour, key === CORE_KEY ? 1 : 0.8, 0.7));
  }
}

function corners(item: DeviceItem | CrossingItem, window: Box): Coordinates {
  if (item.kind === 'crossing') {
    const { x, y, angle } = item.crossing;
    const [u, v] = [(Math.cos(angle) * item.size) / 2, (Math.sin(angle) * item.size) / 2];
    return [x + u - v, y + v + u, x - u - v, y - v + u, x - u + v, y - v - u, x + u + v, y + v - u];
  }
  const [minX, maxX] = [Math.max(item.box.minX, window.minX), Math.min(item.box.maxX, window.maxX)];
  const [minY, maxY] = [Math.max(item.box.minY, window.minY), Math.min(item.box.maxY, window.maxY)];
  return [minX, minY, maxX, minY, maxX, maxY, minX, maxY];
}

function paintBox(item: DeviceItem | CrossingItem, sheet: Sheet, fill: Ink, edge: Ink): void {
  const polygon = corners(item, sheet.window);
  sheet.shapes.fill(polygon, fill);
  sheet.shapes.outline(polygon, edge);
}

/** An air line goes through the net's waypoints. */
function paintAirLine({ from, to, net }: NetItem, sheet: Sheet, stroke: Ink): void {
  const stops = [from, ...(net.waypoints ?? []), to];
  for (let i = 1; i < stops.length; i++) {
    const [a, b] = [stops[i - 1], stops[i]];
    const start = { x: a.x, y: a.y, angle: Math.atan2(b.y - a.y, b.x - a.x) };
    const line: Curve = { start, segments: [{ kind: 'line', length: distance(a, b) }] };
    for (const run of traceCurve(line, sheet.window, sheet.tolerance)) sheet.shapes.ribbon(run, () => 0, stroke);
  }
}

/** A route as the mask has it. `inkOf` gives null for a band that is not to be shown. */
function paintRoute(item: NetItem, curve: Curve, sheet: Sheet, rules: Rules, inkOf: (band: Band) => Ink | null): void {
  const bands = bandsOf(item, curve, rules);
  const knots = bands.flatMap((band) => band.knots);
  const breaks = knots.map(({ along }) => along).sort((a, b) => a - b);
  const window = grow(sheet.window, Math.max(...knots.map(({ width }) => width)));
  const runs = traceCurve(curve, window, sheet.tolerance, breaks);
  for (const band of bands) {
    const stroke = inkOf(band);
    if (!stroke) continue;
    const isWithin = ({ along }: Station): boolean => along > band.from - SAME_UM && along < band.to + SAME_UM;
    for (const run of runs)
      sheet.shapes.ribbon(bands.length > 1 ? run.filter(isWithin) : run, (along) => widthAt(band.knots, along), stroke);
  }
}

function stampDevice({ macro, device, box }: DeviceItem, cell: Polygons, sheet: Sheet): void {
  const [origin, x, y] = [
    { x: 0, y: 0 },
    { x: 1, y: 0 },
    { x: 0, y: 1 },
  ].map((point) => orientPoint(point, macro, device.orientation));
  const axes = [x.x - origin.x, x.y - origin.y, y.x - origin.x, y.y - origin.y];
  sheet.stamp(cell, Math.max(macro.width, macro.height), axes, { x: box.minX + origin.x, y: box.minY + origin.y });
}

export function layoutPainter(look: Look): Painter {
  const { colours, hidden } = look;
  return (item, sheet) => {
    if (item.kind === 'device') {
      const cell = look.cells.get(item.macro.name);
      const colour = item.device.status === 'FIXED' ? colours.fixed : colours.outline;
      // The background's own shapes say more than the boxes that cover them.
      if (!hidden.has(OUTLINE_KEY) && item.macro.cell?.kind !== BACKGROUND)
        paintBox(item, sheet, ink(colour, cell ? 0.08 : 0.2), ink(colour, cell ? 0.45 : 0.8));
      if (cell?.length) stampDevice(item, cell, sheet);
    } else if (item.kind === 'crossing') {
      const [cos, sin] = [Math.cos(item.crossing.angle), Math.sin(item.crossing.angle)];
      if (!hidden.has('crossings')) paintBox(item, sheet, ink(colours.crossing, 0.16), ink(colours.crossing, 1, 1.5));
      if (look.crossing.length) sheet.stamp(look.crossing, item.size, [cos, sin, -sin, cos], item.crossing);
    } else if (item.curve) {
      const colour = look.netColours?.get(item.name) ?? colours.core;
      paintRoute(item, item.curve, sheet, look.rules, ({ layer }) => {
        const key = layer?.join('/') ?? CORE_KEY;
        if (hidden.has(key)) return null;
        return layer
          ? ink(look.layerColours.get(key) ?? colours.section, 1, 2.4)
          : ink(colour, 1, look.netColours ? 1.6 : 1);
      });
    } else if (!hidden.has('air')) {
      paintAirLine(item, sheet, item.failed ? ink(colours.fault, 1, 1.4) : ink(colours.airLine, 0.7, 0.9));
    }
  };
}

export function backgroundPainter(polygons: Polygons): Painter {
  return (_item, sheet) => sheet.stamp(polygons, Infinity, [1, 0, 0, 1], { x: 0, y: 0 });
}

/** Draws over the layout in one colour. A `strength` of 1 glows. */
export function emphasisPainter(rules: Rules, colour: number, strength: number): Painter {
  return (item, sheet) => {
    if (item.kind !== 'net')
      paintBox(
        item,
        sheet,
        ink(colour, 0.12 * strength),
        ink(colour, 0.5 + strength / 2, item.kind === 'crossing' ? 3 : 1.4),
      );
    else {
      const glow = strength === 1 ? [9, 5].map((pixels) => ink(colour, 0.14, pixels)) : [];
      for (const stroke of [...glow, ink(colour, 0.5 + strength / 2, 1.8)]) {
        if (!item.curve) paintAirLine(item, sheet, stroke);
        // A section keeps its own colour, under a tint.
        else
          paintRoute(item, item.curve, sheet, rules, ({ layer }) =>
            layer ? { ...stroke, alpha: stroke.alpha / 4 } : stroke,
          );
      }
    }
  };
}
