/**
 * Liu et al., "OPERON: optical-electrical power-efficient route synthesis for on-chip signals" (DAC 2018). Each
 * stage's file says where it departs from the paper. Power also counts the stubs from pins to their hyper pins.
 */
import { InputError } from '../../design/errors.ts';
import type { ReportProgress } from '../../design/progress.ts';
import type { Chip } from '../../formats/nets/model.ts';
import { manhattan, searchFigures, secondsLeft, sum, UM_PER_CM } from '../measure.ts';
import type { InterconnectOptions, Search, TreePlan } from '../model.ts';
import { type Candidate, coDesign, evenSpread, makeCandidate } from './candidates.ts';
import { makeBundles } from './hyper-nets.ts';
import { selectByIlp } from './ilp.ts';
import { selectByRelaxation } from './relaxation.ts';
import { findSegments } from './segments.ts';
import { type Problem, type Selection, selectGreedily } from './selection.ts';
import { copperBaseline, opticalBaselines } from './steiner.ts';
import { shareWaveguides } from './waveguides.ts';

export const MAX_HYPER_PINS = 20_000;
const MOST_CANDIDATES = 12;

/** `allOptical` offers each hyper net just copper or its shortest tree wholly lit. `nets` are each one's bits. */
export function buildProblems(chip: Chip): { nets: number[][]; mixed: Problem; allOptical: Problem } {
  const { figures } = chip;
  const bundles = makeBundles(chip);
  const terminals = bundles.map(({ hyperPins }) => hyperPins.map(({ at }) => at));
  const count = sum(terminals, ({ length }) => (length > 1 ? length : 0));
  if (count > MAX_HYPER_PINS)
    throw new InputError(
      `${chip.name} has ${count} hyper pins, and the limit is ${MAX_HYPER_PINS}. Keep the longest nets.`,
    );
  const baselines = terminals.map(opticalBaselines);
  const { owners, crossers, edges } = findSegments(baselines);
  const shortest = new Set(edges.flatMap(([first]) => first));
  const guessDb = crossers.map((own) => figures.crossingDb * own.filter((other) => shortest.has(other)).length);

  const both = bundles.map((bundle, net) => {
    const make = (baseline: number, lit: number[]): Candidate =>
      makeCandidate(bundle, baselines[net][baseline], edges[net][baseline], lit, figures);
    const copper = makeCandidate(bundle, copperBaseline(terminals[net]), [], [], figures);
    const useful = ({ powerMw, paths }: Candidate): boolean =>
      paths.length > 0 && powerMw < copper.powerMw && paths.every(({ fixedDb }) => fixedDb <= figures.maxLossDb);
    const whole = [make(0, [...baselines[net][0].points.keys()].slice(1))].filter(useful);
    const designed = baselines[net].flatMap((tree, baseline) =>
      coDesign(
        tree,
        terminals[net].length,
        edges[net][baseline].map((segment) => guessDb[segment] ?? 0),
        figures,
      ).map((lit) => make(baseline, lit)),
    );
    const likelyDb = ({ paths }: Candidate): number =>
      Math.max(...paths.map(({ segments, fixedDb }) => fixedDb + sum(segments, (segment) => guessDb[segment])));
    const unbeaten: Candidate[] = [];
    for (const candidate of designed.filter(useful).sort((a, b) => a.powerMw - b.powerMw)) {
      if (unbeaten.every((other) => likelyDb(other) > likelyDb(candidate))) unbeaten.push(candidate);
    }
    // On a crowded chip only the trees that light little can be had, so those must be on offer too.
    const front = evenSpread(unbeaten, MOST_CANDIDATES);
    const extra = whole.filter(
      ({ powerMw, segments }) =>
        !front.some(
          (other) => other.powerMw === powerMw && other.segments.every((segment) => segments.includes(segment)),
        ),
    );
    return {
      allOptical: [copper, ...whole],
      mixed: [copper, ...[...front, ...extra].sort((a, b) => a.powerMw - b.powerMw)],
    };
  });
  const used = new Set(both.flatMap(({ mixed }) => mixed.flatMap(({ segments }) => segments)));
  for (const { allOptical } of both) for (const segment of allOptical.at(-1)?.segments ?? []) used.add(segment);
  const common = {
    owners,
    crossers: crossers.map((own) => own.filter((other) => used.has(other))),
    crossingDb: figures.crossingDb,
    maxLossDb: figures.maxLossDb,
  };
  return {
    nets: bundles.map(({ nets }) => nets),
    mixed: { ...common, candidates: both.map(({ mixed }) => mixed) },
    allOptical: { ...common, candidates: both.map(({ allOptical }) => allOptical) },
  };
}

export async function planTrees(chip: Chip, options: InterconnectOptions, report: ReportProgress): Promise<TreePlan> {
  const { figures } = chip;
  const began = performance.now();
  report({ stage: 'Making candidates', done: 0, total: 3 });
  const { nets, mixed, allOptical } = buildProblems(chip);
  const baseline = selectGreedily(allOptical);
  let selection: Selection = baseline;
  let search: Search | undefined;
  if (options.method === 'operon') {
    report({ stage: 'Selecting', done: 1, total: 3 });
    selection = selectByRelaxation(mixed, options.seed);
    if (options.selection === 'ilp')
      ({ selection, search } = await selectByIlp(selection, secondsLeft(began, options.timeLimitS), options.seed));
    if (baseline.powerMw < selection.powerMw) selection = baseline;
  }

  report({ stage: 'Sharing waveguides', done: 2, total: 3 });
  const chosen = nets.map((_, net) => selection.chosen(net));
  const hyperNets = chosen.map(({ nodes }, net) => ({ nets: nets[net], nodes }));
  const mwPerUm = (figures.copperPjPerBitCm * figures.bitRateGbps) / UM_PER_CM;
  const stubs =
    mwPerUm *
    sum(
      chosen.flatMap(({ nodes }) => nodes),
      ({ at, pins }) => sum(pins, ([net, pin]) => manhattan(at, chip.nets[net].pins[pin])),
    );
  const optical = {
    modulators: sum(chosen, ({ modulators }) => modulators) * figures.modulatorPjPerBit * figures.bitRateGbps,
    detectors: sum(chosen, ({ detectors }) => detectors) * figures.detectorPjPerBit * figures.bitRateGbps,
  };
  const copper = mwPerUm * sum(chosen, ({ copperUm }) => copperUm);
  return {
    format: 'waveloom-interconnect',
    version: 1,
    method: options.method === 'operon' ? 'operon' : 'all-optical',
    chip,
    hyperNets,
    ...shareWaveguides(hyperNets, figures),
    power: {
      totalMw: optical.modulators + optical.detectors + copper + stubs,
      opticalMw: optical,
      electricalMw: { copper, stubs },
    },
    worstLossDb: chosen
      .flatMap(({ paths }) => paths)
      .reduce((worst, path) => Math.max(worst, selection.lossDb(path)), 0),
    baselineMw: baseline.powerMw + stubs,
    copperOnlyMw: sum(mixed.candidates, ([first]) => first.powerMw) + stubs,
    ...(search && { search: searchFigures(selection.powerMw + stubs, search.boundMw + stubs) }),
  };
}
