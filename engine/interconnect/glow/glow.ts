/**
 * Ding, Yu and Pan, "GLOW: a global router for low-power thermal-reliable interconnect synthesis using photonic
 * wavelength multiplexing" (ASP-DAC 2012). We depart from it in that a trunk carries light one way, from an edge of
 * the die; that detection is required with every placed trunk lit, which keeps it out of the ILP's rows; that a
 * link which no trunk can serve stays in copper; and that a local search moves trunks before the ILP runs.
 */
import { InputError } from '../../design/errors.ts';
import type { ReportProgress } from '../../design/progress.ts';
import type { Chip } from '../../formats/nets/model.ts';
import { seededRandom } from '../../geometry/random.ts';
import { manhattan, searchFigures, secondsLeft, sum, UM_PER_CM } from '../measure.ts';
import type { Channel, Cluster, InterconnectOptions, Line, TrunkPlan } from '../model.ts';
import { clusterPins, criticalLengthUm } from './clusters.ts';
import { assignByIlp } from './ilp.ts';
import { legalise } from './legalise.ts';
import { crosses, crossingsBefore, type Link, Physics, type Trunk } from './physics.ts';
import { type Layout, placeTrunks } from './placement.ts';
import { relocate } from './relocate.ts';

export const MAX_LINKS = 5000;

type Wiring = Pick<TrunkPlan, 'trunks' | 'channels' | 'power' | 'worstLossDb'>;

/** Pins to their cluster, clusters to their rings, and the links that stay electrical. */
export function copperWires({
  chip,
  clusters,
  channels,
}: Pick<TrunkPlan, 'chip' | 'clusters' | 'channels'>): (Line & { net: number })[] {
  const lit = new Set(channels.flatMap(({ net, detectors }) => detectors.map(({ cluster }) => clusters[net][cluster])));
  const local = clusters.flatMap((own, net) =>
    own.flatMap((cluster) => [
      ...cluster.pins.map((pin) => ({ net, from: cluster.at, to: chip.nets[net].pins[pin] })),
      ...(lit.has(cluster) ? [] : [{ net, from: own[0].at, to: cluster.at }]),
    ]),
  );
  const toRings = channels.flatMap(({ net, modulator, detectors }) => [
    { net, from: clusters[net][0].at, to: modulator },
    ...detectors.map(({ cluster, at }) => ({ net, from: at, to: clusters[net][cluster].at })),
  ]);
  return [...local, ...toRings].filter(({ from, to }) => manhattan(from, to) > 0);
}

/** Drops the trunks that are not lit, and adds up equations 7 to 12. */
function account(physics: Physics, chip: Chip, clusters: Cluster[][], placed: Trunk[], seated: Channel[]): Wiring {
  const { figures } = chip;
  const used = [...new Set(seated.map(({ trunk }) => trunk))];
  const trunks = used.map((index) => placed[index]);
  const channels = seated.map((channel) => ({ ...channel, trunk: used.indexOf(channel.trunk) }));
  const crossers = trunks.map((trunk) => trunks.filter((other) => crosses(trunk, other)));
  const links = channels.flatMap(({ trunk, modulator, detectors }) =>
    detectors.map(({ at }) => {
      const cost = physics.cost(trunks[trunk], modulator, at);
      const crossingDb = figures.trunkCrossingDb * crossingsBefore(trunks[trunk], crossers[trunk], at);
      return { ...cost, lossDb: cost.lossDb + crossingDb + 10 * Math.log10(detectors.length) };
    }),
  );
  const optical = {
    signal: links.length * physics.signalMw,
    propagation: sum(links, ({ pathMw }) => pathMw),
    ringThermal: sum(links, ({ ringThermalMw }) => ringThermalMw),
    channelBase: channels.length * figures.channelBaseMw,
    trunkBase: trunks.length * figures.trunkBaseMw,
    trunkThermal: sum(trunks, (trunk) => physics.trunkThermalMw(trunk)),
    crossing: (crossers.flat().length / 2) * physics.crossingMw,
  };
  const copperCm = sum(copperWires({ chip, clusters, channels }), ({ from, to }) => manhattan(from, to)) / UM_PER_CM;
  const electrical = {
    modulators: channels.length * figures.modulatorMw,
    detectors: links.length * figures.detectorMw,
    copper: copperCm * figures.copperPjPerBitCm * figures.bitRateGbps,
  };
  return {
    trunks: trunks.map(({ from, to }) => ({ from, to })),
    channels,
    power: { totalMw: sum(Object.values(optical), (part) => part), opticalMw: optical, electricalMw: electrical },
    worstLossDb: Math.max(0, ...links.map(({ lossDb }) => lossDb)),
  };
}

/** A link whose rings find no place stays in copper, which would pass for a saving unless both plans did without it. */
function alsoIn(others: Channel[], channels: Channel[]): Channel[] {
  const lit = new Set(others.flatMap(({ net, detectors }) => detectors.map(({ cluster }) => `${net} ${cluster}`)));
  return channels
    .map((channel) => ({
      ...channel,
      detectors: channel.detectors.filter(({ cluster }) => lit.has(`${channel.net} ${cluster}`)),
    }))
    .filter(({ detectors }) => detectors.length > 0);
}

export function opticalNetlist(chip: Chip): { clusters: Cluster[][]; links: Link[] } {
  const clusters = chip.nets.map(({ pins }) => clusterPins(pins, criticalLengthUm(chip.figures)));
  const links = clusters.flatMap((own, net) => {
    const [from, ...sinks] = own.map(({ at }) => at);
    return sinks.map((to, index) => ({ net, cluster: index + 1, from, to, sinks }));
  });
  if (links.length > MAX_LINKS) {
    throw new InputError(
      `${chip.name} has ${links.length} links over the critical length, and the limit is ${MAX_LINKS}. Keep the longest nets.`,
    );
  }
  return { clusters, links };
}

export async function planTrunks(
  chip: Chip,
  { method, timeLimitS, seed }: InterconnectOptions,
  report: ReportProgress,
): Promise<TrunkPlan> {
  const began = performance.now();
  report({ stage: 'Placing trunks', done: 0, total: 3 });
  const physics = new Physics(chip);
  const { clusters, links } = opticalNetlist(chip);
  const placement = placeTrunks(physics, links);
  const greedy = legalise(physics, placement);
  const baseline = account(physics, chip, clusters, placement.trunks, greedy);
  const common = {
    format: 'waveloom-interconnect',
    version: 1,
    chip,
    clusters,
    placedTrunks: placement.trunks.length,
    addedTrunks: placement.added,
    baselineMw: baseline.power.totalMw,
  } as const;
  if (method === 'cat') return { method, ...common, ...baseline };

  report({ stage: 'Assigning channels', done: 1, total: 3 });
  const judge = (layout: Layout): number => {
    const { channels, power } = account(physics, chip, clusters, layout.trunks, legalise(physics, layout));
    const crowdedOut = layout.links.length - sum(channels, ({ detectors }) => detectors.length);
    return power.totalMw + crowdedOut * baseline.power.totalMw;
  };
  const isLate = (): boolean => timeLimitS > 0 && secondsLeft(began, timeLimitS / 2) === 0;
  const start = relocate(physics, placement, judge, isLate, seededRandom(seed));
  report({ stage: 'Solving the ILP', done: 2, total: 3 });
  const { choices, search } = await assignByIlp(start.problem, start.choices, secondsLeft(began, timeLimitS), seed);
  // The ILP does not see that rings crowd each other, which can undo its lead.
  const best = judge({ ...start, choices }) < judge(start) ? { ...start, choices } : start;
  const seated = alsoIn(greedy, legalise(physics, best));
  const wiring = account(physics, chip, clusters, best.trunks, seated);
  const baselineMw = account(physics, chip, clusters, placement.trunks, alsoIn(seated, greedy)).power.totalMw;
  const made = wiring.power.totalMw <= baselineMw ? { ...wiring, baselineMw } : baseline;
  const objectiveMw = Math.max(search.objectiveMw, made.power.totalMw);
  return { method: 'glow', ...common, ...made, search: searchFigures(objectiveMw, search.boundMw) };
}
