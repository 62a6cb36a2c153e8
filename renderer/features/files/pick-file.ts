import type { GivenFile } from '../../../engine/workspace/jobs/job.ts';
import { call } from '../../api/client.ts';
import { chooseFile } from '../../shell/file-dialog.tsx';

export async function readPath(path: string): Promise<GivenFile> {
  return { bytes: await call('readFile', { path }), fileName: path.replace(/^.*[\\/]/, '') };
}

/** Undefined if the user cancels. */
export async function pickFile(title: string, kind: string, extensions: string[]): Promise<GivenFile | undefined> {
  const path = await chooseFile({ mode: 'open', title, kind, extensions });
  return path ? readPath(path) : undefined;
}

export function stemOf({ fileName }: GivenFile): string {
  return fileName.replace(/\.[^.]*$/, '') || fileName;
}
