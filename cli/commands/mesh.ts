import { type Command, Option } from 'commander';
import { MAX_MODES, MAX_RADIUS, MESH_SHAPES } from '../../engine/formats/mesh/model.ts';
import { DEFAULT_CHANGE_COST, DEFAULT_TIME_LIMIT_S, MESH_METHODS } from '../../engine/mesh/options.ts';
import { decimal, jsonOption, seedOption, wholeNumber } from '../arguments.ts';
import type { MeshFlags } from '../mesh/mesh.ts';

export function addMeshCommands(program: Command): void {
  program
    .command('mesh')
    .description('program a reconfigurable mesh: route its nets and give the setting of each coupler')
    .argument('[program]', 'a mesh program (.yml); without one, give --radius')
    .addOption(
      new Option('--shape <name>', "the cells, in place of the program's (default: hexagonal)").choices(MESH_SHAPES),
    )
    .option('--radius <n>', "rings of cells round the middle, in place of the program's", wholeNumber(0, MAX_RADIUS))
    .option('--random <seed>', 'route random multicast nets', wholeNumber(0, 2 ** 32 - 1))
    .option('--max-sinks <n>', 'with --random: the most sinks of a net (default: 6)', wholeNumber(1, 100))
    .option('--modes <n>', 'with --random: this many programs, routed together', wholeNumber(1, MAX_MODES))
    .addOption(new Option('--method <name>', 'the router, or a baseline').choices(MESH_METHODS).default('connection'))
    .option('--loss-weight <w>', 'from 0, the least wire, to 0.99, the least loss', decimal(0, 0.99))
    .option(
      '--change-cost <w>',
      `the wire that one coupler fewer to retune is worth (default with modes: ${DEFAULT_CHANGE_COST})`,
      decimal(0, 1000),
    )
    .option('--time-limit <seconds>', 'for the exact method', decimal(1, 86_400), DEFAULT_TIME_LIMIT_S)
    .option('--mode <name>', 'show and export this mode alone')
    .option('--set <names>', 'the parameters that are true, with commas between', (text) =>
      text
        .split(',')
        .map((name) => name.trim())
        .filter(Boolean),
    )
    .option('-o, --output <file>', 'write the settings, paths and control program as JSON')
    .option('--csv <file>', 'write the settings as a table')
    .option('--svg <file>', 'write a picture of the light, or of the conflicts')
    .option('--design-out <file>', 'write the mesh itself as a design, for waveloom route')
    .option('--program-out <file>', 'write the program, such as a random one')
    .addOption(seedOption())
    .addOption(jsonOption())
    .action(async (file: string | undefined, flags: MeshFlags) => (await import('../mesh/mesh.ts')).mesh(file, flags));
}
