/** What clicks on the mesh do, and its files. */

import { emptyLayout } from '../../../engine/design/layout.ts';
import type { MeshNet } from '../../../engine/formats/mesh/model.ts';
import type { GivenFile } from '../../../engine/workspace/jobs/job.ts';
import { runJob } from '../../api/client.ts';
import { LAYOUT, showWorkspace } from '../../shell/registry.ts';
import { runActivity } from '../../state/activity.ts';
import { notify } from '../../state/notices.ts';
import { design } from '../../state/project.ts';
import { confirm } from '../../ui/dialog.tsx';
import { saveExport } from '../exporting/index.tsx';
import { pickFile } from '../files/pick-file.ts';
import { editWithLayout, routeAll } from '../routing/routing.ts';
import {
  chooseNet,
  chosenNet,
  createMesh,
  editNet,
  editProgram,
  isShown,
  marking,
  portOf,
  program,
  result,
  situation,
} from './state.ts';

function toggled<T>(items: T[], item: T): T[] {
  return items.includes(item) ? items.filter((each) => each !== item) : [...items, item];
}

export function netsAt(port: number): MeshNet[] {
  return (
    program()?.nets.filter((net) => isShown(net) && [net.source, ...net.sinks].some((end) => portOf(end) === port)) ??
    []
  );
}

export function removeNet(name: string): void {
  editProgram('Remove net', { nets: program()?.nets.filter((net) => net.name !== name) ?? [] });
}

function startNet(source: number): void {
  const { nets = [], modes = [] } = program() ?? {};
  const { mode } = situation();
  let number = nets.length;
  while (nets.some(({ name }) => name === `n${number}`)) number++;
  const net: MeshNet = { name: `n${number}`, source, sinks: [], ...(mode && modes.length > 1 && { modes: [mode] }) };
  editProgram('Add net', { nets: [...nets, net] });
  chooseNet(net.name);
}

/** With `sharing`, a port that has a net already may take another, as switched connections need. */
export function clickPort(port: number, sharing: boolean): void {
  const net = chosenNet();
  const [other] = sharing ? [] : netsAt(port).filter((each) => each !== net);
  if (net && portOf(net.source) === port) {
    if (net.sinks.length === 0) removeNet(net.name);
    chooseNet(undefined);
  } else if (net && (!other || net.sinks.some((sink) => portOf(sink) === port))) {
    const sinks = toggled(net.sinks, net.sinks.find((sink) => portOf(sink) === port) ?? port);
    const { length } = net;
    const kept = Array.isArray(length)
      ? sinks.map((sink) => length[net.sinks.indexOf(sink)] ?? length.at(-1) ?? 1)
      : length;
    editNet('Change sinks', net.name, { sinks, length: kept });
  } else if (other) chooseNet(other.name);
  else startNet(port);
}

export function clickCoupler(coupler: number): void {
  const key = marking();
  editProgram(`Mark ${key} coupler`, { [key]: toggled(program()?.[key] ?? [], coupler) });
}

export async function readProgram(file: GivenFile): Promise<void> {
  await createMesh(await runJob('readMeshProgram', file, {}));
}

export async function openProgram(): Promise<void> {
  const file = await pickFile('Open a mesh program', 'Mesh program', ['yml', 'yaml']);
  if (file) await readProgram(file);
}

export async function exportProgram(): Promise<void> {
  const shown = program();
  if (shown) await saveExport('mesh program', ['yml', 'yaml'], await runJob('writeMeshProgram', shown, {}));
}

/** Settings are for every mode, at the parameter values shown. */
export async function exportResult(format: 'csv' | 'json' | 'svg'): Promise<void> {
  const made = result();
  if (!made) return;
  const content = await runJob('exportMesh', made, {
    format,
    ...(format === 'svg' ? situation() : { on: situation().on }),
  });
  await saveExport(format === 'svg' ? 'picture' : 'settings', [format], content);
}

export async function layOut(): Promise<void> {
  const shown = program();
  if (!shown) return;
  const text = 'The project’s devices and routes give way to those of this mesh. Undo brings them back.';
  if (design().devices.length > 0 && !(await confirm('Replace the layout?', text, 'Replace', 'danger'))) return;
  const made = await runActivity('Laying out', (control) =>
    runJob('meshDesign', { mesh: shown.mesh, name: design().name }, {}, control),
  );
  if (!made || !editWithLayout('Lay out mesh', (before) => ({ ...before, design: made, layout: emptyLayout() })))
    return;
  showWorkspace(LAYOUT);
  await routeAll();
}

export function refuse(detail: string): void {
  notify({ tone: 'warning', title: 'Nothing was changed', detail });
}
