/** Wavelength-routed networks-on-chip: a floorplan to edit, and the optimiser that makes the design from it. */
import { createSignal, type JSX } from 'solid-js';
import { runJob } from '../../api/client.ts';
import { SplitButton } from '../../shell/command-controls.tsx';
import { runCommand } from '../../shell/registry.ts';
import { runActivity } from '../../state/activity.ts';
import { Button } from '../../ui/basics.tsx';
import { closeDialog } from '../../ui/dialog.tsx';
import { NumberField, Select } from '../../ui/fields.tsx';
import { ICONS } from '../../ui/icons.ts';
import type { Command, Feature } from '../feature.ts';
import { StarterForm } from '../files/new-dialog.tsx';
import { effort, setEffort } from '../routing/routing.ts';
import { DieView } from './die-view.tsx';
import { FloorplanPanel } from './floorplan-panel.tsx';
import './noc.css';
import { SignalsPanel } from './signals-panel.tsx';
import {
  createNetwork,
  DOCUMENT,
  editNetwork,
  exportFloorplan,
  type NocDocument,
  network,
  openFloorplan,
  optimise,
  readFloorplan,
  TOPOLOGY_TITLES,
  useOwnTopology,
} from './state.ts';

const WORKSPACE = 'noc';
const NETWORK_ICON = 'M3 3h5v5H3zM16 3h5v5h-5zM3 16h5v5H3zM16 16h5v5h-5zM8 8l8 8M16 8l-8 8';

function NetworkForm(): JSX.Element {
  const [hubs, setHubs] = createSignal(4);
  const [controllers, setControllers] = createSignal(4);
  const create = async (): Promise<void> => {
    const floorplan = await runActivity('Generating', (control) =>
      runJob('sampleFloorplan', { hubs: hubs(), controllers: controllers() }, {}, control),
    );
    if (floorplan) await createNetwork(floorplan);
  };
  const open = (): void => {
    closeDialog();
    void runCommand('noc.open');
  };
  return (
    <StarterForm onCreate={create}>
      <NumberField label="Hubs" integer min={1} max={64} value={hubs()} onCommit={setHubs} />
      <NumberField label="Controllers" integer min={0} max={32} value={controllers()} onCommit={setControllers} />
      <p class="note">Hubs send to every node, and memory controllers to the hubs. You can change all of it later.</p>
      <div>
        <Button icon={ICONS.folder} onClick={open}>
          Open a floorplan file…
        </Button>
      </div>
    </StarterForm>
  );
}

const effortCommands = (['fast', 'default', 'high'] as const).map(
  (level): Command => ({
    id: `noc.effort-${level}`,
    title: `Optimise at ${level} effort`,
    scope: WORKSPACE,
    checked: () => effort() === level,
    run: () => setEffort(level),
  }),
);

function Actions(): JSX.Element {
  const chosen = (): NocDocument['topology'] => network()?.topology ?? 'best';
  const options = (): [NocDocument['topology'], string][] => {
    const own = chosen();
    const named = (['best', 'lambda', 'gwor', 'light'] as const).map((kind): [NocDocument['topology'], string] => [
      kind,
      TOPOLOGY_TITLES.get(kind) ?? 'Best topology',
    ]);
    return typeof own === 'string' ? named : [...named, [own, own.name]];
  };
  return (
    <>
      <div class="noc-topology">
        <Select
          label="Topology"
          value={chosen()}
          options={options()}
          onChoose={(topology) => editNetwork('Choose topology', { topology })}
        />
      </div>
      <SplitButton
        label="Optimise"
        id="noc.optimise"
        primary
        groups={[['noc.optimise'], effortCommands.map(({ id }) => id), ['noc.topology', 'noc.export']]}
      />
    </>
  );
}

export const noc: Feature = {
  starters: [
    {
      id: 'noc',
      title: 'Network-on-chip',
      group: 'Planning and synthesis',
      summary: 'Nodes joined by a wavelength-routed network, placed for the least worst-case loss.',
      icon: NETWORK_ICON,
      Form: NetworkForm,
    },
  ],
  opens: { floorplan: readFloorplan },
  workspaces: [{ id: WORKSPACE, title: 'Network', document: DOCUMENT, View: DieView, Actions }],
  panels: [
    {
      id: 'noc.floorplan',
      title: 'Floorplan',
      icon: NETWORK_ICON,
      side: 'left',
      workspace: WORKSPACE,
      View: FloorplanPanel,
    },
    { id: 'noc.signals', title: 'Signals', icon: ICONS.loss, side: 'right', workspace: WORKSPACE, View: SignalsPanel },
  ],
  commands: [
    ...effortCommands,
    { id: 'noc.open', title: 'Open a floorplan…', scope: 'always', run: openFloorplan },
    { id: 'noc.export', title: 'Export the floorplan…', menu: ['File', 'noc'], scope: WORKSPACE, run: exportFloorplan },
    {
      id: 'noc.optimise',
      title: 'Optimise the network',
      menu: ['Run', 'noc'],
      scope: WORKSPACE,
      icon: NETWORK_ICON,
      run: optimise,
    },
    {
      id: 'noc.topology',
      title: 'Use a topology from a design file…',
      menu: ['Run', 'noc'],
      scope: WORKSPACE,
      run: useOwnTopology,
    },
  ],
};
