/** What programs rely on, as lists of plain facts. A later release may add facts, and may take none away. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Command } from 'commander';
import { CLI } from '../../build/targets.js';
import { addCommands } from '../../cli/commands/list.ts';
import { REQUESTS } from '../../engine/workspace/api/contract.ts';
import { JOBS } from '../../engine/workspace/jobs/list.ts';
import manifest from '../../package.json' with { type: 'json' };

const ROOT = join(CLI, '../../..');

/** Such as `nets[].name: string`. A null says nothing of its type. */
function shapeOf(value: unknown, path = ''): string[] {
  if (value instanceof Uint8Array) return [`${path}: bytes`];
  if (Array.isArray(value))
    return [...new Set([`${path}: list`, ...value.flatMap((item) => shapeOf(item, `${path}[]`))])];
  if (value === null || value === undefined) return [];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => shapeOf(item, path ? `${path}.${key}` : key));
}

const each = (prefix: string, words: readonly string[] = []) => words.map((word) => `${prefix} ${word}`);

function factsOf(command: Command, name: string): string[] {
  const needed = [
    ...command.registeredArguments.filter(({ required }) => required).map((_, index) => `argument ${index + 1}`),
    ...command.options.filter(({ mandatory }) => mandatory).map(({ long }) => long),
  ];
  return [
    name,
    ...each(`${name} needs`, needed),
    ...command.registeredArguments.flatMap(({ variadic, argChoices }, index) => {
      const argument = `${name} argument ${index + 1}${variadic ? '…' : ''}`;
      return [argument, ...each(argument, argChoices)];
    }),
    ...command.options.flatMap(({ short, long, required, argChoices, defaultValue }) => [
      ...[short, long].filter(Boolean).map((flag) => `${name} ${flag}${required ? ' VALUE' : ''}`),
      ...each(`${name} ${long}`, argChoices),
      ...(defaultValue === undefined ? [] : [`${name} ${long} defaults to ${defaultValue}`]),
    ]),
    ...command.commands.flatMap((inner) => factsOf(inner, `${name} ${inner.name()}`)),
  ];
}

export function commandFacts() {
  const program = new Command();
  addCommands(program);
  return program.commands.flatMap((command) => factsOf(command, command.name()));
}

/** The exit code and keys of a command line run in `folder`, and the keys or columns of its out.json and out.csv. */
export function runFacts(line: string, folder: string) {
  const words = line.split(' ');
  const { status, stdout } = spawnSync(process.execPath, [CLI, ...words, '--json'], { cwd: folder, encoding: 'utf8' });
  const written = (name: string, facts: (text: string) => string[]) =>
    words.includes(name) ? each(name, facts(readFileSync(join(folder, name), 'utf8'))) : [];
  return [
    `exits ${status}`,
    ...shapeOf(JSON.parse(stdout)),
    ...written('out.json', (text) => shapeOf(JSON.parse(text))),
    ...written('out.csv', (text) =>
      text
        .split(/\r?\n/)[0]
        .split(',')
        .map((column, index) => `${index + 1}: ${column}`),
    ),
  ];
}

/** Calls the built package with every option, on the samples in `folder`. */
export async function packageFacts(folder: string) {
  const api = await import(pathToFileURL(join(ROOT, manifest.exports['.'].default)).href);
  const [design, kit, background] = ['with-kit.yml', 'kit.yml', 'background.gds'].map((name) => join(folder, name));
  let progress: unknown;
  const onProgress = (seen: unknown) => {
    progress = seen;
  };
  const route = await api.route(design, { kit, background, effort: 'fast', seed: 2, place: false, onProgress });
  // Against another design's mask, so that there are violations.
  const check = await api.check({ text: route.design }, join(folder, 'design.gds'), {});
  const declarations = readFileSync(join(ROOT, manifest.exports['.'].types), 'utf8');
  return [
    ...each('bin', Object.keys(manifest.bin)),
    ...each('entry', Object.keys(manifest.exports)),
    ...each('export', shapeOf({ ...api })),
    ...each(
      'type',
      [...declarations.matchAll(/^export (?:type|interface) (\w+)/gm)].map(([, name]) => name),
    ),
    ...shapeOf({ route, check, progress }),
  ];
}

/** The requests that `serve` answers on its socket. */
export function serveFacts() {
  const requests = Object.entries(REQUESTS).flatMap(([method, { shape }]) => {
    const needed = Object.keys(shape).filter((field) => !shape[field].safeParse(undefined).success);
    return [method, ...each(`${method} needs`, needed), ...each(`${method} takes`, Object.keys(shape))];
  });
  return [...requests, ...each('job', Object.keys(JOBS))];
}
