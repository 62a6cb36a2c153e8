import type { Command } from 'commander';
import { DESIGN_HELP, jsonOption } from '../arguments.ts';
import type { ConvertFlags } from '../kits/convert.ts';
import { addLoadOptions, layerArgument } from '../kits/flags.ts';
import type { ImportFlags } from '../kits/kit.ts';

export function addKitCommands(program: Command): void {
  const kit = program.command('kit').description("import and inspect a foundry's process kit");
  kit
    .command('import')
    .description('make a kit file from GDSII cells and a KLayout layer file')
    .argument('<sources...>', 'folders or GDSII files, which may be gzipped')
    .requiredOption('-o, --output <file>', 'the kit file to write')
    .option('--name <name>', "of the kit; by default, the folder's")
    .option('--lyp <file>', 'the layer file; by default, the one in the folder')
    .option('--crossing <cell>', 'the cell that the router inserts where nets cross')
    .option('--core-layer <layer>', 'of waveguides, as in 1/0', layerArgument)
    .option('--pin-layer <layer>', 'of the marks of pins, as in 1/10', layerArgument)
    .option('--outline-layer <layer>', 'of the outlines of cells, as in 68/0', layerArgument)
    .option('--rename-clashes', 'rename, and list, cells whose names another file uses')
    .addOption(jsonOption())
    .action(async (sources: string[], flags: ImportFlags) =>
      (await import('../kits/kit.ts')).importKit(sources, flags),
    );

  kit
    .command('show')
    .description("list a kit's cells, pins and rules")
    .argument('<kit>', 'a kit file')
    .addOption(jsonOption())
    .action(async (path: string, flags: { json?: boolean }) => (await import('../kits/kit.ts')).showKit(path, flags));

  kit
    .command('export')
    .description("write a kit's cells back as one GDSII file")
    .argument('<kit>', 'a kit file')
    .requiredOption('-o, --output <file>', 'the GDSII file to write')
    .option('--lyp <file>', 'also write its layers for KLayout')
    .addOption(jsonOption())
    .action(async (path: string, flags: { output: string }) => (await import('../kits/kit.ts')).exportKit(path, flags));

  addLoadOptions(
    program
      .command('convert')
      .description('write one design file that holds its own cells and background')
      .argument('<design>', DESIGN_HELP)
      .requiredOption('-o, --output <file>', 'the design file to write'),
  )
    .addOption(jsonOption())
    .action(async (path: string, flags: ConvertFlags) => (await import('../kits/convert.ts')).convert(path, flags));
}
