import { expect, it } from 'vitest';
import { checkMask } from '../../engine/analysis/check.ts';
import { findChannels } from '../../engine/channel/find.ts';
import type { Design } from '../../engine/design/model.ts';
import { buildMask } from '../../engine/formats/mask/build.ts';
import { placeDesign } from '../../engine/place/placer.ts';
import { makeProblem } from '../../engine/route/problem.ts';
import { routeDesign } from '../../engine/route/router.ts';
import { permutedBus } from '../channel/designs.ts';
import { boxMacro, designOf, fixed, loose } from './designs.ts';

/** A permuted bundle from `a` to `b`, then plain nets on through `c` to a fixed `d`, all in one row. */
function chain(dieWidth: number): Design {
  const macros = [boxMacro('bus', 20, 28, 14)];
  const devices = [
    fixed('a', 'bus', 0, 136),
    loose('b', 'bus', 0),
    loose('c', 'bus', 0),
    fixed('d', 'bus', dieWidth - 20, 136),
  ];
  const order = [6, 11, 2, 9, 13, 0, 4, 12, 7, 1, 10, 3, 8, 5];
  const nets = order.flatMap((to, i) => [`a,e${i} b,w${to}`, `b,e${i} c,w${i}`, `c,e${i} d,w${i}`]);
  const design = designOf(dieWidth, 300, macros, devices, nets);
  design.constraints = [{ type: 'alignment', name: 'row', anchor: 'lower', devices: ['a', 'b', 'c'] }];
  return design;
}

/** Routes afresh, and expects a clean mask. Returns the channel whose nets cross. */
async function knotOf(design: Design) {
  const layout = await routeDesign(design, { effort: 'fast' });
  expect(checkMask(design, buildMask(design, layout).library).violations).toEqual([]);
  const problem = makeProblem(design);
  return findChannels(problem.nets, problem).filter(({ knotted }) => knotted)[0];
}

it('on a tight die, other gaps give way so that a channel keeps its width', async () => {
  const { design } = await placeDesign(chain(300), { effort: 'fast', route: false });
  const { gapUm, widthUm } = await knotOf(design);
  expect(widthUm).toBeGreaterThan((300 - 80) / 2);
  expect(gapUm).toBeGreaterThanOrEqual(widthUm);
});

it('compacts two devices to about the width of their channel', async () => {
  const { design } = permutedBus({ count: 10, pitch: 2 });
  for (const device of design.devices) device.status = 'PLACED';
  design.constraints = (['lower', 'upper'] as const).map((anchor) => ({
    type: 'alignment',
    name: anchor,
    anchor,
    devices: ['a', 'b'],
  }));
  const placed = await placeDesign(design, { effort: 'fast', fromScratch: true, compact: true });
  const { gapUm, widthUm } = await knotOf(placed.design);
  expect(gapUm).toBeGreaterThanOrEqual(widthUm);
  expect(gapUm).toBeLessThan(1.1 * widthUm);
});
