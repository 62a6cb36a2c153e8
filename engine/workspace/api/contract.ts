/** The workspace API: every request with its schema, every reply and every event. Both transports carry just this. */
import { z } from 'zod';
import type { Documents } from '../../design/documents.ts';
import type { Design, Macro } from '../../design/model.ts';
import type { Patch } from '../../design/patch.ts';
import type { Progress } from '../../design/progress.ts';
import { cellSchema } from '../../design/schema.ts';
import type { OtherKind } from '../../formats/other-kinds.ts';
import type { GeneratorInfo, GeneratorKind } from '../../generate/options.ts';
import type { Kit, PaletteCell } from '../../kit/built-in.ts';
import type { CellGeometry } from '../../kit/cells.ts';
import type { KitFiles } from '../kit-folder.ts';
import type { ProjectFault } from '../project/format.ts';
import type { HistoryLabels } from '../project/project.ts';
import type { RunSummary } from '../project/runs.ts';

const text = z.string().max(500);
const path = z.string().min(1).max(4096);
const count = z.int().nonnegative();
const nothing = z.object({});
const steps = z.array(z.union([z.string(), count])).min(1);
const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array);

const patch = z.discriminatedUnion('op', [
  z.object({ op: z.literal('set'), path: steps, before: z.unknown().optional(), after: z.unknown().optional() }),
  z.object({
    op: z.literal('splice'),
    path: steps,
    at: count,
    removed: z.array(z.unknown()),
    inserted: z.array(z.unknown()),
  }),
]);

const cell = z.object({ kind: text, parameters: z.record(z.string(), z.number()) });

const menuItem = z.object({
  id: text,
  label: text,
  keys: text.optional(),
  enabled: z.boolean(),
  checked: z.boolean().optional(),
});

export const REQUESTS = {
  home: nothing,
  setPreference: z.object({ key: text, value: z.union([text, z.number(), z.boolean()]) }),
  /** Starts a draft: a project that is saved like any other, but has not been given a place yet. */
  create: z.object({ name: text, documents: z.record(z.string(), z.unknown()) }),
  open: z.object({ path, copy: z.boolean().optional() }),
  openExample: z.object({ name: text }),
  readExample: z.object({ name: text }),
  openUpload: z.object({ name: text, bytes }),
  saveAs: z.object({ path }),
  close: nothing,
  /** Takes a project off the recent list. A draft has no other home, so it is deleted. */
  forget: z.object({ path }),
  /** Refused unless `revision` is the project's, so an edit never lands on a state that its maker has not seen. */
  edit: z.object({ revision: count, label: text, patches: z.array(patch), amend: z.boolean().optional() }),
  travel: z.object({ direction: z.enum(['undo', 'redo']) }),
  saveRun: z.object({
    name: text.min(1),
    figures: z.object({
      ilMaxDb: z.number(),
      crossings: count,
      lengthUm: z.number(),
      unrouted: count,
      violations: count,
    }),
  }),
  readRun: z.object({ id: count }),
  deleteRun: z.object({ id: count }),
  runJob: z.object({ id: text, job: text, input: z.unknown(), options: z.unknown() }),
  cancelJob: z.object({ id: text }),
  generators: nothing,
  kits: nothing,
  makeMacro: z.object({ kit: text, ...cell.shape }),
  drawCells: z.object({ cells: z.array(cellSchema) }),
  drawCrossing: z.object({ size: z.number(), width: z.number() }),
  chooseFile: z.object({
    mode: z.enum(['open', 'save', 'folder']),
    title: text,
    kind: text,
    extensions: z.array(text),
    name: text.optional(),
  }),
  listFolder: z.object({ path: path.optional() }),
  readFile: z.object({ path }),
  readKitFolder: z.object({ path }),
  writeFile: z.object({ path, content: z.union([z.string(), bytes]) }),
  setMenus: z.object({ menus: z.array(z.object({ label: text, groups: z.array(z.array(menuItem)) })) }),
};

export type Method = keyof typeof REQUESTS;
export type Request<M extends Method> = z.infer<(typeof REQUESTS)[M]>;
export type MenuModel = Request<'setMenus'>['menus'][number];
export type Preferences = Record<string, string | number | boolean>;

export interface ProjectInfo {
  path: string;
  name: string;
  draft: boolean;
}

export interface RecentProject extends ProjectInfo {
  /** ISO 8601. */
  opened: string;
}

export interface Snapshot extends ProjectInfo {
  documents: Documents;
  revision: number;
  history: HistoryLabels;
  runs: RunSummary[];
  /** What the reader of an imported file had to say. */
  warnings: string[];
}

export interface Home {
  project: Snapshot | null;
  recent: RecentProject[];
  examples: string[];
  preferences: Preferences;
  /** What the command line asked to open. Given once. */
  startWith: { path: string } | { example: string } | null;
}

export interface Folder {
  path: string;
  parent: string;
  separator: string;
  entries: { name: string; folder: boolean }[];
}

export type Polygons = CellGeometry['polygons'];

export interface PaletteEntry extends PaletteCell {
  macro: Macro;
  polygons: Polygons;
}

export interface KitView extends Kit {
  palette: PaletteEntry[];
}

export interface Replies extends Record<Method, unknown> {
  home: Home;
  setPreference: null;
  create: Snapshot;
  open: Snapshot;
  openExample: Snapshot;
  readExample: Design;
  openUpload: Snapshot;
  saveAs: ProjectInfo;
  close: null;
  forget: null;
  edit: HistoryLabels;
  travel: { patches: Patch[]; revision: number; history: HistoryLabels };
  saveRun: RunSummary[];
  readRun: Documents;
  deleteRun: RunSummary[];
  runJob: unknown;
  cancelJob: null;
  generators: Record<GeneratorKind, GeneratorInfo>;
  kits: KitView[];
  makeMacro: Macro;
  /** A cell that cannot be drawn has no polygons. */
  drawCells: Polygons[];
  drawCrossing: Polygons;
  chooseFile: string | null;
  listFolder: Folder;
  readFile: Uint8Array;
  readKitFolder: KitFiles;
  writeFile: null;
  setMenus: null;
}

/** A file that is no design is refused with its kind, so that the page can hand it to the workspace that reads it. */
export type Fault = ProjectFault | OtherKind | 'input' | 'stale' | 'cancelled' | 'internal';

export type Reply = { value: unknown } | { fault: Fault; message: string };

export type WorkspaceEvent =
  | { kind: 'progress'; id: string; progress: Progress }
  | { kind: 'command'; id: string }
  | { kind: 'open'; path: string };

/** What a page needs of a transport. */
export interface Transport {
  call(method: Method, request: unknown): Promise<Reply>;
  listen(listener: (event: WorkspaceEvent) => void): void;
}
