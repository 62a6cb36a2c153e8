/** WDM planning across a chip, and across a wafer. */
import { workspaceId } from '../../shell/registry.ts';
import type { Feature } from '../feature.ts';
import { chipFeature, readNets } from './chip/feature.tsx';
import { INTERCONNECT, readTemperature } from './chip/state.ts';
import './interconnect.css';
import { waferFeature } from './wafer/feature.tsx';
import { readDemand } from './wafer/state.ts';

export const interconnect: Feature = {
  starters: [...chipFeature.starters, ...waferFeature.starters],
  opens: {
    nets: readNets,
    // Both are grids of numbers, so only what the user is looking at can tell them apart.
    table: (file) => (workspaceId() === INTERCONNECT ? readTemperature(file) : readDemand(file)),
  },
  workspaces: [...chipFeature.workspaces, ...waferFeature.workspaces],
  panels: [...chipFeature.panels, ...waferFeature.panels],
  commands: [...chipFeature.commands, ...waferFeature.commands],
};
