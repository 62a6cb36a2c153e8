import { expect, test } from 'vitest';
import { reportMatches } from '../../engine/design/match-report.ts';
import { curveTurning } from '../../engine/geometry/curve.ts';
import { armsDesign } from '../../engine/match/examples.ts';
import { matchLengths } from '../../engine/match/match.ts';
import { routeDesign } from '../../engine/route/router.ts';
import { lengthsOf, matched, unmatched, violationsOf } from './designs.ts';

const withMatch = (design, change) => ({ ...design, constraints: [{ ...design.constraints[0], ...change }] });
/** The router's arithmetic may change a kept route's last digits. */
const shapeOf = (routes) =>
  JSON.stringify(routes, (_, value) => (typeof value === 'number' ? value.toFixed(7) : value));
const routeOf = (layout, name) => layout.routes.find(({ net }) => net === name);

test.each([
  { shape: 'corner', arms: 8 },
  { shape: 'corner', arms: 8, obstacles: 4 },
  { shape: 'corner', arms: 32 },
  { shape: 'corner', arms: 12, pitchUm: 10 },
  { shape: 'fan', arms: 8, obstacles: 4 },
  { shape: 'fan', arms: 32 },
  { shape: 'ladder', arms: 16 },
  { shape: 'ladder', arms: 16, pitchUm: 3 },
  { shape: 'ladder', arms: 8, pitchUm: 1.5 },
])('%o is matched, and its longest arm does not grow', async (request) => {
  expect((await matched(armsDesign(request))).growth).toBeLessThan(1e-4);
});

test.each([
  ['circular', { shape: 'corner', arms: 8, obstacles: 4 }],
  ['circular', { shape: 'ladder', arms: 6 }],
  ['euler', { shape: 'fan', arms: 8 }],
  ['euler', { shape: 'corner', arms: 8 }],
])('with %s bends, the arms of %o also turn alike', async (bendShape, request) => {
  const design = armsDesign({ ...request, bends: true });
  const { layout, reports } = await matched({ ...design, rules: { ...design.rules, bendShape } });
  const turns = reports[0].arms.map((arm) => arm.turningDeg);
  expect(Math.max(...turns) - Math.min(...turns)).toBeLessThan(1.1);
  const kinds = new Set(layout.routes.flatMap(({ curve }) => curve.segments.map(({ kind }) => kind)));
  expect(kinds).toEqual(new Set(['line', bendShape === 'euler' ? 'euler' : 'arc']));
});

test('room that is there is used before any bend is added', async () => {
  const { before, layout } = await matched(withMatch(armsDesign({ shape: 'corner', arms: 2 }), { offsets: [0, -120] }));
  expect(lengthsOf(layout).arm1 - lengthsOf(before).arm1).toBeGreaterThan(50);
  expect(curveTurning(routeOf(layout, 'arm1').curve)).toBeCloseTo(Math.PI / 2, 6);
});

test('neighbours outside the group step aside', async () => {
  const bus = armsDesign({ shape: 'ladder', arms: 7, pitchUm: 3, stepUm: 0 });
  const { before, layout, growth } = await matched(withMatch(bus, { nets: ['arm0', 'arm3'], offsets: [0, 200] }));
  expect(growth).toBeLessThan(1e-4);
  expect(lengthsOf(layout).arm4).toBeGreaterThan(lengthsOf(before).arm4);
});

test('a small offset in a tight bus is met too', async () => {
  const bus = armsDesign({ shape: 'ladder', arms: 5, pitchUm: 2, stepUm: 0 });
  await matched(withMatch(bus, { offsets: [0, 0, 3, 0, 0.2] }));
});

test('arms keep their crossings', async () => {
  const design = armsDesign({ shape: 'ladder', arms: 4, pitchUm: 80, stepUm: 60 });
  design.die = { ...design.die, minX: -10, maxX: 610 };
  [design.nets[0].to, design.nets[2].to] = [design.nets[2].to, design.nets[0].to];
  expect((await matched(design)).layout.crossings).toHaveLength(3);
});

test('groups that share a net agree', async () => {
  const design = armsDesign({ shape: 'ladder', arms: 3, pitchUm: 80 });
  const pair = (name, nets) => ({ ...design.constraints[0], name, nets, offsets: [0, 40] });
  const { layout } = await matched({
    ...design,
    constraints: [pair('b', ['arm1', 'arm2']), pair('a', ['arm0', 'arm1'])],
  });
  expect(lengthsOf(layout).arm2).toBeCloseTo(680, 3);
});

test('waypoints are passed, and a locked route stays', async () => {
  const design = armsDesign({ shape: 'corner', arms: 4 });
  const locked = routeOf(await unmatched(design), 'arm0').curve;
  design.nets[0].lockedRoute = locked;
  design.nets[2].waypoints = [{ x: 200, y: 490 }];
  const { before, layout } = await matched(design);
  expect(routeOf(layout, 'arm0')).toBe(routeOf(before, 'arm0'));
});

test('a locked arm that is too short is reported, not changed', async () => {
  const design = armsDesign({ shape: 'ladder', arms: 2 });
  design.nets[1].lockedRoute = routeOf(await unmatched(design), 'arm1').curve;
  const messages = violationsOf(design, await routeDesign(design)).map(({ message }) => message);
  expect(messages).toEqual(['In arms, arm1 is 25 µm too short to match arm0.']);
});

test('without room, each short arm is named with what it lacks, and no rule is broken', async () => {
  const design = armsDesign({ shape: 'ladder', arms: 3, pitchUm: 4, stepUm: 500 });
  design.die = { ...design.die, minX: -10, maxX: 610, minY: -1, maxY: 9 };
  const layout = await routeDesign(design);
  const { arms } = reportMatches(design, layout)[0];
  const violations = violationsOf(design, layout);
  expect(violations.map(({ kind, nets }) => [kind, nets[0]])).toEqual([
    ['match', 'arm1'],
    ['match', 'arm2'],
  ]);
  for (const [i, { message }] of violations.entries())
    expect(Number(/is ([\d.]+) µm too short/.exec(message)[1])).toBeCloseTo(arms[i + 1].missingUm, 1);
});

test.each([false, true])('rerouting leaves matched arms as they are (bends: %s)', async (bends) => {
  const design = armsDesign({ shape: 'corner', arms: 6, obstacles: 2, bends });
  const previous = await routeDesign(design);
  expect(matchLengths(design, previous)).toBe(previous);
  expect(shapeOf((await routeDesign(design, { previous })).routes)).toBe(shapeOf(previous.routes));
  for (const name of ['arm0', 'arm3']) {
    const again = await routeDesign(design, { previous, only: [name] });
    expect(violationsOf(design, again)).toEqual([]);
    const others = (layout) => shapeOf(layout.routes.filter(({ net }) => net !== name));
    expect(others(again)).toEqual(others(previous));
  }
});

test.each(['circular', 'euler'])('a long offset in a narrow lane is a spiral (%s bends)', async (bendShape) => {
  const design = withMatch(armsDesign({ shape: 'ladder', arms: 2, pitchUm: 3 }), { offsets: [0, 8000] });
  design.die = { minX: -10, maxX: 610, minY: -1, maxY: 90 };
  const { layout, growth } = await matched({ ...design, rules: { ...design.rules, bendShape } });
  expect(growth).toBeLessThan(1e-4);
  // Trombones across the lane would turn about fifty times round.
  expect(curveTurning(routeOf(layout, 'arm1').curve)).toBeLessThan(10 * 2 * Math.PI);
});

test('an arm too short for a spiral reaches out to one', async () => {
  const design = withMatch(armsDesign({ shape: 'ladder', arms: 2, pitchUm: 3 }), { offsets: [0, 6000] });
  for (const device of design.devices) if (device.name.startsWith('out')) device.at.x = 60;
  design.die = { minX: -60, maxX: 120, minY: -1, maxY: 400 };
  const { layout } = await matched(design);
  expect(curveTurning(routeOf(layout, 'arm1').curve)).toBeLessThan(12 * 2 * Math.PI);
});

test('a loose tolerance that is met adds nothing', async () => {
  const design = withMatch(armsDesign({ shape: 'ladder', arms: 3, stepUm: 1 }), { tolerance: 5 });
  const layout = await unmatched(design);
  expect(matchLengths(design, layout)).toBe(layout);
});
