import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import WebSocket from 'ws';
import { startServer } from '../../cli/serve/server.ts';
import { emptyLayout } from '../../engine/design/layout.ts';
import { Workspace } from '../../engine/workspace/api/workspace.ts';
import { loadSqlite } from '../../engine/workspace/project/sqlite.ts';
import { forkJobProcess } from '../../engine/workspace/runner/fork.ts';
import { chain } from './designs.ts';

const startJobProcess = forkJobProcess('engine/workspace/runner/process.ts', ['--import', 'tsx']);
const documents = { design: chain(), layout: emptyLayout() };
const note = (text: string) => [{ op: 'set', path: ['notes'], after: text }];
let folder: string;
let workspace: Workspace;
let events: unknown[];

beforeAll(async () => void (await loadSqlite()));
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'waveloom-api-'));
  events = [];
  workspace = new Workspace({
    stateFolder: folder,
    startWith: null,
    startJobProcess,
    emit: (event) => events.push(event),
  });
});
afterEach(() => {
  workspace.close();
  rmSync(folder, { recursive: true });
});

async function call(method: string, request: object = {}) {
  const reply = await workspace.call(method, request);
  if ('fault' in reply) throw new Error(`${reply.fault}: ${reply.message}`);
  return JSON.parse(JSON.stringify(reply.value));
}

test('unknown and malformed requests are refused', async () => {
  await expect(call('toString')).rejects.toThrow('input: Unknown request');
  await expect(call('open', { path: 7 })).rejects.toThrow('input: Bad open request');
  await expect(call('create', { name: 'x', documents: {} })).rejects.toThrow('design is not valid');
  await expect(call('openExample', { name: 'nothing' })).rejects.toThrow('no example named nothing');
  await expect(call('travel', { direction: 'undo' })).rejects.toThrow('No project is open');
});

test.each([
  ['kit/demo.kit.yml', 'kit'],
  ['floorplans/six_cores.yml', 'floorplan'],
  ['meshes/two_modes.yml', 'mesh'],
  ['interconnect/buses.yml', 'nets'],
  ['logic/comparator.blif', 'logic'],
  ['logic/full_adder.txt', 'logic'],
  ['wafer/sixteen_chips.csv', 'table'],
  ['kit/earlier.gds', 'mask'],
  ['../test/released/0.1.0/report.json', 'result'],
])('%s, opened or uploaded, is known for a %s', async (name, fault) => {
  const path = join('projects', name);
  expect(await workspace.call('open', { path })).toMatchObject({ fault });
  expect(await workspace.call('openUpload', { name, bytes: readFileSync(path) })).toMatchObject({ fault });
});

test('a faulty design is not taken for another kind of file', async () => {
  const bytes = Buffer.from('instances: {}\nnodes: {}\n');
  await expect(call('openUpload', { name: 'design.txt', bytes })).rejects.toThrow(/^input: design.txt:2/);
});

test('drafts outlive a damaged recent list', async () => {
  await call('create', { name: 'chain', documents });
  writeFileSync(join(folder, 'state.json'), '{');
  expect((await call('home')).recent).toMatchObject([{ name: 'chain', draft: true }]);
});

test('an edit made from an older revision never overwrites a later one', async () => {
  const { revision } = await call('create', { name: 'chain', documents });
  await call('edit', { revision, label: 'Later', patches: note('later') });
  await expect(call('edit', { revision, label: 'Stale', patches: note('stale') })).rejects.toThrow('stale');
  expect((await call('home')).project.documents.notes).toBe('later');
});

test('saving a draft moves it, with its history and runs', async () => {
  const draft = await call('create', { name: 'a/b: c', documents });
  await call('edit', { revision: draft.revision, label: 'Note', patches: note('kept') });
  const figures = { ilMaxDb: 1, crossings: 0, lengthUm: 2, unrouted: 0, violations: 0 };
  await call('saveRun', { name: "it's; DROP TABLE runs", figures });
  await expect(call('saveAs', { path: join(folder, 'no', 'folder.waveloom') })).rejects.toThrow('cannot be written');
  const { path } = await call('saveAs', { path: join(folder, 'saved.waveloom') });
  expect(existsSync(draft.path)).toBe(false);
  await call('close');
  expect((await call('home')).recent).toMatchObject([{ path, draft: false }]);
  const runs = [{ name: "it's; DROP TABLE runs", figures }];
  expect(await call('open', { path })).toMatchObject({ history: { undo: 'Note' }, runs });
  expect(await call('readRun', { id: 1 })).toEqual(documents);
});

test('an example that was only looked at leaves no draft, and an edited one does', async () => {
  await call('openExample', { name: 'ring_bank_4' });
  const { revision } = await call('openExample', { name: 'reck_5' });
  await call('edit', { revision, label: 'Note', patches: note('mine') });
  await call('close');
  expect(readdirSync(join(folder, 'drafts'))).toEqual(['reck_5.waveloom']);
});

test('a read-only project opens as a copy with its history, and forgetting deletes only drafts', async () => {
  const { revision } = await call('create', { name: 'chain', documents });
  await call('edit', { revision, label: 'Note', patches: note('kept') });
  const { path } = await call('saveAs', { path: join(folder, 'kept.waveloom') });
  await call('close');
  chmodSync(path, 0o444);
  await expect(call('open', { path })).rejects.toThrow(/^read-only/);
  const copy = await call('open', { path, copy: true });
  expect(copy).toMatchObject({ draft: true, history: { undo: 'Note' } });
  await expect(call('forget', { path: copy.path })).rejects.toThrow(/^in-use/);
  await call('close');
  for (const each of [path, copy.path]) await call('forget', { path: each });
  expect((await call('home')).recent).toEqual([]);
  expect([path, copy.path].map(existsSync)).toEqual([true, false]);
});

test('on the desktop, the page writes only where its user has chosen', async () => {
  const [chosen, other] = [join(folder, 'chosen.txt'), join(folder, 'other.txt')];
  const desktop = { chooseFile: async () => chosen, setMenus: () => {} };
  workspace = new Workspace({ stateFolder: folder, startWith: null, startJobProcess, emit: () => {}, desktop });
  await call('chooseFile', { mode: 'save', title: '', kind: '', extensions: ['txt'] });
  await call('writeFile', { path: chosen, content: 'x' });
  await expect(call('writeFile', { path: other, content: 'x' })).rejects.toThrow('not chosen');
  expect([chosen, other].map(existsSync)).toEqual([true, false]);
});

test('jobs report progress, name bad input, and can be cancelled', async () => {
  const job = (id: string, design: object) => call('runJob', { id, job: 'route', input: { design }, options: {} });
  const cancelled = job('first', chain());
  await call('cancelJob', { id: 'first' });
  await expect(cancelled).rejects.toThrow('cancelled');
  expect((await job('second', chain())).summary.clean).toBe(true);
  expect(events).toContainEqual(expect.objectContaining({ kind: 'progress', id: 'second' }));
  await expect(job('third', { ...chain(), macros: [] })).rejects.toThrow(/^input: .*not in the library/);
  await expect(call('runJob', { id: 'x', job: 'toString', input: 0, options: 0 })).rejects.toThrow('no job named');
});

describe('serve', () => {
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeEach(async () => {
    server = await startServer(0, { stateFolder: folder, startWith: null, startJobProcess });
  });
  afterEach(() => server.close());

  const status = async (url: string, headers = {}) => (await once(get(url, { headers }), 'response'))[0].statusCode;
  const connect = async (url: string, origin?: string) => {
    const socket = new WebSocket(`${url.replace('http', 'ws')}socket`, { origin });
    await once(socket, 'open');
    return socket;
  };

  test('answers only its own address, from its own page', async () => {
    const { origin, hostname } = new URL(server.url);
    expect(hostname).toBe('127.0.0.1');
    expect(await status(`${server.url}missing.js`)).toBe(404);
    expect(await status(`${origin}/`)).toBe(403);
    expect(await status(`${origin}/${'x'.repeat(32)}/`)).toBe(403);
    expect(await status(server.url, { Host: 'elsewhere.test' })).toBe(403);
    expect(await status(server.url, { Origin: 'http://elsewhere.test' })).toBe(403);
    await expect(connect(`${origin}/`, origin)).rejects.toThrow('403');
    await expect(connect(server.url, 'http://elsewhere.test')).rejects.toThrow('403');
    await expect(connect(server.url)).rejects.toThrow('403');
  });

  test('hands the workspace to the newest page, and outlives a bad message', async () => {
    const { origin } = new URL(server.url);
    const garbled = await connect(server.url, origin);
    garbled.send('{');
    expect((await once(garbled, 'close'))[0]).toBe(1007);
    const displaced = once(await connect(server.url, origin), 'close');
    const socket = await connect(server.url, origin);
    expect(String((await displaced)[1])).toContain('another tab');
    socket.send(JSON.stringify({ id: 1, method: 'listFolder', request: { path: folder } }));
    const [message] = await once(socket, 'message');
    expect(JSON.parse(message).reply.value.entries).toEqual([{ name: 'drafts', folder: true }]);
  });

  test('names a port that is taken', async () => {
    const port = Number(new URL(server.url).port);
    await expect(startServer(port, { stateFolder: folder, startWith: null, startJobProcess })).rejects.toThrow(
      'EADDRINUSE',
    );
  });
});
