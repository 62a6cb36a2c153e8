/** Turns a design and its layout into the mask that docs/gds.md describes. */
import { sectionSpan } from '../../design/cross-sections.ts';
import type { Layout } from '../../design/layout.ts';
import type { Design } from '../../design/model.ts';
import {
  ORIENTATION_STEPS,
  orientPoint,
  type PlacedDevice,
  type PlacedPin,
  resolveDesign,
} from '../../design/placed.ts';
import { placeSections } from '../../design/placed-sections.ts';
import { BACKGROUND } from '../../design/process.ts';
import type { Taper } from '../../design/taper.ts';
import { curveLength } from '../../geometry/curve.ts';
import {
  CENTRELINE_LAYER,
  CORE_LAYER,
  emptyCell,
  LABEL_LAYER,
  type MaskInstance,
  type MaskLibrary,
  type MaskProperty,
  NANOMETRE_UM,
} from '../../geometry/mask.ts';
import {
  ahead,
  boxContains,
  type Coordinates,
  distance,
  grow,
  type Point,
  toNanometres,
} from '../../geometry/primitives.ts';
import { clipped, label } from './cells.ts';
import { CellLibrary, type DeviceCell } from './library.ts';
import { sectionPolygons } from './sections.ts';
import { drawWaveguide, type Landing, OVERLAP_UM, onAxis, strip } from './waveguide.ts';
import { chords, waveguideCells } from './waveguide-cells.ts';

/** The GDSII property that holds the name of a device or a net. */
export const NAME_ATTRIBUTE = 1;

/** Pins nearer than this abut, and have no waveguide between them. */
const ABUTTING_UM = 0.002;

export interface BuiltMask {
  library: MaskLibrary;
  /** The macros in use that have no geometry of their own. */
  blackBoxes: string[];
  tapers: Taper[];
}

function named(name: string): MaskProperty[] {
  return [{ attribute: NAME_ATTRIBUTE, value: clipped(name) }];
}

function deviceInstance({ device, macro, box }: PlacedDevice, cell: DeviceCell): MaskInstance {
  const { mirror, quarterTurns } = ORIENTATION_STEPS[device.orientation];
  const origin = orientPoint(cell.origin, macro, device.orientation);
  return {
    cell: cell.name,
    x: toNanometres(box.minX + origin.x),
    y: toNanometres(box.minY + origin.y),
    ...(quarterTurns > 0 && { angleDeg: 90 * quarterTurns }),
    ...(mirror && { mirror }),
    properties: named(device.name),
  };
}

function landingOn({ macro, box }: PlacedDevice, pin: PlacedPin): Landing {
  if (!boxContains(grow(box, 0.01), pin)) return 'open';
  return macro.cell ? 'core' : 'box';
}

export function buildMask(design: Design, layout: Layout): BuiltMask {
  const { devices, nets } = resolveDesign(design);
  const macros = [...new Set(devices.map(({ macro }) => macro))];
  const cells = new CellLibrary(design, macros, layout.crossings.length > 0);
  const top = emptyCell(cells.claimOwn(design.name, 'The design'));
  if (design.background) top.instances.push({ cell: design.background.top, x: 0, y: 0 });
  for (const placed of devices) {
    const { device, macro, box } = placed;
    top.instances.push(deviceInstance(placed, cells.deviceCell(macro)));
    if (macro.cell?.kind !== BACKGROUND) top.texts.push(label(LABEL_LAYER, device.name, { x: box.minX, y: box.maxY }));
  }

  const inCells = design.process?.waveguideCells;
  const crossingsOf = new Map(design.nets.map((net): [string, Point[]] => [net.name, []]));
  const crossingPins = new Map<Point, Coordinates[]>();
  for (const crossing of layout.crossings) {
    for (const net of crossing.nets) crossingsOf.get(net)?.push(crossing);
    const instance = cells.crossingInstance(crossing);
    top.instances.push(instance);
    if (inCells) crossingPins.set(crossing, cells.crossingPins(instance));
  }

  const curves = new Map(layout.routes.map((route) => [route.net, route.curve]));
  const sections = placeSections(design, layout);
  for (const section of sections) top.polygons.push(...sectionPolygons(section, CORE_LAYER, design.rules.width));
  const tapers: Taper[] = [];
  for (const placed of nets) {
    const { net, from, to } = placed;
    const curve = curves.get(net.name);
    if (!curve) continue;
    const landings: [Landing, Landing] = [
      landingOn(devices[from.deviceIndex], from),
      landingOn(devices[to.deviceIndex], to),
    ];
    if (curveLength(curve) < ABUTTING_UM - 1e-9) {
      // SiEPIC's tools allow no core outside a component, and along the axes rounding opens no gap.
      if (!landings.includes('core') || (inCells && onAxis(from) && distance(from, to) < 1e-6)) continue;
      const weld = strip([ahead(from, -OVERLAP_UM), ahead(from, OVERLAP_UM)], () => Math.min(from.width, to.width));
      top.polygons.push({ layer: CORE_LAYER, points: weld });
      continue;
    }
    const omitted = sections
      .filter((section) => section.net === net.name)
      .map((section): [number, number] => [section.along, section.along + sectionSpan(section)]);
    const crossings = crossingsOf.get(net.name) ?? [];
    const waveguide = drawWaveguide(placed, curve, crossings, landings, design.rules, omitted);
    if (inCells) {
      const mates = crossings.flatMap((crossing) => crossingPins.get(crossing) ?? []);
      for (const cell of waveguideCells(placed, curve, waveguide, mates, design.rules, cells.names)) {
        top.instances.push({ cell: cells.add(cell), x: 0, y: 0 });
      }
    } else for (const points of waveguide.cores) top.polygons.push({ layer: CORE_LAYER, points });
    for (const points of inCells ? chords(waveguide.centrelines, crossings) : waveguide.centrelines) {
      top.paths.push({ layer: CENTRELINE_LAYER, points, width: 0, properties: named(net.name) });
    }
    tapers.push(...waveguide.tapers);
  }

  const library = { name: top.name, unitUm: NANOMETRE_UM, cells: cells.cellsWith(top) };
  return { library, blackBoxes: macros.filter(({ cell }) => !cell).map(({ name }) => name), tapers };
}
