import { Argument, type Command, Option } from 'commander';
import { MEASURES } from '../../engine/design/arms.ts';
import { BEND_SHAPES } from '../../engine/design/model.ts';
import { ARM_SHAPES, type ArmShape } from '../../engine/match/options.ts';
import {
  DESIGN_HELP,
  decimal,
  effortOption,
  jsonOption,
  seedOption,
  threadsOption,
  wholeNumber,
} from '../arguments.ts';
import { addLoadOptions } from '../kits/flags.ts';
import type { ArmsFlags } from '../matching/arms.ts';
import type { ChannelFlags } from '../matching/channel.ts';
import type { MatchFlags } from '../matching/match.ts';

const amount = decimal(0, 1e6);

export function addMatchingCommands(program: Command): void {
  addLoadOptions(program.command('match'))
    .description("route a design, match its arms' lengths and list each arm's error")
    .argument('<design>', DESIGN_HELP)
    .requiredOption('-o, --output <file>', 'the GDSII file to write')
    .option('--nets <names>', "nets to match besides the design's own groups, with commas between")
    .addOption(new Option('--measure <what>', 'what --nets are to have alike (default: length)').choices(MEASURES))
    .option('--step <amount>', 'each arm is this much longer than the last, in µm or for delay in ps', amount)
    .option('--tolerance <amount>', 'in the same unit', amount)
    .option('--equal-bends', 'the arms also turn by the same total angle')
    .option('--nitride <µm>', 'each arm has a nitride section of this length', amount)
    .option('--design-out <file>', 'also write the design, with the match of --nets')
    .option('--svg <file>', 'also write a picture')
    .addOption(effortOption())
    .addOption(seedOption())
    .addOption(threadsOption())
    .addOption(jsonOption())
    .action(async (design: string, flags: MatchFlags) => (await import('../matching/match.ts')).match(design, flags));

  program
    .command('arms')
    .description('make a placed design whose arms are to be matched')
    .addArgument(new Argument('<shape>', 'nested corners, a fan-out or a delay ladder').choices(ARM_SHAPES))
    .requiredOption('-o, --output <file>', 'the design file to write')
    .option('--size <n>', 'how many arms', wholeNumber(2, 128), 8)
    .option('--pitch <µm>', 'between ports (default: 127, or 25 in a ladder)', amount)
    .option('--step <µm>', 'each arm is this much longer than the last (default: 0, or 25 in a ladder)', amount)
    .option('--obstacles <n>', "how many blocks to stand in the arms' way", wholeNumber(0, 200), 0)
    .option('--equal-bends', 'the arms also turn by the same total angle')
    .addOption(seedOption())
    .addOption(jsonOption())
    .action(async (shape: ArmShape, flags: ArmsFlags) => (await import('../matching/arms.ts')).arms(shape, flags));

  program
    .command('channel')
    .description('route between two rows of pins with the fewest crossings')
    .argument('[rows]', 'a text file of two lines, instead of --top and --bottom')
    .option('--top <names>', "the net of each pin from left to right, such as 'a b - c', where - is no pin")
    .option('--bottom <names>', 'the same for the other row')
    .requiredOption('-o, --output <file>', 'the GDSII file to write')
    .option('--design-out <file>', "the design file to write (default: the output's name, with .yml)")
    .option('--svg <file>', 'also write a picture')
    .option('--pitch <µm>', 'between pins (default: room for a dogleg between them)', amount)
    .option('--width <µm>', 'between the rows (default: the least that is needed)', amount)
    .option('--radius <µm>', 'of the tightest bend', amount, 5)
    .option('--crossing-size <µm>', "the side of a crossing's square", amount, 8)
    .addOption(new Option('--bends <shape>', 'the shape of bends').choices(BEND_SHAPES).default('circular'))
    .addOption(jsonOption())
    .action(async (rows: string | undefined, flags: ChannelFlags) =>
      (await import('../matching/channel.ts')).channel(rows, flags),
    );
}
