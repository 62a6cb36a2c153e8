/** Foundries' kits, backgrounds, and files for KLayout and SAX. */

import { For, type JSX, Show } from 'solid-js';
import type { GivenFile } from '../../../engine/workspace/jobs/job.ts';
import { call, runJob } from '../../api/client.ts';
import { chooseFile } from '../../shell/file-dialog.tsx';
import { runCommand } from '../../shell/registry.ts';
import { runActivity } from '../../state/activity.ts';
import { projectKit } from '../../state/kits.ts';
import { design, layout } from '../../state/project.ts';
import { Button } from '../../ui/basics.tsx';
import { closeDialog, showDialog } from '../../ui/dialog.tsx';
import { counted } from '../../ui/format.ts';
import { ICONS } from '../../ui/icons.ts';
import { exportCommand, exportReport, saveExport } from '../exporting/index.tsx';
import type { Command, Feature } from '../feature.ts';
import { pickFile } from '../files/pick-file.ts';
import { chooseBackground, removeBackground } from './background.tsx';
import { showKit } from './kit-dialog.tsx';

const GENERIC_NOTE =
  "GDSII holds no radius, gap or losses, so those are generic. Set the foundry's under Rules, or in the kit file.";

async function importKit(): Promise<void> {
  closeDialog();
  const path = await chooseFile({
    mode: 'folder',
    title: 'Import process kit',
    kind: 'GDSII',
    extensions: ['gds', 'gz', 'lyp'],
  });
  if (!path) return;
  const imported = await runActivity('Importing', async (control) => {
    const files = await call('readKitFolder', { path });
    // The sheet lists each cell that this renames, and nothing is kept until the user takes the kit.
    const { kit, warnings } = await runJob('importKit', files, { renameClashes: true }, control);
    return { kit, warnings: [...files.warnings, ...warnings, GENERIC_NOTE] };
  });
  if (imported) await showKit(imported.kit, imported.warnings);
}

async function readKit(file: GivenFile): Promise<void> {
  const read = await runActivity('Opening', (control) => runJob('readKit', file, {}, control));
  if (read) await showKit(read.kit, read.warnings);
}

async function openKit(): Promise<void> {
  closeDialog();
  const file = await pickFile('Open kit file', 'Kit files', ['yml', 'yaml', 'gz']);
  if (file) await readKit(file);
}

async function exportForKlayout(job: 'exportMarkers' | 'exportLyp', kind: string, extension: string): Promise<void> {
  const text = await runActivity('Exporting', (control) =>
    runJob(job, { design: design(), layout: layout() }, {}, control),
  );
  if (text !== undefined) await saveExport(kind, [extension], text);
}

const kitCommand = (id: string, title: string, run: () => unknown, more: Partial<Command>): Command => ({
  id: `kit.${id}`,
  title,
  menu: ['File', 'kit'],
  run,
  ...more,
});

function showProjectKit(): unknown {
  const kit = projectKit();
  return kit && showKit(kit);
}

function ElectricalLinks(): JSX.Element {
  return (
    <>
      <p class="dialog-text">Waveloom routes light only. These stay in the design, and go out with it as YAML.</p>
      <div class="kit-links">
        <For each={design().electricalLinks}>
          {({ name, from, to }) => (
            <div class="row">
              <span class="grow clip">{name}</span>
              <span class="quiet">{`${from.device},${from.pin} → ${to.device},${to.pin}`}</span>
            </div>
          )}
        </For>
      </div>
    </>
  );
}

export const kits: Feature = {
  opens: { kit: readKit },
  commands: [
    kitCommand('import', 'Import process kit…', importKit, { scope: 'always', icon: ICONS.devices }),
    kitCommand('open', 'Open kit file…', openKit, { scope: 'always' }),
    kitCommand('show', "Show the project's kit", showProjectKit, { enabled: () => !!projectKit() }),
    kitCommand('background', 'Set background GDS…', chooseBackground, { icon: ICONS.layers }),
    kitCommand('no-background', 'Remove background', removeBackground, { enabled: () => !!design().background }),
    exportCommand('sax', 'Export netlist for SAX…', () =>
      exportReport('SAX netlist', 'json', (input, control) => runJob('exportSax', input, {}, control)),
    ),
    exportCommand('markers', 'Export violations for KLayout…', () =>
      exportForKlayout('exportMarkers', 'markers', 'lyrdb'),
    ),
    exportCommand('lyp', 'Export layers for KLayout…', () => exportForKlayout('exportLyp', 'layers', 'lyp')),
  ],
  starters: [
    {
      id: 'kit',
      group: 'Layout',
      title: 'From a process kit',
      summary:
        "Work with a foundry's own cells, layers and crossing. Choose a folder of GDS cells with its KLayout layer file, or a kit file made from one.",
      icon: ICONS.devices,
      Form: () => (
        <form>
          <footer>
            <Button onClick={() => runCommand('kit.open')}>Open kit file…</Button>
            <Button tone="primary" onClick={() => runCommand('kit.import')}>
              Import a folder…
            </Button>
          </footer>
        </form>
      ),
    },
  ],
  Status: () => (
    <Show when={design().electricalLinks?.length}>
      {(count) => (
        <button
          type="button"
          onClick={() => showDialog({ title: 'Electrical links, not routed', Body: ElectricalLinks })}
        >
          {counted(count(), 'electrical link')} not routed
        </button>
      )}
    </Show>
  ),
};
