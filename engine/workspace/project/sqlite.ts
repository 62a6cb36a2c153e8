/**
 * Loads better-sqlite3. Its ready-made binaries need N-API 10 and crash the process under anything older
 * (Node 20), so there we compile its source once and keep the result in the user's cache folder.
 */
import { spawn } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { InputError } from '../../design/errors.ts';

export type Database = Sqlite.Database;
export type OpenDatabase = (source: string | Buffer, options?: Sqlite.Options) => Database;

const load = createRequire(import.meta.url);

function compile(folder: string, modules: string): Promise<void> {
  return new Promise((resolve, reject) => {
    // As an npm script, so that npm's own node-gyp and its `nodedir` setting are used.
    const npm = spawn('npm run build', { cwd: folder, shell: true, env: { ...process.env, NODE_PATH: modules } });
    let log = '';
    for (const stream of [npm.stdout, npm.stderr]) stream.on('data', (text: Buffer) => (log += text));
    npm.on('error', reject);
    npm.on('close', (code) => {
      if (code === 0) return resolve();
      const advice = 'Install a C++ compiler, make and Python, or use Node 22.14 or later.';
      const tail = log.trim().split('\n').slice(-8).join('\n');
      reject(new InputError(`SQLite, which project files need, could not be compiled. ${advice}\n${tail}`));
    });
  });
}

async function compiledBinding(): Promise<string> {
  const manifest = load.resolve('better-sqlite3/package.json');
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'waveloom');
  const binding = join(cache, `better-sqlite3-${load(manifest).version}-${process.platform}-${process.arch}.node`);
  if (existsSync(binding)) return binding;

  console.error('Compiling SQLite for this version of Node. This happens once, and takes a minute or two.');
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'build-'));
  try {
    const source = dirname(manifest);
    for (const part of ['deps', 'lib', 'src']) cpSync(join(source, part), join(folder, part), { recursive: true });
    const recipe = readFileSync(join(source, 'binding.gyp'), 'utf8');
    writeFileSync(join(folder, 'binding.gyp'), recipe.replace('NAPI_VERSION=10', 'NAPI_EXPERIMENTAL'));
    const scripts = { build: 'node-gyp rebuild --release --force_build=1' };
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ name: 'sqlite-binding', scripts }));
    await compile(folder, dirname(dirname(createRequire(manifest).resolve('node-addon-api'))));
    renameSync(join(folder, 'build', 'Release', 'better_sqlite3.node'), binding);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return binding;
}

async function prepare(): Promise<OpenDatabase> {
  const nativeBinding = Number(process.versions.napi) >= 10 ? undefined : await compiledBinding();
  const Connection: typeof Sqlite = load('better-sqlite3');
  return (source, options) => new Connection(source, { ...options, nativeBinding });
}

let loading: Promise<OpenDatabase> | undefined;

export function loadSqlite(): Promise<OpenDatabase> {
  loading ??= prepare().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}
