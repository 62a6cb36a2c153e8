import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCondition } from '../../engine/formats/mesh/condition.ts';
import { runControl } from '../../engine/mesh/control.ts';
import { meshScene } from '../../engine/mesh/picture.ts';
import { randomProgram } from '../../engine/mesh/random.ts';
import { routeMesh } from '../../engine/mesh/route.ts';
import { crossbar, routeSwitched } from '../../engine/mesh/switched.ts';
import { buildMesh } from '../../engine/mesh/topology.ts';
import { everySituation } from '../../engine/mesh/verify.ts';
import { expectLight, portOf, programOf } from './light.ts';

const shape = 'hexagonal';

test.each(['connection', 'pattern'] as const)(
  'by the %s router, a 4 × 4 crossbar is right for all 256 choices',
  async (method) => {
    const result = await routeSwitched(crossbar(4), { method });
    const mesh = buildMesh(result.program.mesh);
    const seen = new Set();
    for (const situation of everySituation(result.program) ?? []) {
      const light = expectLight(result, situation, mesh);
      const inputs = [0, 1, 2, 3].map((output) =>
        [0, 1].reduce((sum, bit) => sum + (situation.on?.includes(`s${output}_${bit}`) ? 1 << bit : 0), 0),
      );
      expect(inputs.map((_, output) => light.get(portOf(result, `out${output}`))?.source)).toEqual(
        inputs.map((input) => portOf(result, `in${input}`)),
      );
      seen.add(String(inputs));
    }
    expect(seen.size).toBe(256);
  },
);

test('random multiplexers are right for every value, with idle sources still shining', async () => {
  // For each sink, the source that it takes in each of four cases, or none.
  const tables = fc.array(fc.array(fc.nat(3), { minLength: 4, maxLength: 4 }), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(tables, fc.constantFrom('connection', 'pattern'), async (sinks, method) => {
      const connections = sinks.flatMap((table, sink) =>
        table.flatMap((source, row) =>
          source === 3 ? [] : [{ source: `i${source}`, sink: `o${sink}`, when: [{ a: row % 2 === 1, b: row > 1 }] }],
        ),
      );
      const result = await routeSwitched({ parameters: ['a', 'b'], connections }, { method });
      for (const situation of everySituation(result.program) ?? []) expectLight(result, situation);
    }),
    { seed: 1, numRuns: 12 },
  );
});

test('connections that are never active together share waveguides, and a coupler becomes a function', async () => {
  const nets = [
    { name: 'a', source: 0, sinks: [18], when: readCondition('s') },
    { name: 'b', source: 2, sinks: [18], when: readCondition('!s') },
  ];
  const result = await routeMesh(programOf(2, { parameters: ['s'], nets }));
  expect(result.wireLength).toBeLessThan(result.paths.reduce((sum, path) => sum + path.couplers.length - 1, 0) - 5);
  expect(result.changing.map(([, rule]) => rule).join()).toMatch(/^cross if !?s/);
  await expect(
    routeMesh(programOf(2, { parameters: ['s'], nets: [nets[0], { ...nets[1], when: [{}] }] })),
  ).rejects.toThrow('Nets a and b both end at port 18 with only s true');
});

test('the rule in words agrees with the control program wherever the coupler is lit', async () => {
  const result = await routeSwitched(crossbar(2));
  expect(result.changing.length).toBeGreaterThan(0);
  for (const { on = [] } of everySituation(result.program) ?? []) {
    const { states } = meshScene(result, { on });
    const holds = (text: string) =>
      readCondition(text).some((cube) => Object.keys(cube).every((name) => cube[name] === on.includes(name)));
    for (const [coupler, rule] of result.changing.filter(([at]) => states[at] !== null)) {
      const said = rule
        .split('; ')
        .map((part) => part.split(' if '))
        .filter(([, condition]) => holds(condition));
      expect(said.map(([state]) => state)).toEqual(
        states[coupler] === 0 ? [] : [states[coupler] === 1 ? 'cross' : 'split'],
      );
    }
  }
});

test('with many parameters, a sample is simulated', async () => {
  const parameters = Array.from({ length: 40 }, (_, i) => `p${i}`);
  const result = await routeSwitched({
    parameters,
    connections: [{ source: 'in', sink: 'out', when: readCondition(parameters.join('&')) }],
  });
  expect(result.simulated.all).toBe(false);
  expect(expectLight(result, { on: parameters }).has(portOf(result, 'out'))).toBe(true);
  expectLight(result, { on: parameters.slice(1) });
});

test('modes routed together change 40% fewer couplers, for at most 5% more wire', async () => {
  const [changing, length] = [
    [0, 0],
    [0, 0],
  ];
  for (const seed of [1, 2, 3, 4, 5]) {
    const program = randomProgram({ shape, radius: 3, seed, modes: 2 });
    for (const [i, changeCost] of [0, undefined].entries()) {
      const result = await routeMesh(program, { changeCost });
      for (const mode of program.modes) expectLight(result, { mode });
      const [a, b] = program.modes.map((mode) => runControl(result.control, { mode }).settings);
      changing[i] += a.filter((share, coupler) => share !== b[coupler]).length;
      length[i] += result.wireLength;
    }
  }
  expect(changing[1]).toBeLessThanOrEqual(0.6 * changing[0]);
  expect(length[1]).toBeLessThanOrEqual(1.05 * length[0]);
});

test('fixed couplers keep their setting through three modes', async () => {
  const program = randomProgram({ shape, radius: 4, seed: 2, modes: 3, maxSinks: 9 });
  const free = await routeMesh(program, { changeCost: 0 });
  const fixed = free.changing.map(([coupler]) => coupler).filter((_, i) => i % 5 === 2);
  const result = await routeMesh({ ...program, fixed }, { changeCost: 0 });
  for (const mode of program.modes) expectLight(result, { mode });
  const settings = program.modes.map((mode) => runControl(result.control, { mode }).settings);
  expect(fixed.length).toBeGreaterThan(4);
  for (const coupler of fixed) expect(new Set(settings.map((each) => each[coupler])).size).toBe(1);
});

test.each(['hexagonal', 'square', 'triangular'] as const)(
  'placement on a %s mesh keeps pins together and nets short',
  async (shape) => {
    const nets = [
      { name: 'feed', source: 2, sinks: ['filter.in'] },
      { name: 'drop', source: 'filter.drop', sinks: ['d0', 'd1'] },
      { name: 'other', source: 'laser', sinks: ['d2'] },
    ];
    const result = await routeMesh(
      programOf(4, { nets, blocks: [{ name: 'filter', pins: ['in', 'through', 'drop'] }] }, shape),
    );
    expectLight(result);
    const { ports } = buildMesh(result.program.mesh);
    const [a, b, c] = ['in', 'through', 'drop'].map((pin) => portOf(result, `filter.${pin}`));
    expect([
      [1, 1],
      [ports - 1, ports - 1],
    ]).toContainEqual([(b - a + ports) % ports, (c - b + ports) % ports]);
    expect(new Set([2, ...result.placed.map(([, port]) => port)]).size).toBe(8);
    expect(result.wireLength).toBeLessThan(25);
  },
);
