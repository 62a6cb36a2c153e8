import { InputError } from '../../engine/design/errors.ts';
import { writeDesignYaml } from '../../engine/formats/design-yaml/write.ts';
import { type MeshProgram, type MeshShape, meshSize } from '../../engine/formats/mesh/model.ts';
import type { MeshOptions } from '../../engine/mesh/options.ts';
import type { Scene } from '../../engine/mesh/picture.ts';
import type { MeshResult } from '../../engine/mesh/result.ts';
import { checkOutputs, readBytes, writeAtomically } from '../../engine/workspace/files.ts';
import { meshJobs } from '../../engine/workspace/jobs/mesh.ts';
import { capped, counted, finish, printWarnings, rounded, table } from '../output.ts';
import { withProgress } from '../progress.ts';

export interface MeshFlags extends Omit<MeshOptions, 'timeLimitS'> {
  shape?: MeshShape;
  radius?: number;
  random?: number;
  maxSinks?: number;
  modes?: number;
  timeLimit: number;
  mode?: string;
  set?: string[];
  csv?: string;
  output?: string;
  svg?: string;
  designOut?: string;
  programOut?: string;
  json?: boolean;
}

const MAX_PROGRAM_BYTES = 16 * 2 ** 20;
const quietly = (): void => {};

async function loadProgram(
  file: string | undefined,
  { shape, radius, random, maxSinks, modes }: MeshFlags,
): Promise<MeshProgram> {
  if (random === undefined && (maxSinks ?? modes) !== undefined)
    throw new InputError('--max-sinks and --modes go with --random.');
  if (file !== undefined) {
    if (random !== undefined) throw new InputError('Give a program or --random, not both.');
    const program = await meshJobs.readMeshProgram(
      { bytes: readBytes(file, MAX_PROGRAM_BYTES), fileName: file },
      {},
      quietly,
    );
    return { ...program, mesh: { shape: shape ?? program.mesh.shape, radius: radius ?? program.mesh.radius } };
  }
  if (radius === undefined) throw new InputError('Give a mesh program, or --radius with --random or --design-out.');
  const kind = random === undefined ? 'empty' : 'random';
  return meshJobs.sampleMesh(
    { kind, shape: shape ?? 'hexagonal', radius, seed: random ?? 0, maxSinks, modes },
    {},
    quietly,
  );
}

function figuresOf(result: MeshResult, { sinks }: Scene, seconds: number): object {
  const { program, worstLossDb } = result;
  return {
    program: program.name,
    ...program.mesh,
    method: result.method,
    legal: result.legal,
    wire_length: result.wireLength,
    nets: program.nets.length,
    connections: program.nets.reduce((sum, net) => sum + net.sinks.length, 0),
    couplers: meshSize(program.mesh).couplers,
    couplers_used: result.control.couplers.filter((control) => control !== null).length,
    couplers_changing: result.changing.length,
    worst_loss_db: worstLossDb === null ? null : rounded(worstLossDb, 4),
    lower_bound: result.lowerBound,
    impossible: result.impossible,
    iterations: result.iterations,
    situations_simulated: result.simulated.situations,
    seconds: rounded(seconds, 3),
    terminals: result.placed.map(([name, port]) => ({ name, port })),
    sinks: sinks.map(({ net, port, couplers, lossDb }) => ({
      net,
      port,
      couplers,
      loss_db: rounded(lossDb ?? NaN, 4),
    })),
    conflicts: result.conflicts,
  };
}

function linesOf(result: MeshResult, { sinks }: Scene): string[] {
  const { program, conflicts, lowerBound, wireLength, simulated } = result;
  const { shape, radius } = program.mesh;
  const title = `${program.name}: ${counted(program.nets.length, 'net')} on a ${shape} mesh of radius ${radius}`;
  if (!result.legal) {
    const proof = result.impossible ? ', and no routing exists' : '';
    return [
      ...capped(
        conflicts.map(({ message }) => message),
        20,
      ),
      `${title}: not routed${proof}`,
    ];
  }
  const rows = sinks.map(({ net, sink, source, port, couplers, lossDb }) => [
    net,
    source,
    sink === port ? port : `${port} (${sink})`,
    couplers ?? '',
    `${lossDb?.toFixed(2)} dB`,
  ]);
  const bound =
    lowerBound === undefined ? '' : lowerBound >= wireLength ? ' (optimal)' : ` (none is below ${lowerBound})`;
  const situations = `${simulated.all ? 'all' : 'a sample of'} ${simulated.situations} situations`;
  return [
    ...(rows.length > 0 ? capped(table([['Net', 'From', 'To', 'Couplers', 'Loss'], ...rows]), 41) : []),
    title,
    `Wire length ${wireLength}${bound}, worst loss ${result.worstLossDb?.toFixed(2)} dB`,
    ...(simulated.situations > 1
      ? [`${counted(result.changing.length, 'coupler')} to retune; simulated in ${situations}`]
      : []),
  ];
}

export async function mesh(file: string | undefined, flags: MeshFlags): Promise<void> {
  checkOutputs([flags.csv, flags.output, flags.svg, flags.designOut, flags.programOut], [file]);
  const program = await loadProgram(file, flags);
  const { method, seed, lossWeight, changeCost, timeLimit: timeLimitS } = flags;
  const started = performance.now();
  const result = await withProgress((report) =>
    meshJobs.routeMesh(program, { method, seed, lossWeight, changeCost, timeLimitS }, report),
  );
  const seconds = (performance.now() - started) / 1000;
  const situation = { mode: flags.mode, on: flags.set };
  const scene = await meshJobs.meshScene(result, situation, quietly);
  const written: string[] = [];
  const write = (path: string, content: string): void => {
    writeAtomically(path, content);
    written.push(`Wrote ${path}`);
  };
  for (const [format, path] of [
    ['csv', flags.csv],
    ['json', flags.output],
    ['svg', flags.svg],
  ] as const) {
    if (path === undefined) continue;
    if (result.legal || format === 'svg')
      write(path, await meshJobs.exportMesh(result, { ...situation, format }, quietly));
    else printWarnings([`${path} was not written, since the program is not routed.`]);
  }
  if (flags.designOut) write(flags.designOut, writeDesignYaml(await meshJobs.meshDesign(program, {}, quietly)));
  if (flags.programOut) write(flags.programOut, await meshJobs.writeMeshProgram(program, {}, quietly));
  finish({
    json: flags.json,
    clean: result.legal,
    figures: figuresOf(result, scene, seconds),
    lines: () => [...linesOf(result, scene), ...written],
  });
}
