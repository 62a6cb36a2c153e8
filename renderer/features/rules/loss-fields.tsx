import { For, type JSX } from 'solid-js';
import type { LossModel } from '../../../engine/design/model.ts';
import { NumberField } from '../../ui/fields.tsx';

export type LossField<Key> = [key: Key, label: string, unit: string];

export const WAVEGUIDE_LOSSES: LossField<keyof LossModel>[] = [
  ['propagationDbPerCm', 'Propagation', 'dB/cm'],
  ['bendDbPer90', 'Bend', 'dB/90°'],
  ['crossingDb', 'Crossing', 'dB'],
];

export function LossFields<Key extends string>(props: {
  fields: LossField<Key>[];
  loss: Record<Key, number>;
  onCommit(loss: Record<Key, number>): unknown;
}): JSX.Element {
  return (
    <For each={props.fields}>
      {([key, label, unit]) => (
        <NumberField
          label={label}
          unit={unit}
          min={0}
          max={1000}
          value={props.loss[key]}
          onCommit={(value) => props.onCommit({ ...props.loss, [key]: value })}
        />
      )}
    </For>
  );
}
