/** The nets file, as docs/interconnect.md describes it. */
import { type Box, boxContains, type Point } from '../../geometry/primitives.ts';
import { area, point } from '../design-yaml/quantities.ts';
import { type Field, readYaml } from '../yaml/field.ts';
import {
  CHIP_LIMITS,
  type Chip,
  type ChipNet,
  DEFAULT_FIGURES,
  FIGURE_NAMES,
  FIGURES,
  type Figures,
  figureFault,
} from './model.ts';

const VERSION_KEY = 'waveloom_nets';
const VERSION = 1;

/** A misspelt key would fall back on its default in silence. */
function refuseStrays(field: Field, keys: string[]): void {
  const stray = field.entries().find(({ name }) => !keys.includes(name));
  stray?.fail(`${stray.path()} is not a key of a nets file. The keys here are ${keys.join(', ')}.`);
}

function readFigures(field: Field, base: Figures): Figures {
  refuseStrays(
    field,
    FIGURE_NAMES.map((name) => FIGURES[name][0]),
  );
  const figures = { ...base };
  for (const name of FIGURE_NAMES) {
    const given = field.get(FIGURES[name][0]);
    figures[name] = given.number(base[name]);
    const fault = figureFault(name, figures[name]);
    if (fault) given.expected(fault);
  }
  return figures;
}

/** A file of figures alone: the `devices` section of a nets file, with or without that heading. */
export function readFiguresYaml(bytes: Uint8Array | string, fileName: string, base: Figures): Figures {
  const root = readYaml(bytes, fileName);
  return readFigures(root.get('devices').absent ? root : root.get('devices'), base);
}

function readPins(field: Field, die: Box, shift: Point = { x: 0, y: 0 }): Point[] {
  const items = field.items();
  if (items.length < 2 || items.length > CHIP_LIMITS.pinsPerNet) {
    field.expected(`a list of 2 to ${CHIP_LIMITS.pinsPerNet} pins [x, y], the driver first`);
  }
  return items.map((item) => {
    const { x, y } = point(item);
    const pin = { x: x + shift.x, y: y + shift.y };
    return boxContains(die, pin)
      ? pin
      : item.fail(`${item.path()} puts a pin at (${pin.x}, ${pin.y}), outside die_area. Lengths are in µm.`);
  });
}

function* readNets(root: Field, die: Box): Generator<[ChipNet, Field]> {
  for (const field of root.get('nets').entries()) {
    const { name } = field;
    if (Array.isArray(field.value)) yield [{ name, pins: readPins(field, die) }, field];
    else {
      refuseStrays(field, ['bus', 'pins']);
      const bus = field.get('bus').text('');
      yield [{ name, ...(bus && { bus }), pins: readPins(field.get('pins'), die) }, field];
    }
  }
  for (const field of root.get('buses').entries()) {
    refuseStrays(field, ['bits', 'pins', 'pitch']);
    const bits = field.get('bits').number();
    if (!Number.isInteger(bits) || bits < 1) field.get('bits').expected('a whole number from 1');
    const pitch = field.get('pitch').absent ? { x: 0, y: 0 } : point(field.get('pitch'));
    for (let bit = 0; bit < bits; bit++) {
      const pins = readPins(field.get('pins'), die, { x: bit * pitch.x, y: bit * pitch.y });
      yield [{ name: `${field.name}[${bit}]`, bus: field.name, pins }, field];
    }
  }
}

export function readNetsYaml(bytes: Uint8Array | string, fileName: string, name: string): Chip {
  const root = readYaml(bytes, fileName);
  const version = root.get(VERSION_KEY);
  if (version.number(VERSION) > VERSION) version.fail('This nets file is for a newer Waveloom. Update to read it.');
  refuseStrays(root, [VERSION_KEY, 'name', 'die_area', 'devices', 'nets', 'buses']);
  const die = area(root.get('die_area'));
  const nets = new Map<string, ChipNet>();
  let pins = 0;
  for (const [net, field] of readNets(root, die)) {
    if (nets.has(net.name)) field.fail(`There are two nets named ${net.name}. Rename one.`);
    nets.set(net.name, net);
    pins += net.pins.length;
    if (nets.size > CHIP_LIMITS.nets || pins > CHIP_LIMITS.pins) {
      field.fail(
        `The file passes the limit of ${CHIP_LIMITS.nets} nets or ${CHIP_LIMITS.pins} pins. List only the long nets.`,
      );
    }
  }
  if (nets.size === 0) root.fail('The file has no nets or buses. Give at least one.');
  return {
    name: root.get('name').text(name),
    die,
    nets: [...nets.values()],
    figures: readFigures(root.get('devices'), DEFAULT_FIGURES),
  };
}
