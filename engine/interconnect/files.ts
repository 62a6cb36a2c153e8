/** A chip and its temperature from files, and a plan as JSON and CSV. */
import { InputError } from '../design/errors.ts';
import { readCsvGrid } from '../formats/csv/grid.ts';
import { type Cell, writeCsv } from '../formats/csv/table.ts';
import { camelCase, snakeCase, withKeys } from '../formats/json/keys.ts';
import { type IspdOptions, readIspd } from '../formats/nets/ispd.ts';
import { CHIP_LIMITS, type Chip, type Temperature } from '../formats/nets/model.ts';
import { readNetsYaml } from '../formats/nets/yaml.ts';
import type { Plan, TreePlan, TrunkPlan } from './model.ts';

/** A name that ends in .gr or .gr.gz is an ISPD file's; any other is YAML's. */
export function readChip(
  bytes: Uint8Array | string,
  fileName: string,
  options: IspdOptions = {},
): { chip: Chip; warnings: string[] } {
  const name = fileName.replace(/^.*[\\/]/, '').replace(/\.(gr|ya?ml)(\.gz)?$/i, '');
  if (/\.gr(\.gz)?$/i.test(fileName)) return readIspd(bytes, fileName, name, options);
  if (options.scale !== undefined || options.longest !== undefined) {
    throw new InputError(`A scale and a count of longest nets are for ISPD files (.gr), which ${fileName} is not.`);
  }
  return { chip: readNetsYaml(bytes, fileName, name), warnings: [] };
}

export function readTemperature(bytes: Uint8Array | string, fileName: string): Temperature {
  const rows = readCsvGrid(bytes, fileName, '°C');
  const most = CHIP_LIMITS.temperatureSide;
  if (rows.length > most || rows[0].length > most) {
    throw new InputError(
      `${fileName} has ${rows.length} × ${rows[0].length} cells, and the limit is ${most} × ${most}. Use a coarser grid.`,
    );
  }
  const stray = rows.flat().find((value) => value < -273.15 || value > 1000);
  if (stray !== undefined) {
    throw new InputError(
      `${fileName} holds ${stray}, which is no chip's temperature in °C. If a row or column holds coordinates, leave the corner cell empty.`,
    );
  }
  return { rows };
}

/** The figures go by the name that they have in a nets file. */
export function writePlanJson(plan: Plan): string {
  const { format, version, ...rest } = plan;
  return `${JSON.stringify(withKeys({ format, version, ...rest }, (key) => (key === 'figures' ? 'devices' : snakeCase(key))))}\n`;
}

/** For the verifier, of a file that we wrote. */
export function readPlanJson(text: string): Plan {
  return withKeys(JSON.parse(text), (key) => (key === 'devices' ? 'figures' : camelCase(key))) as Plan;
}

function linkRows({ chip, clusters, channels }: TrunkPlan): Cell[][] {
  const optical = new Map(
    channels.flatMap(({ net, trunk, wavelength, modulator, detectors }) =>
      detectors.map(({ cluster, at }) => [
        clusters[net][cluster],
        ['optical', trunk + 1, wavelength + 1, modulator.x, modulator.y, at.x, at.y],
      ]),
    ),
  );
  const copper = ['copper', ...new Array<null>(6).fill(null)];
  return [
    'net from_x_um from_y_um to_x_um to_y_um medium trunk wavelength modulator_x_um modulator_y_um detector_x_um detector_y_um'.split(
      ' ',
    ),
    ...clusters.flatMap(([driver, ...sinks], net) =>
      sinks.map((sink) => [
        chip.nets[net].name,
        driver.at.x,
        driver.at.y,
        sink.at.x,
        sink.at.y,
        ...(optical.get(sink) ?? copper),
      ]),
    ),
  ];
}

function edgeRows({ chip, hyperNets, waveguides }: TreePlan): Cell[][] {
  const seats = hyperNets.map(({ nodes }) => nodes.map((): Cell[][] => []));
  for (const [index, { shares }] of waveguides.entries()) {
    let wavelength = 0;
    for (const { hyperNet, node, bits } of shares)
      for (let bit = 0; bit < bits; bit++) seats[hyperNet][node].push(['optical', index + 1, ++wavelength]);
  }
  const rows = hyperNets.flatMap(({ nets, nodes }, hyperNet) =>
    nets.flatMap((net, bit) =>
      nodes
        .slice(1)
        .map(({ at, parent }, edge) => [
          chip.nets[net].name,
          nodes[parent].at.x,
          nodes[parent].at.y,
          at.x,
          at.y,
          ...(seats[hyperNet][edge + 1][bit] ?? ['copper', null, null]),
          hyperNet + 1,
        ]),
    ),
  );
  return ['net from_x_um from_y_um to_x_um to_y_um medium waveguide wavelength hyper_net'.split(' '), ...rows];
}

/** A row for each long connection of each net. Trunks, waveguides and wavelengths count from 1. */
export function writePlanCsv(plan: Plan): string {
  return writeCsv('trunks' in plan ? linkRows(plan) : edgeRows(plan));
}
