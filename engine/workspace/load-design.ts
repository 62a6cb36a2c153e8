import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '../design/errors.ts';
import { parseDesign, readAnyDesign, remarksOn } from '../formats/any-design.ts';
import { readLayer } from '../formats/design-yaml/process.ts';
import type { DesignFile } from '../formats/design-yaml/read.ts';
import { readGds } from '../formats/gds/read.ts';
import { type KitFile, readKitFile } from '../formats/kit-file/kit-file.ts';
import { NotADesign, otherKindOf } from '../formats/other-kinds.ts';
import { MAX_TEXT_BYTES } from '../formats/text/decode.ts';
import type { Field } from '../formats/yaml/field.ts';
import { isMapping } from '../formats/yaml/values.ts';
import type { Layer } from '../geometry/mask.ts';
import { backgroundFrom, withBackground } from '../kit/background.ts';
import { readUnzipped } from './files.ts';

/** Each takes the place of what the design file itself names. */
export interface LoadOptions {
  /** The path of a kit file. */
  kit?: string;
  /** The path of a GDSII file to route around. */
  background?: string;
  /** Layers of the background to keep clear of, besides the core and outlines. */
  avoid?: Layer[];
}

export interface LoadedDesign extends DesignFile {
  /** The kit that it was read with. */
  kit?: KitFile['kit'];
  /** The other files that were read for it, which no output may replace. */
  inputs?: string[];
}

export async function loadKit(path: string): Promise<KitFile> {
  return readKitFile(await readUnzipped(path, MAX_TEXT_BYTES), path);
}

async function withBackgroundFile(
  file: LoadedDesign,
  path: string | undefined,
  avoid?: Layer[],
): Promise<LoadedDesign> {
  if (path === undefined && avoid?.length)
    throw new InputError('There are layers to avoid, but no background. Name its file too.');
  if (path === undefined) return file;
  const { artwork, warnings } = backgroundFrom(readGds(await readUnzipped(path), path), path);
  return {
    ...file,
    inputs: [...(file.inputs ?? []), path],
    design: withBackground(file.design, artwork, avoid),
    warnings: [...file.warnings, ...warnings],
  };
}

/** From the content of a design file or a gdsfactory netlist. The files that it names are looked for beside `path`. */
export async function readDesign(
  source: Uint8Array | string,
  path: string,
  options: LoadOptions = {},
): Promise<LoadedDesign> {
  const root = parseDesign(source, path);
  if (!isMapping(root.value)) return readAnyDesign(root, path);
  const beside = (field: Field): string | undefined => {
    if (field.absent) return undefined;
    return isAbsolute(field.text()) ? field.text() : join(dirname(path), field.text());
  };
  const kitPath = options.kit ?? beside(root.get('kit'));
  const { kit, warnings = [] } = kitPath === undefined ? {} : await loadKit(kitPath);
  const file = readAnyDesign(root, path, kit);
  const background = root.get('background');
  return withBackgroundFile(
    {
      design: file.design,
      warnings: [...warnings, ...file.warnings],
      ...(kit && kitPath && { kit, inputs: [kitPath] }),
    },
    options.background ?? beside(background.get('file')),
    options.avoid ?? background.get('avoid').items().map(readLayer),
  );
}

async function loadDesignFile(path: string, options: LoadOptions): Promise<LoadedDesign> {
  const bytes = await readUnzipped(path, MAX_TEXT_BYTES);
  try {
    return await readDesign(bytes, path, options);
  } catch (error) {
    const kind = error instanceof InputError && otherKindOf(bytes, path);
    throw kind ? new NotADesign(kind, path) : error;
  }
}

/** The design in a design file, a gdsfactory netlist or a project. SQLite is loaded only for a project. */
export async function loadDesign(path: string, options: LoadOptions = {}): Promise<LoadedDesign> {
  if (!/\.waveloom$/i.test(path)) return loadDesignFile(path, options);
  if (options.kit !== undefined)
    throw new InputError(`${path} is a project, which holds its own cells. Leave the kit out.`);
  const design = await (await import('./project/read.ts')).readProjectDesign(path);
  return withBackgroundFile({ design, warnings: remarksOn(design) }, options.background, options.avoid);
}
