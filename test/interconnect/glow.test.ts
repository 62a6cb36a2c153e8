import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_FIGURES } from '../../engine/formats/nets/model.ts';
import { clusterPins, criticalLengthUm } from '../../engine/interconnect/glow/clusters.ts';
import { opticalNetlist } from '../../engine/interconnect/glow/glow.ts';
import { assignByIlp } from '../../engine/interconnect/glow/ilp.ts';
import { Physics } from '../../engine/interconnect/glow/physics.ts';
import { placeTrunks } from '../../engine/interconnect/glow/placement.ts';
import { planInterconnect } from '../../engine/interconnect/plan.ts';
import { sampleChip } from '../../engine/interconnect/sample.ts';
import { buildScene } from '../../engine/interconnect/scene.ts';
import { verifyPlan } from '../../engine/interconnect/verify/verify.ts';
import { chipOf, combinations, exported, faultsAfter, randomChip } from './chips.ts';

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const QUICK = { timeLimitS: 0 };

test("the papers' figures give a critical length of 3.7 mm, and nearer pins are one cluster", () => {
  const length = criticalLengthUm(DEFAULT_FIGURES);
  expect(length).toBeCloseTo(3708, 0);
  const { pins } = chipOf([
    [
      [1, 1],
      [15, 15],
      [3, 2],
      [5, 3],
      [15, 19],
    ],
  ]).nets[0];
  expect(clusterPins(pins, length)).toEqual([
    { at: { x: 3000, y: 2000 }, pins: [0, 2, 3] },
    { at: pins[1], pins: [1] },
    { at: pins[4], pins: [4] },
  ]);
});

test('any chip gets legal plans, and GLOW is never above CAT', async () => {
  const whole = (min, max) => fc.integer({ min, max });
  await fc.assert(
    fc.asyncProperty(
      whole(0, 1e6),
      whole(1, 10),
      whole(1, 6),
      whole(6, 20),
      async (seed, buses, channels, maxLossDb) => {
        const chip = randomChip(seed, { buses, bits: 3 }, { channels, maxLossDb, trunkCrossingDb: 0.3 });
        const [cat, glow] = [await planInterconnect(chip, { method: 'cat' }), await planInterconnect(chip, QUICK)];
        expect([...verifyPlan(exported(cat)), ...verifyPlan(exported(glow))]).toEqual([]);
        expect(glow.baselineMw).toBe(cat.power.totalMw);
        expect(glow.power.totalMw).toBeLessThanOrEqual(cat.power.totalMw);
        const { maps } = buildScene(glow);
        expect(total(maps.optical.flat())).toBeCloseTo(glow.power.totalMw, 6);
        expect(total(maps.electrical.flat())).toBeCloseTo(total(Object.values(glow.power.electricalMw)), 6);
      },
    ),
    { seed: 1, numRuns: 15 },
  );
});

/** Equations 7 to 12 and 15, written out. */
function powerOf({ links, trunks, capacity, channelMw, crossingMw }, options) {
  const channels = trunks.map(
    (_, trunk) => new Set(links.filter((_, link) => options[link].trunk === trunk).map(({ net }) => net)).size,
  );
  if (channels.some((count) => count > capacity)) return Infinity;
  const crossings = (trunk) => trunk.crosses.filter((other) => channels[other] > 0).length;
  const ofTrunks = trunks.map((trunk, i) =>
    channels[i] ? trunk.costMw + channels[i] * channelMw + (crossings(trunk) * crossingMw) / 2 : 0,
  );
  return total(options.map(({ costMw }) => costMw)) + total(ofTrunks);
}

test('on tiny cases the ILP equals brute force', async () => {
  let improved = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const chip = randomChip(seed, { buses: 7, sinks: 2 }, { channels: 2, trunkCrossingDb: 1 });
    const { problem, choices } = placeTrunks(new Physics(chip), opticalNetlist(chip).links);
    let least = Infinity;
    for (const options of combinations(problem.links.map((link) => link.options)))
      least = Math.min(least, powerOf(problem, options));
    const found = await assignByIlp(problem, choices, 60, 1);
    expect(powerOf(problem, found.choices)).toBeCloseTo(least, 6);
    expect(found.search.objectiveMw).toBeCloseTo(least, 6);
    expect(found.search.optimal).toBe(true);
    if (least < powerOf(problem, choices) - 1e-6) improved++;
  }
  expect(improved).toBeGreaterThan(2);
});

test('a trunk goes round a blockage, and a link with no way round stays in copper', async () => {
  const cool = () => new Array(5).fill(50);
  const spot = [cool(), cool(), [50, 90, 50, 50, 50], cool(), cool()];
  const round = await planInterconnect(
    chipOf(
      [
        [
          [1, 10],
          [19, 10],
        ],
      ],
      {},
      spot,
    ),
    QUICK,
  );
  expect(round.trunks.map(({ from }) => Math.abs(from.y - 10_000) > 2000)).toEqual([true]);
  const walled = await planInterconnect(
    chipOf(
      [
        [
          [1, 10],
          [19, 10],
        ],
      ],
      {},
      [[50, 90, 50, 50, 50]],
    ),
    QUICK,
  );
  expect(verifyPlan(walled)).toEqual([]);
  expect(buildScene(walled)).toMatchObject({ opticalLinks: 0, copperLinks: 1 });
});

test('trunks are added when the medians cannot serve every link in time', async () => {
  const plan = await planInterconnect(
    chipOf([
      [
        [2, 1],
        [7, 1],
      ],
      [
        [2, 10],
        [7, 10],
      ],
      [
        [2, 19],
        [7, 19],
      ],
    ]),
    QUICK,
  );
  expect(plan.addedTrunks).toBeGreaterThan(0);
  expect(plan.channels).toHaveLength(3);
});

test('rings that want one place are moved apart', async () => {
  const plan = await planInterconnect(
    chipOf(
      new Array(20).fill([
        [3, 10],
        [17, 10],
      ]),
    ),
    QUICK,
  );
  expect(verifyPlan(plan)).toEqual([]);
  expect([plan.trunks.length, new Set(plan.channels.map(({ modulator }) => modulator.x)).size]).toEqual([1, 20]);
});

test('when rings are crowded out, GLOW and its baseline still have the same links', async () => {
  const lit = ({ channels }) => channels.flatMap(({ detectors }) => detectors).length;
  const chip = chipOf(
    new Array(30).fill([
      [3, 10],
      [7.4, 10],
    ]),
  );
  const [cat, glow] = [await planInterconnect(chip, { method: 'cat' }), await planInterconnect(chip, QUICK)];
  expect(verifyPlan(glow)).toEqual([]);
  expect([lit(glow), glow.baselineMw]).toEqual([lit(cat), cat.power.totalMw]);
});

test('the gap includes what it costs to move rings apart', async () => {
  const coolLine = [[60], [60], [60], [60], [50]];
  const plan = await planInterconnect(
    chipOf(
      new Array(32).fill([
        [1, 7],
        [17, 7],
      ]),
      {},
      coolLine,
    ),
  );
  expect(plan.search.optimal).toBe(false);
  expect(plan.search.gap).toBeCloseTo(1 - plan.search.boundMw / plan.power.totalMw, 9);
});

test("a net's links share the loss limit only on trunks that could carry them together", async () => {
  const star = [
    [10, 10],
    [18, 10],
    [2, 10],
    [10, 18],
    [10, 2],
  ];
  expect((await planInterconnect(chipOf([star], { maxLossDb: 6 }), QUICK)).channels).toHaveLength(4);
});

test('a run that is cut short gives a legal plan and a bound', async () => {
  const cut = await planInterconnect(sampleChip('nets35'), { timeLimitS: 0.001 });
  expect(verifyPlan(exported(cut))).toEqual([]);
  expect(cut.search.boundMw).toBeGreaterThan(0);
  expect(cut.search.gap).toBeCloseTo(1 - cut.search.boundMw / cut.search.objectiveMw);
});

test('the same seed gives the same plan', async () => {
  const chip = randomChip(1, { buses: 8 });
  expect(await planInterconnect(chip, QUICK)).toEqual(await planInterconnect(chip, QUICK));
});

test('the verifier finds a spoilt plan', async () => {
  const plan = await planInterconnect(sampleChip('nets35'), { method: 'cat' });
  const faults = (spoil) => faultsAfter(plan, verifyPlan, spoil);
  expect(faults((p) => (p.power.totalMw *= 0.99))).toMatch(/total power/);
  expect(faults((p) => p.channels.pop())).toMatch(/power of signal/);
  expect(faults((p) => (p.channels[1].wavelength = 0))).toMatch(/one wavelength/);
  expect(faults((p) => (p.channels[1].modulator = p.channels[0].modulator))).toMatch(/too close/);
  expect(faults((p) => (p.channels[0].modulator = { x: 1, y: 1 }))).toMatch(/not on it/);
  expect(faults((p) => (p.channels[0].modulator = p.trunks[0].to))).toMatch(/before its modulator/);
  expect(faults((p) => p.clusters[0][1].pins.pop())).toMatch(/each pin once/);
  for (const [figure, fault] of [
    [{ channels: 1 }, /beyond its 1/],
    [{ conversionPs: 500 }, /slower/],
    [{ thermalLimitC: 1 }, /blockage/],
    [{ maxLossDb: 3 }, /over the limit/],
  ]) {
    expect(faults((p) => Object.assign(p.chip.figures, figure))).toMatch(fault);
  }
});
