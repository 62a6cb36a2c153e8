/** The interconnect document, its picture, and the work that changes it. */

import { createEffect, createMemo, createSignal, on } from 'solid-js';
import { emptyLayout } from '../../../../engine/design/layout.ts';
import { emptyDesign } from '../../../../engine/design/model.ts';
import type { IspdOptions } from '../../../../engine/formats/nets/ispd.ts';
import type { Chip } from '../../../../engine/formats/nets/model.ts';
import type { InterconnectOptions, Method, Plan } from '../../../../engine/interconnect/model.ts';
import type { Scene } from '../../../../engine/interconnect/scene.ts';
import type { GivenFile } from '../../../../engine/workspace/jobs/job.ts';
import { runJob } from '../../../api/client.ts';
import { LAYOUT, runCommand, showWorkspace } from '../../../shell/registry.ts';
import { runActivity } from '../../../state/activity.ts';
import { notify, reportError } from '../../../state/notices.ts';
import { documents, edit } from '../../../state/project.ts';
import { saveExport } from '../../exporting/index.tsx';
import { createProject, notifyWarnings } from '../../files/opening.ts';
import { pickFile } from '../../files/pick-file.ts';
import { editWithLayout } from '../../routing/routing.ts';

export const INTERCONNECT = 'interconnect';

interface InterconnectDocument {
  chip: Chip;
  options: InterconnectOptions;
  /** The plan keeps the chip that it was made for. */
  made?: { plan: Plan; faults: string[] };
}

export const METHOD_TITLES: Record<Method, string> = {
  glow: 'GLOW',
  operon: 'OPERON',
  cat: 'CAT',
  'all-optical': 'All-optical',
};

export const stored = createMemo(() => documents()[INTERCONNECT] as InterconnectDocument | undefined);
export const chip = createMemo(() => stored()?.chip);
export const plan = createMemo(() => stored()?.made?.plan);

const chipChanged = createMemo(() => JSON.stringify(plan()?.chip) !== JSON.stringify(chip()));
export const isOutdated = (): boolean => chipChanged() || plan()?.method !== stored()?.options.method;

const [drawn, setDrawn] = createSignal<{ plan: Plan; scene: Scene }>();

export const scene = createMemo(() => (drawn()?.plan === plan() ? drawn()?.scene : undefined));

/** The nets of the shape that was clicked. */
export const [litNets, lightNets] = createSignal<number[]>();
export const [backdrop, setBackdrop] = createSignal<'temperature' | 'optical' | 'electrical'>('temperature');

createEffect(
  on(plan, (made) => {
    lightNets(undefined);
    if (!made) return;
    runJob('interconnectScene', { plan: made }, {}).then(
      (shapes) => plan() === made && setDrawn({ plan: made, scene: shapes }),
      (error: unknown) => reportError('The plan cannot be drawn', error),
    );
  }),
);

function change(label: string, parts: Partial<InterconnectDocument>): void {
  edit(label, (before) => ({ ...before, [INTERCONNECT]: { ...stored(), ...parts } }));
}

export function editChip(label: string, parts: Partial<Chip>): void {
  const from = chip();
  if (from) change(label, { chip: { ...from, ...parts } });
}

export function editOptions(parts: Partial<InterconnectOptions>): void {
  const from = stored();
  if (from) change('Change method', { options: { ...from.options, ...parts } });
}

export async function makePlan(): Promise<void> {
  const from = stored();
  if (!from) return;
  const result = await runActivity('Planning', (control) =>
    runJob('interconnect', { chip: from.chip }, from.options, control),
  );
  if (!result) return;
  change('Plan interconnect', { made: { plan: result.plan, faults: result.faults } });
  if (result.scene.opticalLinks > 0) return;
  notify({
    tone: 'warning',
    title: 'No net gains by light',
    detail: 'Check that lengths are in µm, the scale of a .gr file, and the temperatures.',
  });
}

export async function layOut(): Promise<void> {
  const made = plan();
  const design =
    made && (await runActivity('Laying out', (control) => runJob('interconnectDesign', { plan: made }, {}, control)));
  if (!design || !editWithLayout('Lay out optics', (before) => ({ ...before, design, layout: emptyLayout() }))) return;
  showWorkspace(LAYOUT);
  await runCommand('route.all');
}

export async function createInterconnect(given: Chip): Promise<void> {
  const method = given.nets.some(({ bus }) => bus !== undefined) ? 'operon' : 'glow';
  const document: InterconnectDocument = {
    chip: given,
    options: { method, selection: 'relaxation', timeLimitS: 20, seed: 1 },
  };
  if (await createProject(emptyDesign(given.name, given.die), { [INTERCONNECT]: document }))
    showWorkspace(INTERCONNECT);
}

export async function createFromFile(file: GivenFile, options: IspdOptions): Promise<void> {
  const read = await runActivity('Reading', (control) => runJob('readChip', file, options, control));
  if (!read) return;
  await createInterconnect(read.chip);
  notifyWarnings(read.warnings);
}

export async function readTemperature(file: GivenFile): Promise<void> {
  editChip('Set temperature', { temperature: await runJob('readTemperature', file, {}) });
}

export async function openTemperature(): Promise<void> {
  const file = await pickFile('Open a temperature map', 'Temperature map', ['csv', 'tsv', 'txt']);
  if (file) await readTemperature(file);
}

const EXPORT_JOBS = { csv: 'exportPlanCsv', json: 'exportPlanJson', svg: 'exportPlanSvg' } as const;

export async function exportPlan(format: keyof typeof EXPORT_JOBS): Promise<void> {
  const made = plan();
  if (!made) return;
  const content = await runJob(EXPORT_JOBS[format], { plan: made }, {});
  await saveExport('plan', [format], content, isOutdated() ? 'It is from before your latest changes.' : '');
}
