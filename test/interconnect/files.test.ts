import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readChip, readTemperature, writePlanCsv } from '../../engine/interconnect/files.ts';
import { crosses } from '../../engine/interconnect/glow/physics.ts';
import { writePlanSvg } from '../../engine/interconnect/picture.ts';
import { planInterconnect } from '../../engine/interconnect/plan.ts';
import { SAMPLES, sampleChip } from '../../engine/interconnect/sample.ts';
import { interconnectJobs } from '../../engine/workspace/jobs/interconnect.ts';
import { layoutJobs } from '../../engine/workspace/jobs/layout.ts';
import { chipOf } from './chips.ts';

const DIE = 'die_area: [[0, 0], [100, 100]]\n';
const example = (name) => readFileSync(`projects/interconnect/${name}`);

test('a bus is read bit by bit', () => {
  const { chip } = readChip(
    `${DIE}devices: {channels: 8}\nbuses:\n  d: {bits: 2, pitch: [0, 5], pins: [[1, 2], [90, 3]]}`,
    'in/a.yml',
  );
  expect(chip).toMatchObject({ name: 'a', figures: { channels: 8, crossingDb: 0.52 } });
  expect(chip.nets[1]).toEqual({
    name: 'd[1]',
    bus: 'd',
    pins: [
      { x: 1, y: 7 },
      { x: 90, y: 8 },
    ],
  });
});

test.each([
  ['nets:\n  a: [[1, 1]]', /a.yml:3: .*2 to 1000 pins/],
  ['nets:\n  a: [[1, 1], [500, 1]]', /a.yml:3: .*outside die_area/],
  ['devices: {chanels: 3}\nnets:\n  a: [[1, 1], [5, 1]]', /a.yml:2: .*not a key/],
  ['devices: {channels: 2.5}\nnets:\n  a: [[1, 1], [5, 1]]', /whole number from 1 to 256/],
  ['buses:\n  a: {bits: 1000000000, pins: [[1, 1], [5, 1]]}', /limit of 20000 nets/],
  ['', /no nets/],
  ['waveloom_nets: 2\nlayers: 3', /newer Waveloom/],
])('%j is refused', (text, message) => expect(() => readChip(DIE + text, 'a.yml')).toThrow(message));

const ISPD = `grid 10 5 2
vertical capacity 0 20
horizontal capacity 20 0
minimum width 1 1
minimum spacing 1 1
via spacing 0 0
100 200 30 40

num net 3
short 0 2 1
110 210 1
120 210 1
lone 1 1 1
110 210 1
long 2 3 1
110 210 1
390 390 1
200 300 2

1
1 1 1 2 1 1 10
`;

test('an ISPD file is scaled, and its longest nets kept', () => {
  expect(readChip(ISPD, 'a.gr').chip.nets.map(({ name }) => name)).toEqual(['short', 'long']);
  const { chip } = readChip(ISPD, 'a.gr', { scale: 50, longest: 1 });
  expect(chip.die).toEqual({ minX: 5000, minY: 10_000, maxX: 20_000, maxY: 20_000 });
  expect(chip.nets).toEqual([
    {
      name: 'long',
      pins: [
        { x: 5500, y: 10_500 },
        { x: 19_500, y: 19_500 },
        { x: 10_000, y: 15_000 },
      ],
    },
  ]);
});

test.each([
  [ISPD.slice(0, ISPD.indexOf('390')), /cut off/],
  [ISPD.replace('short 0 2', 'short 0 3'), /a.gr:13: This line should be "X Y LAYER"/],
  [ISPD.replace('390 390', '990 390'), /a.gr:17: .*outside the grid/],
  [ISPD.replace('net 3', 'net 200000'), /--longest/],
])('a damaged or oversized ISPD file is refused', (text, message) =>
  expect(() => readChip(text, 'a.gr')).toThrow(message),
);

test("the synthetic chips have the papers' sizes", () => {
  for (const [name, size] of Object.entries(SAMPLES)) {
    const { nets } = sampleChip(name);
    const buses = new Map(nets.map((net) => [net.bus ?? net.name, net.pins.length - 1]));
    expect([nets.length, buses.size, [...buses.values()].reduce((a, b) => a + b)]).toEqual([
      size.nets ?? size.bits,
      size.nets ?? size.buses,
      size.sinks,
    ]);
  }
});

test.each(['cat', 'operon'])("users' names stay text in the exports of %s", async (method) => {
  const chip = chipOf([
    [
      [1, 10],
      [19, 10],
    ],
  ]);
  const plan = await planInterconnect({ ...chip, name: '<b>', nets: [{ ...chip.nets[0], name: '=1+1' }] }, { method });
  expect(writePlanCsv(plan).split('\r\n')[1]).toMatch(/^'=1\+1,1000,10000,19000,10000,optical,1,1,/);
  expect(writePlanSvg(plan)).not.toContain('<b>');
});

test.each([
  ['long_nets.yml', 'glow'],
  ['buses.yml', 'operon'],
])('%s by %s routes clean', async (name, method) => {
  const chip = {
    ...readChip(example(name), name).chip,
    temperature: readTemperature(example('temperature.csv'), 't.csv'),
  };
  const { plan, faults } = await interconnectJobs.interconnect({ chip }, { method, timeLimitS: 0 }, () => {});
  const design = await interconnectJobs.interconnectDesign({ plan }, {}, () => {});
  const { summary, loss } = await layoutJobs.route({ design }, { effort: 'fast' }, () => {});
  expect([faults, summary.clean]).toEqual([[], true]);
  if (plan.trunks)
    expect(summary.crossings).toBe(plan.trunks.flatMap((a) => plan.trunks.filter((b) => crosses(a, b))).length / 2);
  expect(loss.signals.filter(({ fault }) => !fault)).toHaveLength(plan.channels?.length ?? 0);
});
