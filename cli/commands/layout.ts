import { type Command, Option } from 'commander';
import { BEND_SHAPES } from '../../engine/design/model.ts';
import { DESIGN_HELP, effortOption, jsonOption, seedOption, threadsOption, wholeNumber } from '../arguments.ts';
import { addLoadOptions } from '../kits/flags.ts';
import type { CheckFlags } from '../layout/check.ts';
import type { RouteFlags } from '../layout/route.ts';
import { placerOptions } from '../placement/flags.ts';

export function addLayoutCommands(program: Command): void {
  const route = program
    .command('route')
    .description('route a placed design, check it and write its mask')
    .argument('<design>', DESIGN_HELP)
    .requiredOption('-o, --output <file>', 'the GDSII file to write')
    .option('--svg <file>', 'also write a picture')
    .option('--report <file>', 'also write every figure, path and fault as JSON')
    .option('--csv <file>', 'also write the loss of each path and net as CSV')
    .option('--sax <file>', 'also write a netlist for SAX, as JSON')
    .option('--markers <file>', 'also write the faults as a KLayout marker database (.lyrdb)')
    .option('--lyp <file>', "also write the mask's layers for KLayout")
    .addOption(effortOption())
    .addOption(new Option('--bends <shape>', "instead of the design's own bend shape").choices(BEND_SHAPES))
    .option('--paths <n>', 'how many of the worst paths the reports list', wholeNumber(1, 10_000), 10)
    .option('--place', 'place the devices first')
    .option('--design-out <file>', 'also write the design as it was routed');
  for (const option of placerOptions()) route.addOption(option.implies({ place: true }));
  addLoadOptions(route)
    .addOption(seedOption())
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(async (design: string, flags: RouteFlags) => (await import('../layout/route.ts')).route(design, flags));

  const check = program
    .command('check')
    .description('check a mask against its design, from the geometry alone')
    .argument('<design>', DESIGN_HELP)
    .argument('<layout>', 'a GDSII file, which may be gzipped')
    .option('--report <file>', 'also write every figure and violation as JSON')
    .option('--markers <file>', 'also write the violations as a KLayout marker database (.lyrdb)');
  addLoadOptions(check)
    .addOption(jsonOption())
    .action(async (design: string, layout: string, flags: CheckFlags) =>
      (await import('../layout/check.ts')).check(design, layout, flags),
    );

  program
    .command('compare')
    .description('rank the --report files of several runs, the best first')
    .argument('<reports...>', 'files written by --report')
    .addOption(jsonOption())
    .action(async (reports: string[], flags: { json?: boolean }) =>
      (await import('../layout/compare.ts')).compare(reports, flags),
    );
}
