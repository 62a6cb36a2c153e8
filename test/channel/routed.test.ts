import { expect, test } from 'vitest';
import { checkMask } from '../../engine/analysis/check.ts';
import { buildMask } from '../../engine/formats/mask/build.ts';
import { routeDesign } from '../../engine/route/router.ts';
import { permutedBus } from './designs.ts';

test.each([
  ...[0, 1, 2, 3].map((quarter) => ({ count: 16, pitch: 2, quarter, seed: quarter })),
  { count: 32, pitch: 1.5, quarter: 1, seed: 13 },
  { count: 8, pitch: 5, quarter: 2, rules: { bendShape: 'euler' as const } },
  { count: 8, pitch: 2, quarter: 3, pinWidth: 1 },
])('the router draws %o in just the width that the channel router asks for', async (bus) => {
  const { design, interleaved } = permutedBus(bus);
  const report = checkMask(design, buildMask(design, await routeDesign(design, { effort: 'fast' })).library);
  expect(report.violations).toEqual([]);
  expect(report.crossings).toBe(interleaved);
});

test('with more effort, nets leave a tight channel where going round saves crossings', async () => {
  const { design, interleaved } = permutedBus({ count: 8, pitch: 2, quarter: 3, pinWidth: 1 });
  const report = checkMask(design, buildMask(design, await routeDesign(design)).library);
  expect(report.violations).toEqual([]);
  expect(report.crossings).toBeLessThan(interleaved);
});

test('a channel of sparse pins is drawn whole once the search has failed in it', async () => {
  const { design } = permutedBus({ count: 32, pitch: 20, seed: 16 });
  const layout = await routeDesign(design, { effort: 'fast' });
  expect(checkMask(design, buildMask(design, layout).library).violations).toEqual([]);
});
