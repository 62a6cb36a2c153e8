import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyDesign } from '../../engine/design/model.ts';
import { flattenCurve } from '../../engine/geometry/curve.ts';
import { boundsOf } from '../../engine/geometry/primitives.ts';
import { seededRandom, shuffled } from '../../engine/geometry/random.ts';
import { runAttempt } from '../../engine/route/attempt.ts';
import { uncross } from '../../engine/route/lattice/uncross.ts';
import { routeDesign } from '../../engine/route/router.ts';
import { addDevice, connect, randomDesign, turnedAndShuffled } from './designs.ts';
import { expectClean, hiddenViolations } from './support.ts';

/** Two dense rows that face the same way, wired at random. */
function sameWay(size, seed, radius = 5) {
  const side = 12 * radius * size;
  const design = emptyDesign('same way', { minX: -side, minY: -side, maxX: side, maxY: 2 * side });
  design.rules.radius = radius;
  const lanes = [...Array(size).keys()];
  const row = (pitch) => lanes.map((i) => [20, 3 + pitch * i, 0]);
  addDevice(design, 'a', [0, 0, 20, 3.5 * size + 4], row(3.5));
  addDevice(design, 'b', [0, side, 20, 2 * size + 4], row(2));
  for (const [from, to] of shuffled(lanes, seededRandom(seed)).entries()) connect(design, `a,o${from}`, `b,o${to}`);
  return design;
}

const onLattice = (design) =>
  runAttempt({ design, seed: 1, planning: 0, refinePasses: 1, latticed: [...design.nets.keys()] });

test('a dense tangle is clean on the lattice, however it is turned, and no two nets cross twice', () => {
  let design = sameWay(12, 1, 10);
  for (let turns = 0; turns < 4; turns++, design = turnedAndShuffled(design)) {
    const layout = onLattice(design);
    expectClean(design, layout);
    const pairs = layout.crossings.map(({ nets }) => nets.toSorted().join());
    expect(new Set(pairs).size).toBe(pairs.length);
  }
});

test('a net on the lattice passes the devices on the sides that its course does', () => {
  const design = sameWay(2, 1);
  const [a, b] = design.devices.map(({ at }) => at.y);
  const points = (...pairs) => pairs.map(([x, y]) => ({ x, y }));
  // Out of the lower device, down, round its back, and up between the two.
  const behind = points([20, a + 3], [20, a], [0, a], [0, a + 11], [20, b], [20, b + 3]);
  const leftmost = (courses) => {
    const layout = runAttempt({ design, seed: 1, planning: 0, refinePasses: 1, latticed: [0], courses });
    expectClean(design, layout);
    return boundsOf(flattenCurve(layout.routes[0].curve)).minX;
  };
  expect(leftmost([behind])).toBeLessThan(0);
  expect(leftmost(undefined)).toBeGreaterThan(19);
});

test('whatever the lattice draws breaks no rule', () => {
  let drawn = 0;
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const design = randomDesign(seed, { room: 12 });
      const layout = onLattice(design);
      if (!layout) return;
      drawn++;
      expect(hiddenViolations(design, layout)).toEqual([]);
    }),
    { seed: 1, numRuns: 15 },
  );
  expect(drawn).toBeGreaterThan(10);
});

test('nets that the searches leave without room are rescued', async () => {
  const design = sameWay(24, 1);
  const stages = new Set();
  expectClean(design, await routeDesign(design, { effort: 'fast' }, ({ stage }) => stages.add(stage)));
  expect(stages).toContain('Trying another way');
});

test('paths that cross twice trade the stretch between, and loops go', () => {
  // Vertices are 10 to a row.
  const straight = [20, 21, 22, 23, 24, 25];
  const dipping = [42, 32, 22, 12, 13, 23, 33, 43];
  const traded = [20, 21, 22, 12, 13, 23, 24, 25];
  expect(uncross([straight, dipping])).toEqual([traded, [42, 32, 22, 23, 33, 43]]);
  expect(uncross([straight, dipping.toReversed()])).toEqual([traded, [43, 33, 23, 22, 32, 42]]);
  expect(uncross([[20, 21, 22, 23, 33, 32, 22, 12, 2]])).toEqual([[20, 21, 22, 12, 2]]);
});
