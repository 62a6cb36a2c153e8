/** Grids and square matrices of numbers, with or without a title, labels and totals. */
import { InputError } from '../../design/errors.ts';
import { type CsvFile, type CsvRecord, isNumber, numberReader, readCsv } from './records.ts';

export interface Matrix {
  /** Of the rows, and equally of the columns. */
  labels?: string[];
  rows: number[][];
  /** Where each row stands in the file. */
  lines: number[];
  /** Whether the labels' letters are a guess, since the file is in a code page. */
  guessed: boolean;
}

interface Table {
  file: CsvFile;
  /** The last row of text before the numbers. */
  heading?: string[];
  /** Each with the row of text that came last before it. */
  rows: (CsvRecord & { heading?: string[] })[];
}

const BLANK = /^[-–—]?$/;
/** Taken as zero on a diagonal, and as a missing value anywhere else. */
const VOID = /^(?:x|n\/?a|nan)$/i;
/** As spreadsheets and their pivot tables name it, in the commoner languages. */
const TOTAL =
  /^(?:(?:grand )?total(?:s|e| result| g[eé]n[eé]ral| complessivo)?|sum(?:me|a)?|somme|gesamt(?:ergebnis|summe)?|Σ):?$/i;
const LIST_OF_PAIRS = /^(?:src|source|from|von|quelle),(?:dst|dest|destination|target|to|nach|ziel),/i;
const LIST_OF_POINTS = /^x(?![a-z])[^\n]*\ny(?![a-z])[^\n]*\n[^\n]*$/i;

function fail({ fileName }: CsvFile, line: number, message: string): never {
  throw new InputError(`${fileName}:${line}: ${message}`);
}

function isWord(cell: string): boolean {
  return !isNumber(cell) && !BLANK.test(cell);
}

/** A last column of words holds notes, or else the labels. */
function withLabelsFirst(rows: Table['rows']): Table['rows'] {
  if (rows[0].cells.length < 3 || rows.length < 2 || !rows.every(({ cells }) => isWord(cells[cells.length - 1])))
    return rows;
  const labelled = hasWordsAtLeft(rows);
  const moved = (cells: string[]): string[] => [...(labelled ? [] : cells.slice(-1)), ...cells.slice(0, -1)];
  return rows.map(({ line, cells, heading }) => ({ line, cells: moved(cells), heading: heading && moved(heading) }));
}

/** Tells rows of numbers from titles, headings and notes. */
function readTable(file: CsvFile): Table {
  const { fileName } = file;
  const widest = file.records.reduce((most, { cells }) => Math.max(most, cells.filter(isNumber).length), 0);
  const rows: Table['rows'] = [];
  let heading: string[] | undefined;
  for (const { line, cells } of file.records) {
    const numbers = cells.filter(isNumber).length;
    const words = cells.filter((cell) => isWord(cell) && !VOID.test(cell)).length;
    if (TOTAL.test(cells[0])) continue;
    if (numbers === 0 && words > 0) {
      if (words > 1 && words >= widest - 1) heading = cells;
    } else if (!(words > 0 && numbers === 1 && widest > 3 && rows.length === 0)) {
      const total = heading?.findIndex((cell) => TOTAL.test(cell)) ?? -1;
      const kept = (all: string[]): string[] => (total > 0 ? all.slice(0, total) : all);
      rows.push({ line, cells: kept(cells), heading: heading && kept(heading) });
    }
  }
  if (rows.length === 0) throw new InputError(`${fileName} holds no numbers. Give a table of numbers, a row a line.`);
  const width = rows[0].cells.length;
  for (const { line, cells } of rows) {
    if (cells.length === width) continue;
    fail(
      file,
      line,
      `This row has ${cells.length} cells, but line ${rows[0].line} has ${width}. Give every row as many.`,
    );
  }
  const arranged = withLabelsFirst(rows);
  return { file, heading: arranged[0].heading, rows: arranged };
}

/** 0, 1, 2, … or 1, 2, 3, … */
function countsUp(cells: string[]): boolean {
  return cells.length > 1 && [0, 1].some((start) => cells.every((cell, i) => cell === String(start + i)));
}

/** Whether they could be coordinates: numbers at even steps, to within rounding. */
function stepsEvenly(cells: string[]): boolean {
  const values = cells.map((cell) => Number(cell.replace(',', '.')));
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  return values.slice(1).every((value, i) => Math.abs(value - values[i] - step) < Math.abs(step) / 20);
}

function hasWordsAtLeft(rows: CsvRecord[]): boolean {
  return 2 * rows.filter(({ cells }) => isWord(cells[0])).length > rows.length;
}

function numbersOf(file: CsvFile, rows: CsvRecord[], skip: number, blankIsZero: boolean): number[][] {
  const body = rows.map(({ line, cells }) => ({ line, cells: cells.slice(skip) }));
  const read = numberReader(file, body);
  return body.map(({ line, cells }, row) =>
    cells.map((cell, column) => {
      if (isNumber(cell)) return read(cell, line);
      if (blankIsZero && (BLANK.test(cell) || (column === row % cells.length && VOID.test(cell)))) return 0;
      const found = cell ? JSON.stringify(cell.slice(0, 40)) : 'empty';
      return fail(file, line, `Cell ${column + skip + 1} is ${found}, but must be a plain number.`);
    }),
  );
}

/** Rows of x, y and a value, as simulators write them. */
function gridOfPoints(file: CsvFile, rows: CsvRecord[]): number[][] {
  const points = numbersOf(file, rows, 0, false);
  const [xs, ys] = [0, 1].map((axis) => [...new Set(points.map((point) => point[axis]))].sort((a, b) => a - b));
  const values = new Map(points.map(([x, y, value]) => [`${x} ${y}`, value]));
  const even = [xs, ys].every((steps) => steps.length < 3 || stepsEvenly(steps.map(String)));
  if (!even || values.size !== points.length || xs.length * ys.length !== points.length)
    fail(file, rows[0].line, 'These points are not an even grid. Give one row for each x and y.');
  return ys.toReversed().map((y) => xs.map((x) => values.get(`${x} ${y}`) ?? NaN));
}

/** 1 or -1 for coordinates that rise or fall, and 0 for other labels. */
function direction(labels: string[]): number {
  if (!labels.every(isNumber) || countsUp(labels) || !stepsEvenly(labels)) return 0;
  const [first, last] = [0, labels.length - 1].map((index) => Number(labels[index].replace(',', '.')));
  return Math.sign(last - first) || 0;
}

/**
 * A grid with a number in every cell, which `unit` may follow. Labels may be words, indices or coordinates. The top
 * row comes first, and is the file's first unless coordinates say otherwise.
 */
export function readCsvGrid(bytes: Uint8Array | string, fileName: string, unit?: string): number[][] {
  const given = readCsv(bytes, fileName);
  const bare = (cell: string): string => (unit && cell.endsWith(unit) ? cell.slice(0, -unit.length).trim() : cell);
  const records = given.records.map(({ line, cells }) => ({ line, cells: cells.map(bare) }));
  const { file, heading, rows } = readTable({ ...given, records });
  if (heading && LIST_OF_POINTS.test(heading.join('\n'))) return gridOfPoints(file, rows);
  const [first, ...rest] = rows;
  const corner = first.cells[0];
  // A row of coordinates shows by its corner, which is not like the labels below it.
  const cornered =
    !heading &&
    rest.length > 0 &&
    !isNumber(corner) &&
    stepsEvenly(first.cells.slice(1)) &&
    (hasWordsAtLeft(rest) ? corner === '' : stepsEvenly(rest.map(({ cells }) => cells[0])));
  const indexed =
    !heading && rest.length > 0 && first.cells.length > 2 && (countsUp(first.cells) || countsUp(first.cells.slice(1)));
  const body = cornered || indexed ? rest : rows;
  const labelled =
    cornered ||
    hasWordsAtLeft(body) ||
    heading?.[0] === '' ||
    (body.length > 2 && countsUp(body.map(({ cells }) => cells[0])));
  if (labelled && first.cells.length === 1) fail(file, first.line, 'This row has a label but no numbers.');
  const grid = numbersOf(file, body, labelled ? 1 : 0, false);
  if (cornered && direction(first.cells.slice(1)) < 0) for (const row of grid) row.reverse();
  return labelled && direction(body.map(({ cells }) => cells[0])) > 0 ? grid.reverse() : grid;
}

/** Columns are put in the order of the rows when both carry the same labels. */
function aligned(file: CsvFile, matrix: Matrix, across?: string[]): Matrix {
  const { labels = across, rows, lines } = matrix;
  if (!labels) return matrix;
  const twice = labels.findIndex((label, i) => labels.indexOf(label) !== i);
  if (twice >= 0) fail(file, lines[twice], `The label "${labels[twice]}" is used twice. Give each its own.`);
  const order = labels.map((label) => across?.indexOf(label) ?? -1);
  const stray = order.indexOf(-1);
  if (stray >= 0 && order.some((column, row) => column >= 0 && column !== row))
    fail(
      file,
      lines[stray],
      `No column is labelled "${labels[stray]}", and the others are in another order than the rows. Label both alike.`,
    );
  return { ...matrix, labels, rows: stray >= 0 ? rows : rows.map((row) => order.map((column) => row[column])) };
}

/** One square matrix, or several of one size below each other. An empty cell or a dash is zero. */
export function readCsvMatrices(bytes: Uint8Array | string, fileName: string): Matrix[] {
  const { file, heading, rows } = readTable(readCsv(bytes, fileName));
  if (LIST_OF_PAIRS.test(file.records.find(({ cells }) => cells.filter(Boolean).length > 2)?.cells.join() ?? ''))
    fail(
      file,
      rows[0].line,
      'This is a list of pairs. Give a square matrix, with a row for each source, as a pivot table makes.',
    );
  const width = rows[0].cells.length;
  const left = (from: number, count: number): string[] => rows.slice(from, from + count).map(({ cells }) => cells[0]);
  const [corner, ...top] = rows[0].cells;
  const worded = hasWordsAtLeft(rows);
  // Chips are often labelled by number, so that only the table's shape tells labels from demand.
  const mirrored =
    !heading && width > 2 && new Set(top).size === top.length && left(1, width - 1).join() === top.join();
  // In a symmetric matrix the first row mirrors the first column too, but there the corner is on the diagonal.
  const numberedBoth = mirrored && !isNumber(corner) && (corner !== rows[1].cells[1] || countsUp(top));
  const fits = (skip: number, head: number): boolean => width > skip && rows.length % (width - skip + head) === 0;
  const shapes: [skip: number, head: number, likely: boolean][] = [
    [1, 1, numberedBoth],
    [1, 0, worded || heading?.[0] === ''],
    [1, 1, worded && !heading && countsUp(top)],
    [0, 0, !worded],
    [1, 0, countsUp(left(0, width - 1))],
    [0, 1, !heading && countsUp(rows[0].cells)],
  ];
  const shape = shapes.find(([skip, head, likely]) => likely && fits(skip, head));
  if (!shape) {
    const size = `${rows.length} rows of ${width - (worded ? 1 : 0)} numbers`;
    return fail(file, rows[0].line, `The table has ${size}. Give a square matrix, or several below each other.`);
  }
  const [skip, head] = shape;
  const size = width - skip;
  const body = rows.filter((_, i) => i % (size + head) >= head);
  const numbers = numbersOf(file, body, skip, true);
  return Array.from({ length: body.length / size }, (_, index) => {
    const own = body.slice(index * size, (index + 1) * size);
    const words = head ? rows[index * (size + 1)].cells : own[0].heading;
    const across = words && words.length >= size ? words.slice(-size) : undefined;
    const labels = skip ? own.map(({ cells }) => cells[0]) : undefined;
    const lines = own.map(({ line }) => line);
    return aligned(
      file,
      { labels, rows: numbers.slice(index * size, (index + 1) * size), lines, guessed: file.guessed },
      across,
    );
  });
}
