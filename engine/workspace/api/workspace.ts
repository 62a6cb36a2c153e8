/** Answers the workspace API. A transport hands `call` whatever it received, and sends back the reply. */
import { z } from 'zod';
import { InputError } from '../../design/errors.ts';
import { assertDocuments } from '../../design/schema.ts';
import { NotADesign } from '../../formats/other-kinds.ts';
import { GENERATOR_INFO } from '../../generate/options.ts';
import { builtInKit, makeMacro } from '../../kit/built-in.ts';
import { readBytes, writeAtomically } from '../files.ts';
import { readKitFiles } from '../kit-folder.ts';
import { loadDesign } from '../load-design.ts';
import { ProjectError } from '../project/format.ts';
import { deleteRun, insertRun, listRuns, readRun } from '../project/runs.ts';
import type { StartJobProcess } from '../runner/messages.ts';
import { JobCancelled, JobRunner } from '../runner/runner.ts';
import {
  type Home,
  type MenuModel,
  type Method,
  REQUESTS,
  type Replies,
  type Reply,
  type Request,
  type WorkspaceEvent,
} from './contract.ts';
import { listFolder } from './folders.ts';
import { drawCells, drawCrossing, listKits } from './kits.ts';
import { examplePath, listExamples, Session } from './session.ts';
import { UserState } from './user-state.ts';

export interface Host {
  stateFolder: string;
  startWith: Home['startWith'];
  startJobProcess: StartJobProcess;
  emit(event: WorkspaceEvent): void;
  /** Native dialogs and menus. With them, the page may read and write only the files that its user has chosen. */
  desktop?: {
    chooseFile(request: Request<'chooseFile'>): Promise<string | null>;
    setMenus(menus: MenuModel[]): void;
  };
}

class StaleEdit extends Error {}

type Handlers = { [M in Method]: (request: Request<M>) => Replies[M] | Promise<Replies[M]> };

/** These may wait for long and touch no project, so they do not hold up the queue of the others. */
const UNQUEUED: readonly Method[] = ['runJob', 'cancelJob', 'chooseFile'];

function describeFailure(error: unknown): Reply {
  if (error instanceof JobCancelled) return { fault: 'cancelled', message: 'Cancelled.' };
  if (error instanceof StaleEdit)
    return { fault: 'stale', message: 'The project changed first, so that edit was not made.' };
  if (error instanceof ProjectError) return { fault: error.fault, message: error.message };
  if (error instanceof NotADesign) return { fault: error.kind, message: error.message };
  if (error instanceof InputError) return { fault: 'input', message: error.message };
  return { fault: 'internal', message: error instanceof Error ? error.message : String(error) };
}

export class Workspace {
  private readonly host: Host;
  private readonly state: UserState;
  private readonly session: Session;
  private readonly runner: JobRunner;
  private readonly chosen = { open: new Set<string>(), save: new Set<string>(), folder: new Set<string>() };
  private startWith: Home['startWith'];
  private queue: Promise<unknown> = Promise.resolve();

  constructor(host: Host) {
    this.host = host;
    this.startWith = host.startWith;
    this.state = new UserState(host.stateFolder);
    this.session = new Session(this.state);
    this.runner = new JobRunner(host.startJobProcess);
    if (host.startWith && 'path' in host.startWith) this.chosen.open.add(host.startWith.path);
  }

  /** Has the page open a file that its user has named to the system. */
  offer(path: string): void {
    this.chosen.open.add(path);
    this.host.emit({ kind: 'open', path });
  }

  /** Never rejects. Requests take effect in the order that they came. */
  call(method: unknown, request: unknown): Promise<Reply> {
    const answer = (): Promise<Reply> => this.dispatch(method, request).then((value) => ({ value }), describeFailure);
    if (UNQUEUED.includes(method as Method)) return answer();
    const reply = this.queue.then(answer);
    this.queue = reply;
    return reply;
  }

  /** For when the page that asked for them has gone. */
  cancelJobs(): void {
    this.runner.cancelAll();
  }

  close(): void {
    this.runner.close();
    this.session.close();
  }

  private async dispatch(method: unknown, request: unknown): Promise<unknown> {
    if (typeof method !== 'string' || !Object.hasOwn(REQUESTS, method)) throw new InputError('Unknown request.');
    const parsed = REQUESTS[method as Method].safeParse(request);
    if (!parsed.success) throw new InputError(`Bad ${method} request: ${z.prettifyError(parsed.error)}`);
    return (this.handlers[method as Method] as (request: unknown) => unknown)(parsed.data);
  }

  private permitted(mode: Request<'chooseFile'>['mode'], path: string): string {
    if (this.host.desktop && !this.chosen[mode].has(path)) throw new InputError(`${path} was not chosen in a dialog.`);
    return path;
  }

  private readonly handlers: Handlers = {
    home: () => {
      const { startWith, state, session } = this;
      this.startWith = null;
      this.runner.warm();
      const project = session.isOpen ? session.snapshot() : null;
      return { project, recent: state.recent, examples: listExamples(), preferences: state.preferences, startWith };
    },
    setPreference: ({ key, value }) => {
      this.state.setPreference(key, value);
      return null;
    },
    create: ({ name, documents }) => {
      assertDocuments(documents);
      return this.session.create(name, documents);
    },
    open: ({ path, copy }) => this.session.open(path, copy),
    openExample: ({ name }) => this.session.openExample(name),
    readExample: async ({ name }) => (await loadDesign(examplePath(name))).design,
    openUpload: ({ name, bytes }) => this.session.openUpload(name, bytes),
    saveAs: ({ path }) => this.session.saveAs(this.permitted('save', path)),
    close: () => {
      this.session.close();
      return null;
    },
    forget: async ({ path }) => {
      await this.session.forget(path);
      return null;
    },
    edit: ({ revision, label, patches, amend }) => {
      if (revision !== this.session.revision) throw new StaleEdit();
      this.session.project.edit(label, patches, amend);
      this.session.revision++;
      return this.session.project.history;
    },
    travel: ({ direction }) => {
      const patches = this.session.project.travel(direction);
      return { patches, revision: ++this.session.revision, history: this.session.project.history };
    },
    saveRun: ({ name, figures }) => {
      const { project } = this.session;
      project.write((database) => insertRun(database, name, figures, project.documents));
      return project.read(listRuns);
    },
    readRun: ({ id }) => this.session.project.read((database) => readRun(database, id)),
    deleteRun: ({ id }) => {
      this.session.project.write((database) => deleteRun(database, id));
      return this.session.project.read(listRuns);
    },
    runJob: ({ id, ...order }) =>
      this.runner.run(id, order, (progress) => this.host.emit({ kind: 'progress', id, progress })),
    cancelJob: ({ id }) => {
      this.runner.cancel(id);
      return null;
    },
    generators: () => GENERATOR_INFO,
    kits: listKits,
    makeMacro: ({ kit, kind, parameters }) => makeMacro(builtInKit(kit), kind, parameters),
    drawCells,
    drawCrossing,
    chooseFile: async (request) => {
      const path = (await this.host.desktop?.chooseFile(request)) ?? null;
      if (path) this.chosen[request.mode].add(path);
      return path;
    },
    listFolder: ({ path }) => {
      if (this.host.desktop) throw new InputError('The desktop application uses the system’s file dialog.');
      return listFolder(path ?? '.');
    },
    readFile: ({ path }) => readBytes(this.permitted('open', path)),
    readKitFolder: ({ path }) => readKitFiles([this.permitted('folder', path)]),
    writeFile: ({ path, content }) => {
      writeAtomically(this.permitted('save', path), content);
      return null;
    },
    setMenus: ({ menus }) => {
      this.host.desktop?.setMenus(menus);
      return null;
    },
  };
}
