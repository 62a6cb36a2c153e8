/** Reads a project without taking it over, so it works on one that is read-only or open in the app. */
import type { Documents } from '../../design/documents.ts';
import type { Design } from '../../design/model.ts';
import {
  checkHeader,
  formatVersion,
  MIGRATIONS,
  type Migration,
  migrate,
  openingError,
  readDocuments,
} from './format.ts';
import { type Database, loadSqlite } from './sqlite.ts';

/** A file of an older format is migrated in memory, and stays as it is. */
export async function readingProject<Result>(
  path: string,
  read: (database: Database) => Result,
  migrations: readonly Migration[] = MIGRATIONS,
): Promise<Result> {
  checkHeader(path);
  const open = await loadSqlite();
  let database: Database | undefined;
  try {
    // Not opened read-only: SQLite must be free to roll back a write that a crash cut short.
    database = open(path, { fileMustExist: true });
    if (formatVersion(database) < migrations.length) {
      const bytes = database.serialize();
      database.close();
      database = open(bytes);
      migrate(database, migrations);
    }
    database.pragma('query_only = ON');
    return read(database);
  } catch (error) {
    throw openingError(error, path);
  } finally {
    database?.close();
  }
}

export function readProject(path: string): Promise<Documents> {
  return readingProject(path, readDocuments);
}

export async function readProjectDesign(path: string): Promise<Design> {
  return (await readProject(path)).design;
}
