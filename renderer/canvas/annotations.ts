/** What is written over the layout: names, pins, keep-outs, waypoints, rulers and the beacon. */
import { centreOf } from '../../engine/design/arrange.ts';
import type { KeepOut } from '../../engine/design/model.ts';
import { BACKGROUND } from '../../engine/design/process.ts';
import { LABEL_LAYER, PIN_LAYER } from '../../engine/geometry/mask.ts';
import { type Box, boxesTouch, distance, type Point } from '../../engine/geometry/primitives.ts';
import { beacon, hiddenLayers, rulers, scene, selection, spotlight } from '../state/view.ts';
import { plain } from '../ui/format.ts';
import { css } from './colours.ts';
import type { Pen } from './pen.ts';
import { keepOutCorners, showsPins } from './picking.ts';
import type { DeviceItem } from './scene.ts';
import { toScreen, visibleBox } from './view.ts';

/** With more in view, names and pins would be only clutter. */
const CROWD = 500;
/** With no more in view, even a device that is smaller than its name is named. */
const FEW = 24;
const HATCH_PX = 9;

export const PIN_KEY = PIN_LAYER.join('/');
export const LABEL_KEY = LABEL_LAYER.join('/');

function drawNames(pen: Pen, devices: DeviceItem[]): void {
  const { context, view } = pen;
  const lit = spotlight() && new Set(spotlight()?.devices);
  const taken: Box[] = [];
  for (const { name, box, macro } of devices) {
    if (macro.cell?.kind === BACKGROUND) continue;
    // Measuring text is slow, and an estimate is enough to tell that it will not fit.
    const width = name.length * 6;
    const room = Math.max(box.maxX - box.minX, box.maxY - box.minY) * view.scale;
    if (room < (devices.length > FEW ? Math.max(32, width) : 8)) continue;
    const [x, pixel] = [centreOf(box).x, 1 / view.scale];
    const plate = {
      minX: x - (width / 2 + 3) * pixel,
      maxX: x + (width / 2 + 3) * pixel,
      minY: box.maxY + 2 * pixel,
      maxY: box.maxY + 18 * pixel,
    };
    if (taken.some((other) => boxesTouch(other, plate)) || devices.some((other) => boxesTouch(other.box, plate)))
      continue;
    taken.push(plate);
    const at = toScreen(view, { x, y: box.maxY });
    context.fillStyle = css(pen.colours.quietText, lit && !lit.has(name) ? 0.4 : 1);
    context.fillText(name, at.x, at.y - 9);
  }
}

function drawKeepOut(pen: Pen, { name, box }: KeepOut, selected: boolean): void {
  const { context, colours } = pen;
  const [left, top, width, height] = pen.rectangle(box);
  context.save();
  pen.box(box, selected ? colours.selection : colours.fault, 0.06);
  context.clip();
  context.beginPath();
  for (let x = left - height; x < left + width; x += HATCH_PX) {
    context.moveTo(x, top + height);
    context.lineTo(x + height, top);
  }
  context.globalAlpha = 0.22;
  pen.stroke(colours.fault);
  context.globalAlpha = 1;
  context.fillStyle = css(colours.fault);
  context.textAlign = 'left';
  if (width > name.length * 7 && height > 22) context.fillText(name, left + 6, top + 11);
  context.restore();
  if (selected) for (const corner of keepOutCorners(box)) pen.dot(corner, 4, colours.selection, colours.die);
}

export function drawRuler(pen: Pen, [a, b]: [Point, Point]): void {
  pen.line(a, b, pen.colours.text);
  for (const end of [a, b]) pen.dot(end, 2, pen.colours.text);
  const [dx, dy] = [plain(Math.abs(b.x - a.x)), plain(Math.abs(b.y - a.y))];
  const parts = dx === '0' || dy === '0' ? '' : `   Δx ${dx}  Δy ${dy}`;
  pen.tag({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, `${plain(distance(a, b))} µm${parts}`);
}

export function drawAnnotations(pen: Pen): void {
  const { colours, view } = pen;
  const [shown, hidden, visible] = [scene(), hiddenLayers(), visibleBox(view)];
  const devices = (shown.all.within(visible, CROWD) ?? []).filter((item) => item.kind === 'device');

  for (const keepOut of hidden.has('keep-outs') ? [] : shown.design.keepOuts)
    if (boxesTouch(keepOut.box, visible)) drawKeepOut(pen, keepOut, selection().keepOuts.includes(keepOut.name));
  if (!hidden.has(LABEL_KEY)) drawNames(pen, devices);
  for (const device of hidden.has(PIN_KEY) ? [] : devices.filter((item) => showsPins(item, view)))
    for (const pin of device.pins) if (!shown.netAt.has(pin)) pen.dot(pin, 2.5, colours.text, colours.die);
  for (const point of shown.waypoints) pen.dot(point.at, 3.5, colours.airLine, colours.die);
  for (const ruler of rulers()) drawRuler(pen, ruler);

  const place = beacon();
  if (place && place.minX === place.maxX && place.minY === place.maxY)
    pen.dot(centreOf(place), 16, colours.text, colours.text, 0.06);
  else if (place) pen.box(place, colours.text, 0, [4, 4], 8);
}
