import { InputError } from '../../engine/design/errors.ts';
import { writeDesignYaml } from '../../engine/formats/design-yaml/write.ts';
import { snakeCase } from '../../engine/formats/json/keys.ts';
import type { IspdOptions } from '../../engine/formats/nets/ispd.ts';
import type { Chip } from '../../engine/formats/nets/model.ts';
import { readFiguresYaml } from '../../engine/formats/nets/yaml.ts';
import { MAX_TEXT_BYTES } from '../../engine/formats/text/decode.ts';
import { readChip, readTemperature, writePlanCsv, writePlanJson } from '../../engine/interconnect/files.ts';
import type { InterconnectOptions, Plan } from '../../engine/interconnect/model.ts';
import { writePlanSvg } from '../../engine/interconnect/picture.ts';
import { type SampleName, sampleChip } from '../../engine/interconnect/sample.ts';
import type { Scene } from '../../engine/interconnect/scene.ts';
import { checkOutputs, readBytes, readUnzipped, writeAtomically } from '../../engine/workspace/files.ts';
import { interconnectJobs } from '../../engine/workspace/jobs/interconnect.ts';
import type { LayoutSummary } from '../../engine/workspace/jobs/layout.ts';
import { faultLines } from '../layout/faults.ts';
import { counted, finish, printWarnings, rounded, table } from '../output.ts';
import { withProgress } from '../progress.ts';

export interface InterconnectFlags extends Omit<InterconnectOptions, 'timeLimitS'>, IspdOptions {
  synthetic?: SampleName;
  timeLimit: number;
  temperature?: string;
  tuned?: number;
  devices?: string;
  output?: string;
  csv?: string;
  svg?: string;
  designOut?: string;
  gds?: string;
  json?: boolean;
}

async function loadNets(
  path: string | undefined,
  { synthetic, seed, scale, longest }: InterconnectFlags,
): Promise<Chip> {
  if (synthetic && (scale ?? longest) !== undefined) throw new InputError('--scale and --longest are for .gr files.');
  if (synthetic && !path) return sampleChip(synthetic, seed);
  if (synthetic || !path) throw new InputError('Give either a nets file or --synthetic.');
  const { chip, warnings } = readChip(await readUnzipped(path, MAX_TEXT_BYTES), path, { scale, longest });
  printWarnings(warnings);
  return chip;
}

async function loadChip(path: string | undefined, flags: InterconnectFlags): Promise<Chip> {
  const chip = await loadNets(path, flags);
  if (flags.devices) chip.figures = readFiguresYaml(readBytes(flags.devices), flags.devices, chip.figures);
  if (flags.temperature) chip.temperature = readTemperature(readBytes(flags.temperature), flags.temperature);
  if (flags.tuned === undefined) return chip;
  if (!chip.temperature) throw new InputError('--tuned needs a map to compare with. Give one with --temperature.');
  return { ...chip, temperature: { ...chip.temperature, tunedC: flags.tuned } };
}

async function layOut(plan: Plan, flags: InterconnectFlags): Promise<LayoutSummary | undefined> {
  if (!flags.designOut && !flags.gds) return undefined;
  const design = await interconnectJobs.interconnectDesign({ plan }, {}, () => {});
  if (flags.designOut) writeAtomically(flags.designOut, writeDesignYaml(design));
  if (!flags.gds) return undefined;
  const { layoutJobs } = await import('../../engine/workspace/jobs/layout.ts');
  const options = { effort: 'fast', seed: flags.seed, gds: true } as const;
  const { gds, summary, layout, violations } = await withProgress((report) =>
    layoutJobs.route({ design }, options, report),
  );
  if (gds) writeAtomically(flags.gds, gds);
  printWarnings(faultLines(layout.failures, violations));
  return summary;
}

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const saving = ({ power, baselineMw }: Plan): number =>
  baselineMw > power.totalMw ? 1 - power.totalMw / baselineMw : 0;

function inFigures(parts: Record<string, number>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(parts).map(([part, powerMw]) => [snakeCase(part), rounded(powerMw, 4)]));
}

function planRows(plan: Plan, scene: Scene): string[][] {
  const { method, power, search } = plan;
  const parts = (wanted: boolean): string =>
    scene.breakdown
      .filter((part) => part.counted === wanted)
      .map(({ label, powerMw }) => `${label.toLowerCase()} ${powerMw.toFixed(1)}`)
      .join(' + ');
  const baseline = `${plan.baselineMw.toFixed(1)} mW by ${method === 'glow' ? 'CAT' : 'the all-optical method'}, so ${percent(saving(plan))} is saved`;
  const rows = [
    ['trunks' in plan ? 'Laser power' : 'Power', `${power.totalMw.toFixed(1)} mW: ${parts(true)}`],
    'trunks' in plan ? ['Electrical', `${parts(false)} mW`] : ['All copper', `${plan.copperOnlyMw.toFixed(1)} mW`],
    ['Baseline', method === 'glow' || method === 'operon' ? baseline : ''],
    ['Gap to optimal', !search ? '' : search.optimal ? 'none' : `at most ${percent(search.gap)}`],
    ['Connections', `${scene.opticalLinks} by light, ${scene.copperLinks} in copper`],
    'trunks' in plan
      ? ['Trunks', `${plan.trunks.length}, with ${counted(plan.channels.length, 'channel')}`]
      : [
          'Waveguides',
          `${plan.waveguides.length}, from ${plan.placedWaveguides} before the flow, for ${counted(plan.hyperNets.length, 'hyper net')}`,
        ],
    ['Worst loss', `${plan.worstLossDb.toFixed(2)} dB, of ${plan.chip.figures.maxLossDb} allowed`],
  ];
  return rows.filter(([, text]) => text);
}

export async function interconnect(path: string | undefined, flags: InterconnectFlags): Promise<void> {
  const outputs = [flags.output, flags.csv, flags.svg, flags.designOut, flags.gds];
  checkOutputs(outputs, [path, flags.temperature, flags.devices]);
  const chip = await loadChip(path, flags);
  const { method, selection, seed, timeLimit: timeLimitS } = flags;
  const { plan, faults, scene } = await withProgress((report) =>
    interconnectJobs.interconnect({ chip }, { method, selection, seed, timeLimitS }, report),
  );
  printWarnings(faults);
  if (scene.opticalLinks === 0)
    printWarnings([
      'No net gains by light. Check that lengths are in µm, the scale of a .gr file, and the temperatures.',
    ]);
  if (flags.output) writeAtomically(flags.output, writePlanJson(plan));
  if (flags.csv) writeAtomically(flags.csv, writePlanCsv(plan));
  if (flags.svg) writeAtomically(flags.svg, writePlanSvg(plan));
  const mask = await layOut(plan, flags);

  const legal = faults.length === 0;
  const figures = {
    chip: chip.name,
    method,
    legal,
    nets: chip.nets.length,
    power_mw: rounded(plan.power.totalMw, 4),
    baseline_mw: rounded(plan.baselineMw, 4),
    saving: rounded(saving(plan), 4),
    ...(plan.search && { gap: rounded(plan.search.gap, 6), optimal: plan.search.optimal }),
    optical_mw: inFigures(plan.power.opticalMw),
    electrical_mw: inFigures(plan.power.electricalMw),
    optical_links: scene.opticalLinks,
    copper_links: scene.copperLinks,
    ...('trunks' in plan
      ? { trunks: plan.trunks.length, channels: plan.channels.length }
      : {
          hyper_nets: plan.hyperNets.length,
          waveguides: plan.waveguides.length,
          placed_waveguides: plan.placedWaveguides,
        }),
    worst_loss_db: rounded(plan.worstLossDb, 4),
    ...(mask && { clean: mask.clean, il_max_db: rounded(mask.ilMaxDb, 4) }),
    seed,
    seconds: rounded(process.uptime(), 3),
  };
  const written = outputs.filter(Boolean).join(', ');
  const rows = [
    ...planRows(plan, scene),
    ...(mask ? [['Mask', `${mask.clean ? 'clean' : 'NOT CLEAN'}, with ${counted(mask.crossings, 'crossing')}`]] : []),
    ...(written ? [['Wrote', written]] : []),
  ];
  const lines = (): string[] => [
    `${chip.name} by ${method}: ${legal ? 'legal' : 'NOT LEGAL'}`,
    ...table(rows).map((line) => `  ${line}`),
  ];
  finish({ json: flags.json, clean: legal && (mask?.clean ?? true), figures, lines });
}
