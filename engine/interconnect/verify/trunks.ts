/** Recomputes every constraint and the power of a GLOW or CAT plan. */
import type { Chip } from '../../formats/nets/model.ts';
import type { Point } from '../../geometry/primitives.ts';
import type { Channel, Line, TrunkPlan } from '../model.ts';
import { Findings, inside, SLACK, wireUm } from './findings.ts';

type Thermometer = (point: Point) => number;

function thermometer({ die, temperature }: Chip): Thermometer {
  if (!temperature) return () => 0;
  const { rows, tunedC = rows.flat().reduce((a, b) => Math.min(a, b)) } = temperature;
  const cell = (offset: number, size: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor(offset / (size / count))));
  return ({ x, y }) =>
    Math.abs(
      rows[rows.length - 1 - cell(y - die.minY, die.maxY - die.minY, rows.length)][
        cell(x - die.minX, die.maxX - die.minX, rows[0].length)
      ] - tunedC,
    );
}

/** A trunk cut wherever it enters another cell of the temperature map. */
function pieces({ die, temperature }: Chip, { from, to }: Line): { middle: Point; lengthUm: number }[] {
  const rows = temperature?.rows ?? [[0]];
  const cuts = (low: number, high: number, count: number, start: number, end: number): number[] =>
    Array.from({ length: count }, (_, edge) => (low + ((high - low) * edge) / count - start) / (end - start)).filter(
      (share) => share > 0 && share < 1,
    );
  const shares = [
    0,
    1,
    ...cuts(die.minX, die.maxX, rows[0].length, from.x, to.x),
    ...cuts(die.minY, die.maxY, rows.length, from.y, to.y),
  ].sort((a, b) => a - b);
  return shares.slice(1).map((end, index) => {
    const share = (shares[index] + end) / 2;
    return {
      middle: { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) },
      lengthUm: (end - shares[index]) * wireUm(from, to),
    };
  });
}

function liesOn({ from, to }: Line, point: Point): boolean {
  return wireUm(from, point) + wireUm(point, to) <= wireUm(from, to) + SLACK;
}

const isLevel = ({ from, to }: Line): boolean => from.y === to.y;

/** Returns where other trunks cross each. */
function checkTrunks({ chip, trunks }: TrunkPlan, variation: Thermometer, found: Findings): Point[][] {
  const { die, figures } = chip;
  return trunks.map((trunk, index) => {
    const { from, to } = trunk;
    const name = `Trunk ${index + 1}`;
    found.require(isLevel(trunk) !== (from.x === to.x), `${name} is neither horizontal nor vertical.`);
    const fed = isLevel(trunk) ? [die.minX, die.maxX].includes(from.x) : [die.minY, die.maxY].includes(from.y);
    found.require(
      fed && inside(die, from) && inside(die, to),
      `${name} does not run from the die's edge into the die.`,
    );
    const parts = pieces(chip, trunk);
    found.require(
      parts.every(({ middle }) => variation(middle) <= figures.thermalLimitC),
      `${name} runs through a thermal blockage.`,
    );
    found.spend('trunkBase', figures.trunkBaseMw);
    for (const { middle, lengthUm } of parts)
      found.spend('trunkThermal', (figures.trunkThermalMwPerCCm * variation(middle) * lengthUm) / 1e4);
    return trunks.flatMap((other, otherIndex) => {
      if (isLevel(other) === isLevel(trunk)) {
        const gap = Math.abs(isLevel(trunk) ? other.from.y - from.y : other.from.x - from.x);
        found.require(
          otherIndex <= index || gap >= figures.trunkPitchUm - SLACK,
          `${name} is too close to trunk ${otherIndex + 1}.`,
        );
        return [];
      }
      const meeting = isLevel(trunk) ? { x: other.from.x, y: from.y } : { x: from.x, y: other.from.y };
      return liesOn(trunk, meeting) && liesOn(other, meeting) ? [meeting] : [];
    });
  });
}

function checkRings({ chip, trunks, channels }: TrunkPlan, meetings: Point[][], found: Findings): void {
  const { trunkPitchUm: pitch, channels: capacity } = chip.figures;
  for (const [index, trunk] of trunks.entries()) {
    const name = `trunk ${index + 1}`;
    const own = channels.filter((channel) => channel.trunk === index);
    const wavelengths = new Set(own.map(({ wavelength }) => wavelength));
    found.require(wavelengths.size === own.length, `Two channels of ${name} have one wavelength.`);
    found.require(
      [...wavelengths].every((each) => Number.isInteger(each) && each >= 0 && each < capacity),
      `A channel of ${name} is beyond its ${capacity} wavelengths.`,
    );
    const rings = own.flatMap(({ modulator, detectors }) => [modulator, ...detectors.map(({ at }) => at)]);
    found.require(
      rings.every((ring) => liesOn(trunk, ring)),
      `A ring of ${name} is not on it.`,
    );
    found.require(
      rings.every((ring, i) => rings.every((other, j) => j <= i || wireUm(ring, other) >= pitch - SLACK)),
      `Two rings of ${name} are too close.`,
    );
    found.require(
      rings.every((ring) => meetings[index].every((meeting) => wireUm(ring, meeting) >= pitch / 2 - SLACK)),
      `A ring of ${name} is too close to a crossing.`,
    );
  }
}

export function verifyTrunks(plan: TrunkPlan): string[] {
  const { chip, trunks, clusters, channels } = plan;
  const { figures, nets } = chip;
  const found = new Findings();
  const variation = thermometer(chip);
  const neededMw = figures.sensitivityMw * 10 ** (figures.modulatorLossDb / 10);
  const copper = (a: Point, b: Point): void =>
    found.spend('copper', (wireUm(a, b) / 1e4) * figures.copperPjPerBitCm * figures.bitRateGbps);
  const known = ({ net, trunk, detectors }: Channel): boolean =>
    !!trunks[trunk] && !!nets[net] && detectors.every(({ cluster }) => cluster > 0 && clusters[net]?.[cluster]);
  if (
    !found.require(
      channels.every(known) && clusters.length === nets.length,
      'The plan names a net, cluster or trunk that is not there.',
    )
  )
    return found.faults;

  const meetings = checkTrunks(plan, variation, found);
  checkRings(plan, meetings, found);
  found.spend(
    'crossing',
    (meetings.flat().length / 2) * figures.channels * neededMw * (10 ** (figures.trunkCrossingDb / 10) - 1),
  );
  const served = new Set<object>();
  for (const { net, trunk, modulator, detectors } of channels) {
    const { from: laser } = trunks[trunk];
    const driver = clusters[net][0].at;
    found.spend('channelBase', figures.channelBaseMw);
    found.spend('modulators', figures.modulatorMw);
    copper(driver, modulator);
    for (const { cluster, at } of detectors) {
      const sink = clusters[net][cluster];
      const name = `Net ${nets[net].name}, to cluster ${cluster},`;
      found.require(!served.has(sink), `${name} has two detectors.`);
      served.add(sink);
      found.require(wireUm(laser, modulator) < wireUm(laser, at), `${name} has its detector before its modulator.`);
      const delayPs =
        figures.conversionPs +
        (figures.copperPsPerMm * (wireUm(driver, modulator) + wireUm(at, sink.at)) +
          figures.opticalPsPerMm * wireUm(modulator, at)) /
          1000;
      found.require(
        delayPs <= (figures.copperPsPerMm * wireUm(driver, sink.at)) / 1000 + SLACK,
        `${name} is slower than copper.`,
      );
      found.require(
        Math.max(variation(modulator), variation(at)) <= figures.thermalLimitC,
        `${name} has a ring in a thermal blockage.`,
      );
      const widening = ((variation(modulator) + variation(at)) * figures.driftNmPerC) / figures.linewidthNm;
      const pathDb = (figures.propagationDbPerCm * wireUm(laser, at)) / 1e4;
      const crossings = meetings[trunk].filter((meeting) => wireUm(laser, meeting) < wireUm(laser, at)).length;
      found.detect(
        name,
        figures.modulatorLossDb +
          pathDb +
          crossings * figures.trunkCrossingDb +
          10 * Math.log10((1 + widening) * detectors.length),
        figures.maxLossDb,
      );
      found.spend('signal', neededMw);
      found.spend('propagation', neededMw * 10 ** (pathDb / 10) - neededMw);
      found.spend('ringThermal', neededMw * widening);
      found.spend('detectors', figures.detectorMw);
      copper(at, sink.at);
    }
  }
  for (const [net, { name, pins }] of nets.entries()) {
    const listed = clusters[net].flatMap((cluster) => cluster.pins).sort((a, b) => a - b);
    if (
      !found.require(
        listed.join() === [...pins.keys()].join() && clusters[net][0].pins.includes(0),
        `The clusters of net ${name} do not hold each pin once, the driver in the first.`,
      )
    )
      continue;
    for (const cluster of clusters[net]) {
      for (const pin of cluster.pins) copper(cluster.at, pins[pin]);
      if (!served.has(cluster)) copper(clusters[net][0].at, cluster.at);
    }
  }
  return found.settle(plan, plan.power.opticalMw);
}
