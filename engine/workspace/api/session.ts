/** Which project is open, and the ways to get one: a project file, a design file, an example, or from nothing. */
import { existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, extname, join, parse } from 'node:path';
import type { Documents } from '../../design/documents.ts';
import { InputError } from '../../design/errors.ts';
import { emptyLayout } from '../../design/layout.ts';
import { loadDesign } from '../load-design.ts';
import { PROJECT_EXTENSION, readDocuments } from '../project/format.ts';
import { assertReplaceable, createProjectFile, Project } from '../project/project.ts';
import { readingProject } from '../project/read.ts';
import { listRuns } from '../project/runs.ts';
import type { ProjectInfo, Snapshot } from './contract.ts';
import { installed } from './install.ts';
import type { UserState } from './user-state.ts';

export function listExamples(): string[] {
  return readdirSync(installed('projects'))
    .filter((file) => extname(file) === '.yml')
    .map((file) => parse(file).name)
    .sort();
}

export function examplePath(name: string): string {
  if (listExamples().includes(name)) return installed('projects', `${name}.yml`);
  throw new InputError(`There is no example named ${name}. There are ${listExamples().join(', ')}.`);
}

export class Session {
  /** Counts every change, across projects too. */
  revision = 0;
  private readonly state: UserState;
  private current: Project | undefined;
  /** Says whether the open draft holds nothing of the user's, so that looking at files leaves no litter. */
  private isDisposable: (() => boolean) | undefined;

  constructor(state: UserState) {
    this.state = state;
  }

  get project(): Project {
    if (!this.current) throw new InputError('No project is open.');
    return this.current;
  }

  get isOpen(): boolean {
    return this.current !== undefined;
  }

  snapshot(warnings: string[] = []): Snapshot {
    const { path, documents, history } = this.project;
    const runs = this.project.read(listRuns);
    return { ...this.state.describe(path), documents, history, runs, revision: this.revision, warnings };
  }

  async create(name: string, documents: Documents): Promise<Snapshot> {
    const path = this.state.newDraftPath(name);
    await createProjectFile(path, documents);
    this.adopt(await Project.open(path));
    return this.snapshot();
  }

  async open(path: string, copy: boolean = false): Promise<Snapshot> {
    if (this.current && existsSync(path) && realpathSync(path) === this.current.path) return this.snapshot();
    if (extname(path).toLowerCase() !== PROJECT_EXTENSION) return this.importDesign(path, ['design', 'layout']);
    this.adopt(await Project.open(copy ? await this.draftCopyOf(path) : path));
    return this.snapshot();
  }

  openExample(name: string): Promise<Snapshot> {
    return this.importDesign(examplePath(name), ['design']);
  }

  /** A file dropped on a browser's page, which has no path on this machine. */
  async openUpload(name: string, bytes: Uint8Array): Promise<Snapshot> {
    const folder = mkdtempSync(join(tmpdir(), 'waveloom-'));
    const path = join(folder, basename(name));
    try {
      writeFileSync(path, bytes);
      return await this.open(path, true);
    } catch (error) {
      if (error instanceof InputError) error.message = error.message.replaceAll(path, name);
      throw error;
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  /** A draft moves; any other project stays behind as it was. */
  async saveAs(path: string): Promise<ProjectInfo> {
    const former = this.project;
    if (existsSync(path) && realpathSync(path) === former.path) return this.state.describe(former.path);
    await former.copyTo(path);
    const saved = await Project.open(path);
    this.isDisposable = () => this.state.describe(former.path).draft;
    this.close();
    this.current = saved;
    this.state.remember(saved.path);
    return this.state.describe(saved.path);
  }

  async forget(path: string): Promise<void> {
    if (this.state.recent.some((entry) => entry.path === path && entry.draft)) {
      await assertReplaceable(path);
      rmSync(path);
    }
    this.state.forget(path);
  }

  close(): void {
    if (!this.current) return;
    const dispose = this.isDisposable?.();
    this.current.close();
    if (dispose) rmSync(this.current.path, { force: true });
    this.current = undefined;
    this.isDisposable = undefined;
  }

  /** The draft is kept only if one of the `precious` documents changes, or it gains a run or a new document. */
  private async importDesign(path: string, precious: string[]): Promise<Snapshot> {
    const { design, warnings, kit } = await loadDesign(path);
    await this.create(parse(path).name.replace(/\.pic$/i, ''), { design, layout: emptyLayout(), ...(kit && { kit }) });
    const { project } = this;
    const original = project.documents;
    this.isDisposable = () =>
      precious.every((name) => project.documents[name] === original[name]) &&
      Object.keys(project.documents).length === Object.keys(original).length &&
      project.read(listRuns).length === 0;
    return this.snapshot(warnings);
  }

  /** With its history and runs. */
  private async draftCopyOf(path: string): Promise<string> {
    const draft = this.state.newDraftPath(parse(path).name);
    const bytes = await readingProject(path, (database) => readDocuments(database) && database.serialize());
    writeFileSync(draft, bytes);
    return draft;
  }

  private adopt(project: Project): void {
    this.close();
    this.current = project;
    this.revision++;
    this.state.remember(project.path);
  }
}
