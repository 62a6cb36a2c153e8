/** The project file's identity, tables and migrations, and the tests that a file passes before we write to it. */
import { closeSync, openSync, readSync } from 'node:fs';
import type { Documents } from '../../design/documents.ts';
import { InputError } from '../../design/errors.ts';
import { assertDocuments } from '../../design/schema.ts';
import type { Database } from './sqlite.ts';

export const PROJECT_EXTENSION = '.waveloom';

/** "WVLM" */
export const APPLICATION_ID = 0x57564c4d;

/** SQL, or code. One that reshapes a document must also reshape the history's patches and the runs. */
export type Migration = string | ((database: Database) => void);

/** Entry n takes a file from format version n to n + 1. Add to the end; never change an entry. */
export const MIGRATIONS: readonly Migration[] = [
  `CREATE TABLE documents (name TEXT PRIMARY KEY, json TEXT NOT NULL) STRICT;
   CREATE TABLE history (
     id INTEGER PRIMARY KEY, label TEXT NOT NULL, patches TEXT NOT NULL, undone INTEGER NOT NULL DEFAULT 0
   ) STRICT;
   CREATE TABLE runs (
     id INTEGER PRIMARY KEY, name TEXT NOT NULL, created TEXT NOT NULL,
     figures TEXT NOT NULL, design TEXT NOT NULL, layout TEXT NOT NULL
   ) STRICT;`,
];

export type ProjectFault = 'missing' | 'foreign' | 'newer' | 'damaged' | 'read-only' | 'in-use';

export class ProjectError extends InputError {
  readonly fault: ProjectFault;

  constructor(fault: ProjectFault, path: string, detail: string = '') {
    const messages: Record<ProjectFault, string> = {
      missing: `${path} cannot be read${detail && ` (${detail})`}. Check that it is still there.`,
      foreign: `${path} is not a Waveloom project.`,
      newer: `${path} was saved by a newer Waveloom (format ${detail}). Update Waveloom to open it.`,
      damaged: `${path} is damaged (${detail}). It has not been changed; restore it from a backup.`,
      'read-only': `${path} or its folder is read-only, so edits could not be saved. Open a copy, or allow writing.`,
      'in-use': `${path} is already open in another Waveloom. Close it there, or open a copy.`,
    };
    super(messages[fault]);
    this.fault = fault;
  }
}

export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** Reads the header as bytes, so that SQLite never touches a file that is not ours to change. */
export function checkHeader(path: string): void {
  const header = Buffer.alloc(100);
  try {
    const file = openSync(path, 'r');
    try {
      readSync(file, header);
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw new ProjectError('missing', path, errorCode(error));
  }
  if (header.toString('latin1', 0, 16) !== 'SQLite format 3\0' || header.readUInt32BE(68) !== APPLICATION_ID)
    throw new ProjectError('foreign', path);
  const version = header.readUInt32BE(60);
  if (version > MIGRATIONS.length) throw new ProjectError('newer', path, String(version));
}

export function formatVersion(database: Database): number {
  return Number(database.pragma('user_version', { simple: true }));
}

/** Brings a file up to date. The caller holds a transaction, so a failure leaves the old version whole. */
export function migrate(database: Database, migrations: readonly Migration[] = MIGRATIONS): void {
  const version = formatVersion(database);
  if (version >= migrations.length) return;
  for (const step of migrations.slice(version)) {
    if (typeof step === 'string') database.exec(step);
    else step(database);
  }
  database.pragma(`user_version = ${migrations.length}`);
}

export function readDocuments(database: Database): Documents {
  const verdict = String(database.pragma('quick_check(1)', { simple: true }));
  if (verdict !== 'ok') throw new Error('its pages are inconsistent');
  const rows = database.prepare<[], { name: string; json: string }>('SELECT name, json FROM documents').all();
  const documents = Object.fromEntries(rows.map((row) => [row.name, JSON.parse(row.json)]));
  assertDocuments(documents);
  return documents;
}

/** What an error met while opening a project means to its user. */
export function openingError(error: unknown, path: string): ProjectError {
  if (error instanceof ProjectError) return error;
  const code = errorCode(error);
  if (code.startsWith('SQLITE_BUSY')) return new ProjectError('in-use', path);
  if (code.startsWith('SQLITE_READONLY')) return new ProjectError('read-only', path);
  return new ProjectError('damaged', path, error instanceof Error ? error.message.replace(/\.$/, '') : String(error));
}
