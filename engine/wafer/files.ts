/** Demand from CSV files, and a schedule as JSON and CSV. */
import { InputError } from '../design/errors.ts';
import { readCsvMatrices } from '../formats/csv/grid.ts';
import { type Cell, writeCsv } from '../formats/csv/table.ts';
import { snakeCase, withKeys } from '../formats/json/keys.ts';
import type { Demand, WaferPlan } from './model.ts';

export function numberedChips(count: number): string[] {
  return Array.from({ length: count }, (_, index) => String(index + 1));
}

/** The matrices of all the files, in order, as one series. */
export function readDemand(files: { bytes: Uint8Array | string; fileName: string }[]): {
  demand: Demand;
  warnings: string[];
} {
  const found = files.flatMap(({ bytes, fileName }) =>
    readCsvMatrices(bytes, fileName).map((matrix) => ({ ...matrix, fileName })),
  );
  const size = found[0]?.rows.length ?? 0;
  const chips = found[0]?.labels ?? numberedChips(size);
  const warnings = new Set<string>();
  const matrices = found.map(({ labels, rows, lines, guessed, fileName }) => {
    const fail = (row: number, message: string): never => {
      throw new InputError(`${fileName}:${lines[row]}: ${message}`);
    };
    if (rows.length !== size)
      fail(0, `This matrix has ${rows.length} chips, but the first has ${size}. A series is for one wafer.`);
    if (guessed && labels?.some((label) => /[^ -~]/.test(label)))
      warnings.add(
        `${fileName} is not UTF-8, so its labels were read as Windows-1252. If they look wrong, save it as UTF-8.`,
      );
    const order = chips.map((chip, index) => (labels && found[0].labels ? labels.indexOf(chip) : index));
    if (order.includes(-1)) fail(0, `This matrix has no row for "${chips[order.indexOf(-1)]}", which the first has.`);
    for (const [index, row] of rows.entries()) {
      if (row.some((value) => value < 0)) fail(index, 'This row has a negative demand. Give zero or more.');
      if (row[index] > 0) warnings.add(`${fileName} has demand from a chip to itself, which is left out.`);
    }
    return order.map((from) => order.map((to) => (from === to ? 0 : rows[from][to])));
  });
  return { demand: { chips, matrices }, warnings: [...warnings] };
}

export function writeScheduleJson(plan: WaferPlan): string {
  return `${JSON.stringify(withKeys(plan, snakeCase))}\n`;
}

/** A row for each switch and wavelength of each schedule, with each source's destination. All count from 1. */
export function writeScheduleCsv({ chips, options: { wavelengths }, schedules }: WaferPlan): string {
  const rows = schedules.flatMap(({ period, matchings }) =>
    matchings.map((matching, k): Cell[] => [
      period + 1,
      Math.floor(k / wavelengths) + 1,
      (k % wavelengths) + 1,
      ...matching.map((to) => chips[to] ?? null),
    ]),
  );
  return writeCsv([['period', 'switch', 'wavelength', ...chips.map((chip) => `from ${chip}`)], ...rows]);
}
