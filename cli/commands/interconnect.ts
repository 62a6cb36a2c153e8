import { type Command, Option } from 'commander';
import { DEFAULT_OPTIONS, METHODS, SELECTIONS } from '../../engine/interconnect/model.ts';
import { SAMPLES } from '../../engine/interconnect/sample.ts';
import { COLOURINGS, DEFAULT_WAFER_OPTIONS, REFERENCES, WAFER_LIMITS } from '../../engine/wafer/model.ts';
import { decimal, jsonOption, seedOption, wholeNumber } from '../arguments.ts';
import type { InterconnectFlags } from '../interconnect/interconnect.ts';
import type { WaferFlags } from '../interconnect/wafer.ts';

function addInterconnect(program: Command): void {
  const { method, selection, timeLimitS } = DEFAULT_OPTIONS;
  program
    .command('interconnect')
    .description("plan which of a chip's nets go by light, and on which waveguides, for the least power")
    .argument('[nets]', 'a nets file (.yml) or an ISPD global routing file (.gr, .gr.gz)')
    .addOption(
      new Option('--synthetic <size>', 'plan a seeded synthetic chip in place of a file').choices(Object.keys(SAMPLES)),
    )
    .addOption(new Option('--method <name>', 'a planner, or its baseline').choices(METHODS).default(method))
    .addOption(new Option('--selection <name>', "of operon's candidates").choices(SELECTIONS).default(selection))
    .option('--time-limit <seconds>', 'for the planning; 0 skips the ILP', decimal(0, 86_400), timeLimitS)
    .option('--temperature <file>', 'a CSV grid in °C that covers the die, top row first')
    .option('--tuned <celsius>', 'what the rings are tuned for (default: the coolest cell)', decimal(-273, 1000))
    .option('--devices <file>', "device figures (.yml), over the nets file's")
    .option('--scale <µm>', 'µm for each unit of a .gr file (default: 1)', decimal(1e-6, 1e6))
    .option('--longest <n>', 'keep just the longest nets of a .gr file', wholeNumber(1, 1e9))
    .option('-o, --output <file>', 'write the plan as JSON')
    .option('--csv <file>', 'write its connections as CSV')
    .option('--svg <file>', 'write a picture, with power maps and a breakdown')
    .option('--design-out <file>', 'write the optical part as a design file')
    .option('--gds <file>', 'route the optical part, and write its mask')
    .addOption(seedOption())
    .addOption(jsonOption())
    .action(async (path: string | undefined, flags: InterconnectFlags) =>
      (await import('../interconnect/interconnect.ts')).interconnect(path, flags),
    );
}

function addWafer(program: Command): void {
  const { alpha, threshold, channelRate, against, colouring } = DEFAULT_WAFER_OPTIONS;
  program
    .command('wafer')
    .description("share a wafer's switches and wavelengths among its chips")
    .argument('<demand...>', 'CSV files of demand, sources by destinations; several matrices are replayed in order')
    .requiredOption('--switches <n>', 'how many switches reach every chip', wholeNumber(1, WAFER_LIMITS.channels))
    .requiredOption('--wavelengths <n>', 'how many each switch routes', wholeNumber(1, WAFER_LIMITS.channels))
    .option('-o, --output <file>', 'write the plan as JSON')
    .option('--csv <file>', 'write the schedule as CSV')
    .option('--channel-rate <rate>', "what a channel carries, in the demand's unit", decimal(1e-9, 1e15), channelRate)
    .option('--alpha <a>', 'share spare channels by difference from demand (0) or by ratio (1)', decimal(0, 1), alpha)
    .option('--threshold <channels>', 'plan again when an entry rises by this much', decimal(0, 1e9), threshold)
    .addOption(new Option('--against <matrix>', 'what a rise is measured from').choices(REFERENCES).default(against))
    .addOption(new Option('--colouring <method>', 'of the edges').choices(COLOURINGS).default(colouring))
    .addOption(jsonOption())
    .action(async (paths: string[], flags: WaferFlags) =>
      (await import('../interconnect/wafer.ts')).wafer(paths, flags),
    );
}

export function addInterconnectCommands(program: Command): void {
  addInterconnect(program);
  addWafer(program);
}
