/** Plans. They are exported with these keys in snake_case, so a key is never renamed. Each holds its chip, so that it can be checked with nothing else at hand. */
import type { Chip } from '../formats/nets/model.ts';
import type { Point } from '../geometry/primitives.ts';

export const METHODS = ['glow', 'operon', 'cat', 'all-optical'] as const;
export type Method = (typeof METHODS)[number];

export const SELECTIONS = ['relaxation', 'ilp'] as const;

export interface InterconnectOptions {
  method: Method;
  /** How OPERON chooses among its candidates. */
  selection: (typeof SELECTIONS)[number];
  /** For all the planning. At 0, the search that gives the ILP its start runs to its end, and the ILP is skipped. */
  timeLimitS: number;
  seed: number;
}

export const DEFAULT_OPTIONS: Readonly<InterconnectOptions> = {
  method: 'glow',
  selection: 'relaxation',
  timeLimitS: 60,
  seed: 1,
};

export interface Power<Optical extends string, Electrical extends string> {
  /** What the method minimises: the optical part for GLOW and CAT, and both parts for the others. */
  totalMw: number;
  opticalMw: Record<Optical, number>;
  electricalMw: Record<Electrical, number>;
}

/** How the choice went. GLOW's bound takes no account of moving rings apart, so the gap includes what that costs. */
export interface Search {
  objectiveMw: number;
  /** No choice among the same trunks or candidates takes less. */
  boundMw: number;
  gap: number;
  optimal: boolean;
}

interface Common {
  format: 'waveloom-interconnect';
  version: 1;
  chip: Chip;
  worstLossDb: number;
  /** The power of CAT, or of the all-optical method, on the same chip. */
  baselineMw: number;
  search?: Search;
}

export interface Line {
  from: Point;
  to: Point;
}

export interface Cluster {
  at: Point;
  /** Indices among the net's pins. */
  pins: number[];
}

/** One wavelength of a trunk, with a net's modulator and a detector for some of its clusters. */
export interface Channel {
  net: number;
  trunk: number;
  wavelength: number;
  modulator: Point;
  detectors: { cluster: number; at: Point }[];
}

export type TrunkPower = Power<
  'signal' | 'propagation' | 'ringThermal' | 'channelBase' | 'trunkBase' | 'trunkThermal' | 'crossing',
  'modulators' | 'detectors' | 'copper'
>;

export interface TrunkPlan extends Common {
  method: 'glow' | 'cat';
  /** Each is lit from the die's edge, at `from`. */
  trunks: Line[];
  /** By net, the driver's first. One that has no detector is joined to the driver's by copper. */
  clusters: Cluster[][];
  channels: Channel[];
  /** The trunks that were placed, and how many of them were added for links that found no room. */
  placedTrunks: number;
  addedTrunks: number;
  power: TrunkPower;
}

export interface TreeNode {
  at: Point;
  /** An earlier node, or -1 for the first, which has the drivers. */
  parent: number;
  /** Whether light or copper brings the signal from the parent. */
  optical: boolean;
  /** None at a Steiner point. */
  pins: [net: number, pin: number][];
}

export interface HyperNet {
  nets: number[];
  nodes: TreeNode[];
}

export interface Waveguide extends Line {
  /** Each is some bits of the optical edge that ends at a node. They take wavelengths in this order. */
  shares: { hyperNet: number; node: number; bits: number }[];
}

export type TreePower = Power<'modulators' | 'detectors', 'copper' | 'stubs'>;

export interface TreePlan extends Common {
  method: 'operon' | 'all-optical';
  hyperNets: HyperNet[];
  waveguides: Waveguide[];
  /** How many waveguides the first placement had, before the flow. */
  placedWaveguides: number;
  /** With no light at all. */
  copperOnlyMw: number;
  power: TreePower;
}

export type Plan = TrunkPlan | TreePlan;
