/** What outlives a project being open: preferences, the recent list, and the folder of drafts. */
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import { PROJECT_EXTENSION } from '../project/format.ts';
import type { Preferences, ProjectInfo, RecentProject } from './contract.ts';

const RECENT_LIMIT = 12;

const stored = z.object({
  preferences: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
  recent: z.array(z.object({ path: z.string(), opened: z.string() })),
});

type Stored = z.infer<typeof stored>;

export class UserState {
  private readonly file: string;
  private readonly drafts: string;

  constructor(folder: string) {
    mkdirSync(join(folder, 'drafts'), { recursive: true });
    this.drafts = realpathSync(join(folder, 'drafts'));
    this.file = join(folder, 'state.json');
  }

  get preferences(): Preferences {
    return this.read().preferences;
  }

  get recent(): RecentProject[] {
    return this.read().recent.map(({ path, opened }) => ({ ...this.describe(path), opened }));
  }

  describe(path: string): ProjectInfo {
    return { path, name: basename(path, PROJECT_EXTENSION), draft: dirname(path) === this.drafts };
  }

  setPreference(key: string, value: Preferences[string]): void {
    const state = this.read();
    this.write({ ...state, preferences: { ...state.preferences, [key]: value } });
  }

  /** A draft never drops off the list, since the list is the only way back to it. */
  remember(path: string): void {
    const state = this.read();
    const recent = [{ path, opened: new Date().toISOString() }, ...state.recent.filter((entry) => entry.path !== path)];
    this.write({ ...state, recent: recent.filter((entry, i) => i < RECENT_LIMIT || this.describe(entry.path).draft) });
  }

  forget(path: string): void {
    const state = this.read();
    this.write({ ...state, recent: state.recent.filter((entry) => entry.path !== path) });
  }

  newDraftPath(name: string): string {
    const stem =
      name
        .replace(/[^\p{L}\p{N} _.()×-]+/gu, '_')
        .replace(/^[. ]+/, '')
        .slice(0, 60) || 'Untitled';
    for (let copy = 1; ; copy++) {
      const path = join(this.drafts, `${stem}${copy > 1 ? ` ${copy}` : ''}${PROJECT_EXTENSION}`);
      if (!existsSync(path)) return path;
    }
  }

  /** Read afresh each time, as another Waveloom may share the file. */
  private read(): Stored {
    try {
      const state = stored.parse(JSON.parse(readFileSync(this.file, 'utf8')));
      return { ...state, recent: state.recent.filter((entry) => existsSync(entry.path)) };
    } catch {
      // The list is lost, but the drafts are not.
      const drafts = readdirSync(this.drafts)
        .filter((name) => name.endsWith(PROJECT_EXTENSION))
        .map((name) => join(this.drafts, name));
      return { preferences: {}, recent: drafts.map((path) => ({ path, opened: statSync(path).mtime.toISOString() })) };
    }
  }

  private write(state: Stored): void {
    const temporary = `${this.file}.${process.pid}`;
    writeFileSync(temporary, JSON.stringify(state, null, 2));
    renameSync(temporary, this.file);
  }
}
