import { type Command, Option } from 'commander';
import { NOC_METHODS, TOPOLOGY_KINDS } from '../../engine/noc/options.ts';
import { effortOption, jsonOption, seedOption } from '../arguments.ts';
import type { NocFlags } from '../noc/noc.ts';

export function addNocCommands(program: Command): void {
  program
    .command('noc')
    .description('synthesise and place a wavelength-routed network-on-chip, and prove it by routing')
    .argument('<floorplan>', 'a floorplan file (.yml): the nodes, and who sends to whom')
    .requiredOption('-o, --output <file>', 'the design file to write')
    .option(
      '--topology <name>',
      `${TOPOLOGY_KINDS.join(', ')}, the best of them, or a design file with signals`,
      'best',
    )
    .option('--gds <file>', 'also write the routed mask')
    .option('--svg <file>', 'also write a picture')
    .option('--matrix', "also print each signal's loss and wavelength")
    .addOption(new Option('--method <name>', 'the optimiser, or a baseline').choices(NOC_METHODS).default('full'))
    .addOption(effortOption())
    .addOption(seedOption())
    .addOption(jsonOption())
    .action(async (floorplan: string, flags: NocFlags) => (await import('../noc/noc.ts')).noc(floorplan, flags));
}
