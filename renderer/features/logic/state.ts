/** The logic document, its synthesis by every method, and the light in the chosen circuit. */

import { createEffect, createMemo, createSignal, on } from 'solid-js';
import { emptyDesign } from '../../../engine/design/model.ts';
import { shine } from '../../../engine/design/optical-logic.ts';
import type { LogicMethod, LogicOptions } from '../../../engine/logic/options.ts';
import type { GivenFile } from '../../../engine/workspace/jobs/job.ts';
import type { Comparison } from '../../../engine/workspace/jobs/logic.ts';
import { runJob } from '../../api/client.ts';
import { workspaceId } from '../../shell/registry.ts';
import { runActivity } from '../../state/activity.ts';
import { adoptAnalysis, LISTED_PATHS } from '../../state/analysis.ts';
import { messageOf, notify } from '../../state/notices.ts';
import { documents, edit, onChange } from '../../state/project.ts';
import { power } from '../../ui/format.ts';
import { saveExport } from '../exporting/index.tsx';
import { createProject } from '../files/opening.ts';
import { pickFile, stemOf } from '../files/pick-file.ts';
import { editWithLayout, effort } from '../routing/routing.ts';

export const LOGIC = 'logic';
export const LOGIC_ICON = 'M7 5h5a7 7 0 010 14H7zM2 9h5M2 15h5M19 12h3';

export interface LogicDocument {
  name: string;
  /** BLIF, PLA or expressions. */
  text: string;
  method: LogicMethod;
  options: LogicOptions;
  /** The last mask, and what it was made from. */
  made?: { from: string; laserPowerUw: number; crossings: number; clean: boolean };
}

export const METHOD_TITLES: Record<LogicMethod, string> = {
  'virtual-gates': 'Virtual gates',
  bdd: 'BDD',
  wdm: 'WDM',
  multistage: 'Multi-stage',
  crossbar: 'Crossbar',
};

export const microwatts = (powerUw: number): string =>
  powerUw < 1e9
    ? powerUw > 0
      ? power(10 * Math.log10(powerUw / 1000))
      : '0 µW'
    : `${(powerUw / 1e6).toExponential(0).replace('+', '')} W`;

export const logicDocument = createMemo(() => documents()[LOGIC] as LogicDocument | undefined);

export function editLogic(label: string, change: Partial<LogicDocument>): void {
  edit(label, (before) => ({ ...before, [LOGIC]: { ...logicDocument(), ...change } }));
}

export function editOptions(change: LogicOptions): void {
  editLogic('Change logic settings', {
    options: JSON.parse(JSON.stringify({ ...logicDocument()?.options, ...change })),
  });
}

/** Changes whenever the syntheses would. */
const task = createMemo(() => {
  const { name, text, options } = logicDocument() ?? {};
  return text === undefined ? undefined : JSON.stringify([name, text, options]);
});

export const maskKey = createMemo(() => {
  let hash = 0;
  for (const character of `${task()}${logicDocument()?.method}`)
    hash = Math.imul(hash, 31) + (character.codePointAt(0) ?? 0);
  return String(hash);
});

const [answer, setAnswer] = createSignal<{ task: string; comparison?: Comparison; trouble?: string }>();
export const comparison = (): Comparison | undefined => answer()?.comparison;
export const trouble = (): string | undefined => answer()?.trouble;
export const isSynthesising = (): boolean => answer()?.task !== task();

const sourceOf = ({ text, name }: LogicDocument): { text: string; fileName: string } => ({ text, fileName: name });

let running: AbortController | undefined;

async function synthesise(wanted: string | undefined): Promise<void> {
  running?.abort();
  const from = logicDocument();
  if (!wanted || !from || wanted === answer()?.task) return;
  running = new AbortController();
  const { signal } = running;
  const reply = await runJob('compareLogic', sourceOf(from), from.options, { signal }).then(
    (found) => ({ comparison: found }),
    (error: unknown) => ({ trouble: messageOf(error) }),
  );
  if (!signal.aborted) setAnswer({ task: wanted, ...reply });
}

createEffect(
  on(
    createMemo(() => (workspaceId() === LOGIC ? task() : undefined)),
    synthesise,
  ),
);

export const outcome = createMemo(() =>
  comparison()?.outcomes.find(({ method }) => method === logicDocument()?.method),
);

export const result = createMemo(() => {
  const chosen = outcome();
  return chosen && 'result' in chosen ? chosen.result : undefined;
});

/** The inputs that are 1. */
export const [raised, setRaised] = createSignal<string[]>([]);

export function toggleInput(name: string): void {
  setRaised((names) => (names.includes(name) ? names.filter((other) => other !== name) : [...names, name]));
}

onChange(({ cause }) => {
  if (cause !== 'open') return;
  setRaised([]);
  if (isSynthesising()) setAnswer(undefined);
});

export const light = createMemo(() => {
  const circuit = result()?.circuit;
  return (
    circuit &&
    shine(
      circuit,
      circuit.inputs.map((name) => raised().includes(name)),
    )
  );
});

export const canBuild = (): boolean => !!result() && !isSynthesising();

export async function makeMask(): Promise<void> {
  const [from, chosen, key] = [logicDocument(), result(), maskKey()];
  if (!from || !chosen) return;
  const options = { ...from.options, effort: effort(), paths: LISTED_PATHS };
  const built = await runActivity('Laying out', (control) =>
    runJob('realiseLogic', { source: sourceOf(from), result: chosen }, options, control),
  );
  if (!built?.analysis) return;
  if (maskKey() !== key) {
    notify({
      tone: 'warning',
      title: 'The layout was dropped',
      detail: 'You changed the logic while it ran. Lay it out again.',
    });
    return;
  }
  const { design, layout, analysis, figures, verdict } = built;
  const clean = analysis.summary.clean && verdict.passed;
  const made = { from: key, laserPowerUw: figures.laserPowerUw, crossings: analysis.summary.crossings, clean };
  if (editWithLayout('Lay out logic', (before) => ({ ...before, design, layout, [LOGIC]: { ...from, made } })))
    adoptAnalysis(analysis);
  if (!clean)
    notify({ tone: 'warning', title: 'The circuit does not route clean', detail: 'See Checks in the layout.' });
}

export function createLogic(name: string, text: string, more: Partial<LogicDocument> = {}): Promise<boolean> {
  const document: LogicDocument = { name, text, method: 'bdd', options: {}, ...more };
  return createProject(emptyDesign(name, { minX: 0, minY: 0, maxX: 600, maxY: 400 }), { [LOGIC]: document });
}

export async function readLogic(file: GivenFile): Promise<void> {
  await createLogic(stemOf(file), await runJob('readLogic', { text: file.bytes, fileName: file.fileName }, {}));
}

export async function openLogic(): Promise<void> {
  const file = await pickFile('Open a Boolean function', 'BLIF, PLA or expressions', ['blif', 'pla', 'txt']);
  if (file) await readLogic(file);
}

export async function exportBlif(): Promise<void> {
  const circuit = result()?.circuit;
  if (circuit) await saveExport('BLIF', ['blif'], await runJob('exportLogicBlif', { circuit }, {}));
}

export async function exportSwitched(): Promise<void> {
  const chosen = result();
  if (chosen) await saveExport('mesh program', ['yml', 'yaml'], await runJob('exportLogicMesh', chosen, {}));
}
