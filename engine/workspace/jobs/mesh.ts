/** Programmable meshes. The solvers are loaded only when they are wanted. */
import { InputError } from '../../design/errors.ts';
import type { Design } from '../../design/model.ts';
import { meshFault } from '../../formats/mesh/check.ts';
import { readCondition, writeCondition } from '../../formats/mesh/condition.ts';
import type { Condition, MeshProgram, MeshSpec } from '../../formats/mesh/model.ts';
import { readMeshProgram } from '../../formats/mesh/read.ts';
import { writeMeshProgram } from '../../formats/mesh/write.ts';
import type { MeshOptions } from '../../mesh/options.ts';
import type { MeshPicture, Scene } from '../../mesh/picture.ts';
import type { RandomRequest } from '../../mesh/random.ts';
import type { MeshResult, Situation } from '../../mesh/result.ts';
import type { GivenFile, Job } from './job.ts';

export type MeshFormat = 'csv' | 'json' | 'svg';

/** An example to start from: no nets, the benchmark generator's, or a 4 × 4 crossbar. */
export type MeshSample = RandomRequest & { kind: 'empty' | 'random' | 'crossbar' };

interface MeshJobs {
  routeMesh: Job<MeshProgram, MeshOptions, MeshResult>;
  sampleMesh: Job<MeshSample, object, MeshProgram>;
  meshPicture: Job<MeshSpec, object, MeshPicture>;
  meshScene: Job<MeshResult, Situation, Scene>;
  meshDesign: Job<{ mesh: MeshSpec; name: string }, object, Design>;
  exportMesh: Job<MeshResult, Situation & { format: MeshFormat }, string>;
  readMeshProgram: Job<GivenFile, object, MeshProgram>;
  writeMeshProgram: Job<MeshProgram, object, string>;
  readMeshCondition: Job<{ text: string }, object, Condition>;
  writeMeshCondition: Job<{ condition: Condition }, object, string>;
}

function checked({ shape, radius }: MeshSpec): MeshSpec {
  const fault = meshFault({ shape, radius });
  if (fault) throw new InputError(fault);
  return { shape, radius };
}

export const meshJobs: MeshJobs = {
  routeMesh: async (program, options, report) =>
    (await import('../../mesh/route.ts')).routeMesh(program, options, report),
  sampleMesh: async (request) => {
    const mesh = checked(request);
    if (request.kind === 'crossbar') {
      const { crossbar, switchedProgram } = await import('../../mesh/switched.ts');
      return switchedProgram(crossbar(4), mesh, 'crossbar_4');
    }
    const program = (await import('../../mesh/random.ts')).randomProgram(request);
    return request.kind === 'random' ? program : { ...program, name: `${mesh.shape}_mesh`, modes: [], nets: [] };
  },
  meshPicture: async (spec) => {
    const { buildMesh } = await import('../../mesh/topology.ts');
    return (await import('../../mesh/picture.ts')).meshPicture(buildMesh(checked(spec)));
  },
  meshScene: async (result, situation) => (await import('../../mesh/picture.ts')).meshScene(result, situation),
  meshDesign: async ({ mesh, name }) => (await import('../../mesh/design.ts')).meshDesign(mesh, name),
  exportMesh: async (result, { format, ...situation }) => {
    const { settingsCsv, settingsJson, meshSvg } = await import('../../mesh/export.ts');
    return { csv: settingsCsv, json: settingsJson, svg: meshSvg }[format](result, situation);
  },
  readMeshProgram: async ({ bytes, fileName }) => readMeshProgram(bytes, fileName),
  writeMeshProgram: async (program) => writeMeshProgram(program),
  readMeshCondition: async ({ text }) => readCondition(text),
  writeMeshCondition: async ({ condition }) => writeCondition(condition),
};
