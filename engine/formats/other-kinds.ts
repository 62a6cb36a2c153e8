/** Tells what a file is, once it has turned out not to be a design. */
import { InputError } from '../design/errors.ts';
import { readYaml } from './yaml/field.ts';
import { isMapping, type Mapping } from './yaml/values.ts';

const KINDS = {
  kit: ['a kit', 'Give it with --kit, beside a design.'],
  floorplan: ["a network's floorplan", 'Use `waveloom noc`.'],
  mesh: ['a mesh program', 'Use `waveloom mesh`.'],
  nets: ["a chip's electrical nets", 'Use `waveloom interconnect`.'],
  logic: ['a Boolean function', 'Use `waveloom logic`.'],
  table: ['a table', "For a wafer's demand, use `waveloom wafer`."],
  result: ['a report or a plan that Waveloom wrote', 'Open the file that it was made from.'],
  mask: ['a GDSII mask', 'A mask can be the background of a design, or be imported as a kit.'],
} as const;

export type OtherKind = keyof typeof KINDS;

export class NotADesign extends InputError {
  readonly kind: OtherKind;

  constructor(kind: OtherKind, fileName: string) {
    super(`${fileName} holds ${KINDS[kind][0]}, not a design. ${KINDS[kind][1]}`);
    this.kind = kind;
  }
}

const BY_KEY: [string, OtherKind][] = [
  ['waveloom_kit', 'kit'],
  ['nodes', 'floorplan'],
  ['mesh', 'mesh'],
  ['waveloom_nets', 'nets'],
  ['buses', 'nets'],
];

const BY_NAME: [RegExp, OtherKind][] = [
  [/\.gr(\.gz)?$/i, 'nets'],
  [/\.(blif|pla|txt)$/i, 'logic'],
  [/\.[ct]sv$/i, 'table'],
  [/\.gds(2|ii)?(\.gz)?$/i, 'mask'],
];

function topKeys(source: Uint8Array | string, fileName: string): Mapping {
  try {
    const { value } = readYaml(source, fileName);
    return isMapping(value) ? value : {};
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}

/** Undefined for what may be a design with a fault in it. */
export function otherKindOf(source: Uint8Array | string, fileName: string): OtherKind | undefined {
  const keys = topKeys(source, fileName);
  if ('instances' in keys) return undefined;
  if (String(keys.format).startsWith('waveloom-')) return 'result';
  if ('die_area' in keys && 'nets' in keys) return 'nets';
  return (BY_KEY.find(([key]) => key in keys) ?? BY_NAME.find(([pattern]) => pattern.test(fileName)))?.[1];
}
