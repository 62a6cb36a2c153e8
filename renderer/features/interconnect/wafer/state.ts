/** The wafer document. Its plan takes milliseconds, so it is made afresh after each edit and never stored. */

import { createEffect, createMemo, createSignal, onCleanup } from 'solid-js';
import { emptyDesign } from '../../../../engine/design/model.ts';
import type { Demand, WaferOptions, WaferPlan } from '../../../../engine/wafer/model.ts';
import type { Verified } from '../../../../engine/workspace/jobs/interconnect.ts';
import type { GivenFile } from '../../../../engine/workspace/jobs/job.ts';
import { runJob } from '../../../api/client.ts';
import { messageOf } from '../../../state/notices.ts';
import { documents, edit } from '../../../state/project.ts';
import { saveExport } from '../../exporting/index.tsx';
import { createProject, notifyWarnings } from '../../files/opening.ts';
import { pickFile, stemOf } from '../../files/pick-file.ts';

export const WAFER = 'wafer';

interface WaferDocument {
  demand: Demand;
  options: WaferOptions;
}

export const wafer = createMemo(() => documents()[WAFER] as WaferDocument | undefined);

const [outcome, setOutcome] = createSignal<Partial<Verified<WaferPlan>> & { from: WaferDocument; trouble?: string }>();

export const plan = createMemo(() => outcome()?.plan);
export const faults = (): string[] => outcome()?.faults ?? [];
export const trouble = (): string | undefined => outcome()?.trouble;
export const isCurrent = (): boolean => outcome()?.from === wafer();

createEffect(() => {
  const from = wafer();
  if (!from) return setOutcome(undefined);
  const { signal } = abortedOnChange();
  void runJob('wafer', { demand: from.demand }, from.options, { signal })
    .catch((error: unknown) => ({ trouble: messageOf(error) }))
    .then((result) => signal.aborted || setOutcome({ from, ...result }));
});

function abortedOnChange(): AbortController {
  const controller = new AbortController();
  onCleanup(() => controller.abort());
  return controller;
}

const [wantedPeriod, showPeriod] = createSignal(0);

export { showPeriod };
export const period = createMemo(() => Math.min(wantedPeriod(), (plan()?.periods.length ?? 1) - 1));

export function editOptions(change: Partial<WaferOptions>): void {
  const from = wafer();
  if (from)
    edit('Change wafer', (before) => ({ ...before, [WAFER]: { ...from, options: { ...from.options, ...change } } }));
}

export async function createWafer(name: string, demand: Demand): Promise<boolean> {
  showPeriod(0);
  const document: WaferDocument = { demand, options: await runJob('waferDefaults', {}, {}) };
  return createProject(emptyDesign(name, { minX: 0, minY: 0, maxX: 1000, maxY: 1000 }), { [WAFER]: document });
}

const pickDemand = (): Promise<GivenFile | undefined> =>
  pickFile('Open a wafer’s demand', 'Demand', ['csv', 'tsv', 'txt']);

export async function readDemand(file: GivenFile): Promise<void> {
  const { demand, warnings } = await runJob('readDemand', { files: [file] }, {});
  if (await createWafer(stemOf(file), demand)) notifyWarnings(warnings);
}

export async function openDemand(): Promise<void> {
  const file = await pickDemand();
  if (file) await readDemand(file);
}

export async function replaceDemand(): Promise<void> {
  const file = await pickDemand();
  if (!file) return;
  const { demand, warnings } = await runJob('readDemand', { files: [file] }, {});
  if (edit('Replace demand', (before) => ({ ...before, [WAFER]: { ...wafer(), demand } }))) notifyWarnings(warnings);
}

export async function exportSchedule(format: 'csv' | 'json'): Promise<void> {
  const made = plan();
  if (!made) return;
  await saveExport(
    'schedule',
    [format],
    await runJob(format === 'csv' ? 'exportScheduleCsv' : 'exportScheduleJson', { plan: made }, {}),
  );
}
