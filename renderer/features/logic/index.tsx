/** Optical logic: a Boolean function, its circuit by each method, and the mask of the chosen one. */
import { createSignal, type JSX } from 'solid-js';
import { SplitButton } from '../../shell/command-controls.tsx';
import { runCommand } from '../../shell/registry.ts';
import { Button } from '../../ui/basics.tsx';
import { closeDialog } from '../../ui/dialog.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { ICONS } from '../../ui/icons.ts';
import type { Feature } from '../feature.ts';
import { StarterForm } from '../files/new-dialog.tsx';
import { CircuitView } from './circuit-view.tsx';
import { FunctionPanel } from './function-panel.tsx';
import './logic.css';
import { MethodsPanel } from './methods-panel.tsx';
import {
  canBuild,
  createLogic,
  exportBlif,
  exportSwitched,
  LOGIC,
  LOGIC_ICON,
  type LogicDocument,
  makeMask,
  openLogic,
  readLogic,
  result,
} from './state.ts';

const SAMPLES: { name: string; text: string; more?: Partial<LogicDocument> }[] = [
  { name: 'Full adder', text: 'sum = a ^ b ^ c\ncarry = a & b | c & (a ^ b)\n' },
  { name: 'Comparator', text: 'let same = !(a1 ^ b1)\nless = same ? !a0 & b0 : b1\nequal = same & !(a0 ^ b0)\n' },
  {
    name: 'Tunable multiplexer',
    text: 'let low = s0 ? d1 : d0\nlet high = s0 ? d3 : d2\ny = s1 ? high : low\n',
    more: { method: 'multistage', options: { parameters: ['s0', 's1'] } },
  },
];

function LogicForm(): JSX.Element {
  const [sample, setSample] = createSignal(SAMPLES[0]);
  const open = (): void => {
    closeDialog();
    void runCommand('logic.open');
  };
  return (
    <StarterForm onCreate={() => createLogic(sample().name, sample().text, sample().more)}>
      <SelectField
        label="Start from"
        value={sample()}
        options={SAMPLES.map((each) => [each, each.name] as const)}
        onChoose={setSample}
      />
      <pre class="logic-text">{sample().text}</pre>
      <div>
        <Button icon={ICONS.folder} onClick={open}>
          Open a BLIF or PLA file…
        </Button>
      </div>
    </StarterForm>
  );
}

function Actions(): JSX.Element {
  return (
    <SplitButton label="Lay out" id="logic.mask" primary groups={[['logic.mask'], ['logic.blif', 'logic.switched']]} />
  );
}

export const logic: Feature = {
  starters: [
    {
      id: LOGIC,
      title: 'Optical logic',
      group: 'Planning and synthesis',
      summary: 'A Boolean function as switches that steer light, by five methods side by side.',
      icon: LOGIC_ICON,
      Form: LogicForm,
    },
  ],
  opens: { logic: readLogic },
  workspaces: [{ id: LOGIC, title: 'Logic', document: LOGIC, View: CircuitView, Actions }],
  panels: [
    { id: 'logic.function', title: 'Function', icon: LOGIC_ICON, side: 'left', workspace: LOGIC, View: FunctionPanel },
    { id: 'logic.methods', title: 'Methods', icon: ICONS.rules, side: 'right', workspace: LOGIC, View: MethodsPanel },
  ],
  commands: [
    { id: 'logic.open', title: 'Open a Boolean function…', scope: 'always', run: openLogic },
    {
      id: 'logic.blif',
      title: 'Export the circuit as BLIF…',
      menu: ['File', LOGIC],
      scope: LOGIC,
      enabled: canBuild,
      run: exportBlif,
    },
    {
      id: 'logic.switched',
      title: 'Export the switched connections…',
      menu: ['File', LOGIC],
      scope: LOGIC,
      enabled: () => canBuild() && !!result()?.switched?.connections.length,
      run: exportSwitched,
    },
    {
      id: 'logic.mask',
      title: 'Place and route the logic',
      menu: ['Run', LOGIC],
      scope: LOGIC,
      icon: ICONS.route,
      enabled: canBuild,
      run: makeMask,
    },
  ],
};
