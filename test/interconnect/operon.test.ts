import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distance } from '../../engine/geometry/primitives.ts';
import { manhattan } from '../../engine/interconnect/measure.ts';
import { plainBound, productBound } from '../../engine/interconnect/operon/bound.ts';
import { coDesign, makeCandidate } from '../../engine/interconnect/operon/candidates.ts';
import { boundedKMeans, makeBundles } from '../../engine/interconnect/operon/hyper-nets.ts';
import { selectByIlp } from '../../engine/interconnect/operon/ilp.ts';
import { buildProblems } from '../../engine/interconnect/operon/operon.ts';
import { selectByRelaxation } from '../../engine/interconnect/operon/relaxation.ts';
import { Selection } from '../../engine/interconnect/operon/selection.ts';
import { copperBaseline, opticalBaselines } from '../../engine/interconnect/operon/steiner.ts';
import { planInterconnect } from '../../engine/interconnect/plan.ts';
import { buildScene } from '../../engine/interconnect/scene.ts';
import { verifyPlan } from '../../engine/interconnect/verify/verify.ts';
import { chipOf, combinations, exported, faultsAfter, randomChip } from './chips.ts';

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const OPERON = { method: 'operon' };

test('K-means parts a bus by place, within the capacity', () => {
  const chip = chipOf(
    Array.from({ length: 10 }, (_, bit) => [
      [1, bit % 2 ? 1 : 18],
      [15, 10],
    ]),
    { channels: 5 },
  );
  expect(boundedKMeans(chip, [...chip.nets.keys()]).sort()).toEqual([
    [0, 2, 4, 6, 8],
    [1, 3, 5, 7, 9],
  ]);
  const crowded = chipOf(
    new Array(11).fill([
      [1, 1],
      [9, 9],
    ]),
    { channels: 4 },
  );
  expect(boundedKMeans(crowded, [...crowded.nets.keys()]).map(({ length }) => length)).toEqual([4, 4, 3]);
});

test('Steiner points shorten both kinds of tree', () => {
  const length = ({ points, parents }, metric) =>
    total(points.slice(1).map((point, i) => metric(point, points[parents[i + 1]])));
  const triangle = [
    { x: 0, y: 0 },
    { x: 1000, y: 0 },
    { x: 500, y: 866 },
  ];
  expect(length(opticalBaselines(triangle)[0], distance)).toBeCloseTo(1732, 0);
  expect(length(copperBaseline(triangle), manhattan)).toBe(1866);
});

test('the dynamic program finds the least power of any choice of optical edges', () => {
  for (let seed = 1; seed <= 20; seed++) {
    const chip = randomChip(seed, { buses: 1, sinks: 5 });
    const [bundle] = makeBundles(chip);
    const [tree] = opticalBaselines(bundle.hyperPins.map(({ at }) => at));
    const nodes = [...tree.points.keys()];
    const power = (lit) => makeCandidate(bundle, tree, nodes, lit, chip.figures).powerMw;
    const all = [...combinations(nodes.slice(1).map((node) => [[], [node]]))].map((lit) => power(lit.flat()));
    expect(
      power(
        coDesign(
          tree,
          bundle.hyperPins.length,
          nodes.map(() => 0),
          chip.figures,
        )[0],
      ),
    ).toBeCloseTo(Math.min(...all), 9);
  }
});

test('two sinks near each other share a detector, and two far apart split the light', async () => {
  const near = await planInterconnect(
    chipOf([
      [
        [1, 10],
        [18, 10],
        [19, 10],
      ],
    ]),
    OPERON,
  );
  expect(near.hyperNets[0].nodes.map(({ optical }) => optical)).toEqual([false, true, false]);
  const far = await planInterconnect(
    chipOf([
      [
        [10, 10],
        [0, 10],
        [20, 10],
      ],
    ]),
    OPERON,
  );
  expect(far.worstLossDb).toBeCloseTo(1.5 + 10 * Math.log10(2), 9);
  expect(far.power.totalMw).toBeCloseTo(14 * (0.511 + 2 * 0.374), 9);
});

test('any chip gets legal plans, and OPERON is never above the all-optical method', async () => {
  const whole = (min, max) => fc.integer({ min, max });
  await fc.assert(
    fc.asyncProperty(
      whole(0, 1e6),
      whole(1, 14),
      whole(1, 12),
      whole(1, 12),
      async (seed, buses, channels, maxLossDb) => {
        const chip = randomChip(seed, { buses, bits: 12, sinks: 4 }, { channels, maxLossDb });
        const [optical, operon] = [
          await planInterconnect(chip, { method: 'all-optical' }),
          await planInterconnect(chip, OPERON),
        ];
        expect([...verifyPlan(exported(optical)), ...verifyPlan(exported(operon))]).toEqual([]);
        expect(operon.baselineMw).toBeCloseTo(optical.power.totalMw, 6);
        expect(operon.power.totalMw).toBeLessThanOrEqual(optical.power.totalMw + 1e-6);
        expect(operon.waveguides.length).toBeLessThanOrEqual(operon.placedWaveguides);
        const { maps } = buildScene(operon);
        expect(total([...maps.optical, ...maps.electrical].flat())).toBeCloseTo(operon.power.totalMw, 6);
      },
    ),
    { seed: 1, numRuns: 30 },
  );
});

test('on tiny cases the ILP equals brute force, between the bound and the relaxation', async () => {
  let [bound, lifted] = [0, 0];
  for (let seed = 1; seed <= 12; seed++) {
    const { mixed } = buildProblems(randomChip(seed, { buses: 6, sinks: 2 }, { maxLossDb: 6, crossingDb: 2 }));
    const all = [...combinations(mixed.candidates.map((own) => [...own.keys()]))].map(
      (choices) => new Selection(mixed, choices),
    );
    const isLegal = (selection) => mixed.candidates.every((_, net) => selection.detected(selection.chosen(net)));
    const least = (selections) => Math.min(...selections.map(({ powerMw }) => powerMw));
    const { selection, search } = await selectByIlp(new Selection(mixed), 60, 1);
    expect([isLegal(selection), search.optimal]).toEqual([true, true]);
    expect(selection.powerMw).toBeCloseTo(least(all.filter(isLegal)), 6);
    const [boundMw, relaxed] = [productBound(mixed, Infinity, 60), selectByRelaxation(mixed, 1)];
    expect(boundMw).toBeLessThanOrEqual(selection.powerMw + 1e-6);
    expect(isLegal(relaxed)).toBe(true);
    expect(relaxed.powerMw).toBeLessThan(1.04 * selection.powerMw);
    if (boundMw > plainBound(mixed) + 1) lifted++;
    if (least(all) < selection.powerMw - 1e-6) bound++;
  }
  expect(Math.min(bound, lifted)).toBeGreaterThan(2);
});

function threeBuses() {
  const chip = chipOf(
    [0, 1, 2].flatMap((bus) =>
      new Array(20).fill([
        [1, 10 + bus / 10],
        [19, 10 + bus / 10],
      ]),
    ),
  );
  return { ...chip, nets: chip.nets.map((net, index) => ({ ...net, bus: `b${Math.floor(index / 20)}` })) };
}

test("the flow puts three buses of 20 bits on two waveguides, as in the paper's figure 6", async () => {
  const plan = await planInterconnect(threeBuses(), OPERON);
  expect([plan.placedWaveguides, plan.waveguides.length]).toEqual([3, 2]);
});

test('a short bus rides beside a long one, and buses that run against or past each other keep the pitch', async () => {
  const along = (from, to) => [
    [from, 10],
    [to, 10],
  ];
  expect((await planInterconnect(chipOf([along(1, 19), along(5, 15)]), OPERON)).waveguides).toHaveLength(1);
  const plan = await planInterconnect(chipOf([along(1, 12), along(12, 1), along(6, 19)]), OPERON);
  expect([verifyPlan(plan), new Set(plan.waveguides.map(({ from }) => from.y)).size]).toEqual([[], 3]);
  const level = (p) => p.waveguides.map(({ from, to }) => (from.y = to.y = 10_000));
  expect(faultsAfter(plan, verifyPlan, level).match(/too close/g)).toHaveLength(2);
});

test('the verifier finds a spoilt plan', async () => {
  const plan = await planInterconnect(threeBuses(), OPERON);
  const faults = (spoil) => faultsAfter(plan, verifyPlan, spoil);
  expect(faults((p) => (p.power.opticalMw.detectors *= 2))).toMatch(/power of detectors/);
  expect(faults((p) => p.hyperNets.pop())).toMatch(/each net once/);
  expect(faults((p) => p.hyperNets[0].nodes[1].pins.pop())).toMatch(/not a tree/);
  expect(faults((p) => p.waveguides.pop())).toMatch(/wavelength for each bit/);
  expect(faults((p) => (p.waveguides[0].shares[0].bits = 33))).toMatch(/more than 32/);
  expect(faults((p) => (p.waveguides[0].to.y += 2000))).toMatch(/too far/);
  expect(faults((p) => (p.chip.figures.maxLossDb = 2))).toMatch(/over the limit/);
  expect(faults((p) => (p.hyperNets[0].nodes[1].at.y += 400))).toMatch(/worst loss/);
});
