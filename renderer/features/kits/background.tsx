/** An existing layout, kept as it is and routed around. */
import { createSignal, type JSX } from 'solid-js';
import { parseLayer, withoutBackground } from '../../../engine/design/process.ts';
import type { Layer } from '../../../engine/geometry/mask.ts';
import { runJob } from '../../api/client.ts';
import { runActivity } from '../../state/activity.ts';
import { design, editDesign } from '../../state/project.ts';
import { Button } from '../../ui/basics.tsx';
import { ask, closeDialog } from '../../ui/dialog.tsx';
import { TextField } from '../../ui/fields.tsx';
import { notifyWarnings } from '../files/opening.ts';
import { pickFile } from '../files/pick-file.ts';

function LayersForm(answer: (layers: Layer[]) => void): JSX.Element {
  const [text, setText] = createSignal('');
  const parsed = (): (Layer | null)[] =>
    text()
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map(parseLayer);
  const submit = (event: Event): void => {
    event.preventDefault();
    if (!parsed().includes(null)) answer(parsed().filter((layer) => layer !== null));
  };
  return (
    <form onSubmit={submit}>
      <p class="dialog-text">
        It goes into the mask as it is. Routes and devices keep clear of its waveguides and outlines.
      </p>
      <TextField label="Also avoid layers" value={text()} onCommit={setText} />
      <p class="note" classList={{ bad: parsed().includes(null) }}>
        Give each as layer/datatype, such as 11/0, 12/0.
      </p>
      <footer>
        <Button onClick={closeDialog}>Cancel</Button>
        <Button tone="primary">Set background</Button>
      </footer>
    </form>
  );
}

export async function chooseBackground(): Promise<void> {
  const file = await pickFile('Set background', 'GDSII', ['gds', 'gz']);
  const avoid = file && (await ask<Layer[]>({ title: file.fileName }, LayersForm));
  if (!file || !avoid) return;
  const given = design();
  const read = await runActivity('Reading', (control) =>
    runJob('setBackground', { ...file, design: given }, { avoid }, control),
  );
  if (!read) return;
  // The job's copy of the design would make every device look changed.
  const { background, macros, devices } = read.design;
  const kept = withoutBackground(given);
  editDesign('Set background', (before) => {
    const now = withoutBackground(before);
    return {
      ...now,
      background,
      macros: [...now.macros, ...macros.slice(kept.macros.length)],
      devices: [...now.devices, ...devices.slice(kept.devices.length)],
    };
  });
  notifyWarnings(read.warnings, 'Read');
}

export function removeBackground(): void {
  editDesign('Remove background', withoutBackground);
}
