/** Matched arms as the mask and the canvas draw them. */
import { expect, test } from 'vitest';
import { widthAt } from '../../engine/design/taper.ts';
import { buildMask } from '../../engine/formats/mask/build.ts';
import { trueToTurning } from '../../engine/formats/mask/rounding.ts';
import { curveLength, curveTurning, sampleCurve } from '../../engine/geometry/curve.ts';
import { degrees, wrapAngle } from '../../engine/geometry/primitives.ts';
import { armsDesign } from '../../engine/match/examples.ts';
import { buildScene } from '../../renderer/canvas/scene.ts';
import { bandsOf } from '../../renderer/canvas/widths.ts';
import { unmatched } from './designs.ts';

test('slanted meanders turn in the mask as their curves do, where plain rounding drifts', () => {
  const line = (length) => ({ kind: 'line', length });
  const bend = (sign) => ({ kind: 'arc', radius: 5, angle: (sign * Math.PI) / 2 });
  const trombone = [bend(1), line(1), bend(-1), bend(-1), line(1), bend(1), line(2)];
  const drifts = (round) =>
    Array.from({ length: 40 }, (_, i) => {
      const segments = [line(10), ...Array(100).fill(trombone).flat()];
      const curve = { start: { x: 0, y: 0, angle: (i * Math.PI) / 80 }, segments };
      const points = round(sampleCurve(curve));
      const headings = points.slice(1).map(({ x, y }, at) => Math.atan2(y - points[at].y, x - points[at].x));
      const turning = headings.slice(1).reduce((sum, to, at) => sum + Math.abs(wrapAngle(to - headings[at])), 0);
      return Math.abs(degrees(turning - curveTurning(curve)));
    });
  const plainly = (stations) => stations.map(({ x, y }) => ({ x: Math.round(1000 * x), y: Math.round(1000 * y) }));
  expect(Math.max(...drifts(plainly))).toBeGreaterThan(2.5);
  expect(Math.max(...drifts(trueToTurning))).toBeLessThan(0.5);
});

test('the canvas shows the area of core and of nitride that the mask has', async () => {
  const design = armsDesign({ shape: 'ladder', arms: 2, stepUm: 0 });
  design.macros = [{ ...design.macros[0], pins: [{ ...design.macros[0].pins[0], width: 3 }] }];
  design.nets[1].sections = [60, 25].map((length) => ({ crossSection: 'nitride', length }));
  const layout = await unmatched(design);
  const areas = { '1,0': 0, '34,0': 0 };
  for (const item of buildScene(design, layout).nets.values()) {
    for (const { from, to, knots, layer = [1, 0] } of bandsOf(item, item.curve, design.rules)) {
      const end = Math.min(to, curveLength(item.curve));
      const stops = [from, ...knots.map(({ along }) => along).filter((at) => at > from && at < end), end];
      for (let i = 1; i < stops.length; i++)
        areas[layer.join()] += (stops[i] - stops[i - 1]) * widthAt(knots, (stops[i] + stops[i - 1]) / 2);
    }
  }
  expect(areas['34,0']).toBeCloseTo(85 + 4 * 20 * 0.55);
  for (const { layer, points } of buildMask(design, layout).library.cells.at(-1).polygons) {
    for (let i = 0; i < points.length; i += 2) {
      const next = (i + 2) % points.length;
      areas[layer.join()] -= (points[i] * points[next + 1] - points[next] * points[i + 1]) / 2e6;
    }
  }
  for (const left of Object.values(areas)) expect(left).toBeCloseTo(0, 1);
});
