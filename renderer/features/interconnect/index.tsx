/** WDM planning across a chip, and across a wafer. */
import type { GivenFile } from '../../../engine/workspace/jobs/job.ts';
import { Button } from '../../ui/basics.tsx';
import { ask } from '../../ui/dialog.tsx';
import type { Feature } from '../feature.ts';
import { chipFeature, readNets } from './chip/feature.tsx';
import { chip, readTemperature } from './chip/state.ts';
import './interconnect.css';
import { waferFeature } from './wafer/feature.tsx';
import { readDemand } from './wafer/state.ts';

/** A temperature map and a wafer's demand are both grids of numbers, so beside a chip only the user can tell. */
async function readTable(file: GivenFile): Promise<void> {
  if (!chip()) return readDemand(file);
  const read = await ask<typeof readDemand>({ title: file.fileName }, (answer) => (
    <>
      <p class="dialog-text">Is this a temperature map for this chip, or a wafer’s demand, for a new project?</p>
      <footer>
        <Button onClick={() => answer(readDemand)}>Wafer demand</Button>
        <Button tone="primary" onClick={() => answer(readTemperature)}>
          Temperature map
        </Button>
      </footer>
    </>
  ));
  await read?.(file);
}

export const interconnect: Feature = {
  starters: [...chipFeature.starters, ...waferFeature.starters],
  opens: {
    nets: readNets,
    table: readTable,
  },
  workspaces: [...chipFeature.workspaces, ...waferFeature.workspaces],
  panels: [...chipFeature.panels, ...waferFeature.panels],
  commands: [...chipFeature.commands, ...waferFeature.commands],
};
