/** The projects that the application of 0.1.0 saved open whole, through the socket of `serve`. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { startServer } from '../../cli/serve/server.ts';
import { verifyPlan } from '../../engine/interconnect/verify/verify.ts';
import { JOBS } from '../../engine/workspace/jobs/list.ts';
import { loadSqlite } from '../../engine/workspace/project/sqlite.ts';
import { forkJobProcess } from '../../engine/workspace/runner/fork.ts';
import { sandbox } from '../cli/sandbox.ts';
import { copySamples, samplePath } from './samples.ts';

const RELEASE = '0.1.0';
const startJobProcess = forkJobProcess('engine/workspace/runner/process.ts', ['--import', 'tsx']);
const job = (name: string, input: unknown, options = {}) => JOBS[name](input, options, () => {});
const text = (name: string) => readFileSync(samplePath(RELEASE, name), 'utf8');

beforeAll(async () => void (await loadSqlite()));

async function serve(change = (_box: ReturnType<typeof sandbox>) => {}) {
  const box = sandbox();
  copySamples(RELEASE, box.path(''));
  change(box);
  const server = await startServer(0, { stateFolder: box.path(''), startWith: null, startJobProcess });
  const socket = new WebSocket(`${server.url.replace('http', 'ws')}socket`, { origin: new URL(server.url).origin });
  onTestFinished(() => server.close());
  await once(socket, 'open');
  const call = async (method: string, request = {}) => {
    socket.send(JSON.stringify({ id: 1, method, request }));
    const { reply } = JSON.parse(String((await once(socket, 'message'))[0]));
    if ('fault' in reply) throw new Error(`${reply.fault}: ${reply.message}`);
    return reply.value;
  };
  return { ...box, call, open: (name: string) => call('open', { path: box.path(`${name}.waveloom`) }) };
}

/** What the file holds, read without Waveloom. */
async function stored(name: string) {
  const database = (await loadSqlite())(readFileSync(samplePath(RELEASE, `${name}.waveloom`)));
  const rows = (sql: string) => database.prepare(sql).all();
  const documents = Object.fromEntries(rows('SELECT * FROM documents').map((row) => [row.name, JSON.parse(row.json)]));
  const steps = rows('SELECT label, undone FROM history ORDER BY id');
  database.close();
  return { documents, steps };
}

async function expectClean({ design, layout }, ilMaxDb: number) {
  const { summary } = await job('analyse', { design, layout });
  expect(summary).toMatchObject({ clean: true, ilMaxDb: expect.closeTo(ilMaxDb, 2) });
}

test.each(['layout', 'kit', 'network', 'mesh', 'logic', 'interconnect', 'wafer'])(
  'every document of %s opens, and every step undoes and redoes',
  async (name) => {
    const { call, open } = await serve();
    const { documents, steps } = await stored(name);
    let { history, documents: opened } = await open(name);
    expect(opened).toMatchObject(documents);
    const travel = async (direction: string, wanted: { label: string }[]) => {
      for (const { label } of wanted) {
        expect(history[direction]).toBe(label);
        ({ history } = await call('travel', { direction }));
      }
    };
    const [done, undone] = [0, 1].map((state) => steps.filter((step) => step.undone === state));
    await travel('undo', done.toReversed());
    expect(history.undo).toBeNull();
    expect((await open(name)).documents).not.toEqual(opened);
    await travel('redo', done);
    expect((await open(name)).documents).toEqual(opened);
    await travel('redo', undone);
    expect(history.redo).toBeNull();
  },
);

test('a layout, with its run', async () => {
  const { call, open } = await serve();
  const { documents, runs, history } = await open('layout');
  expect(history).toEqual({ undo: 'Move', redo: 'Add device' });
  await expectClean(documents, 0.85);
  expect(runs).toMatchObject([{ name: 'Run 1', figures: { unrouted: 0, violations: 0 } }]);
  const run = await call('readRun', { id: runs[0].id });
  await expectClean(run, runs[0].figures.ilMaxDb);
  expect(load(await job('exportYaml', run))).toMatchObject(load(text('design.yml')));
});

test('a kit and a background', async () => {
  const { documents } = await (await serve()).open('kit');
  await expectClean(documents, 6.07);
  expect(load(await job('writeKit', documents.kit))).toMatchObject(load(text('kit.yml')));
  expect(load(await job('exportYaml', documents))).toMatchObject(load(text('whole.yml')));
});

test('a network', async () => {
  const { documents } = await (await serve()).open('network');
  await expectClean(documents, 1.08);
  expect(load(await job('writeFloorplan', documents.noc))).toMatchObject(load(text('floorplan.yml')));
});

test('a mesh, whose stored settings still light its sinks', async () => {
  const { program, result } = (await (await serve()).open('mesh')).documents.mesh;
  expect(load(await job('writeMeshProgram', program))).toMatchObject(load(text('mesh.yml')));
  const { sinks } = await job('meshScene', result, { mode: 'transmit', on: ['a'] });
  expect(sinks.map(({ net }) => net)).toEqual(['carrier', 'delay', 'tap']);
  expect(sinks[1]).toMatchObject({ port: 12, couplers: 12, lossDb: expect.closeTo(2.4) });
});

test('logic', async () => {
  const { documents } = await (await serve()).open('logic');
  const { name: fileName, text: source, method, options } = documents.logic;
  expect(source).toBe(text('function.txt'));
  const { verdict, figures } = await job('synthesiseLogic', { text: source, fileName }, { ...options, method });
  expect([verdict.passed, figures.switches]).toEqual([true, 8]);
  expect((await job('analyse', documents)).summary).toMatchObject({ clean: true, crossings: 1 });
});

test('an interconnect plan', async () => {
  const { chip, options, made } = (await (await serve()).open('interconnect')).documents.interconnect;
  expect(verifyPlan(made.plan)).toEqual([]);
  expect(JSON.parse(await job('exportPlanJson', made)).chip).toMatchObject(JSON.parse(text('glow-plan.json')).chip);
  expect((await job('interconnect', { chip }, options)).faults).toEqual([]);
});

test('a wafer', async () => {
  const { demand, options } = (await (await serve()).open('wafer')).documents.wafer;
  const { plan, faults } = await job('wafer', { demand }, options);
  const { chips, options: released } = JSON.parse(text('wafer-plan.json'));
  expect(faults).toEqual([]);
  expect(JSON.parse(await job('exportScheduleJson', { plan }))).toMatchObject({ chips, options: released });
});

test('the preferences and the recent list', async () => {
  const { call } = await serve(({ write, path }) =>
    write('state.json', text('state.json').replace('"layout.waveloom"', JSON.stringify(path('layout.waveloom')))),
  );
  expect(await call('home')).toMatchObject({ preferences: { theme: 'dark', effort: 'fast' }, recent: [{ name: 'layout' }] });
});

test('a project from a later version is refused as that, and left as it is', async () => {
  const later = readFileSync(samplePath(RELEASE, 'layout.waveloom'));
  later.writeUInt32BE(1000, 60);
  const { open, read } = await serve(({ write }) => write('later.waveloom', later));
  await expect(open('later')).rejects.toThrow(/^newer: .* newer Waveloom \(format 1000\)/);
  expect(read('later.waveloom').equals(later)).toBe(true);
});
