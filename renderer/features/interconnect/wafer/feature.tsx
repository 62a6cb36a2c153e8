/** A wafer's network: demand in, and a matching for each switch and wavelength out. */
import { createSignal, type JSX } from 'solid-js';
import { runJob } from '../../../api/client.ts';
import { SplitButton } from '../../../shell/command-controls.tsx';
import { runCommand } from '../../../shell/registry.ts';
import { runActivity } from '../../../state/activity.ts';
import { Button } from '../../../ui/basics.tsx';
import { closeDialog } from '../../../ui/dialog.tsx';
import { NumberField } from '../../../ui/fields.tsx';
import { ICONS } from '../../../ui/icons.ts';
import type { Command, Feature } from '../../feature.ts';
import { StarterForm } from '../../files/new-dialog.tsx';
import { ReplayPanel, WaferSettings } from './panels.tsx';
import { createWafer, exportSchedule, isCurrent, openDemand, plan, replaceDemand, WAFER } from './state.ts';
import { WaferView } from './view.tsx';

const WAFER_ICON = 'M12 3a9 9 0 100 18 9 9 0 000-18M9 3.5v17M15 3.5v17M3.5 9h17M3.5 15h17';

function WaferForm(): JSX.Element {
  const [chips, setChips] = createSignal(16);
  const [periods, setPeriods] = createSignal(6);
  const create = async (): Promise<void> => {
    const demand = await runActivity('Generating', (control) =>
      runJob('sampleDemand', { chips: chips(), periods: periods() }, {}, control),
    );
    if (demand) await createWafer(`synthetic_${chips()}_chips`, demand);
  };
  const open = (): void => {
    closeDialog();
    void runCommand('wafer.open');
  };
  return (
    <StarterForm onCreate={create}>
      <NumberField label="Chips" integer min={2} max={128} value={chips()} onCommit={setChips} />
      <NumberField label="Periods" integer min={1} max={50} value={periods()} onCommit={setPeriods} />
      <p class="note">This makes synthetic demand. Your own is a CSV matrix of sources by destinations.</p>
      <div>
        <Button icon={ICONS.folder} onClick={open}>
          Open a demand file…
        </Button>
      </div>
    </StarterForm>
  );
}

function Actions(): JSX.Element {
  return (
    <SplitButton
      label="Export CSV"
      id="wafer.export-csv"
      primary
      groups={[['wafer.export-csv', 'wafer.export-json']]}
    />
  );
}

const exports = (['csv', 'json'] as const).map(
  (format): Command => ({
    id: `wafer.export-${format}`,
    title: `Export the schedule as ${format.toUpperCase()}…`,
    menu: ['File', WAFER],
    scope: WAFER,
    icon: ICONS.export,
    enabled: () => !!plan() && isCurrent(),
    run: () => exportSchedule(format),
  }),
);

export const waferFeature = {
  starters: [
    {
      id: WAFER,
      title: 'Wafer network',
      group: 'Planning and synthesis',
      summary: 'Share the switches and wavelengths of a wafer among its chips.',
      icon: WAFER_ICON,
      Form: WaferForm,
    },
  ],
  workspaces: [{ id: WAFER, title: 'Wafer', document: WAFER, View: WaferView, Actions }],
  panels: [
    { id: 'wafer.settings', title: 'Wafer', icon: WAFER_ICON, side: 'left', workspace: WAFER, View: WaferSettings },
    { id: 'wafer.replay', title: 'Replay', icon: ICONS.history, side: 'right', workspace: WAFER, View: ReplayPanel },
  ],
  commands: [
    { id: 'wafer.open', title: 'Open a wafer’s demand…', scope: 'always', run: openDemand },
    { id: 'wafer.replace', title: 'Replace the demand…', menu: ['File', WAFER], scope: WAFER, run: replaceDemand },
    ...exports,
  ],
} satisfies Feature;
