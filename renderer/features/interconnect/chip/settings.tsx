/** The chip, and the figures that the chosen method uses. */
import { For, type JSX, Show } from 'solid-js';
import type { Figures } from '../../../../engine/formats/nets/model.ts';
import { runCommand } from '../../../shell/registry.ts';
import { Button, Facts, Section } from '../../../ui/basics.tsx';
import { NumberField, SelectField } from '../../../ui/fields.tsx';
import { length } from '../../../ui/format.ts';
import { ICONS } from '../../../ui/icons.ts';
import { largest } from '../heat-map.tsx';
import { editChip, editOptions, stored } from './state.ts';

type Figure = [name: keyof Figures, label: string, unit: string, min?: number];

const COMMON: Figure[] = [
  ['channels', 'Channels', '', 1],
  ['maxLossDb', 'Loss limit', 'dB'],
  ['propagationDbPerCm', 'Propagation', 'dB/cm'],
  ['bitRateGbps', 'Bit rate', 'Gb/s', 0.001],
  ['copperPjPerBitCm', 'Copper', 'pJ/cm'],
];

const OF_TRUNKS: Figure[] = [
  ['thermalLimitC', 'Thermal limit', '°C'],
  ['driftNmPerC', 'Ring drift', 'nm/°C'],
  ['linewidthNm', 'Linewidth', 'nm', 0.001],
  ['modulatorLossDb', 'Mod. loss', 'dB'],
  ['sensitivityMw', 'Sensitivity', 'mW', 0.0001],
  ['trunkCrossingDb', 'Crossing', 'dB'],
  ['trunkBaseMw', 'Trunk base', 'mW'],
  ['channelBaseMw', 'Channel base', 'mW'],
  ['trunkThermalMwPerCCm', 'Trunk heat', 'mW/K·cm'],
  ['trunkPitchUm', 'Trunk pitch', 'µm', 100],
  ['copperPsPerMm', 'Copper delay', 'ps/mm', 0.001],
  ['opticalPsPerMm', 'Optical delay', 'ps/mm'],
  ['conversionPs', 'Conversion', 'ps', 0.001],
  ['modulatorMw', 'Modulator', 'mW'],
  ['detectorMw', 'Detector', 'mW'],
];

const OF_TREES: Figure[] = [
  ['crossingDb', 'Crossing', 'dB'],
  ['modulatorPjPerBit', 'Modulator', 'pJ'],
  ['detectorPjPerBit', 'Detector', 'pJ'],
  ['hyperPinUm', 'Pin reach', 'µm', 1],
  ['shareDistanceUm', 'Share reach', 'µm'],
  ['waveguidePitchUm', 'Guide pitch', 'µm'],
];

export function ChipSettings(): JSX.Element {
  return (
    <Show when={stored()}>
      {(shown) => {
        const method = (): string => shown().options.method;
        const onTrunks = (): boolean => method() === 'glow' || method() === 'cat';
        const size = (): string => {
          const { minX, minY, maxX, maxY } = shown().chip.die;
          return `${length(maxX - minX)} × ${length(maxY - minY)}`;
        };
        return (
          <>
            <Section title="Chip">
              <Facts
                facts={[
                  ['Die', size()],
                  ['Nets', shown().chip.nets.length.toLocaleString('en')],
                ]}
              />
              <Show when={onTrunks() && shown().chip.temperature} keyed>
                {({ rows, tunedC }) => (
                  <NumberField
                    label="Tuned for"
                    unit="°C"
                    min={-273}
                    max={1000}
                    value={tunedC ?? -largest(rows.map((row) => row.map((value) => -value)))}
                    onCommit={(value) => editChip('Tune rings', { temperature: { rows, tunedC: value } })}
                  />
                )}
              </Show>
              <div>
                <Button icon={ICONS.folder} onClick={() => runCommand('interconnect.temperature')}>
                  Temperature map…
                </Button>
              </div>
            </Section>
            <Show when={method() === 'glow' || method() === 'operon'}>
              <Section title="Solver">
                <Show when={method() === 'operon'}>
                  <SelectField
                    label="Selection"
                    value={shown().options.selection}
                    options={
                      [
                        ['relaxation', 'Relaxation'],
                        ['ilp', 'ILP'],
                      ] as const
                    }
                    onChoose={(selection) => editOptions({ selection })}
                  />
                </Show>
                <NumberField
                  label="Time limit"
                  unit="s"
                  min={0}
                  max={86_400}
                  disabled={method() === 'operon' && shown().options.selection !== 'ilp'}
                  value={shown().options.timeLimitS}
                  onCommit={(timeLimitS) => editOptions({ timeLimitS })}
                />
              </Section>
            </Show>
            <Section title="Devices">
              <For each={[...COMMON, ...(onTrunks() ? OF_TRUNKS : OF_TREES)]}>
                {([name, label, unit, min = 0]) => (
                  <NumberField
                    label={label}
                    unit={unit}
                    min={min}
                    integer={name === 'channels'}
                    value={shown().chip.figures[name]}
                    onCommit={(value) =>
                      editChip(`Change ${label.toLowerCase()}`, { figures: { ...shown().chip.figures, [name]: value } })
                    }
                  />
                )}
              </For>
            </Section>
          </>
        );
      }}
    </Show>
  );
}
