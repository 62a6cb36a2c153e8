import { For, type JSX, Show } from 'solid-js';
import { view } from '../canvas/camera.ts';
import { tool } from '../canvas/tools/current.ts';
import { activity, cancelActivity } from '../state/activity.ts';
import { setSnapUm, snapUm } from '../state/preferences.ts';
import { cursor } from '../state/view.ts';
import { Button } from '../ui/basics.tsx';
import { Select } from '../ui/fields.tsx';
import { length } from '../ui/format.ts';
import { features, workspace } from './registry.ts';

const SNAP_STEPS = [0.001, 0.005, 0.01, 0.1, 0.5, 1, 5, 10].map((step) => [step, `Snap ${length(step)}`] as const);

/** Floats over whatever is showing, the start page included. */
export function ActivityCard(): JSX.Element {
  return (
    <Show when={activity()}>
      {(current) => (
        <output class="float activity">
          <span class="spinner" />
          <strong>{current().title}</strong>
          <span class="quiet grow clip">{current().progress?.stage}</span>
          <Show when={current().progress?.done}>
            {(done) => <progress value={done()} max={current().progress?.total} />}
          </Show>
          <Button onClick={cancelActivity}>Cancel</Button>
        </output>
      )}
    </Show>
  );
}

export function StatusBar(): JSX.Element {
  const coordinate = (axis: 'x' | 'y'): string => cursor()?.[axis].toFixed(view().scale > 2000 ? 4 : 3) ?? '–';
  return (
    <Show when={!workspace()}>
      <footer class="status-bar">
        <For each={features()}>{({ Status }) => Status && <Status />}</For>
        <span class="hint grow clip">{tool().hint}</span>
        <Select label="Snap grid" value={snapUm()} options={SNAP_STEPS} onChoose={setSnapUm} />
        <span class="coordinates">
          x <b>{coordinate('x')}</b> y <b>{coordinate('y')}</b> µm
        </span>
      </footer>
    </Show>
  );
}
