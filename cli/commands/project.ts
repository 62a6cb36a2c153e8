import type { Command } from 'commander';
import { DESIGN_HELP, jsonOption, wholeNumber } from '../arguments.ts';
import { addLoadOptions } from '../kits/flags.ts';
import type { CreateFlags } from '../project/project.ts';
import type { ServeOptions } from '../serve/serve.ts';

export function addProjectCommands(program: Command): void {
  const project = program.command('project').description('make or look into a project file');
  addLoadOptions(project.command('create'))
    .description('make a project from a design')
    .argument('<design>', DESIGN_HELP)
    .requiredOption('-o, --output <file>', 'the .waveloom file to write')
    .addOption(jsonOption())
    .action(async (design: string, flags: CreateFlags) =>
      (await import('../project/project.ts')).create(design, flags),
    );
  project
    .command('info')
    .description('say what a project holds, with its named runs')
    .argument('<project>', 'a .waveloom file')
    .addOption(jsonOption())
    .action(async (path: string, flags: { json?: boolean }) =>
      (await import('../project/project.ts')).info(path, flags),
    );

  program
    .command('serve')
    .description('offer the application to a browser on this machine, or through an SSH tunnel')
    .argument('[file]', 'a project or design to open')
    .option('--port <n>', 'on 127.0.0.1; 0 takes a free one', wholeNumber(0, 65535), 0)
    .option('--example <name>', 'open this example')
    .addOption(jsonOption())
    .action(async (file: string | undefined, flags: ServeOptions) =>
      (await import('../serve/serve.ts')).serve(file, flags),
    );
}
