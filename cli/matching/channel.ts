import { existsSync } from 'node:fs';
import { format, parse } from 'node:path';
import { type ChannelRows, readRows, splitRow } from '../../engine/channel/rows.ts';
import { InputError } from '../../engine/design/errors.ts';
import type { BendShape } from '../../engine/design/model.ts';
import { writeDesignYaml } from '../../engine/formats/design-yaml/write.ts';
import { writeSvg } from '../../engine/formats/svg/write.ts';
import { checkOutputs, readBytes, writeAtomically } from '../../engine/workspace/files.ts';
import { matchingJobs } from '../../engine/workspace/jobs/matching.ts';
import { faultLines } from '../layout/faults.ts';
import { finish, printWarnings, rounded, table } from '../output.ts';

export interface ChannelFlags {
  top?: string;
  bottom?: string;
  output: string;
  designOut?: string;
  svg?: string;
  pitch?: number;
  width?: number;
  radius: number;
  crossingSize: number;
  bends: BendShape;
  json?: boolean;
}

const MAX_ROWS_BYTES = 2 ** 20;

function rowsOf(path: string | undefined, { top, bottom }: ChannelFlags): ChannelRows {
  if ((path === undefined) === (top === undefined && bottom === undefined))
    throw new InputError('Give the rows either as a file, or with --top and --bottom.');
  if (path !== undefined) return readRows(readBytes(path, MAX_ROWS_BYTES), path);
  return { top: splitRow(top ?? ''), bottom: splitRow(bottom ?? '') };
}

/** A file that the user did not name is replaced only if it holds an earlier channel. */
function designBeside(output: string): string {
  const path = format({ ...parse(output), base: undefined, ext: '.yml' });
  if (existsSync(path) && !new TextDecoder().decode(readBytes(path)).includes('bottom_row:'))
    throw new InputError(`${path} exists and is not a channel. Name the design to write with --design-out.`);
  return path;
}

export async function channel(rowsPath: string | undefined, flags: ChannelFlags): Promise<void> {
  const rows = rowsOf(rowsPath, flags);
  const designPath = flags.designOut ?? designBeside(flags.output);
  const outputs = [flags.output, designPath, flags.svg];
  checkOutputs(outputs, [rowsPath]);
  const rules = { radius: flags.radius, crossingSize: flags.crossingSize, bendShape: flags.bends };
  const options = { name: parse(flags.output).name, pitchUm: flags.pitch, widthUm: flags.width, rules, gds: true };
  const result = await matchingJobs.channel(rows, options, () => {});
  const { design, layout, summary, violations, gds } = result;
  if (gds) writeAtomically(flags.output, gds);
  writeAtomically(designPath, writeDesignYaml(design));
  if (flags.svg) writeAtomically(flags.svg, writeSvg(design, layout, { violations }));

  const worstDb = Math.max(...result.loss.nets.map(({ lossDb }) => lossDb));
  const figures = {
    design: design.name,
    clean: summary.clean,
    nets: summary.nets,
    crossings: summary.crossings,
    least_crossings: result.leastCrossings,
    tracks: result.tracks,
    doglegs: result.doglegs,
    width_um: result.widthUm,
    length_um: rounded(summary.lengthUm, 3),
    worst_loss_db: rounded(worstDb, 4),
    violations: summary.violations,
    unrouted: summary.unrouted,
  };
  const faults = faultLines(layout.failures, violations);
  if (flags.json) printWarnings(faults);
  const facts = table([
    ['Nets', summary.nets],
    ['Crossings', `${summary.crossings} (the least possible is ${result.leastCrossings})`],
    ['Tracks', result.tracks],
    ['Doglegs', result.doglegs],
    ['Width', `${result.widthUm} µm`],
    ['Worst net', `${worstDb.toFixed(3)} dB`],
    ['Wrote', outputs.filter((path) => path !== undefined).join(', ')],
  ]);
  const verdict = `${design.name}: ${summary.clean ? 'clean' : 'NOT CLEAN'}`;
  const lines = (): string[] => [...faults, verdict, ...facts.map((line) => `  ${line}`)];
  finish({ json: flags.json, clean: summary.clean, figures, lines });
}
