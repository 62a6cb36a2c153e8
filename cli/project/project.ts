import { existsSync } from 'node:fs';
import { InputError } from '../../engine/design/errors.ts';
import { emptyLayout } from '../../engine/design/layout.ts';
import { checkOutputs } from '../../engine/workspace/files.ts';
import { type LoadOptions, loadDesign } from '../../engine/workspace/load-design.ts';
import { PROJECT_EXTENSION, readDocuments } from '../../engine/workspace/project/format.ts';
import { createProjectFile } from '../../engine/workspace/project/project.ts';
import { readingProject } from '../../engine/workspace/project/read.ts';
import { listRuns } from '../../engine/workspace/project/runs.ts';
import { counted, finish, printWarnings, rounded, table } from '../output.ts';

export interface CreateFlags extends LoadOptions {
  output: string;
  json?: boolean;
}

export async function create(designPath: string, flags: CreateFlags): Promise<void> {
  const { output, json } = flags;
  if (!output.endsWith(PROJECT_EXTENSION)) throw new InputError(`A project's name must end in ${PROJECT_EXTENSION}.`);
  if (existsSync(output))
    throw new InputError(`${output} exists, and its history and runs would be lost. Choose another name.`);
  checkOutputs([output], [designPath]);
  const { design, warnings } = await loadDesign(designPath, flags);
  printWarnings(warnings);
  await createProjectFile(output, { design, layout: emptyLayout() });
  const figures = { design: design.name, devices: design.devices.length, nets: design.nets.length };
  const lines = (): string[] => [
    `Wrote ${output}: ${counted(figures.devices, 'device')}, ${counted(figures.nets, 'net')}.`,
  ];
  finish({ json, clean: true, figures, lines });
}

export async function info(path: string, { json }: { json?: boolean }): Promise<void> {
  const { documents, runs } = await readingProject(path, (database) => ({
    documents: readDocuments(database),
    runs: listRuns(database),
  }));
  const { design, layout } = documents;
  const figures = {
    design: design.name,
    devices: design.devices.length,
    nets: design.nets.length,
    routed: layout.routes.length,
    documents: Object.keys(documents),
    runs: runs.map(({ name, created, figures: run }) => ({
      name,
      created,
      il_max_db: rounded(run.ilMaxDb, 4),
      crossings: run.crossings,
      unrouted: run.unrouted,
      violations: run.violations,
    })),
  };
  const heading = ['Run', 'Kept', 'IL_max (dB)', 'Crossings', 'Unrouted', 'Violations'];
  const lines = (): string[] => [
    `${design.name}: ${counted(figures.devices, 'device')}, ${counted(figures.nets, 'net')}, ${figures.routed} routed.`,
    ...(runs.length > 0 ? table([heading, ...figures.runs.map(Object.values)]) : []),
  ];
  finish({ json, clean: true, figures, lines });
}
