/** Recomputes every constraint and the power of an OPERON or all-optical plan. */
import type { Point } from '../../geometry/primitives.ts';
import type { HyperNet, Line, TreePlan } from '../model.ts';
import { Findings, SLACK, wireUm } from './findings.ts';

const span = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
const heading = ({ from, to }: Line): number => Math.atan2(to.y - from.y, to.x - from.x);

function gapTo({ from, to }: Line, point: Point): number {
  const [dx, dy, px, py] = [to.x - from.x, to.y - from.y, point.x - from.x, point.y - from.y];
  const share = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
  return Math.sqrt((px - share * dx) ** 2 + (py - share * dy) ** 2);
}

/** Whether they stay within the pitch of each other for over four pitches, which is more than to meet or cross. */
function runTogether(a: Line, b: Line, pitchUm: number): boolean {
  const close = [a.from, a.to, b.from, b.to].filter((end, i) => gapTo(i < 2 ? b : a, end) < pitchUm - SLACK);
  return close.some((end) => close.some((other) => span(end, other) > 4 * pitchUm + SLACK));
}

/** Whether they meet strictly inside both, by solving for the point. */
function meet(a: Line, b: Line): boolean {
  const [ax, ay, bx, by] = [a.to.x - a.from.x, a.to.y - a.from.y, b.to.x - b.from.x, b.to.y - b.from.y];
  const [dx, dy, determinant] = [b.from.x - a.from.x, b.from.y - a.from.y, ax * by - ay * bx];
  const [alongA, alongB] = [(dx * by - dy * bx) / determinant, (dx * ay - dy * ax) / determinant];
  return alongA > 0 && alongA < 1 && alongB > 0 && alongB < 1;
}

function isTree({ chip }: TreePlan, { nets, nodes }: HyperNet): boolean {
  const wanted = nets.flatMap((net) => chip.nets[net].pins.map((_, pin) => `${net},${pin}`));
  const held = nodes.flatMap(({ pins }) => pins.map(String));
  return (
    nodes.every(({ parent, optical }, node) =>
      node === 0 ? parent === -1 && !optical : parent >= 0 && parent < node,
    ) &&
    nodes.slice(1).every(({ pins }) => pins.every(([, pin]) => pin > 0)) &&
    held.sort().join(' ') === wanted.sort().join(' ')
  );
}

function checkWaveguides(
  { chip: { figures }, hyperNets, waveguides, placedWaveguides }: TreePlan,
  found: Findings,
): void {
  const carried = hyperNets.map(({ nodes }) => nodes.map(() => 0));
  for (const [index, waveguide] of waveguides.entries()) {
    const name = `Waveguide ${index + 1}`;
    found.require(
      waveguide.shares.reduce((total, { bits }) => total + bits, 0) <= figures.channels,
      `${name} carries more than ${figures.channels} bits.`,
    );
    found.require(
      waveguides.every((other, j) => j <= index || !runTogether(waveguide, other, figures.waveguidePitchUm)),
      `${name} is too close to another.`,
    );
    for (const { hyperNet, node, bits } of waveguide.shares) {
      const end = hyperNets[hyperNet]?.nodes[node];
      if (
        !found.require(end?.optical && Number.isInteger(bits) && bits > 0, `${name} carries what is no optical edge.`)
      )
        continue;
      const edge = { from: hyperNets[hyperNet].nodes[end.parent].at, to: end.at };
      found.require(
        Math.max(gapTo(waveguide, edge.from), gapTo(waveguide, edge.to)) <= figures.shareDistanceUm + SLACK,
        `${name} is too far from an edge that it carries.`,
      );
      found.require(
        Math.cos(heading(waveguide) - heading(edge)) >= Math.SQRT1_2 - SLACK,
        `${name} does not head the way of an edge that it carries.`,
      );
      carried[hyperNet][node] += bits;
    }
  }
  for (const [index, { nets, nodes }] of hyperNets.entries()) {
    found.require(
      nodes.every(({ optical }, node) => !optical || carried[index][node] === nets.length),
      `An edge of hyper net ${index + 1} does not have a wavelength for each bit.`,
    );
  }
  found.require(waveguides.length <= placedWaveguides, 'There are more waveguides than in the first placement.');
}

export function verifyTrees(plan: TreePlan): string[] {
  const { chip, hyperNets } = plan;
  const { figures } = chip;
  const found = new Findings();
  const listed = hyperNets.flatMap(({ nets }) => nets).sort((a, b) => a - b);
  if (!found.require(listed.join() === [...chip.nets.keys()].join(), 'The hyper nets do not hold each net once.'))
    return found.faults;
  if (
    !found.require(
      hyperNets.every((each) => isTree(plan, each)),
      'A hyper net is not a tree from its drivers to all its sinks.',
    )
  )
    return found.faults;

  const edges = hyperNets.flatMap(({ nodes }) =>
    nodes.flatMap((end) => (end.optical ? { from: nodes[end.parent].at, to: end.at } : [])),
  );
  const spend = (part: string, pj: number): void => found.spend(part, pj * figures.bitRateGbps);
  for (const [index, { nets, nodes }] of hyperNets.entries()) {
    const name = `Hyper net ${index + 1} (${chip.nets[nets[0]].name})`;
    found.require(nets.length <= figures.channels, `${name} has more bits than a waveguide has channels.`);
    const leavingDb: number[] = [];
    for (const [node, { at, parent, optical, pins }] of nodes.entries()) {
      const onward = nodes.filter((other) => other.parent === node);
      const arms = onward.filter((other) => other.optical).length;
      for (const [net, pin] of pins)
        spend('stubs', (wireUm(at, chip.nets[net].pins[pin]) / 1e4) * figures.copperPjPerBitCm);
      if (!optical) {
        if (node > 0) spend('copper', nets.length * (wireUm(nodes[parent].at, at) / 1e4) * figures.copperPjPerBitCm);
        if (arms > 0) spend('modulators', nets.length * figures.modulatorPjPerBit);
        leavingDb[node] = 10 * Math.log10(arms);
        continue;
      }
      const edge = { from: nodes[parent].at, to: at };
      const detected = pins.length > 0 || onward.length > arms;
      const crossings = edges.filter((other) => meet(edge, other)).length;
      leavingDb[node] =
        leavingDb[parent] +
        (span(edge.from, at) / 1e4) * figures.propagationDbPerCm +
        crossings * figures.crossingDb +
        10 * Math.log10(arms + (detected ? 1 : 0));
      if (!detected) continue;
      spend('detectors', nets.length * figures.detectorPjPerBit);
      found.detect(name, leavingDb[node], figures.maxLossDb);
    }
  }
  checkWaveguides(plan, found);
  return found.settle(plan, { ...plan.power.opticalMw, ...plan.power.electricalMw });
}
