import type { Measure } from '../../engine/design/arms.ts';
import { NITRIDE } from '../../engine/design/cross-sections.ts';
import { InputError } from '../../engine/design/errors.ts';
import { newMatch, stepped, withMatch } from '../../engine/design/match-edits.ts';
import { type ArmReport, lengthMatchesOf, type MatchReport } from '../../engine/design/match-report.ts';
import type { Design } from '../../engine/design/model.ts';
import { writeDesignYaml } from '../../engine/formats/design-yaml/write.ts';
import { writeSvg } from '../../engine/formats/svg/write.ts';
import type { Effort } from '../../engine/route/options.ts';
import { checkOutputs, writeAtomically } from '../../engine/workspace/files.ts';
import { matchingJobs } from '../../engine/workspace/jobs/matching.ts';
import { type LoadOptions, loadDesign } from '../../engine/workspace/load-design.ts';
import { faultLines } from '../layout/faults.ts';
import { capped, finish, printWarnings, rounded, table } from '../output.ts';
import { withProgress } from '../progress.ts';

export interface MatchFlags extends LoadOptions {
  output: string;
  nets?: string;
  measure?: Measure;
  step?: number;
  tolerance?: number;
  equalBends?: boolean;
  nitride?: number;
  designOut?: string;
  svg?: string;
  effort: Effort;
  seed: number;
  threads?: number;
  json?: boolean;
}

const HEADINGS: Record<Measure, string> = { length: 'Length', optical: 'Optical length', delay: 'Delay' };
const MOST_ARMS_LISTED = 128;

function withFlags(design: Design, { nets, measure, step, tolerance, equalBends, nitride }: MatchFlags): Design {
  if (nets === undefined) {
    if ([measure, step, tolerance, equalBends, nitride].some((flag) => flag !== undefined))
      throw new InputError('--measure, --step, --tolerance, --equal-bends and --nitride describe the match of --nets.');
    if (lengthMatchesOf(design).length > 0) return design;
    throw new InputError(`${design.name} has no length_match constraint. Name the nets to match with --nets.`);
  }
  if (nitride !== undefined && nitride < 0.1) throw new InputError('A nitride section is at least 0.1 µm long.');
  const names = nets.split(',').map((name) => name.trim());
  const made = stepped(design, newMatch(design, names, measure), step ?? 0);
  return withMatch(design, {
    ...made,
    tolerance: tolerance ?? made.tolerance,
    bends: equalBends ?? false,
    ...(nitride && { sections: [{ crossSection: NITRIDE.name, length: nitride }] }),
  });
}

function matchLines({ name, measure, unit, matched, arms, assumed }: MatchReport): string[] {
  const digits = unit === 'ps' ? 5 : 3;
  const row = (arm: ArmReport): string[] => {
    if (!arm.routed) return [arm.name, 'not routed'];
    const figures = [arm.measure, arm.offset, arm.error].map((value) => (rounded(value, digits) + 0).toFixed(digits));
    return [arm.name, ...figures, `${arm.turningDeg.toFixed(0)}°`];
  };
  const rows = table([['Arm', `${HEADINGS[measure]} (${unit})`, 'Offset', 'Error', 'Turning'], ...arms.map(row)]);
  const notes = assumed.map((macro) => `Macro ${macro} states no lengths, so the distance between its pins is used.`);
  const details = [...capped(rows, MOST_ARMS_LISTED + 1), ...notes];
  return [`${name}: ${matched ? 'matched' : 'NOT MATCHED'}`, ...details.map((line) => `  ${line}`)];
}

function matchFigures({ arms, assumed, ...rest }: MatchReport): object {
  const figuresOf = ({ name, routed, measure, offset, error, missingUm, turningDeg }: ArmReport): object => ({
    name,
    routed,
    value: rounded(measure, 6),
    offset,
    error: rounded(error, 6),
    missing_um: rounded(missingUm, 4),
    turning_deg: rounded(turningDeg, 2),
  });
  return { ...rest, assumed_macros: assumed, arms: arms.map(figuresOf) };
}

export async function match(designPath: string, flags: MatchFlags): Promise<void> {
  const outputs = [flags.output, flags.svg, flags.designOut];
  const loaded = await loadDesign(designPath, flags);
  checkOutputs(outputs, [designPath, ...(loaded.inputs ?? [])]);
  printWarnings(loaded.warnings);
  const design = withFlags(loaded.design, flags);
  const { effort, seed, threads } = flags;
  const options = { effort, seed, threads, paths: 1, gds: true };
  const result = await withProgress((report) => matchingJobs.match({ design }, options, report));
  const { layout, loss, violations, summary, matches, gds } = result;
  if (gds) writeAtomically(flags.output, gds);
  if (flags.designOut) writeAtomically(flags.designOut, writeDesignYaml(design));
  if (flags.svg) writeAtomically(flags.svg, writeSvg(design, layout, { loss, violations }));

  const figures = {
    design: design.name,
    clean: summary.clean,
    il_max_db: rounded(summary.ilMaxDb, 4),
    violations: summary.violations,
    unrouted: summary.unrouted,
    nets: summary.nets,
    crossings: summary.crossings,
    matches: matches.map(matchFigures),
    effort,
    seed,
    seconds: rounded(process.uptime(), 3),
  };
  const faults = faultLines(layout.failures, violations);
  if (flags.json) printWarnings(faults);
  const lines = (): string[] => [
    ...matches.flatMap(matchLines),
    ...faults,
    `${design.name}: ${summary.clean ? 'clean' : 'NOT CLEAN'}, IL_max ${summary.ilMaxDb.toFixed(3)} dB`,
    `Wrote ${outputs.filter((path) => path !== undefined).join(', ')}`,
  ];
  finish({ json: flags.json, clean: summary.clean, figures, lines });
}
