/** Shows a kit that was just read, cell by cell, before the user does anything with it. */
import { For, type JSX, Show } from 'solid-js';
import { emptyLayout } from '../../../engine/design/layout.ts';
import { type Design, emptyDesign } from '../../../engine/design/model.ts';
import type { ProcessKit } from '../../../engine/kit/process-kit.ts';
import type { KitView } from '../../../engine/workspace/api/contract.ts';
import { call, runJob } from '../../api/client.ts';
import { chooseFile } from '../../shell/file-dialog.tsx';
import { showPanel } from '../../shell/registry.ts';
import { runActivity } from '../../state/activity.ts';
import { chooseKit, viewOf } from '../../state/kits.ts';
import { notify } from '../../state/notices.ts';
import { edit, project } from '../../state/project.ts';
import { Button, Facts } from '../../ui/basics.tsx';
import { closeDialog, showDialog } from '../../ui/dialog.tsx';
import { counted, plain } from '../../ui/format.ts';
import { createProject, DESIGN_EXTENSIONS, notifyWarnings } from '../files/opening.ts';
import { pickFile } from '../files/pick-file.ts';
import { CellPicture } from '../palette/cell-picture.tsx';
import './kits.css';

const NEW_DIE = { minX: 0, minY: 0, maxX: 600, maxY: 400 };

function onKit(design: Design, { macros: _, ...settings }: ProcessKit): Design {
  return { ...design, ...settings };
}

async function startWith(kit: ProcessKit): Promise<void> {
  if (await createProject(onKit(emptyDesign('Untitled', NEW_DIE), kit), { kit })) showPanel('palette');
}

function useHere(kit: ProcessKit): void {
  closeDialog();
  // Routes were drawn for the former rules and crossing.
  edit('Use kit', (before) => ({ ...before, kit, design: onKit(before.design, kit), layout: emptyLayout() }));
  chooseKit();
  showPanel('palette');
}

async function openWith(kit: ProcessKit): Promise<void> {
  closeDialog();
  const file = await pickFile('Open with this kit', 'Designs and gdsfactory netlists', DESIGN_EXTENSIONS);
  const read =
    file && (await runActivity('Opening', (control) => runJob('readWithKit', { ...file, kit }, {}, control)));
  if (read && (await createProject(read.design, { kit }))) notifyWarnings(read.warnings);
}

export async function saveKit(kit: ProcessKit): Promise<void> {
  const name = `${kit.process.name}.kit.yml`;
  const path = await chooseFile({ mode: 'save', title: 'Save kit file', kind: 'Kit file', extensions: ['yml'], name });
  const content = path && (await runActivity('Saving', (control) => runJob('writeKit', kit, {}, control)));
  if (!path || !content) return;
  await call('writeFile', { path, content });
  notify({ tone: 'good', title: 'Saved the kit file', detail: path });
}

function KitSheet(props: { kit: ProcessKit; view: KitView; warnings: string[] }): JSX.Element {
  const { kit, view, warnings } = props;
  const { rules, loss, process } = kit;
  const saveAndReturn = async (): Promise<void> => {
    await saveKit(kit);
    await showKit(kit, warnings);
  };
  return (
    <div class="kit-sheet">
      <Facts
        facts={[
          ['Holds', `${counted(kit.macros.length, 'cell')} on ${counted(process.layers.length, 'layer')}`],
          ['Crossing', `${process.crossing?.top ?? 'Built in'}, ${plain(rules.crossingSize)} µm`],
          ['Waveguide', `${plain(rules.width)} µm wide, radius ${plain(rules.radius)} µm`],
          ['Loss', `${plain(loss.propagationDbPerCm)} dB/cm, ${plain(loss.crossingDb)} dB a crossing`],
        ]}
      />
      <div class="kit-cells">
        <For each={warnings}>{(warning) => <p class="note">{warning}</p>}</For>
        <For each={view.palette}>
          {({ macro, polygons, description }) => (
            <figure class="tile" title={description}>
              <CellPicture macro={macro} polygons={polygons} layers={view.layers} />
              <span class="clip">{macro.name}</span>
              <span class="quiet clip">
                {plain(macro.width, 1)} × {plain(macro.height, 1)} µm · {counted(macro.pins.length, 'pin')}
              </span>
            </figure>
          )}
        </For>
      </div>
      <footer>
        <Button tone="quiet" onClick={saveAndReturn}>
          Save kit file…
        </Button>
        <span class="grow" />
        <Button onClick={() => openWith(kit)}>Open a design…</Button>
        <Show when={project()}>
          <Button onClick={() => useHere(kit)}>Use in this project</Button>
        </Show>
        <Button tone="primary" onClick={() => startWith(kit)}>
          New project
        </Button>
      </footer>
    </div>
  );
}

export async function showKit(kit: ProcessKit, warnings: string[] = []): Promise<void> {
  const view = await viewOf(kit);
  showDialog({
    title: `Kit ${kit.process.name}`,
    shape: 'wide',
    Body: () => <KitSheet kit={kit} view={view} warnings={warnings} />,
  });
}
