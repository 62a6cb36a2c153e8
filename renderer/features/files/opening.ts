/** The ways into a project. */

import type { Documents } from '../../../engine/design/documents.ts';
import { emptyLayout } from '../../../engine/design/layout.ts';
import type { Design } from '../../../engine/design/model.ts';
import type { Snapshot } from '../../../engine/workspace/api/contract.ts';
import type { GivenFile } from '../../../engine/workspace/jobs/job.ts';
import { call, faultOf } from '../../api/client.ts';
import { chooseFile } from '../../shell/file-dialog.tsx';
import { features, runCommand } from '../../shell/registry.ts';
import { cancelActivity, runActivity } from '../../state/activity.ts';
import { messageOf, notify, reportError } from '../../state/notices.ts';
import { project, setProject, showProject } from '../../state/project.ts';
import { closeDialog, confirm } from '../../ui/dialog.tsx';
import { counted } from '../../ui/format.ts';
import { readPath } from './pick-file.ts';

const SHOWN_WARNINGS = 3;

export const DESIGN_EXTENSIONS = ['yml', 'yaml', 'json', 'gz'];

export function notifyWarnings(warnings: string[], verb: string = 'Opened'): void {
  const detail = warnings.slice(0, SHOWN_WARNINGS).join('\n') + (warnings.length > SHOWN_WARNINGS ? '\n…' : '');
  if (warnings.length > 0)
    notify({ tone: 'warning', title: `${verb} with ${counted(warnings.length, 'warning')}`, detail });
}

/** Shown even if its activity is cancelled, since the workspace has moved on to the new project regardless. */
async function open(request: () => Promise<Snapshot | undefined>): Promise<boolean> {
  const snapshot = await runActivity('Opening', request);
  if (!snapshot) return false;
  showProject(snapshot);
  notifyWarnings(snapshot.warnings);
  return true;
}

/** As `open`, but a file that is no design goes to the feature that reads its kind. */
async function openAny(request: () => Promise<Snapshot | undefined>, read: () => Promise<GivenFile>): Promise<void> {
  let reader: ((file: GivenFile) => Promise<unknown>) | undefined;
  await open(() =>
    request().catch((error: unknown) => {
      const readers = features().flatMap(({ opens = {} }) => Object.entries(opens));
      reader = readers.find(([kind]) => kind === faultOf(error))?.[1];
      if (!reader) throw error;
      return undefined;
    }),
  );
  try {
    await reader?.(await read());
  } catch (error) {
    reportError('Opening failed', error);
  }
}

async function openOrCopy(path: string): Promise<Snapshot | undefined> {
  try {
    return await call('open', { path });
  } catch (error) {
    if (faultOf(error) !== 'read-only' && faultOf(error) !== 'in-use') throw error;
    cancelActivity();
    const copy = await confirm('This project cannot be edited', messageOf(error), 'Open a copy', 'primary');
    return copy ? call('open', { path, copy }) : undefined;
  }
}

export function openPath(path: string): Promise<void> {
  return openAny(
    () => openOrCopy(path),
    () => readPath(path),
  );
}

export async function openExample(name: string): Promise<void> {
  if (await open(() => call('openExample', { name }))) await runCommand('route.all');
}

export function openDropped(file: File): Promise<void> {
  const path = window.desktop?.pathOf(file);
  const read = async (): Promise<GivenFile> => ({
    bytes: new Uint8Array(await file.arrayBuffer()),
    fileName: file.name,
  });
  const upload = async (): Promise<Snapshot> => call('openUpload', { name: file.name, bytes: (await read()).bytes });
  return openAny(path ? () => openOrCopy(path) : upload, read);
}

export async function chooseAndOpen(): Promise<void> {
  const extensions = ['waveloom', ...DESIGN_EXTENSIONS, 'blif', 'pla', 'txt', 'gr', 'csv', 'tsv'];
  const path = await chooseFile({ mode: 'open', title: 'Open', kind: 'Files that Waveloom reads', extensions });
  if (path) await openPath(path);
}

/** Starts and opens a draft. `others` are the documents of other workspaces, by name. */
export function createProject(design: Design, others: Partial<Documents> = {}): Promise<boolean> {
  closeDialog();
  return open(() => call('create', { name: design.name, documents: { design, layout: emptyLayout(), ...others } }));
}

export async function saveAs(): Promise<void> {
  const name = `${project()?.name}.waveloom`;
  const path = await chooseFile({
    mode: 'save',
    title: 'Save as',
    kind: 'Waveloom project',
    extensions: ['waveloom'],
    name,
  });
  if (!path) return;
  setProject(await call('saveAs', { path }));
  notify({ tone: 'good', title: 'Saved', detail: path });
}

export async function closeProject(): Promise<void> {
  cancelActivity();
  await call('close', {});
  showProject(null);
}
