import { existsSync } from 'node:fs';
import { InputError } from '../../engine/design/errors.ts';
import { writeDesignYaml } from '../../engine/formats/design-yaml/write.ts';
import { writeSvg } from '../../engine/formats/svg/write.ts';
import type { Box } from '../../engine/geometry/primitives.ts';
import type { LogicMethod, LogicResult } from '../../engine/logic/options.ts';
import type { RealiseOptions } from '../../engine/logic/realise.ts';
import { checkOutputs, readBytes, writeAtomically } from '../../engine/workspace/files.ts';
import { type LogicSource, logicJobs } from '../../engine/workspace/jobs/logic.ts';
import { faultLines } from '../layout/faults.ts';
import { finish, printWarnings, rounded, table } from '../output.ts';
import { withProgress } from '../progress.ts';
import { comparisonLines, power, resultFigures, resultRows, verdictFigures } from './figures.ts';

export interface LogicFlags extends Omit<RealiseOptions, 'method' | 'powerBudgetMw' | 'retuneUs'> {
  method?: LogicMethod | 'all';
  powerBudget: number;
  retune: number;
  output?: string;
  gds?: string;
  svg?: string;
  blif?: string;
  switched?: string;
  json?: boolean;
}

const MAX_SOURCE_BYTES = 16 * 2 ** 20;

interface LayoutOutcome {
  clean: boolean;
  figures: object;
  rows: (string | number)[][];
  faults: string[];
}

const sizeOf = (die: Box): number[] => [rounded(die.maxX - die.minX, 3), rounded(die.maxY - die.minY, 3)];

async function layOut(
  source: LogicSource,
  result: LogicResult,
  options: RealiseOptions,
  flags: LogicFlags,
): Promise<LayoutOutcome> {
  const { design, layout, analysis, figures, verdict, genericDie } = await withProgress((report) =>
    logicJobs.realiseLogic({ source, result }, { ...options, gds: flags.gds !== undefined, paths: 1 }, report),
  );
  const summary = analysis?.summary;
  const faults = analysis ? faultLines(layout.failures, analysis.violations) : [];
  if (flags.output) writeAtomically(flags.output, writeDesignYaml(design));
  if (flags.svg) writeAtomically(flags.svg, writeSvg(design, layout, analysis ?? {}));
  if (flags.gds && analysis?.gds) writeAtomically(flags.gds, analysis.gds);
  const state = summary?.clean ? `clean, ${summary.nets} nets, ${summary.crossings} crossings` : 'DOES NOT ROUTE CLEAN';
  return {
    clean: verdict.passed && (summary?.clean ?? true),
    figures: {
      clean: summary?.clean ?? null,
      nets: design.nets.length,
      unrouted: summary?.unrouted ?? null,
      violations: summary?.violations ?? null,
      crossings: summary?.crossings ?? null,
      die_um: sizeOf(design.die),
      generic_die_um: genericDie && sizeOf(genericDie),
      laser_power_uw: rounded(figures.laserPowerUw, 3),
      simulation: verdictFigures(verdict),
    },
    rows: [
      ['Layout', summary ? state : 'placed, not routed'],
      ['Die', `${sizeOf(design.die).join(' × ')} µm${genericDie ? `, from ${sizeOf(genericDie).join(' × ')}` : ''}`],
      [
        summary ? 'Routed laser power' : 'Placed laser power',
        power(figures.laserPowerUw) + (verdict.passed ? '' : ', WRONG IN SIMULATION'),
      ],
    ],
    faults,
  };
}

async function compare(source: LogicSource, options: RealiseOptions, json?: boolean): Promise<void> {
  const { name, outcomes } = await withProgress((report) => logicJobs.compareLogic(source, options, report));
  const methods = outcomes.map((outcome) => ('result' in outcome ? resultFigures(outcome.result) : outcome));
  const clean = outcomes.every((outcome) => !('result' in outcome) || outcome.result.verdict.passed);
  finish({ json, clean, figures: { function: name, methods }, lines: () => comparisonLines(outcomes) });
}

export async function logic(given: string, flags: LogicFlags): Promise<void> {
  const typed = /[=&|^!]/.test(given) && !existsSync(given);
  const outputs = [flags.output, flags.gds, flags.svg, flags.blif, flags.switched].filter((path) => path !== undefined);
  checkOutputs(outputs, typed ? [] : [given]);
  const source = typed
    ? { text: given, fileName: 'expression' }
    : { text: readBytes(given, MAX_SOURCE_BYTES), fileName: given };
  const method = flags.method === 'all' ? undefined : flags.method;
  const elimination = flags.elimination ? undefined : false;
  const options = { ...flags, method, elimination, powerBudgetMw: flags.powerBudget, retuneUs: flags.retune };
  if (flags.method === 'all') {
    if (outputs.length > 0) throw new InputError('--method all only compares. Choose one method to write a file.');
    return compare(source, options, flags.json);
  }
  if (flags.gds && !flags.route) throw new InputError('A mask needs routes. Leave out --gds or --no-route.');
  if (flags.parameters && !flags.values && (method ?? 'multistage') !== 'multistage')
    throw new InputError('Only the multistage method makes parameters tunable. Use it, or give --values.');

  const result = await withProgress((report) => logicJobs.synthesiseLogic(source, options, report));
  const { circuit, verdict, details } = result;
  const program = flags.switched && (await logicJobs.exportLogicMesh(result, {}, () => {}));
  const laid = flags.output || flags.gds || flags.svg ? await layOut(source, result, options, flags) : undefined;
  if (flags.blif) writeAtomically(flags.blif, await logicJobs.exportLogicBlif({ circuit }, {}, () => {}));
  if (flags.switched && program) writeAtomically(flags.switched, program);

  if (flags.json) printWarnings(laid?.faults ?? []);
  const legal = verdict.passed && details.withinBudget !== false;
  const figures = {
    function: circuit.name,
    legal,
    ...(laid && flags.route && { clean: laid.clean }),
    inputs: circuit.inputs.length,
    outputs: circuit.outputs.length,
    ...resultFigures(result),
    layout: laid?.figures,
    seed: flags.seed,
    seconds: rounded(process.uptime(), 3),
  };
  const rows = [
    ...resultRows(result),
    ...(laid?.rows ?? []),
    ...(outputs.length > 0 ? [['Wrote', outputs.join(', ')]] : []),
  ];
  const lines = (): string[] => [
    ...(laid?.faults ?? []),
    `${circuit.name}: ${result.method}`,
    ...table(rows).map((line) => `  ${line}`),
  ];
  finish({ json: flags.json, clean: legal && (laid?.clean ?? true), figures, lines });
}
