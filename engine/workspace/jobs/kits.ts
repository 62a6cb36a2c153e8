/** Kits, and exchange with other tools. Each job loads its own code, so that the list starts quickly. */
import type { Violation } from '../../analysis/violation.ts';
import type { Design } from '../../design/model.ts';
import type { DesignFile } from '../../formats/design-yaml/read.ts';
import type { KitFile } from '../../formats/kit-file/kit-file.ts';
import type { Layer } from '../../geometry/mask.ts';
import type { ImportedKit, KitOptions } from '../../kit/import/import-kit.ts';
import type { ProcessKit } from '../../kit/process-kit.ts';
import { unzipped } from '../files.ts';
import type { KitFiles } from '../kit-folder.ts';
import type { GivenFile, Job } from './job.ts';
import type { LaidOut } from './layout.ts';

interface KitJobs {
  importKit: Job<Pick<KitFiles, 'name' | 'gds' | 'lyp'>, KitOptions, ImportedKit>;
  readKit: Job<GivenFile, object, KitFile>;
  writeKit: Job<ProcessKit, object, string>;
  /** Every cell of a kit, in one GDSII file. */
  exportKitGds: Job<ProcessKit, object, Uint8Array>;
  /** Reads a design file or a gdsfactory netlist with a kit's cells. */
  readWithKit: Job<GivenFile & { kit: ProcessKit }, object, DesignFile>;
  setBackground: Job<GivenFile & { design: Design }, { avoid?: Layer[] }, DesignFile>;
  exportSax: Job<LaidOut, object, string>;
  /** As a KLayout marker database. Violations that are not given are worked out. */
  exportMarkers: Job<LaidOut & { violations?: Violation[] }, object, string>;
  exportLyp: Job<{ design: Design }, object, string>;
}

export const kitJobs: KitJobs = {
  importKit: async ({ name, gds, lyp }, options, report) => {
    const { readGdsFile } = await import('../../formats/gds/read.ts');
    const { readLyp } = await import('../../formats/lyp/read.ts');
    const { importKit } = await import('../../kit/import/import-kit.ts');
    const layers = lyp ? readLyp(lyp.bytes, lyp.name) : [];
    const sources = gds.map((file, done) => {
      report({ stage: 'Reading cells', done, total: gds.length });
      return { fileName: file.name, ...readGdsFile(file.bytes, file.name) };
    });
    return importKit(name, sources, layers, options);
  },
  readKit: async ({ fileName: name, bytes }) =>
    (await import('../../formats/kit-file/kit-file.ts')).readKitFile(await unzipped(bytes, name), name),
  writeKit: async (kit) => (await import('../../formats/kit-file/kit-file.ts')).writeKitFile(kit),
  exportKitGds: async ({ macros, process }) => {
    const { libraryOf, pooled } = await import('../../kit/artwork.ts');
    const { cells } = pooled([...macros.map(({ cell }) => cell?.artwork), process.crossing]);
    return (await import('../../formats/gds/write.ts')).writeGds(libraryOf({ top: process.name, cells }));
  },
  readWithKit: async ({ fileName: name, bytes, kit }) => {
    const { parseDesign, readAnyDesign } = await import('../../formats/any-design.ts');
    const root = parseDesign(await unzipped(bytes, name), name);
    const file = readAnyDesign(root, name, kit);
    const background = root.get('background').get('file');
    if (!background.absent)
      file.warnings.push(`${name}: Its background ${background.text()} is not read. Set it from the File menu.`);
    return file;
  },
  setBackground: async ({ fileName: name, bytes, design }, { avoid }) => {
    const { readGds } = await import('../../formats/gds/read.ts');
    const { backgroundFrom, withBackground } = await import('../../kit/background.ts');
    const { artwork, warnings } = backgroundFrom(readGds(await unzipped(bytes, name), name), name);
    return { design: withBackground(design, artwork, avoid), warnings };
  },
  exportSax: async ({ design, layout }) => (await import('../../formats/sax/write.ts')).writeSaxNetlist(design, layout),
  exportMarkers: async ({ design, layout, violations }) => {
    const { library } = (await import('../../formats/mask/build.ts')).buildMask(design, layout);
    const found = violations ?? (await import('../../analysis/check.ts')).checkMask(design, library).violations;
    return (await import('../../formats/lyrdb/write.ts')).writeLyrdb(library.name, found, layout.failures);
  },
  exportLyp: async ({ design }) => (await import('../../formats/lyp/write.ts')).writeDesignLyp(design),
};
