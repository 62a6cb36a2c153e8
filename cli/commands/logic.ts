import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  GOALS,
  LOGIC_DEFAULTS,
  LOGIC_METHODS,
  MAPPERS,
  MAX_CAPACITY,
  MAX_LUT_SIZE,
  MAX_NODE_LIMIT,
  SHARINGS,
} from '../../engine/logic/options.ts';
import { effortOption, jsonOption, seedOption, wholeNumber } from '../arguments.ts';
import type { LogicFlags } from '../logic/logic.ts';

function positive(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number above 0.');
}

const names = (text: string): string[] => text.split(/[\s,]+/).filter((name) => name !== '');

function values(text: string): [string, boolean][] {
  return names(text).map((pair) => {
    if (/^.+=[01]$/.test(pair)) return [pair.slice(0, -2), pair.endsWith('1')];
    throw new InvalidArgumentError('Give pairs such as s0=1,s1=0.');
  });
}

export function addLogicCommands(program: Command): void {
  const { capacity, powerBudgetMw, nodeLimit, retuneUs } = LOGIC_DEFAULTS;
  program
    .command('logic')
    .description('synthesise optical logic from a Boolean function, and place and route it')
    .argument('<function>', 'a file of BLIF, PLA or expressions, or expressions such as "y = a & b"')
    .addOption(
      new Option('--method <name>', 'bdd by default, or multistage with parameters; all compares them').choices([
        ...LOGIC_METHODS,
        'all',
      ]),
    )
    .option('-o, --output <file>', 'the design file to write')
    .option('--gds <file>', 'write the routed mask')
    .option('--svg <file>', 'write a picture of the layout')
    .option('--blif <file>', 'write the function, read back from the optical circuit')
    .option('--dont-cares', 'let outputs differ where the source says that it does not care')
    .option('--node-limit <n>', 'the most nodes that a BDD may have', wholeNumber(1, MAX_NODE_LIMIT), nodeLimit)
    .option('--capacity <n>', 'wdm, bdd: the most wavelengths on a waveguide', wholeNumber(1, MAX_CAPACITY), capacity)
    .option('--no-xor-sharing', 'virtual-gates: build each output by itself')
    .addOption(
      new Option('--goal <name>', 'bdd: the least laser power, or the fewest switches').choices(GOALS).default('power'),
    )
    .addOption(new Option('--sharing <kind>', 'bdd: what outputs share; by default, the best').choices(SHARINGS))
    .option('--no-dual-port', "bdd, multistage: leave each switch's second output unused")
    .option('--no-elimination', 'bdd: keep splitters where switches would save power')
    .option('--power-budget <mW>', 'multistage: for all lasers together', positive, powerBudgetMw)
    .option(
      '--lut-size <k>',
      'multistage: the most inputs of a cone; by default, the best',
      wholeNumber(2, MAX_LUT_SIZE),
    )
    .option('--parameters <names>', 'inputs that change slowly, such as s0,s1', names)
    .addOption(
      new Option('--mapper <name>', 'for parameters; tmap makes no switched connections')
        .choices(MAPPERS)
        .default('tconmap'),
    )
    .option('--values <pairs>', 'specialise the circuit, such as s0=1,s1=0', values)
    .option('--retune <µs>', 'how long a change of the parameters stalls the circuit', positive, retuneUs)
    .option('--switched <file>', 'write the switched connections, as a program for the mesh command')
    .option('--compact', 'also shrink the die, as far as the design still routes')
    .option('--no-route', 'place only, and size the lasers for straight lines')
    .addOption(effortOption('how long to place and route'))
    .addOption(seedOption())
    .addOption(jsonOption())
    .action(async (source: string, flags: LogicFlags) => (await import('../logic/logic.ts')).logic(source, flags));
}
