/**
 * A design and its layout as things to draw and pick. An item stays the same object for as long as what it
 * shows is unchanged, which lets the canvas rebuild only the parts that an edit touched.
 */
import Flatbush from 'flatbush';
import { boxAround, boxBetween } from '../../engine/design/arrange.ts';
import type { Crossing, Layout, Route } from '../../engine/design/layout.ts';
import type { Design, Device, Macro, Net, PinRef } from '../../engine/design/model.ts';
import { orientedSize, type PlacedDevice, type PlacedPin, placeDevice } from '../../engine/design/placed.ts';
import { type Curve, flattenCurve } from '../../engine/geometry/curve.ts';
import { type Box, boundsOf, grow, type Point } from '../../engine/geometry/primitives.ts';
import { areSameFittings, type Fittings, sectionsOf } from './widths.ts';

export interface DeviceItem extends PlacedDevice {
  kind: 'device';
  name: string;
  /** It has no coordinates, and is shown waiting beside the die. */
  parked: boolean;
}

export interface NetItem {
  kind: 'net';
  name: string;
  net: Net;
  from: PlacedPin;
  to: PlacedPin;
  /** Without one, the net is drawn as an air line. */
  curve: Curve | undefined;
  fittings?: Fittings;
  failed: boolean;
  box: Box;
}

export interface CrossingItem {
  kind: 'crossing';
  crossing: Crossing;
  size: number;
  box: Box;
}

export type SceneItem = DeviceItem | NetItem | CrossingItem;

/** Finds items by place. The index is built at the first search. */
export class ItemSet {
  readonly items: SceneItem[];
  private index: Flatbush | undefined;

  constructor(items: SceneItem[]) {
    this.items = items;
  }

  /** Those that touch a box, in their own order; null as soon as there prove to be more than `limit`. */
  within(box: Box, limit: number = Infinity): SceneItem[] | null {
    if (this.items.length === 0) return [];
    if (!this.index) {
      this.index = new Flatbush(this.items.length);
      for (const item of this.items) this.index.add(item.box.minX, item.box.minY, item.box.maxX, item.box.maxY);
      this.index.finish();
    }
    const found: number[] = [];
    // Flatbush has no way to end a search early but to throw, and a whole die would otherwise be walked each frame.
    try {
      this.index.search(box.minX, box.minY, box.maxX, box.maxY, (at) => {
        if (found.push(at) > limit) throw found;
        return false;
      });
    } catch (thrown) {
      if (thrown === found) return null;
      throw thrown;
    }
    return found.sort((a, b) => a - b).map((at) => this.items[at]);
  }

  touching(box: Box): SceneItem[] {
    return this.within(box) ?? [];
  }
}

export interface Waypoint {
  net: string;
  index: number;
  at: Point;
}

export interface Scene {
  design: Design;
  devices: Map<string, DeviceItem>;
  nets: Map<string, NetItem>;
  crossings: CrossingItem[];
  waypoints: Waypoint[];
  all: ItemSet;
  /** The net on each pin that has one. */
  netAt: Map<PlacedPin, NetItem>;
}

const PARKING_GAP_UM = 20;
const BOX_TOLERANCE_UM = 0.05;

const knownDevices = new WeakMap<Device, DeviceItem>();
const knownNets = new WeakMap<Net, NetItem>();
const knownCrossings = new WeakMap<Crossing, CrossingItem>();

export function deviceItem(device: Device, macro: Macro): DeviceItem {
  const known = knownDevices.get(device);
  if (known?.macro === macro) return known;
  const item: DeviceItem = { ...placeDevice(device, macro, 0), kind: 'device', name: device.name, parked: false };
  knownDevices.set(device, item);
  return item;
}

function deviceItems({ devices, macros, die }: Design): Map<string, DeviceItem> {
  const macroByName = new Map(macros.map((macro) => [macro.name, macro]));
  const items = new Map<string, DeviceItem>();
  const lot = { x: die.maxX + 3 * PARKING_GAP_UM, y: die.maxY, width: 0 };
  for (const device of devices) {
    const macro = macroByName.get(device.macro);
    if (!macro) continue;
    if (device.at) {
      items.set(device.name, deviceItem(device, macro));
      continue;
    }
    const { width, height } = orientedSize(macro, device.orientation);
    if (lot.y - height < die.minY) Object.assign(lot, { x: lot.x + lot.width + PARKING_GAP_UM, y: die.maxY, width: 0 });
    const at = { x: lot.x, y: lot.y - height };
    items.set(device.name, { ...deviceItem({ ...device, at }, macro), parked: true });
    Object.assign(lot, { y: at.y - PARKING_GAP_UM, width: Math.max(lot.width, width) });
  }
  return items;
}

export function curveBox(curve: Curve): Box {
  return grow(boundsOf(flattenCurve(curve, BOX_TOLERANCE_UM)), BOX_TOLERANCE_UM);
}

function netItem(
  net: Net,
  from: PlacedPin,
  to: PlacedPin,
  curve: Curve | undefined,
  failed: boolean,
  fittings?: Fittings,
): NetItem {
  const known = knownNets.get(net);
  const same = known?.from === from && known.to === to && known.curve === curve && known.failed === failed;
  if (same && areSameFittings(known.fittings, fittings)) return known;
  const box = curve ? curveBox(curve) : boundsOf([from, ...(net.waypoints ?? []), to].flatMap(({ x, y }) => [x, y]));
  const item: NetItem = { kind: 'net', name: net.name, net, from, to, curve, fittings, failed, box };
  knownNets.set(net, item);
  return item;
}

function crossingItem(crossing: Crossing, size: number): CrossingItem {
  const known = knownCrossings.get(crossing);
  if (known?.size === size) return known;
  const item: CrossingItem = {
    kind: 'crossing',
    crossing,
    size,
    box: grow(boxBetween(crossing, crossing), size * 0.71),
  };
  knownCrossings.set(crossing, item);
  return item;
}

/** Whatever `preview` has moved loses its routes, and `live` routes take the place of stored ones. */
export function buildScene(
  stored: Design,
  layout: Layout,
  preview: Design | null = null,
  live: Map<string, Route | null> | null = null,
): Scene {
  const design = preview ?? stored;
  const devices = deviceItems(design);
  const unchanged = preview && new Set<Device | Net>([...stored.devices, ...stored.nets]);
  const routes = new Map(layout.routes.map((route) => [route.net, route.curve]));
  const failed = new Set(layout.failures.map((failure) => failure.net));
  const pinAt = (ref: PinRef): PlacedPin | undefined =>
    devices.get(ref.device)?.pins.find(({ pin }) => pin === ref.pin);
  const stays = (ref: PinRef): boolean => !!unchanged?.has((devices.get(ref.device) as DeviceItem).device);

  const sectionsOn = sectionsOf(stored, layout);
  const crossingsOn = new Map<string, Crossing[]>();
  for (const crossing of layout.crossings)
    for (const net of crossing.nets) if (!crossingsOn.get(net)?.push(crossing)) crossingsOn.set(net, [crossing]);
  const fittingsOf = (net: string, from: PlacedPin, to: PlacedPin): Fittings | undefined => {
    const tapered = from.width !== design.rules.width || to.width !== design.rules.width;
    const [crossings = [], sections = []] = [tapered ? crossingsOn.get(net) : [], sectionsOn.get(net)];
    return crossings.length + sections.length > 0 ? { crossings, sections } : undefined;
  };

  const nets = new Map<string, NetItem>();
  const netAt = new Map<PlacedPin, NetItem>();
  for (const net of design.nets) {
    const [from, to] = [pinAt(net.from), pinAt(net.to)];
    if (!from || !to) continue;
    const moved = unchanged && !(unchanged.has(net) && stays(from) && stays(to));
    const curve = live?.has(net.name) ? live.get(net.name)?.curve : routes.get(net.name);
    const fittings = !moved && curve === routes.get(net.name) ? fittingsOf(net.name, from, to) : undefined;
    const item = netItem(net, from, to, moved ? undefined : curve, !moved && !live && failed.has(net.name), fittings);
    nets.set(net.name, item);
    netAt.set(from, item).set(to, item);
  }
  const crossings = layout.crossings
    .filter((crossing) => crossing.nets.every((name) => nets.get(name)?.curve === routes.get(name)))
    .map((crossing) => crossingItem(crossing, design.rules.crossingSize));
  const waypoints = design.nets.flatMap(
    (net) => net.waypoints?.map((at, index) => ({ net: net.name, index, at })) ?? [],
  );
  return {
    design,
    devices,
    nets,
    crossings,
    waypoints,
    netAt,
    all: new ItemSet([...devices.values(), ...nets.values(), ...crossings]),
  };
}

export function sceneBounds(scene: Scene): Box {
  return boxAround([scene.design.die, ...[...scene.devices.values()].map((item) => item.box)]);
}
