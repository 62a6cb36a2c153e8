import { Argument, type Command } from 'commander';
import { GENERATOR_INFO, GENERATOR_KINDS, type GeneratorKind } from '../../engine/generate/options.ts';
import { DESIGN_HELP, effortOption, jsonOption, seedOption, threadsOption, wholeNumber } from '../arguments.ts';
import { addLoadOptions } from '../kits/flags.ts';
import { table } from '../output.ts';
import { placerOptions } from '../placement/flags.ts';
import type { GenerateFlags } from '../placement/generate.ts';
import type { PlaceFlags } from '../placement/place.ts';

function kindsHelp(): string {
  const rows = GENERATOR_KINDS.map((kind) => {
    const { summary, counts, powerOfTwo } = GENERATOR_INFO[kind];
    return [`  ${kind}`, `${summary}; N ${counts}${powerOfTwo ? ' (a power of two)' : ''}`];
  });
  return `\nKinds:\n${table(rows).join('\n')}`;
}

export function addPlacementCommands(program: Command): void {
  const place = program
    .command('place')
    .description('place the devices for the lowest worst-case loss, and prove it by routing')
    .argument('<design>', `${DESIGN_HELP}; devices need no coordinates`)
    .requiredOption('-o, --output <file>', 'the design file to write')
    .option('--svg <file>', 'also write a picture');
  for (const option of placerOptions()) place.addOption(option);
  addLoadOptions(place)
    .option('--no-route', 'trust the estimate: do not route, widen or check')
    .addOption(effortOption())
    .addOption(seedOption())
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(async (design: string, flags: PlaceFlags) => (await import('../placement/place.ts')).place(design, flags));

  program
    .command('generate')
    .description('make a placed design of a common circuit')
    .addArgument(new Argument('<kind>', 'the circuit').choices(GENERATOR_KINDS))
    .requiredOption('-o, --output <file>', 'the design file to write')
    .option('--size <n>', 'N in the list below; each kind has a small default', wholeNumber(1, 1_000_000))
    .addOption(seedOption())
    .addOption(jsonOption())
    .addHelpText('after', kindsHelp)
    .action(async (kind: GeneratorKind, flags: GenerateFlags) =>
      (await import('../placement/generate.ts')).generate(kind, flags),
    );
}
