/** The network document, what is selected and lit in it, and the work that changes it. */

import { createEffect, createMemo, createSignal, on } from 'solid-js';
import type { SignalLoss } from '../../../engine/analysis/loss.ts';
import { type Design, emptyDesign } from '../../../engine/design/model.ts';
import type { Floorplan, FloorplanNode } from '../../../engine/formats/floorplan/model.ts';
import type { NocResult, TopologyKind } from '../../../engine/noc/options.ts';
import type { GivenFile } from '../../../engine/workspace/jobs/job.ts';
import { runJob } from '../../api/client.ts';
import { showPanel } from '../../shell/registry.ts';
import { runActivity } from '../../state/activity.ts';
import { adoptAnalysis, analysis, LISTED_PATHS } from '../../state/analysis.ts';
import { notify } from '../../state/notices.ts';
import { design, documents, edit, onChange } from '../../state/project.ts';
import { setSpotlight, spotlight } from '../../state/view.ts';
import { saveExport } from '../exporting/index.tsx';
import { createProject } from '../files/opening.ts';
import { pickFile } from '../files/pick-file.ts';
import { editWithLayout, effort } from '../routing/routing.ts';

export const DOCUMENT = 'noc';

export interface NocDocument {
  floorplan: Floorplan;
  topology: TopologyKind | 'best' | Design;
  /** What the project's design was last made from. */
  made?: Pick<NocResult, 'topology' | 'tried'> & { floorplan: Floorplan };
}

export const TOPOLOGY_TITLES = new Map([
  ['lambda', 'λ-router'],
  ['gwor', 'GWOR'],
  ['light', 'Light'],
]);

export const network = createMemo(() => documents()[DOCUMENT] as NocDocument | undefined);

export const isOutdated = createMemo(
  () => JSON.stringify(network()?.made?.floorplan) !== JSON.stringify(network()?.floorplan),
);

export function editNetwork(label: string, change: Partial<NocDocument>): void {
  edit(label, (before) => ({ ...before, [DOCUMENT]: { ...network(), ...change } }));
}

export function editFloorplan(label: string, change: Partial<Floorplan>): void {
  const floorplan = network()?.floorplan;
  if (floorplan) editNetwork(label, { floorplan: { ...floorplan, ...change } });
}

/** Traffic that names a node or a kind that is gone goes too. */
export function editNodes(
  label: string,
  nodes: FloorplanNode[],
  traffic: Floorplan['traffic'] = network()?.floorplan.traffic ?? [],
): void {
  const known = new Set(nodes.flatMap(({ name, kind }) => [name, kind]));
  editFloorplan(label, { nodes, traffic: traffic.filter((pair) => pair.every((word) => known.has(word))) });
}

export function editNode(label: string, name: string, change: (node: FloorplanNode) => FloorplanNode): void {
  editNodes(label, network()?.floorplan.nodes.map((node) => (node.name === name ? change(node) : node)) ?? []);
}

export const [chosenNode, chooseNode] = createSignal<string>();

export const signals = createMemo(() => (network() && analysis()?.loss.signals) || []);

export const wavelengths = createMemo(() =>
  [...new Set(signals().map(({ wavelength }) => wavelength))].sort((a, b) => a - b),
);

/** From violet to red, as the channels go from short to long, as 0xRRGGBB. Each reads on both themes. */
export function wavelengthColour(wavelength: number): number {
  const hue = 280 * (1 - wavelengths().indexOf(wavelength) / Math.max(1, wavelengths().length - 1));
  const lightness = hue > 40 && hue < 190 ? 0.42 : 0.58;
  const channel = (phase: number): number => {
    const turn = (phase + hue / 30) % 12;
    return Math.round(
      255 * (lightness - 0.85 * Math.min(lightness, 1 - lightness) * Math.max(-1, Math.min(turn - 3, 9 - turn, 1))),
    );
  };
  return (channel(0) << 16) | (channel(8) << 8) | channel(4);
}

/** By their positions among the design's signals. */
export const [pinned, pin] = createSignal<number>();
export const [pointed, point] = createSignal<number>();

export const litSignal = createMemo((): SignalLoss | undefined => signals()[pointed() ?? pinned() ?? -1]);

/** The layout canvas lights the same signal. */
const signalLight = createMemo(() => {
  const signal = litSignal();
  if (!signal) return null;
  const nets = design().nets.filter(({ name }) => signal.nets.includes(name));
  const devices = [...new Set(nets.flatMap(({ from, to }) => [from.device, to.device]))];
  return { nets: signal.nets, devices, colour: wavelengthColour(signal.wavelength) };
});

createEffect(
  on(signalLight, (light, before) => (light || spotlight() === before) && setSpotlight(light), { defer: true }),
);
// Escape, or another feature, may take the spotlight away.
createEffect(on(spotlight, (lit) => lit !== signalLight() && pin(undefined), { defer: true }));
onChange(({ cause }) => {
  if (cause === 'edit') return;
  pin(undefined);
  point(undefined);
});

export async function optimise(): Promise<void> {
  const from = network();
  if (!from) return;
  const { floorplan, topology } = from;
  const options = { topology, effort: effort(), paths: LISTED_PATHS };
  const result = await runActivity('Optimising', (control) => runJob('noc', { floorplan }, options, control));
  if (!result) return;
  if (network() !== from) {
    notify({
      tone: 'warning',
      title: 'The result was dropped',
      detail: 'You edited the floorplan while it ran. Optimise again.',
    });
    return;
  }
  const made = { floorplan, topology: result.topology, tried: result.tried };
  pin(undefined);
  if (
    editWithLayout('Optimise network', (before) => ({
      ...before,
      design: result.design,
      layout: result.layout,
      [DOCUMENT]: { ...from, made },
    }))
  )
    adoptAnalysis(result);
  showPanel('noc.signals');
  if (!result.summary.clean)
    notify({ tone: 'warning', title: 'The network does not route clean', detail: 'See Checks in the layout.' });
}

export function createNetwork(floorplan: Floorplan): Promise<boolean> {
  const document: NocDocument = { floorplan, topology: 'best' };
  return createProject(emptyDesign(floorplan.name, floorplan.die), { [DOCUMENT]: document });
}

export async function readFloorplan(file: GivenFile): Promise<void> {
  await createNetwork(await runJob('readFloorplan', file, {}));
}

export async function openFloorplan(): Promise<void> {
  const file = await pickFile('Open a floorplan', 'Floorplan', ['yml', 'yaml']);
  if (file) await readFloorplan(file);
}

export async function useOwnTopology(): Promise<void> {
  const file = await pickFile('Open a topology', 'Design with signals', ['yml', 'yaml']);
  if (file) editNetwork('Choose topology', { topology: await runJob('readTopology', file, {}) });
}

export async function exportFloorplan(): Promise<void> {
  const floorplan = network()?.floorplan;
  if (floorplan) await saveExport('floorplan', ['yml', 'yaml'], await runJob('writeFloorplan', { floorplan }, {}));
}
