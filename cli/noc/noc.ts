import { existsSync } from 'node:fs';
import type { SignalLoss } from '../../engine/analysis/loss.ts';
import { InputError } from '../../engine/design/errors.ts';
import { writeDesignYaml } from '../../engine/formats/design-yaml/write.ts';
import type { Floorplan } from '../../engine/formats/floorplan/model.ts';
import { readFloorplan } from '../../engine/formats/floorplan/read.ts';
import { writeSvg } from '../../engine/formats/svg/write.ts';
import { MAX_TEXT_BYTES } from '../../engine/formats/text/decode.ts';
import { type NocMethod, type NocOptions, type NocResult, TOPOLOGY_KINDS } from '../../engine/noc/options.ts';
import type { Effort } from '../../engine/route/options.ts';
import { checkOutputs, readUnzipped, writeAtomically } from '../../engine/workspace/files.ts';
import type { Analysis } from '../../engine/workspace/jobs/layout.ts';
import { nocJobs } from '../../engine/workspace/jobs/noc.ts';
import { loadDesign } from '../../engine/workspace/load-design.ts';
import { faultLines } from '../layout/faults.ts';
import { counted, finish, printWarnings, rounded, table } from '../output.ts';
import { withProgress } from '../progress.ts';

export interface NocFlags {
  output: string;
  topology: string;
  gds?: string;
  svg?: string;
  matrix?: boolean;
  method: NocMethod;
  effort: Effort;
  seed: number;
  json?: boolean;
}

const NAMED = [...TOPOLOGY_KINDS, 'best'] as const;

async function topologyNamed(name: string): Promise<NocOptions['topology']> {
  const known = NAMED.find((each) => each === name.toLowerCase());
  if (known) return known;
  if (!existsSync(name))
    throw new InputError(`There is no topology or file named ${name}. Use ${NAMED.join(', ')} or a design file.`);
  const { design, warnings } = await loadDesign(name);
  printWarnings(warnings);
  return design;
}

function matrixLines({ nodes }: Floorplan, signals: SignalLoss[]): string[] {
  const cell = (from: string, to: string): string =>
    signals
      .filter((signal) => signal.from.device === from && signal.to.device === to)
      .map(({ lossDb, wavelength }) => `${lossDb.toFixed(2)} λ${wavelength}`)
      .join(', ') || '-';
  const names = nodes.map(({ name }) => name);
  return [
    '',
    ...table([['dB, from \\ to', ...names], ...names.map((from) => [from, ...names.map((to) => cell(from, to))])]),
  ];
}

function summaryRows({
  figures,
  summary,
  loss,
  tried,
  physicalAware,
  topology,
}: NocResult & Analysis): (string | number)[][] {
  const [worst] = loss.paths;
  const compared = tried.map(
    (each) => `${each.topology} ${each.ilMaxDb.toFixed(3)} dB${each.clean ? '' : ' (not clean)'}`,
  );
  return [
    ['Topology', `${topology}, with each node's two ports ${physicalAware ? 'side by side' : 'apart'}`],
    ...(tried.length > 1 ? [['Tried', compared.join(', ')]] : []),
    [
      'IL_max',
      `${summary.ilMaxDb.toFixed(3)} dB: ${worst.from} → ${worst.to} on λ${worst.wavelength}, ${worst.lengthUm.toFixed(0)} µm`,
    ],
    ['Signals', `${figures.signals} on ${counted(figures.wavelengths, 'wavelength')}`],
    ['Rings', `${figures.rings} in ${figures.switches} ${figures.switches === 1 ? 'switch' : 'switches'}`],
    ['Crossings', `${summary.crossings} outside the switches`],
    [
      'Laser power',
      `${figures.laserOpticalMw.toPrecision(3)} mW of light, ${figures.laserElectricalMw.toPrecision(3)} mW electrical`,
    ],
  ];
}

export async function noc(floorplanPath: string, flags: NocFlags): Promise<void> {
  const { method, effort, seed } = flags;
  const outputs = [flags.output, flags.gds, flags.svg];
  const topology = await topologyNamed(flags.topology);
  checkOutputs(outputs, [floorplanPath, typeof topology === 'string' ? undefined : flags.topology]);
  const floorplan = readFloorplan(await readUnzipped(floorplanPath, MAX_TEXT_BYTES), floorplanPath);
  const options = { topology, method, effort, seed, paths: 1, gds: flags.gds !== undefined };
  const result = await withProgress((report) => nocJobs.noc({ floorplan }, options, report));
  const { design, layout, summary, loss, figures } = result;
  writeAtomically(flags.output, writeDesignYaml(design));
  if (flags.gds && result.gds) writeAtomically(flags.gds, result.gds);
  if (flags.svg) writeAtomically(flags.svg, writeSvg(design, layout, result));

  const faults = faultLines(layout.failures, result.violations);
  if (flags.json) printWarnings(faults);
  const matrix = loss.signals.map(({ from, to, wavelength, lossDb }) => ({
    from: from.device,
    to: to.device,
    wavelength,
    loss_db: rounded(lossDb, 4),
  }));
  const rows = [...summaryRows(result), ['Wrote', outputs.filter((path) => path !== undefined).join(', ')]];
  finish({
    json: flags.json,
    clean: summary.clean,
    figures: {
      design: design.name,
      clean: summary.clean,
      topology: result.topology,
      physical_aware: result.physicalAware,
      il_max_db: rounded(summary.ilMaxDb, 4),
      signals: figures.signals,
      wavelengths: figures.wavelengths,
      switches: figures.switches,
      rings: figures.rings,
      crossings: summary.crossings,
      length_um: rounded(summary.lengthUm, 3),
      laser_optical_mw: Number(figures.laserOpticalMw.toPrecision(5)),
      laser_electrical_mw: Number(figures.laserElectricalMw.toPrecision(5)),
      violations: summary.violations,
      unrouted: summary.unrouted,
      tried: result.tried.map(({ topology, ilMaxDb, clean }) => ({ topology, il_max_db: rounded(ilMaxDb, 4), clean })),
      ...(flags.matrix && { matrix }),
      method,
      effort,
      seed,
      seconds: rounded(process.uptime(), 3),
    },
    lines: () => [
      ...faults,
      `${design.name}: placed, ${summary.clean ? 'routes clean' : 'DOES NOT ROUTE CLEAN'}`,
      ...table(rows).map((line) => `  ${line}`),
      ...(flags.matrix ? matrixLines(floorplan, loss.signals) : []),
    ],
  });
}
