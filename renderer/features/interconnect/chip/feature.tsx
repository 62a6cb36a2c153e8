/** On-chip WDM interconnect: which nets go by light, and on which waveguides. */

import { createSignal, type JSX } from 'solid-js';
import type { Method } from '../../../../engine/interconnect/model.ts';
import type { SampleName } from '../../../../engine/interconnect/sample.ts';
import type { GivenFile } from '../../../../engine/workspace/jobs/job.ts';
import { runJob } from '../../../api/client.ts';
import { SplitButton } from '../../../shell/command-controls.tsx';
import { runCommand } from '../../../shell/registry.ts';
import { runActivity } from '../../../state/activity.ts';
import { Button } from '../../../ui/basics.tsx';
import { closeDialog, showDialog } from '../../../ui/dialog.tsx';
import { NumberField, Select, SelectField } from '../../../ui/fields.tsx';
import { ICONS } from '../../../ui/icons.ts';
import type { Command, Feature } from '../../feature.ts';
import { StarterForm } from '../../files/new-dialog.tsx';
import { pickFile } from '../../files/pick-file.ts';
import { PowerPanel } from './power.tsx';
import { ChipSettings } from './settings.tsx';
import {
  createFromFile,
  createInterconnect,
  editOptions,
  exportPlan,
  INTERCONNECT,
  layOut,
  METHOD_TITLES,
  makePlan,
  openTemperature,
  plan,
  stored,
} from './state.ts';
import { ChipView } from './view.tsx';

const TRUNK_ICON = 'M3 9h18M3 19h18M8 4a2.5 2.5 0 100 5 2.5 2.5 0 000-5M16 14a2.5 2.5 0 100 5 2.5 2.5 0 000-5';
const SIZES: SampleName[] = [
  'nets35',
  'nets70',
  'nets137',
  'nets240',
  'nets437',
  'nets996',
  'bits1782',
  'bits1994',
  'bits2660',
  'bits3224',
  'bits5072',
];

function ChipForm(): JSX.Element {
  const [name, setName] = createSignal(SIZES[0]);
  const [seed, setSeed] = createSignal(1);
  const create = async (): Promise<void> => {
    const chip = await runActivity('Generating', (control) =>
      runJob('sampleChip', { name: name(), seed: seed() }, {}, control),
    );
    if (chip) await createInterconnect(chip);
  };
  const open = (): void => {
    closeDialog();
    void runCommand('interconnect.open');
  };
  return (
    <StarterForm onCreate={create}>
      <SelectField
        label="Size"
        value={name()}
        options={SIZES.map((size) => [size, `${size.slice(4)} ${size.slice(0, 4)}`] as const)}
        onChoose={setName}
      />
      <NumberField label="Seed" integer min={0} value={seed()} onCommit={setSeed} />
      <p class="note">
        This makes a synthetic chip, with long nets or buses. Your own may be YAML or an ISPD .gr file.
      </p>
      <div>
        <Button icon={ICONS.folder} onClick={open}>
          Open a nets file…
        </Button>
      </div>
    </StarterForm>
  );
}

function IspdForm(props: { file: GivenFile }): JSX.Element {
  const [scale, setScale] = createSignal(1);
  const [longest, setLongest] = createSignal(500);
  return (
    <div class="wdm-form">
      <StarterForm onCreate={() => createFromFile(props.file, { scale: scale(), longest: longest() })}>
        <NumberField label="One unit is" unit="µm" min={0.0001} value={scale()} onCommit={setScale} />
        <NumberField label="Longest nets" integer min={1} max={20_000} value={longest()} onCommit={setLongest} />
      </StarterForm>
    </div>
  );
}

export async function readNets(file: GivenFile): Promise<void> {
  if (!/\.gr(\.gz)?$/i.test(file.fileName)) return createFromFile(file, {});
  showDialog({ title: 'Scale the ISPD file', Body: () => <IspdForm file={file} /> });
}

async function openNets(): Promise<void> {
  const file = await pickFile('Open a chip’s nets', 'Nets', ['yml', 'yaml', 'gr', 'gz']);
  if (file) await readNets(file);
}

const hasPlan = (): boolean => !!plan();

const exports = (['csv', 'json', 'svg'] as const).map(
  (format): Command => ({
    id: `interconnect.export-${format}`,
    title: `Export the interconnect plan as ${format.toUpperCase()}…`,
    menu: ['File', INTERCONNECT],
    scope: INTERCONNECT,
    enabled: hasPlan,
    run: () => exportPlan(format),
  }),
);

function Actions(): JSX.Element {
  return (
    <>
      <div class="wdm-method">
        <Select
          label="Method"
          value={stored()?.options.method ?? 'glow'}
          options={Object.entries(METHOD_TITLES) as [Method, string][]}
          onChoose={(method) => editOptions({ method })}
        />
      </div>
      <SplitButton
        label="Plan"
        id="interconnect.plan"
        primary
        groups={[['interconnect.plan', 'interconnect.lay-out'], exports.map(({ id }) => id)]}
      />
    </>
  );
}

export const chipFeature = {
  starters: [
    {
      id: INTERCONNECT,
      title: 'WDM interconnect',
      group: 'Planning and synthesis',
      summary: 'Carry a chip’s long nets on shared waveguides, for the least power.',
      icon: TRUNK_ICON,
      Form: ChipForm,
    },
  ],
  workspaces: [{ id: INTERCONNECT, title: 'Interconnect', document: INTERCONNECT, View: ChipView, Actions }],
  panels: [
    {
      id: 'interconnect.settings',
      title: 'Interconnect',
      icon: TRUNK_ICON,
      side: 'left',
      workspace: INTERCONNECT,
      View: ChipSettings,
    },
    {
      id: 'interconnect.power',
      title: 'Power',
      icon: ICONS.loss,
      side: 'right',
      workspace: INTERCONNECT,
      View: PowerPanel,
    },
  ],
  commands: [
    {
      id: 'interconnect.open',
      title: 'Open a chip’s nets…',
      scope: 'always',
      run: openNets,
    },
    {
      id: 'interconnect.temperature',
      title: 'Open a temperature map…',
      menu: ['File', INTERCONNECT],
      scope: INTERCONNECT,
      run: openTemperature,
    },
    ...exports,
    {
      id: 'interconnect.plan',
      title: 'Plan the interconnect',
      menu: ['Run', INTERCONNECT],
      scope: INTERCONNECT,
      icon: TRUNK_ICON,
      run: makePlan,
    },
    {
      id: 'interconnect.lay-out',
      title: 'Lay out and route the optics',
      menu: ['Run', INTERCONNECT],
      scope: INTERCONNECT,
      enabled: hasPlan,
      run: layOut,
    },
  ],
} satisfies Feature;
