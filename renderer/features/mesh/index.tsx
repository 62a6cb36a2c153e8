/** Programmable meshes: nets to click together, the light that the settings give, and the mesh as a layout. */
import { createSignal, type JSX } from 'solid-js';
import type { MeshShape } from '../../../engine/formats/mesh/model.ts';
import type { MeshSample } from '../../../engine/workspace/jobs/mesh.ts';
import { runJob } from '../../api/client.ts';
import { SplitButton } from '../../shell/command-controls.tsx';
import { runCommand } from '../../shell/registry.ts';
import { runActivity } from '../../state/activity.ts';
import { Button } from '../../ui/basics.tsx';
import { closeDialog } from '../../ui/dialog.tsx';
import { NumberField, SelectField } from '../../ui/fields.tsx';
import { ICONS } from '../../ui/icons.ts';
import type { Command, Feature } from '../feature.ts';
import { StarterForm } from '../files/new-dialog.tsx';
import { exportProgram, exportResult, layOut, openProgram, readProgram } from './actions.ts';
import { LightPanel } from './light-panel.tsx';
import './mesh.css';
import { MeshView } from './mesh-view.tsx';
import { LARGEST_RADIUS, ProgramPanel, SHAPES } from './program-panel.tsx';
import { createMesh, DOCUMENT, result, route } from './state.ts';

const WORKSPACE = 'mesh';
const HEXAGON =
  'M7.5 4.2h9L21 12l-4.5 7.8h-9L3 12zM7.5 4.2 6 1.6M16.5 4.2 18 1.6M21 12h2.5M16.5 19.8 18 22.4M7.5 19.8 6 22.4M3 12H.5';
const CONTENTS: [MeshSample['kind'], string][] = [
  ['empty', 'No nets'],
  ['random', 'Random multicast nets'],
  ['crossbar', 'A 4 × 4 crossbar'],
];

function MeshForm(): JSX.Element {
  const [shape, setShape] = createSignal<MeshShape>('hexagonal');
  const [radius, setRadius] = createSignal(3);
  const [kind, setKind] = createSignal<MeshSample['kind']>('empty');
  const create = async (): Promise<void> => {
    const sample = { kind: kind(), shape: shape(), radius: radius(), seed: 1 };
    const program = await runActivity('Generating', (control) => runJob('sampleMesh', sample, {}, control));
    if (program) await createMesh(program);
  };
  const open = (): void => {
    closeDialog();
    void runCommand('mesh.open');
  };
  return (
    <StarterForm onCreate={create}>
      <SelectField label="Cells" value={shape()} options={SHAPES} onChoose={(chosen) => setShape(chosen)} />
      <NumberField label="Radius" integer min={0} max={LARGEST_RADIUS} value={radius()} onCommit={setRadius} />
      <SelectField label="Start with" value={kind()} options={CONTENTS} onChoose={(chosen) => setKind(chosen)} />
      <div>
        <Button icon={ICONS.folder} onClick={open}>
          Open a mesh program…
        </Button>
      </div>
    </StarterForm>
  );
}

const exports: Command[] = [
  ...(['csv', 'json', 'svg'] as const).map((format) => ({
    id: `mesh.export-${format}`,
    title: format === 'svg' ? 'Export a picture of the mesh…' : `Export the settings as ${format.toUpperCase()}…`,
    enabled: () => (format === 'svg' ? !!result() : !!result()?.legal),
    run: () => exportResult(format),
  })),
  { id: 'mesh.export-program', title: 'Export the mesh program…', run: exportProgram },
];

function Actions(): JSX.Element {
  return (
    <SplitButton
      label="Route"
      id="mesh.route"
      primary
      groups={[['mesh.route', 'mesh.lay-out'], exports.map(({ id }) => id)]}
    />
  );
}

export const mesh: Feature = {
  starters: [
    {
      id: 'mesh',
      title: 'Programmable mesh',
      group: 'Planning and synthesis',
      summary: 'Route light through a mesh of tunable couplers, and get their settings.',
      icon: HEXAGON,
      Form: MeshForm,
    },
  ],
  opens: { mesh: readProgram },
  workspaces: [{ id: WORKSPACE, title: 'Mesh', document: DOCUMENT, View: MeshView, Actions }],
  panels: [
    { id: 'mesh.program', title: 'Program', icon: HEXAGON, side: 'left', workspace: WORKSPACE, View: ProgramPanel },
    {
      id: 'mesh.light',
      title: 'Light',
      icon: ICONS.loss,
      side: 'right',
      workspace: WORKSPACE,
      badge: () => result()?.conflicts.length ?? 0,
      View: LightPanel,
    },
  ],
  commands: [
    { id: 'mesh.open', title: 'Open a mesh program…', scope: 'always', run: openProgram },
    ...exports.map((command): Command => ({ ...command, menu: ['File', 'mesh'], scope: WORKSPACE })),
    {
      id: 'mesh.route',
      title: 'Route the mesh',
      menu: ['Run', 'mesh'],
      scope: WORKSPACE,
      icon: ICONS.route,
      run: route,
    },
    { id: 'mesh.lay-out', title: 'Lay out the mesh as a chip', menu: ['Run', 'mesh'], scope: WORKSPACE, run: layOut },
  ],
};
