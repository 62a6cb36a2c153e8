import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const HERE = fileURLToPath(new URL('.', import.meta.url));

/** Each has a folder here, which is never changed once that version is out. */
export const RELEASES = readdirSync(HERE).filter((name) => /^\d+\.\d+\.\d+$/.test(name));

export const samplePath = (release: string, name: string) => join(HERE, release, name);

/** Opening a project may migrate it, so tests work on copies. */
export function copySamples(release: string, folder: string) {
  cpSync(join(HERE, release), folder, { recursive: true });
}
