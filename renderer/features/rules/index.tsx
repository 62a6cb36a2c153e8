/** The die, the design rules and the loss model. */
import { For, type JSX, Show } from 'solid-js';
import type { Rules } from '../../../engine/design/model.ts';
import { kit } from '../../state/kits.ts';
import { design, editDesign } from '../../state/project.ts';
import { Button, Section } from '../../ui/basics.tsx';
import { NumberField, SelectField } from '../../ui/fields.tsx';
import { ICONS } from '../../ui/icons.ts';
import type { Feature } from '../feature.ts';
import { BoxFields } from './box-fields.tsx';
import { LossFields, WAVEGUIDE_LOSSES } from './loss-fields.tsx';

const LENGTHS: [Exclude<keyof Rules, 'bendShape'>, label: string, min: number, hint: string][] = [
  ['width', 'Width', 0.01, 'Of every routed waveguide'],
  ['radius', 'Bend radius', 0.1, 'The tightest bend allowed'],
  ['gap', 'Gap', 0, 'Between the edges of waveguides, and from a waveguide to a device'],
  ['crossingSize', 'Crossing size', 0.1, 'The side of the square that both nets pass straight through'],
  ['taperLength', 'Taper length', 0, 'At a pin of another width'],
];

function changeRules(part: Partial<Rules>): void {
  editDesign('Change rules', (before) => ({ ...before, rules: { ...before.rules, ...part } }));
}

function RulesPanel(): JSX.Element {
  return (
    <>
      <Section title="Die" aside="µm">
        <BoxFields
          of="Die"
          box={design().die}
          onCommit={(die) => editDesign('Change die', (before) => ({ ...before, die }))}
        />
      </Section>
      <Section title="Waveguides">
        <For each={LENGTHS}>
          {([key, label, min, hint]) => (
            <NumberField
              label={label}
              hint={hint}
              unit="µm"
              min={min}
              max={10_000}
              value={design().rules[key]}
              onCommit={(value) => changeRules({ [key]: value })}
            />
          )}
        </For>
        <SelectField<Rules['bendShape']>
          label="Bend shape"
          value={design().rules.bendShape}
          options={[
            ['circular', 'Circular'],
            ['euler', 'Euler'],
          ]}
          onChoose={(bendShape) => changeRules({ bendShape })}
        />
      </Section>
      <Section title="Loss model">
        <LossFields
          fields={WAVEGUIDE_LOSSES}
          loss={design().loss}
          onCommit={(loss) => editDesign('Change losses', (before) => ({ ...before, loss }))}
        />
      </Section>
      <Show when={kit()}>
        {(chosen) => (
          <Section title="Kit" aside={chosen().title}>
            <Button
              onClick={() =>
                editDesign('Use kit rules', (before) => ({ ...before, rules: chosen().rules, loss: chosen().loss }))
              }
            >
              Use the kit’s rules and losses
            </Button>
          </Section>
        )}
      </Show>
    </>
  );
}

export const rules: Feature = {
  panels: [{ id: 'rules', title: 'Rules', icon: ICONS.rules, side: 'left', View: RulesPanel }],
};
