import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MESH_SHAPES, meshSize } from '../../engine/formats/mesh/model.ts';
import { seededRandom } from '../../engine/geometry/random.ts';
import { Activity } from '../../engine/mesh/activity.ts';
import { meshGraph } from '../../engine/mesh/graph.ts';
import { buildProblem } from '../../engine/mesh/problem.ts';
import { randomProgram } from '../../engine/mesh/random.ts';
import { routeMesh } from '../../engine/mesh/route.ts';
import { buildMesh } from '../../engine/mesh/topology.ts';
import { verify } from '../../engine/mesh/verify.ts';
import { negotiate } from '../../engine/solvers/negotiated.ts';
import { POLICIES } from '../../engine/solvers/negotiated-types.ts';
import { fpgaProblem } from './fpga.ts';
import { expectLight, programOf } from './light.ts';

const shape = 'hexagonal';

test('whatever the router finds legal gives each sink its own light alone, at equal power', async () => {
  let legal = 0;
  const methods = fc.constantFrom('connection', 'croute', 'vpr', 'pathfinder');
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...MESH_SHAPES),
      fc.nat(3),
      fc.nat(),
      methods,
      fc.array(fc.nat(), { maxLength: 2 }),
      async (shape, radius, seed, method, dead) => {
        const program = randomProgram({ shape, radius, seed });
        program.nets.length = Math.min(3, program.nets.length);
        program.dead = dead.map((coupler) => coupler % meshSize(program.mesh).couplers);
        const result = await routeMesh(program, { method, seed });
        if (result.legal) expectLight(result);
        else
          for (const { nets, couplers } of result.conflicts) expect(nets.length * couplers.length).toBeGreaterThan(0);
        legal += Number(result.legal);
      },
    ),
    { seed: 1, numRuns: 40 },
  );
  expect(legal).toBeGreaterThan(20);
});

test('a wrong setting does not pass the final check', async () => {
  const program = randomProgram({ shape, radius: 3, seed: 1 });
  const result = await routeMesh(program);
  const [mesh, activity] = [buildMesh(program.mesh), new Activity(program)];
  for (const [coupler, share] of result.control.couplers.entries()) {
    if (typeof share !== 'number') continue;
    const control = { ...result.control, couplers: result.control.couplers.with(coupler, Math.abs(share - 0.1)) };
    expect(verify(mesh, { ...result, control }, activity, seededRandom(1)).conflicts).toHaveLength(1);
  }
});

test('it needs no more wire than PathFinder', async () => {
  const total = { connection: 0, pathfinder: 0 };
  for (const seed of [1, 2, 3, 4, 5]) {
    for (const method of ['connection', 'pathfinder'] as const) {
      const result = await routeMesh(randomProgram({ shape, radius: 4, seed }), { method });
      expectLight(result);
      total[method] += result.wireLength;
    }
  }
  expect(total.connection).toBeLessThanOrEqual(total.pathfinder);
});

test('on a large mesh it takes less than half the expansions of VPR, for less wire than PathFinder', () => {
  const mesh = buildMesh({ shape, radius: 7 });
  const problems = [1, 2, 3, 4, 5].map((seed) => {
    const activity = new Activity(randomProgram({ shape, radius: 7, seed }));
    return buildProblem(mesh, meshGraph(mesh), activity, activity.links, new Map(), {});
  });
  const total = (method: keyof typeof POLICIES, figure: 'length' | 'expansions') =>
    problems.reduce((sum, problem) => sum + negotiate(problem, POLICIES[method])[figure], 0);
  expect(total('connection', 'expansions')).toBeLessThan(total('vpr', 'expansions') / 2);
  expect(total('connection', 'length')).toBeLessThan(total('pathfinder', 'length'));
});

test('radius 20 routes', async () => {
  expectLight(await routeMesh(randomProgram({ shape, radius: 20, seed: 1 })));
});

test('the exact method proves an optimum, and that a request is impossible', async () => {
  const program = programOf(0, {
    nets: [
      { name: 'a', source: 0, sinks: [4, 7] },
      { name: 'b', source: 2, sinks: [9] },
    ],
  });
  const best = await routeMesh(program, { method: 'exact' });
  expectLight(best);
  expect(best.lowerBound).toBe(best.wireLength);
  expect((await routeMesh(program)).wireLength).toBe(best.wireLength);
  const crowded = programOf(0, {
    nets: [0, 1, 2, 3, 4, 5].map((port) => ({ name: `n${port}`, source: port, sinks: [port + 6] })),
  });
  expect(await routeMesh(crowded, { method: 'exact' })).toMatchObject({ legal: false, impossible: true });
});

test('loss as criticality trades wire for shorter paths', async () => {
  const total = [0, 0];
  for (const seed of [1, 2, 3]) {
    for (const [i, lossWeight] of [0, 0.9].entries()) {
      const result = await routeMesh(randomProgram({ shape, radius: 4, seed }), { lossWeight });
      expectLight(result);
      total[i] += result.worstLossDb ?? Number.NaN;
    }
  }
  expect(total[1]).toBeLessThan(total[0] - 1);
});

test('paths take exact and equal lengths', async () => {
  const nets = [
    { name: 'delay', source: 0, sinks: [12, 16], length: [16, 30] },
    { name: 'a', source: 20, sinks: [24, 36], match: 'm' },
    { name: 'b', source: 40, sinks: [6], match: 'm' },
  ];
  const light = expectLight(await routeMesh(programOf(3, { nets })));
  const [first, second, ...matched] = [12, 16, 24, 36, 6].map((port) => light.get(port)?.couplers);
  expect([first, second, new Set(matched).size]).toEqual([16, 30, 1]);
});

test('placement finds ports that allow the lengths asked for', async () => {
  const nets = [
    { name: 'odd', source: 'a', sinks: ['b', 'c'], length: [7, 10] },
    { name: 'pair', source: 0, sinks: [24, 'd'], match: 'm' },
  ];
  expectLight(await routeMesh(programOf(3, { nets })));
});

test('a request that cannot be routed says which nets, where and why', async () => {
  const messages = async (...given: Parameters<typeof programOf>) =>
    (await routeMesh(programOf(...given))).conflicts.map(({ message }) => message).join('\n');
  expect(await messages(3, { nets: [{ name: 'odd', source: 0, sinks: [12], length: 17 }] })).toMatch(
    /odd .* Try 16 or 18/,
  );
  expect(await messages(1, { nets: [{ name: 'back', source: 0, sinks: [4] }] }, 'square')).toMatch(
    /back .* every other pair/,
  );
  const mesh = buildMesh({ shape, radius: 1 });
  const [first, ...beside] = [0, ...[0, 1].map((pin) => mesh.waveguideAt[(mesh.waveguides[0][0] & ~3) + pin])].map(
    (w) => mesh.waveguides[w].map((pin) => pin >> 2),
  );
  expect(await messages(1, { dead: first, nets: [{ name: 'cut', source: 0, sinks: [9] }] })).toMatch(
    /cut .* dead couplers/,
  );
  // Two sources on one coupler, with one way out of it.
  const nets = [
    { name: 'a', source: 0, sinks: [10] },
    { name: 'b', source: 1, sinks: [14] },
    { name: 'c', source: 16, sinks: [18] },
  ];
  const { conflicts, legal } = await routeMesh(
    programOf(1, { nets, dead: beside[0].filter((coupler) => coupler !== first[0]) }),
  );
  expect(legal).toBe(false);
  expect(conflicts).toMatchObject([{ nets: ['a', 'b'], couplers: expect.arrayContaining(first) }]);
});

test('on an FPGA it takes less wire and less searching than PathFinder', () => {
  const problem = fpgaProblem(7, 6, 1);
  const [ours, baseline] = [POLICIES.connection, POLICIES.pathfinder].map((policy) => negotiate(problem, policy));
  expect([ours.legal, baseline.legal]).toEqual([true, true]);
  const owners = new Map();
  for (const [c, path] of ours.paths.entries()) {
    const { signal, sink } = problem.connections[c];
    let at = problem.sources[signal];
    for (const edge of path ?? []) {
      expect(problem.graph.from[edge]).toBe(at);
      at = problem.graph.to[edge];
      expect(owners.get(at) ?? signal).toBe(signal);
      owners.set(at, signal);
    }
    expect(at).toBe(sink);
  }
  expect(ours.length).toBeLessThan(baseline.length);
  expect(ours.expansions).toBeLessThan(baseline.expansions / 2);
});
