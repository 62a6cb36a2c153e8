import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { move } from '../../engine/design/arrange.ts';
import { NOTHING } from '../../engine/design/edits.ts';
import { emptyLayout } from '../../engine/design/layout.ts';
import { diff } from '../../engine/design/patch.ts';
import { MIGRATIONS, migrate, readDocuments } from '../../engine/workspace/project/format.ts';
import { createProjectFile, Project } from '../../engine/workspace/project/project.ts';
import { readingProject, readProject, readProjectDesign } from '../../engine/workspace/project/read.ts';
import { loadSqlite } from '../../engine/workspace/project/sqlite.ts';
import { chain } from './designs.ts';

const original = { design: chain(), layout: emptyLayout() };
let folder: string;
let path: string;

beforeAll(async () => void (await loadSqlite()));
beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'waveloom-project-'));
  path = join(folder, 'größe "1".waveloom');
  await createProjectFile(path, original);
});
afterEach(() => rmSync(folder, { recursive: true }));

function change(project: Project, label: string, part: object, amend = false) {
  project.edit(label, diff(project.documents, { ...project.documents, ...part }), amend);
}

const shifted = (y: number) => move(chain(), { ...NOTHING, devices: ['dev1'] }, { x: 0, y });
const startEditor = () => spawn(process.execPath, ['--import', 'tsx', 'test/workspace/endless-editor.ts', path]);

test('undo and redo survive a restart, across the design and other documents', async () => {
  let project = await Project.open(path);
  change(project, 'Move', { design: shifted(1) });
  change(project, 'Note', { notes: { text: 'first' } }, true);
  change(project, 'Move again', { design: shifted(2) });
  project.travel('undo');
  project.close();

  project = await Project.open(path);
  expect(project.history).toEqual({ undo: 'Move', redo: 'Move again' });
  expect(project.documents).toEqual({ ...original, design: shifted(1), notes: { text: 'first' } });
  project.travel('undo');
  expect(await readProject(path)).toEqual(original);
  project.travel('redo');
  change(project, 'Branch', { design: shifted(3) });
  expect(project.history).toEqual({ undo: 'Branch', redo: null });
  project.close();
  expect(readdirSync(folder)).toHaveLength(1);
});

test('fields from a later model are carried without loss', async () => {
  const design = {
    ...chain(),
    kit: { cells: [1, 2] },
    macros: chain().macros.map((macro) => ({ ...macro, imported: 'x' })),
  };
  await createProjectFile(path, { design, layout: emptyLayout() });
  const project = await Project.open(path);
  change(project, 'Move', {
    design: move(project.documents.design, { ...NOTHING, devices: ['dev1'] }, { x: 0, y: 1 }),
  });
  project.close();
  expect(await readProjectDesign(path)).toEqual({ ...design, devices: shifted(1).devices });
});

test('an edit that would break the design is refused whole', async () => {
  const project = await Project.open(path);
  expect(() => change(project, 'Break', { notes: 1, design: { ...chain(), macros: [] } })).toThrow(
    'not in the library',
  );
  expect(project.history.undo).toBeNull();
  project.close();
  expect(await readProject(path)).toEqual(original);
});

test('killing the editor at any moment loses no finished edit', async () => {
  for (const delayMs of [0, 3, 11, 29, 47]) {
    const editor = startEditor();
    let printed = '';
    editor.stdout.on('data', (text) => (printed += text));
    await once(editor.stdout, 'data');
    setTimeout(() => editor.kill('SIGKILL'), delayMs);
    await once(editor, 'close');

    const finished = Number(printed.trim().split('\n').at(-1));
    const project = await Project.open(path);
    const count = Number(project.documents.count);
    expect([finished, finished + 1]).toContain(count);
    expect(project.documents.ballast).toBe(String(count % 10).repeat(50_000));
    project.travel('undo');
    expect(project.documents.count ?? 0).toBe(count - 1);
    project.close();
  }
});

describe('a file that cannot be edited gets a clear message and is not changed', () => {
  const rewrite = (alter: (bytes: Buffer) => unknown) => {
    const bytes = readFileSync(path);
    alter(bytes);
    writeFileSync(path, bytes);
  };
  const withSql = async (sql: string) => (await loadSqlite())(path).exec(sql).close();

  test.each([
    ['text', () => writeFileSync(path, 'hello'), 'is not a Waveloom project'],
    ['empty', () => writeFileSync(path, ''), 'is not a Waveloom project'],
    ['another program’s database', () => withSql('PRAGMA application_id = 7'), 'is not a Waveloom project'],
    ['newer', () => withSql('PRAGMA user_version = 99'), 'newer Waveloom (format 99)'],
    ['cut short', () => writeFileSync(path, readFileSync(path).subarray(0, 6000)), 'is damaged'],
    ['overwritten', () => rewrite((bytes) => bytes.fill(0xab, 4096, 8192)), 'is damaged'],
    ['without a valid design', () => withSql(`UPDATE documents SET json = '{}' WHERE name = 'design'`), 'is damaged'],
    ['read-only', () => chmodSync(path, 0o444), 'read-only'],
  ])('%s', async (_, spoil, message) => {
    await spoil();
    const before = readFileSync(path);
    await expect(Project.open(path)).rejects.toThrow(message);
    expect(readFileSync(path).equals(before)).toBe(true);
    expect(readdirSync(folder)).toHaveLength(1);
  });

  test('open here, which the command can still read', async () => {
    const project = await Project.open(path);
    await expect(Project.open(path)).rejects.toThrow('already open');
    await expect(createProjectFile(path, original)).rejects.toThrow('already open');
    const other = spawnSync(process.execPath, ['--import', 'tsx', 'test/workspace/endless-editor.ts', path], {
      timeout: 60_000,
    });
    expect(String(other.stderr)).toContain('already open');
    const info = spawnSync(process.execPath, ['dist/cli/waveloom.js', 'project', 'info', path, '--json']);
    expect(JSON.parse(String(info.stdout))).toMatchObject({ devices: 3, nets: 2, runs: [] });
    project.close();
  });
});

test('migration runs only the steps that a file lacks', async () => {
  const database = (await loadSqlite())(path);
  migrate(database, [...MIGRATIONS, 'ALTER TABLE runs ADD COLUMN remark TEXT']);
  expect(database.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length + 1);
  expect(database.prepare('SELECT count(remark) FROM runs').pluck().get()).toBe(0);
  database.close();
});

test('an older file that is only read is migrated in memory', async () => {
  const before = readFileSync(path);
  const addNotes = (database) => database.prepare('INSERT INTO documents VALUES (?, ?)').run('notes', '"new"');
  expect(await readingProject(path, readDocuments, [...MIGRATIONS, addNotes])).toEqual({ ...original, notes: 'new' });
  expect(readFileSync(path)).toEqual(before);
});

test('the command makes a project, routes it, and never replaces one', () => {
  const run = (...args: string[]) => spawnSync(process.execPath, ['dist/cli/waveloom.js', ...args, '--json']);
  const made = join(folder, 'rings.waveloom');
  expect(run('project', 'create', 'projects/ring_bank_4.yml', '-o', made).status).toBe(0);
  expect(run('project', 'create', 'projects/ring_bank_4.yml', '-o', made).status).toBe(2);
  expect(JSON.parse(String(run('route', made, '-o', join(folder, 'rings.gds')).stdout))).toMatchObject({ unrouted: 0 });
});
