/** The everyday tool: select, box-select, move, connect pins, and drag waypoints and keep-out corners. */
import { boxBetween, centreOf, move } from '../../../engine/design/arrange.ts';
import {
  changeDevices,
  changeNamed,
  changeNets,
  connect,
  NOTHING,
  type Selection,
} from '../../../engine/design/edits.ts';
import type { Design } from '../../../engine/design/model.ts';
import type { PlacedPin } from '../../../engine/design/placed.ts';
import { distance, type Point } from '../../../engine/geometry/primitives.ts';
import { notify } from '../../state/notices.ts';
import { design, editDesign } from '../../state/project.ts';
import { hovered, scene, select, selection, setBeacon, setHovered, setPreview } from '../../state/view.ts';
import { plain } from '../../ui/format.ts';
import { view } from '../camera.ts';
import type { Pen } from '../pen.ts';
import { keepOutCorners, nearPoint, pickFreePin, pickItem, pickKeepOut, REACH_PX, showsPins } from '../picking.ts';
import type { DeviceItem } from '../scene.ts';
import { type Snapped, snapMove, snapPairs, snapPoint } from '../snapping.ts';
import { encloses } from '../view.ts';
import type { Gesture, Pointer, Tool } from './tool.ts';

/** Shows `change` while dragging, always from the stored design, and makes it an edit at the end. */
function dragging(label: string, change: (from: Design, pointer: Pointer) => Design): Gesture {
  return {
    move: (pointer) => setPreview(change(design(), pointer)),
    finish: (pointer, dragged) => dragged && editDesign(label, (from) => change(from, pointer)),
    exit: () => setPreview(null),
  };
}

function moving(start: Pointer, corner: Point, held: DeviceItem | undefined, clicked: () => void): Gesture {
  const chosen = selection();
  const items = chosen.devices.flatMap((name) => scene().devices.get(name) ?? []);
  const parked = new Map(items.filter((item) => item.parked).map((item) => [item.name, item.device.at]));
  const pairs = held ? snapPairs(held, new Set(chosen.devices)) : [];
  let snapped: Snapped | undefined;
  const drag = dragging('Move', (from, pointer) => {
    const wanted = { x: pointer.x - start.x, y: pointer.y - start.y };
    snapped = snapMove(corner, wanted, pairs, pointer);
    if (pointer.shift)
      snapped = { by: { ...snapped.by, [Math.abs(wanted.x) > Math.abs(wanted.y) ? 'y' : 'x']: 0 }, guides: [] };
    const standing = changeDevices(from, [...parked.keys()], (device) => ({
      ...device,
      at: parked.get(device.name) ?? null,
    }));
    return move(standing, chosen, snapped.by);
  });
  if (held?.device.status === 'FIXED') {
    const locked = { tone: 'info', title: `${held.name} is locked`, detail: 'Press L to unlock it.' } as const;
    return { finish: (_, dragged) => (dragged ? notify(locked) : clicked()) };
  }
  return {
    ...drag,
    finish: (pointer, dragged) => (dragged ? drag.finish?.(pointer, true) : clicked()),
    draw: (pen, pointer) => {
      if (!snapped) return;
      for (const [a, b] of snapped.guides) pen.line(a, b, pen.colours.ghost, [5, 4]);
      pen.tag(pointer, `${plain(corner.x + snapped.by.x)}, ${plain(corner.y + snapped.by.y)}`);
    },
  };
}

function drawPin(pen: Pen, pin: PlacedPin, named: boolean): void {
  pen.dot(pin, 7, pen.colours.selection, pen.colours.selection, 0.2);
  pen.dot(pin, 2.5, pen.colours.selection);
  if (named) pen.tag(pin, `${pin.device}, ${pin.pin}`);
}

function connecting(from: PlacedPin): Gesture {
  const target = (pointer: Pointer): PlacedPin | undefined => {
    const pin = pickFreePin(scene(), pointer, view(), 2 * REACH_PX);
    return pin === from ? undefined : pin;
  };
  return {
    finish: (pointer, dragged) => {
      const to = target(pointer);
      if (!dragged) select({ devices: [from.device] });
      else if (to) editDesign('Connect', (before) => connect(before, from, to));
    },
    draw: (pen, pointer) => {
      const to = target(pointer);
      pen.line(from, to ?? pointer, pen.colours.selection, to ? [] : [5, 4]);
      drawPin(pen, from, !to);
      if (to) drawPin(pen, to, true);
    },
  };
}

function boxSelecting(start: Pointer): Gesture {
  return {
    finish: (pointer, dragged) => {
      const box = boxBetween(start, pointer);
      const inside = dragged
        ? scene()
            .all.touching(box)
            .filter((item) => encloses(box, item.box))
        : [];
      const kept = start.shift ? selection() : NOTHING;
      const join = (old: string[], found: { name: string }[]): string[] => [
        ...new Set([...old, ...found.map((item) => item.name)]),
      ];
      select({
        devices: join(
          kept.devices,
          inside.filter((item) => item.kind === 'device'),
        ),
        nets: join(
          kept.nets,
          inside.filter((item) => item.kind === 'net'),
        ),
        keepOuts: join(
          kept.keepOuts,
          design().keepOuts.filter((area) => encloses(box, area.box)),
        ),
      });
    },
    draw: (pen, pointer) => pen.box(boxBetween(start, pointer), pen.colours.selection, 0.08),
  };
}

/** The drag of a waypoint, or of a selected keep-out's corner, if one is under the pointer. */
function handleAt(pointer: Pointer): Gesture | undefined {
  const waypoint = nearPoint(scene().waypoints, ({ at }) => at, pointer, view());
  if (waypoint) {
    return dragging('Move waypoint', (from, to) =>
      changeNets(from, [waypoint.net], (net) => ({
        ...net,
        waypoints: net.waypoints?.with(waypoint.index, snapPoint(to, to)),
      })),
    );
  }
  const corners = design()
    .keepOuts.filter(({ name }) => selection().keepOuts.includes(name))
    .flatMap(({ name, box }) => keepOutCorners(box).map((at, i, all) => ({ name, at, opposite: all[(i + 2) % 4] })));
  const corner = nearPoint(corners, ({ at }) => at, pointer, view());
  if (!corner) return undefined;
  return dragging('Resize keep-out', (from, to) => ({
    ...from,
    keepOuts: changeNamed(from.keepOuts, [corner.name], (area) => ({
      ...area,
      box: boxBetween(corner.opposite, snapPoint(to, to)),
    })),
  }));
}

function pinAt(pointer: Pointer): PlacedPin | undefined {
  const pin = pickFreePin(scene(), pointer, view());
  const device = pin && scene().devices.get(pin.device);
  if (!device || !showsPins(device, view())) return undefined;
  // The middle of a small device is left to take hold of.
  return distance(pointer, pin) < distance(pointer, centreOf(device.box)) ? pin : undefined;
}

function pressOn(
  kind: keyof Selection,
  name: string,
  pointer: Pointer,
  corner?: Point,
  held?: DeviceItem,
): Gesture | undefined {
  const had = selection()[kind];
  if (pointer.shift) {
    select({ ...selection(), [kind]: had.includes(name) ? had.filter((other) => other !== name) : [...had, name] });
    return undefined;
  }
  const alone = (): void => select({ [kind]: [name] });
  if (!had.includes(name) || !corner) alone();
  return corner && moving(pointer, corner, held, alone);
}

/** Leaves the selection alone if it already holds what is under the pointer. */
export function selectUnder(pointer: Pointer): void {
  const item = pickItem(scene(), pointer, view());
  const name = item?.name ?? pickKeepOut(scene(), pointer)?.name;
  const kind = item ? (`${item.kind}s` as const) : 'keepOuts';
  if (name !== undefined && !selection()[kind].includes(name)) select({ [kind]: [name] });
}

export const selectTool: Tool = {
  id: 'select',
  hint: 'Drag from pin to pin to connect. Scroll to zoom; Space-drag to pan.',
  cursor: (pointer) => (handleAt(pointer) ? 'move' : pinAt(pointer) ? 'crosshair' : 'default'),
  hover: (pointer) => setHovered(pinAt(pointer) ? null : (pickItem(scene(), pointer, view()) ?? null)),
  press: (pointer) => {
    setBeacon(null);
    const [handle, pin] = [handleAt(pointer), pinAt(pointer)];
    if (handle || pin) return handle ?? (pin && connecting(pin));
    const item = pickItem(scene(), pointer, view());
    if (item?.kind === 'net') return pressOn('nets', item.name, pointer);
    if (item) return pressOn('devices', item.name, pointer, { x: item.box.minX, y: item.box.minY }, item);
    const area = pickKeepOut(scene(), pointer);
    return area
      ? pressOn('keepOuts', area.name, pointer, { x: area.box.minX, y: area.box.minY })
      : boxSelecting(pointer);
  },
  draw: (pen, pointer) => {
    const [pin, item] = [pinAt(pointer), hovered()];
    if (pin) drawPin(pen, pin, true);
    else if (item && item.kind !== 'crossing') pen.tag(pointer, item.name);
  },
};
