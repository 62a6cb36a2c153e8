/** The files of 0.1.0 open whole. What a reader drops shows as missing when its writer puts the rest back. */
import { readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { readRows } from '../../engine/channel/rows.ts';
import { shine } from '../../engine/design/optical-logic.ts';
import { camelCase, withKeys } from '../../engine/formats/json/keys.ts';
import { readPlanJson } from '../../engine/interconnect/files.ts';
import { verifyPlan } from '../../engine/interconnect/verify/verify.ts';
import { verifyWafer } from '../../engine/wafer/verify.ts';
import { JOBS } from '../../engine/workspace/jobs/list.ts';
import { loadDesign } from '../../engine/workspace/load-design.ts';
import { sandbox } from '../cli/sandbox.ts';
import { samplePath } from './samples.ts';

const path = (name: string) => samplePath('0.1.0', name);
const text = (name: string) => readFileSync(path(name), 'utf8');
const file = (fileName: string) => ({ bytes: readFileSync(path(fileName)), fileName });
const json = (name: string) => JSON.parse(text(name));
const job = (name: string, input: unknown, options = {}) => JOBS[name](input, options, () => {});
const expectWhole = (written: string, name: string) => expect(load(written)).toMatchObject(load(text(name)));

test.each([
  ['design.yml', 'design.yml'],
  ['whole.yml', 'whole.yml'],
  ['with-kit.yml', 'whole.yml'],
])('the design %s', async (name, written) => {
  const { design, warnings } = await loadDesign(path(name));
  expect(warnings).toEqual([]);
  expectWhole(await job('exportYaml', { design }), written);
});

test('a design means what it meant: its mask is clean, with the loss that was reported', async () => {
  const { design } = await loadDesign(path('design.yml'));
  const checked = await job('check', { design, gds: file('design.gds').bytes, fileName: 'design.gds' });
  expect(checked.violations).toEqual([]);
  expect(checked.ilMaxDb).toBeCloseTo(json('report.json').il_max_db, 3);
});

test('a gdsfactory netlist', async () => {
  const { design } = await loadDesign(path('netlist.pic.yml'));
  expect(design.devices.map(({ name }) => name)).toEqual(Object.keys(load(text('netlist.pic.yml')).instances));
  expect([design.nets.length, design.electricalLinks?.length]).toEqual([5, 1]);
});

test('a kit', async () => {
  const { kit, warnings } = await job('readKit', file('kit.yml'));
  expect(warnings).toEqual([]);
  expectWhole(await job('writeKit', kit), 'kit.yml');
});

test('a floorplan', async () => {
  const floorplan = await job('readFloorplan', file('floorplan.yml'));
  expectWhole(await job('writeFloorplan', { floorplan }), 'floorplan.yml');
});

test('a mesh program', async () => {
  expectWhole(await job('writeMeshProgram', await job('readMeshProgram', file('mesh.yml'))), 'mesh.yml');
});

test.each(['function.txt', 'function.blif', 'function.pla'])('the adder %s', async (fileName) => {
  const { circuit } = await job('synthesiseLogic', { text: text(fileName), fileName });
  expect(circuit.inputs).toEqual(['a', 'b', 'carry_in']);
  for (let vector = 0; vector < 8; vector++) {
    const bits = [vector & 1, (vector >> 1) & 1, vector >> 2];
    const { signals } = shine(circuit, bits.map(Boolean));
    const [sum, carry] = circuit.outputs.map((output) => Number(signals.get(output.signal)));
    expect(sum + 2 * carry).toBe(bits[0] + bits[1] + bits[2]);
  }
});

test("a channel's rows", () => {
  expect(readRows(file('rows.txt').bytes, 'rows.txt')).toEqual({ top: ['a', 'b', 'c', '-'], bottom: ['c', 'a', '-', 'b'] });
});

test("a chip's nets and temperature, and both kinds of plan", async () => {
  const { chip } = await job('readChip', file('nets.yml'));
  const temperature = await job('readTemperature', file('temperature.csv'));
  const [glow, operon] = ['glow-plan.json', 'operon-plan.json'].map((name) => readPlanJson(text(name)));
  expect({ ...chip, temperature }).toMatchObject(glow.chip);
  expect([verifyPlan(glow), verifyPlan(operon)]).toEqual([[], []]);
});

test("a wafer's demand and plan", async () => {
  const { demand } = await job('readDemand', { files: [file('demand.csv')] });
  const released = withKeys(json('wafer-plan.json'), camelCase);
  const { plan } = await job('wafer', { demand }, released.options);
  expect(plan).toMatchObject({ chips: released.chips, periods: released.periods.map(({ demand }) => ({ demand })) });
  expect(verifyWafer(released)).toEqual([]);
});

test('a report', () => {
  const { format: _format, version: _version, details: _details, ...figures } = json('report.json');
  expect(JSON.parse(sandbox().waveloom('compare', path('report.json'), '--json').stdout).runs).toMatchObject([figures]);
});

test.each([
  ['kit.yml', 'waveloom_kit: 1', ['kit', 'show']],
  ['nets.yml', 'waveloom_nets: 1', ['interconnect']],
  ['report.json', '"version": 1', ['compare']],
])('%s from a later version is refused as that', (name, version, command) => {
  const { status, stderr } = sandbox({ [name]: text(name).replace(version, `${version}000`) }).waveloom(...command, name);
  expect([status, stderr]).toEqual([2, expect.stringContaining('newer Waveloom')]);
});
