/** GLOW against CAT, and OPERON against the all-optical method, on synthetic chips at the papers' sizes. */
import type { Chip } from '../../../engine/formats/nets/model.ts';
import type { InterconnectOptions, Plan, TreePlan, TrunkPlan } from '../../../engine/interconnect/model.ts';
import { selectByIlp } from '../../../engine/interconnect/operon/ilp.ts';
import { buildProblems } from '../../../engine/interconnect/operon/operon.ts';
import { selectByRelaxation } from '../../../engine/interconnect/operon/relaxation.ts';
import { selectGreedily } from '../../../engine/interconnect/operon/selection.ts';
import { SAMPLES, type SampleName, sampleChip } from '../../../engine/interconnect/sample.ts';
import { interconnectJobs } from '../../../engine/workspace/jobs/interconnect.ts';
import { type Suite, startTable } from '../support/suite.ts';

const TIME_LIMITS_S: Record<string, number> = { fast: 0, default: 60, high: 600 };
const OTHER_SEEDS = [2, 3, 4, 5];

const percent = (share: number): string => `${(Math.round(1000 * share) / 10).toFixed(1)}%`;
const watts = (powerMw: number): string => (powerMw / 1000).toFixed(2);
const saving = ({ power, baselineMw }: Plan): number => 1 - power.totalMw / baselineMw;
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

async function cpuTimed<Result>(work: () => Result | Promise<Result>): Promise<[Result, number]> {
  const start = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(start);
  return [result, (user + system) / 1e6];
}

async function planned<Made extends Plan>(chip: Chip, options: Partial<InterconnectOptions>): Promise<Made> {
  const { plan, faults } = await interconnectJobs.interconnect({ chip }, options, () => {});
  if (faults.length > 0) throw new Error(faults[0]);
  return plan as Made;
}

async function trunks(names: SampleName[], timeLimitS: number): Promise<void> {
  const print = startTable(['Chip', 'Links lit', 'CAT mW', 'GLOW mW', 'Saved', 'Trunks', 'Gap', 'Wall s', 'CPU s']);
  const savings: number[] = [];
  for (const name of names) {
    const began = performance.now();
    const [plan, seconds] = await cpuTimed(() => planned<TrunkPlan>(sampleChip(name), { timeLimitS }));
    savings.push(saving(plan));
    print([
      name,
      `${plan.channels.flatMap(({ detectors }) => detectors).length}/${SAMPLES[name].sinks}`,
      plan.baselineMw.toFixed(1),
      plan.power.totalMw.toFixed(1),
      percent(saving(plan)),
      plan.trunks.length,
      percent(plan.search?.gap ?? 1),
      ((performance.now() - began) / 1000).toFixed(1),
      seconds.toFixed(1),
    ]);
  }
  console.log(`\nGLOW saves ${percent(mean(savings))} on average.\n`);
}

/** Other chips of the same sizes, without the ILP. */
async function seeds(names: SampleName[]): Promise<void> {
  const print = startTable(['Seed', ...names, 'Average']);
  for (const seed of OTHER_SEEDS) {
    const savings: number[] = [];
    for (const name of names) savings.push(saving(await planned(sampleChip(name, seed), { timeLimitS: 0, seed })));
    print([seed, ...[...savings, mean(savings)].map(percent)]);
  }
  console.log();
}

async function trees(names: SampleName[]): Promise<void> {
  const print = startTable([
    'Chip',
    'All-copper W',
    'All-optical W',
    'OPERON W',
    'Saved',
    'By selection',
    'Waveguides',
  ]);
  const savings: number[] = [];
  for (const name of names) {
    const chip = sampleChip(name);
    const plan = await planned<TreePlan>(chip, { method: 'operon' });
    const { power, baselineMw } = plan;
    const selectedMw = selectByRelaxation(buildProblems(chip).allOptical, 1).powerMw + power.electricalMw.stubs;
    savings.push(saving(plan));
    print([
      name,
      ...[plan.copperOnlyMw, baselineMw, power.totalMw].map(watts),
      percent(saving(plan)),
      percent(1 - selectedMw / baselineMw),
      `${plan.placedWaveguides} → ${plan.waveguides.length}`,
    ]);
  }
  console.log(`\nOPERON saves ${percent(mean(savings))} on average.\n`);
}

/** The ILP starts from the greedy selection, as the relaxation does, so that neither has the other's help. */
async function selections(names: SampleName[], timeLimitS: number): Promise<void> {
  const print = startTable(['Chip', 'Relaxation W', 'ILP W', 'Bound W', 'Over bound', 'Relaxation CPU s', 'ILP CPU s']);
  for (const name of names) {
    const { mixed } = buildProblems(sampleChip(name));
    const [relaxed, relaxedS] = await cpuTimed(() => selectByRelaxation(mixed, 1));
    const [{ search }, solvedS] = await cpuTimed(() => selectByIlp(selectGreedily(mixed), timeLimitS, 1));
    print([
      name,
      ...[relaxed.powerMw, search.objectiveMw, search.boundMw].map(watts),
      percent(relaxed.powerMw / search.boundMw - 1),
      relaxedS.toFixed(2),
      solvedS.toFixed(2),
    ]);
  }
}

export const run: Suite = async ({ effort, wants }) => {
  const [nets, bits] = ['nets', 'bits'].map((kind) =>
    (Object.keys(SAMPLES) as SampleName[]).filter((name) => name.startsWith(kind) && wants(name)),
  );
  const timeLimitS = TIME_LIMITS_S[effort];
  if (nets.length > 0) {
    await trunks(nets, timeLimitS);
    await seeds(nets);
  }
  if (bits.length > 0) {
    await trees(bits);
    if (timeLimitS > 0) await selections(bits, timeLimitS);
  }
};
