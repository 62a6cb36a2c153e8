/** A plan as plain shapes and figures, for the picture, the app and the command alike. */
import type { Chip } from '../formats/nets/model.ts';
import type { Box, Point } from '../geometry/primitives.ts';
import { copperWires } from './glow/glow.ts';
import { crossingPoint, Physics } from './glow/physics.ts';
import { manhattan, sum, UM_PER_CM } from './measure.ts';
import type { Line, Plan, TreePlan, TrunkPlan } from './model.ts';

/** `nets` are those that use the shape. */
type Owned<Shape> = Shape & { nets: number[] };

export interface Scene {
  blockages: Box[];
  /** `load` is the channels in use. */
  guides: Owned<Line & { load: number }>[];
  /** Each runs along x, then along y. */
  copper: Owned<Line>[];
  modulators: Owned<Point>[];
  detectors: Owned<Point>[];
  /** mW in each cell of the die, top row first. Each adds up to its part of the plan's power. */
  maps: { optical: number[][]; electrical: number[][] };
  /** `counted` parts make up the plan's total. */
  breakdown: { label: string; powerMw: number; counted: boolean }[];
  /** Connections between clusters or hyper pins. */
  opticalLinks: number;
  copperLinks: number;
}

const MAP_CELLS = 24;

const LABELS: Record<string, string> = {
  signal: 'Signal',
  propagation: 'Propagation',
  ringThermal: 'Ring heat',
  channelBase: 'Channel base',
  trunkBase: 'Trunk base',
  trunkThermal: 'Trunk heat',
  crossing: 'Crossings',
  modulators: 'Modulators',
  detectors: 'Detectors',
  copper: 'Copper',
  stubs: 'Pin stubs',
};

class PowerMap {
  readonly rows = Array.from({ length: MAP_CELLS }, () => new Array<number>(MAP_CELLS).fill(0));

  constructor(private readonly chip: Chip) {}

  add({ x, y }: Point, powerMw: number): void {
    const { minX, minY, maxX, maxY } = this.chip.die;
    const cell = (share: number): number => Math.max(0, Math.min(MAP_CELLS - 1, Math.floor(share * MAP_CELLS)));
    this.rows[cell((maxY - y) / (maxY - minY))][cell((x - minX) / (maxX - minX))] += powerMw;
  }

  spread({ from, to }: Line, powerMw: number): void {
    const steps =
      1 +
      Math.ceil(
        (4 * MAP_CELLS * manhattan(from, to)) /
          (this.chip.die.maxX - this.chip.die.minX + this.chip.die.maxY - this.chip.die.minY),
      );
    for (let step = 0.5; step < steps; step++) {
      this.add(
        { x: from.x + ((to.x - from.x) * step) / steps, y: from.y + ((to.y - from.y) * step) / steps },
        powerMw / steps,
      );
    }
  }

  addWire({ from, to, nets }: Owned<Line>): void {
    const { copperPjPerBitCm, bitRateGbps } = this.chip.figures;
    const corner = { x: to.x, y: from.y };
    for (const leg of [
      { from, to: corner },
      { from: corner, to },
    ]) {
      this.spread(leg, (nets.length * copperPjPerBitCm * bitRateGbps * manhattan(leg.from, leg.to)) / UM_PER_CM);
    }
  }
}

type Shapes = Omit<Scene, 'maps' | 'breakdown'>;

function trunkShapes(plan: TrunkPlan, optical: PowerMap, electrical: PowerMap): Shapes {
  const { chip, trunks, channels, clusters } = plan;
  const { figures } = chip;
  const physics = new Physics(chip);
  for (const trunk of trunks) {
    optical.spread(trunk, figures.trunkBaseMw + physics.trunkThermalMw(trunk));
    for (const at of trunks.flatMap((other) => crossingPoint(trunk, other) ?? []))
      optical.add(at, physics.crossingMw / 2);
  }
  for (const { trunk, modulator, detectors } of channels) {
    optical.add(modulator, figures.channelBaseMw);
    electrical.add(modulator, figures.modulatorMw);
    for (const { at } of detectors) {
      const { pathMw, ringThermalMw, variationC } = physics.cost(trunks[trunk], modulator, at);
      const atModulator = (ringThermalMw * physics.thermal.at(modulator)) / (variationC || 1);
      optical.spread({ from: trunks[trunk].from, to: at }, pathMw);
      optical.add(modulator, atModulator);
      optical.add(at, physics.signalMw + ringThermalMw - atModulator);
      electrical.add(at, figures.detectorMw);
    }
  }
  const detectors = channels.flatMap(({ net, detectors: own }) => own.map(({ at }) => ({ ...at, nets: [net] })));
  return {
    blockages: physics.thermal.blockages,
    guides: trunks.map((trunk, index) => {
      const nets = channels.filter((channel) => channel.trunk === index).map(({ net }) => net);
      return { ...trunk, nets, load: nets.length };
    }),
    copper: copperWires(plan).map(({ net, from, to }) => ({ from, to, nets: [net] })),
    modulators: channels.map(({ net, modulator }) => ({ ...modulator, nets: [net] })),
    detectors,
    opticalLinks: detectors.length,
    copperLinks: sum(clusters, ({ length }) => length - 1) - detectors.length,
  };
}

function treeShapes({ chip, hyperNets, waveguides }: TreePlan, optical: PowerMap, electrical: PowerMap): Shapes {
  const { modulatorPjPerBit, detectorPjPerBit, bitRateGbps } = chip.figures;
  const guides = waveguides.map(({ from, to, shares }) => ({
    from,
    to,
    load: sum(shares, ({ bits }) => bits),
    nets: shares.flatMap(({ hyperNet }) => hyperNets[hyperNet].nets),
  }));
  const shapes: Shapes = {
    blockages: [],
    guides,
    copper: [],
    modulators: [],
    detectors: [],
    opticalLinks: 0,
    copperLinks: 0,
  };
  for (const { nets, nodes } of hyperNets) {
    for (const [index, node] of nodes.entries()) {
      const { at, parent, pins } = node;
      const children = nodes.filter((other) => other.parent === index);
      // Stubs are too short to draw, but they do take power.
      for (const [net, pin] of pins) electrical.addWire({ from: at, to: chip.nets[net].pins[pin], nets: [net] });
      if (index > 0) shapes[node.optical ? 'opticalLinks' : 'copperLinks']++;
      if (index > 0 && !node.optical) shapes.copper.push({ from: nodes[parent].at, to: at, nets });
      const converts = children.some((child) => child.optical !== node.optical) || (node.optical && pins.length > 0);
      if (!converts) continue;
      shapes[node.optical ? 'detectors' : 'modulators'].push({ ...at, nets });
      optical.add(at, nets.length * bitRateGbps * (node.optical ? detectorPjPerBit : modulatorPjPerBit));
    }
  }
  return shapes;
}

export function buildScene(plan: Plan): Scene {
  const [optical, electrical] = [new PowerMap(plan.chip), new PowerMap(plan.chip)];
  const shapes = 'trunks' in plan ? trunkShapes(plan, optical, electrical) : treeShapes(plan, optical, electrical);
  for (const wire of shapes.copper) electrical.addWire(wire);
  const parts = (power: Record<string, number>, counted: boolean): Scene['breakdown'] =>
    Object.entries(power).map(([part, powerMw]) => ({ label: LABELS[part], powerMw, counted }));
  return {
    ...shapes,
    maps: { optical: optical.rows, electrical: electrical.rows },
    breakdown: [...parts(plan.power.opticalMw, true), ...parts(plan.power.electricalMw, !('trunks' in plan))],
  };
}
